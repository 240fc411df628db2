import { Popover } from 'radix-ui';
import { type ComponentProps, type ReactNode, useId, useLayoutEffect, useRef, useState } from 'react';
import { cn } from '../../ui/cn.ts';
import { Field } from '../../ui/field.tsx';
import { Input } from '../../ui/input.tsx';
import { popupClass, popupItemClass } from '../../ui/popup-style.ts';
import { type Completions, completionsAt, type ExpressionScope } from './completions.ts';
import { type ControlProps, labelOf, useTypedText } from './text-control.tsx';
import { asText } from './typed-values.ts';

interface ExpressionInputProps extends Omit<ComponentProps<'input'>, 'value'> {
  readonly value: string;
  readonly onValueChange: (text: string) => void;
  readonly scope: ExpressionScope;
  readonly offered: Completions | undefined;
  readonly offer: (completions: Completions | undefined) => void;
}

function ExpressionInput({ value, onValueChange, scope, offered, offer, ...rest }: ExpressionInputProps): ReactNode {
  const [active, setActive] = useState(0);
  const input = useRef<HTMLInputElement>(null);
  const caret = useRef<number>(undefined);
  const listId = useId();
  const options = offered?.options ?? [];

  useLayoutEffect(() => {
    if (caret.current !== undefined) input.current?.setSelectionRange(caret.current, caret.current);
    caret.current = undefined;
  });

  function complete({ value: text, selectionStart }: HTMLInputElement, always: boolean): void {
    const before = text.slice(0, selectionStart ?? text.length);
    setActive(0);
    offer(always || /[\p{L}\p{N}_.]$/u.test(before) ? completionsAt(before, scope) : undefined);
  }

  function accept(text: string): void {
    const start = offered?.start ?? 0;
    caret.current = start + text.length;
    onValueChange(value.slice(0, start) + text + value.slice(input.current?.selectionStart ?? value.length));
    offer(undefined);
  }

  return (
    <Popover.Root open={options.length > 0}>
      <Popover.Anchor asChild>
        <Input
          {...rest}
          ref={input}
          role="combobox"
          aria-autocomplete="list"
          aria-expanded={options.length > 0}
          aria-controls={options.length > 0 ? listId : undefined}
          aria-activedescendant={options.length > 0 ? `${listId}-${active}` : undefined}
          spellCheck={false}
          className="font-mono text-xs"
          value={value}
          onChange={({ target }) => {
            onValueChange(target.value);
            complete(target, false);
          }}
          onBlur={() => offer(undefined)}
          onClick={({ currentTarget }) => (value === '' ? complete(currentTarget, true) : offer(undefined))}
          onKeyDown={(event) => {
            const chosen = options[active];
            if (!chosen && (event.key === 'ArrowDown' || (event.ctrlKey && event.key === ' ')))
              complete(event.currentTarget, true);
            else if (!chosen) return;
            else if (event.key === 'ArrowDown' || event.key === 'ArrowUp')
              setActive((active + (event.key === 'ArrowUp' ? options.length - 1 : 1)) % options.length);
            else if (event.key === 'Enter' || event.key === 'Tab') accept(chosen.text);
            else if (event.key === 'Escape') offer(undefined);
            else {
              if (/^(Arrow|Home|End)/.test(event.key)) offer(undefined);
              return;
            }
            event.preventDefault();
          }}
        />
      </Popover.Anchor>
      <Popover.Portal>
        <Popover.Content
          id={listId}
          role="listbox"
          aria-label="Fields and functions"
          align="start"
          sideOffset={4}
          collisionPadding={8}
          className={cn(popupClass, 'w-96 p-1')}
          onOpenAutoFocus={(event) => event.preventDefault()}
          onCloseAutoFocus={(event) => event.preventDefault()}
          onMouseDown={(event) => event.preventDefault()}
        >
          {options.map(({ text, hint }, index) => (
            // biome-ignore lint/a11y: the input keeps the focus and the keys, and points at its options
            <div
              key={text + hint}
              id={`${listId}-${index}`}
              role="option"
              aria-selected={index === active}
              className={cn(popupItemClass, 'hover:bg-hover aria-selected:bg-hover')}
              onClick={() => accept(text)}
            >
              <span className="font-mono text-xs">{text}</span>
              <span className="min-w-0 flex-1 truncate text-right text-faint text-xs">{hint}</span>
            </div>
          ))}
        </Popover.Content>
      </Popover.Portal>
    </Popover.Root>
  );
}

interface ExpressionControlProps extends ControlProps {
  readonly scope: ExpressionScope;
  readonly autoFocus?: boolean;
}

/** A formula, with the names of fields and functions offered as it is typed. */
export function ExpressionControl({ scope, autoFocus, ...props }: ExpressionControlProps): ReactNode {
  const { text, error, type } = useTypedText(props, asText);
  const [offered, offer] = useState<Completions>();
  // Half a name is not yet a mistake.
  const isChoosing = offered !== undefined && offered.options.length > 0;
  return (
    <Field label={labelOf(props)} error={isChoosing ? undefined : error} className={props.className}>
      <ExpressionInput
        value={text}
        onValueChange={type}
        scope={scope}
        offered={offered}
        offer={offer}
        placeholder={props.placeholder}
        autoFocus={autoFocus}
      />
    </Field>
  );
}
