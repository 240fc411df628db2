import { ChevronDown } from 'lucide-react';
import type { ReactNode } from 'react';
import { IconButton } from '../../ui/button.tsx';
import { cn } from '../../ui/cn.ts';
import { Field } from '../../ui/field.tsx';
import { Input } from '../../ui/input.tsx';
import { commonPatterns } from '../outline/common-patterns.ts';
import { Picker } from './picker.tsx';
import { type ControlProps, labelOf, useTypedText } from './text-control.tsx';
import { asText } from './typed-values.ts';

/** A regular expression, typed or chosen by what it means. */
export function PatternControl(props: ControlProps): ReactNode {
  const { text, error, type } = useTypedText(props, asText);
  return (
    <div className={cn('relative', props.className)}>
      <Field label={labelOf(props)} error={error}>
        <Input
          value={text}
          spellCheck={false}
          placeholder={props.placeholder ?? 'Choose one, or type a regular expression'}
          className="pr-7 font-mono text-xs placeholder:font-sans placeholder:text-sm"
          onChange={(event) => type(event.target.value)}
        />
      </Field>
      <Picker
        label="Common forms of text"
        options={() =>
          commonPatterns.map(({ pattern, words, example }) => ({
            value: pattern,
            label: words.replace(/^./, (letter) => letter.toUpperCase()),
            hint: example,
          }))
        }
        chosen={text}
        onPick={type}
        trigger={
          <IconButton
            size="sm"
            icon={ChevronDown}
            label="Common forms of text"
            className="absolute top-5.5 right-0.5"
          />
        }
      />
    </div>
  );
}
