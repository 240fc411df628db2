import type { FieldProps, RJSFSchema } from '@rjsf/utils';
import { createContext, useContext } from 'react';
import type { Control, Draft, FormSpec, Slot } from './controls.ts';
import type { FormFault } from './form.task.ts';

export interface FormState {
  readonly form: FormSpec;
  /** The faults that are due to be shown, by their control. */
  readonly faults: ReadonlyMap<string, readonly FormFault[]>;
  touch(place: string): void;
}

export const FormContext = createContext<FormState | undefined>(undefined);

export function useFormState(): FormState {
  const state = useContext(FormContext);
  if (!state) throw new Error('A control is outside its form.');
  return state;
}

/** The controls that hold this one, outermost first. Meeting one again is recursion. */
export const Ancestors = createContext<readonly number[]>([]);

/**
 * rjsf is given one level of the form at a time, each child being only a pointer to its control. It therefore
 * never resolves a reference or walks a large contract.
 */
export function pointerTo(slot: Slot): RJSFSchema {
  return { 'x-slot': slot };
}

export function slotIn(schema: RJSFSchema): Slot | undefined {
  return schema['x-slot'] as Slot | undefined;
}

export interface ControlProps<Kind extends Control['kind']> {
  readonly field: FieldProps;
  readonly slot: Slot;
  readonly control: Control & { readonly kind: Kind };
  readonly place: string;
  readonly draft: Draft;
  setDraft(draft: Draft): void;
}
