import { type JsonValue, jsonEqual } from '@covenant/contract';
import { ChevronDown } from 'lucide-react';
import type { ReactNode } from 'react';
import { Checkbox } from '../../ui/checkbox.tsx';
import { cn } from '../../ui/cn.ts';
import { Field } from '../../ui/field.tsx';
import { inputClass } from '../../ui/input.tsx';
import { Picker, type PickerOption } from './picker.tsx';
import { type ControlProps, labelOf } from './text-control.tsx';
import { asText } from './typed-values.ts';
import { useLiveValue } from './use-live-value.ts';

export function FlagControl({ mixed, ...props }: ControlProps & { readonly mixed?: boolean }): ReactNode {
  const live = useLiveValue(props.value, props.commit);
  return (
    <div className={cn('flex flex-col', props.className)}>
      <Checkbox
        label={labelOf(props)}
        checked={mixed && live.value === undefined ? 'indeterminate' : live.value === true}
        onCheckedChange={live.set}
      />
      {live.error && (
        <p role="alert" className="text-bad text-xs">
          {live.error}
        </p>
      )}
    </div>
  );
}

export type Choice = PickerOption<JsonValue | undefined>;

interface ChoiceControlProps extends ControlProps {
  readonly options: readonly Choice[] | (() => readonly Choice[]);
  /** The label of the option that clears the value. Without it, one must be chosen. */
  readonly none?: string | undefined;
}

export function ChoiceControl({ options, none, ...props }: ChoiceControlProps): ReactNode {
  const live = useLiveValue(props.value, props.commit);
  const chosen = typeof options === 'function' ? undefined : options.find(({ value }) => jsonEqual(value, live.value));
  const all = (): Choice[] => [
    ...(none ? [{ value: undefined, label: none }] : []),
    ...(typeof options === 'function' ? options() : options),
  ];
  return (
    <Field label={labelOf(props)} error={live.error} className={props.className}>
      <Picker
        label={props.label}
        options={all}
        chosen={live.value}
        onPick={live.set}
        trigger={
          <button type="button" className={cn(inputClass, 'flex items-center gap-1.5 text-left')}>
            <span className={cn('flex-1 truncate', live.value === undefined && 'text-faint')}>
              {live.value === undefined
                ? (props.placeholder ?? none ?? 'Choose…')
                : (chosen?.label ?? asText.write(live.value))}
            </span>
            <ChevronDown className="size-3.5 text-faint" aria-hidden />
          </button>
        }
      />
    </Field>
  );
}
