import type { JsonValue, Path } from '@covenant/contract';

export interface Choice {
  /** What the draft holds when this is chosen. */
  readonly key: string;
  readonly label: string;
  readonly value: JsonValue;
}

/** A control in its place: a field, a position, an item or an alternative. */
export interface Slot {
  /** An index into the form's controls, which lets a form be recursive. */
  readonly control: number;
  readonly label: string;
  readonly required: boolean;
}

export interface Member extends Slot {
  /** Its key in the draft. Field names are not used as keys, since the form library gives some a meaning. */
  readonly key: string;
  readonly name?: string | number;
  /** Where its value goes in the record. Without a path, its own members join the group's. */
  readonly path?: Path;
}

export type TextInput = 'text' | 'email' | 'url' | 'password' | 'date' | 'datetime-local' | 'time' | 'long';

export type ControlKind =
  | { readonly kind: 'text'; readonly input: TextInput; readonly addsZone: boolean }
  /** `asTyped` leaves the reading of the digits to a coercion with its own decimal mark. */
  | { readonly kind: 'number'; readonly asTyped: boolean }
  | { readonly kind: 'json'; readonly isLong: boolean }
  | { readonly kind: 'fixed'; readonly choice: Choice }
  | { readonly kind: 'choice' | 'flag' | 'checklist'; readonly choices: readonly Choice[] }
  | { readonly kind: 'group' | 'tuple'; readonly members: readonly Member[] }
  /** The item of a `map` is a tuple of a name and a value. */
  | { readonly kind: 'list' | 'map'; readonly item: Slot; readonly maxItems?: number | undefined }
  | { readonly kind: 'union'; readonly branches: readonly Slot[] };

export type Control = ControlKind & {
  readonly nullable?: boolean;
  readonly description?: string | undefined;
  readonly placeholder?: string | undefined;
};

export interface FormSpec {
  readonly root: Slot;
  readonly controls: readonly Control[];
}

export function controlOf({ controls }: FormSpec, slot: Slot): Control {
  return controls[slot.control] as Control;
}

/**
 * What has been typed: text for an input, a list, members by key, or `{ branch, value }` for a union. It outlives
 * edits to the contract, so any part of it may have the wrong form for its control.
 */
export type Draft = unknown;

export function membersIn(draft: Draft): Readonly<Record<string, Draft>> {
  return typeof draft === 'object' && draft !== null && !Array.isArray(draft) ? (draft as Record<string, Draft>) : {};
}

export function itemsIn(draft: Draft): readonly Draft[] {
  return Array.isArray(draft) ? draft : [];
}

export function textIn(draft: Draft): string {
  return typeof draft === 'string' ? draft : '';
}

export function isBlank(draft: Draft): boolean {
  if (Array.isArray(draft)) return draft.length === 0;
  return typeof draft === 'object' && draft !== null ? Object.values(draft).every(isBlank) : (draft ?? '') === '';
}

export function keyOf(name: string): string {
  return `f${name.replace(/[^A-Za-z0-9]/g, (character) => `_${character.charCodeAt(0).toString(16)}_`)}`;
}

/** Names a control by its path in the draft. */
export function placeOf(path: Path): string {
  return path.map((step) => `${step}/`).join('');
}

/** The form library needs an object at its root, so the draft stands under one key. */
export const rootKey = 'record';
export const rootPath: Path = [rootKey];
