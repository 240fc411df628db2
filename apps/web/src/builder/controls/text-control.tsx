import { type JsonValue, jsonEqual } from '@covenant/contract';
import { type ReactNode, useState } from 'react';
import { cn } from '../../ui/cn.ts';
import { Field } from '../../ui/field.tsx';
import { Input, Textarea } from '../../ui/input.tsx';
import { asText, type Spelling } from './typed-values.ts';
import { type Commit, useLiveValue } from './use-live-value.ts';

/** What every control takes. `undefined` is a value that is not set. */
export interface ControlProps {
  readonly label: string;
  readonly value: JsonValue | undefined;
  readonly commit: Commit<JsonValue | undefined>;
  /** Shown on hover: what it means, and its keyword. */
  readonly help?: string | undefined;
  readonly placeholder?: string | undefined;
  readonly className?: string | undefined;
}

export function labelOf({ label, help }: Pick<ControlProps, 'label' | 'help'>): ReactNode {
  return <span title={help}>{label}</span>;
}

export interface TypedText {
  readonly text: string;
  readonly error: string | undefined;
  readonly type: (text: string) => void;
}

/** Keeps the characters as they were typed (`1.50`) for as long as they mean the contract's value. */
export function useTypedText({ value, commit }: ControlProps, spelling: Spelling): TypedText {
  const live = useLiveValue(value, commit, true);
  const [typed, setTyped] = useState<{ text: string; means: JsonValue | undefined; error?: string }>();
  const current = typed && jsonEqual(typed.means, live.value) ? typed : undefined;

  function type(text: string): void {
    try {
      const means = text === '' ? undefined : spelling.read(text);
      setTyped({ text, means });
      live.set(means);
    } catch (error) {
      setTyped({ text, means: live.value, error: /^[-+.]$/.test(text) ? '' : (error as Error).message });
    }
  }

  return {
    text: current?.text ?? (live.value === undefined ? '' : spelling.write(live.value)),
    error: current?.error || live.error,
    type,
  };
}

interface TextControlProps extends ControlProps {
  readonly spelling?: Spelling | undefined;
  /** A `note` is lines of prose whose placeholder says what they are, in place of a label. */
  readonly look?: 'line' | 'lines' | 'note' | 'code' | undefined;
}

export function TextControl({ spelling = asText, look = 'line', ...props }: TextControlProps): ReactNode {
  const { text, error, type } = useTypedText(props, spelling);
  const isProse = look === 'lines' || look === 'note';
  const shared = { value: text, placeholder: props.placeholder, spellCheck: isProse };
  return (
    <Field
      label={labelOf(props)}
      error={error}
      className={cn(look === 'note' && 'relative [&>label]:sr-only', props.className)}
    >
      {isProse ? (
        <Textarea
          {...shared}
          rows={1}
          className="field-sizing-content max-h-40 min-h-7 resize-none py-0.75"
          onChange={(event) => type(event.target.value)}
        />
      ) : (
        <Input
          {...shared}
          className={cn(look === 'code' && 'font-mono text-xs')}
          onChange={(event) => type(event.target.value)}
        />
      )}
    </Field>
  );
}
