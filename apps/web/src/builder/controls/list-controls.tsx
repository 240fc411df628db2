import { type JsonValue, jsonEqual, stringifyJson } from '@covenant/contract';
import { Plus, X } from 'lucide-react';
import { type ComponentProps, type ReactNode, useState } from 'react';
import { Button } from '../../ui/button.tsx';
import { cn } from '../../ui/cn.ts';
import { Field } from '../../ui/field.tsx';
import { inputClass } from '../../ui/input.tsx';
import { Picker } from './picker.tsx';
import { type ControlProps, labelOf } from './text-control.tsx';
import { asText, cellsOf, type Spelling } from './typed-values.ts';
import { type LiveValue, useLiveValue } from './use-live-value.ts';

const mostShown = 60;

interface Items {
  readonly items: readonly JsonValue[];
  readonly error: string | undefined;
  readonly set: (items: readonly JsonValue[]) => void;
}

function itemsOf({ value, error, set }: LiveValue<JsonValue | undefined>): Items {
  const distinct = (items: readonly JsonValue[]): JsonValue[] => [
    ...new Map(items.map((item) => [stringifyJson(item), item])).values(),
  ];
  return {
    items: distinct(value === undefined ? [] : Array.isArray(value) ? value : [value]),
    error,
    set: (items) => set(items.length > 0 ? distinct(items) : undefined),
  };
}

interface ChipsProps {
  readonly list: Items;
  readonly spelling: Spelling;
  readonly onEdit?: (index: number) => void;
  readonly children: ReactNode;
}

function Chips({ list: { items, set }, spelling, onEdit, children }: ChipsProps): ReactNode {
  const [showsAll, setShowsAll] = useState(false);
  return (
    <div
      className={cn(
        inputClass,
        'flex h-auto min-h-7 flex-wrap items-center gap-1 px-0.5 py-0.5 -outline-offset-1 outline-accent-ink has-[input:focus-visible]:outline-2',
      )}
    >
      {items.slice(0, showsAll ? undefined : mostShown).map((item, index) => (
        <span key={stringifyJson(item)} className="flex h-5.5 max-w-full items-center rounded bg-hover pl-1.5 text-xs">
          {onEdit ? (
            <button type="button" tabIndex={-1} title="Change" className="truncate" onClick={() => onEdit(index)}>
              {spelling.write(item)}
            </button>
          ) : (
            <span className="truncate">{spelling.write(item)}</span>
          )}
          <button
            type="button"
            tabIndex={onEdit ? -1 : undefined}
            aria-label={`Remove ${spelling.write(item)}`}
            className="grid size-5 shrink-0 place-items-center rounded text-muted hover:text-ink"
            onClick={() => set(items.toSpliced(index, 1))}
          >
            <X className="size-3" aria-hidden />
          </button>
        </span>
      ))}
      {!showsAll && items.length > mostShown && (
        <Button variant="ghost" size="sm" onClick={() => setShowsAll(true)}>
          {items.length - mostShown} more
        </Button>
      )}
      {children}
    </div>
  );
}

interface ValuesProps extends ControlProps {
  readonly spelling?: Spelling | undefined;
  /** Values that only hold the place: the first ones entered replace them. */
  readonly standIns?: readonly JsonValue[] | undefined;
}

function ValuesBox({
  list,
  spelling,
  placeholder,
  standIns,
  ...input
}: Omit<ComponentProps<'input'>, 'list'> &
  Pick<ChipsProps, 'list' | 'spelling'> &
  Pick<ValuesProps, 'standIns'>): ReactNode {
  const [text, setText] = useState('');
  /** The value that is being changed, where the text is not a new one. */
  const [at, setAt] = useState<number>();
  const { items, set } = list;
  const [isUntouched, setUntouched] = useState(true);
  const isStandIn = isUntouched && jsonEqual(items, standIns);

  function enter(cells: readonly string[]): void {
    const values = cells.map(spelling.read);
    const next =
      at === undefined
        ? [...(isStandIn && values.length > 0 ? [] : items), ...values]
        : items.toSpliced(at, 1, ...values);
    if (values.length > 0) setUntouched(false);
    if (!jsonEqual(next, items)) set(next);
    edit(undefined);
  }

  function edit(index: number | undefined): void {
    const item = index === undefined ? undefined : items[index];
    setAt(item === undefined ? undefined : index);
    setText(item === undefined ? '' : spelling.write(item));
    if (item !== undefined) document.getElementById(input.id ?? '')?.focus();
  }

  return (
    <Chips list={list} spelling={spelling} onEdit={edit}>
      <input
        {...input}
        value={text}
        autoComplete="off"
        spellCheck={false}
        placeholder={
          isStandIn
            ? 'Type or paste your own, in place of these'
            : items.length === 0
              ? (placeholder ?? 'Type and press Enter')
              : 'Add'
        }
        className="h-5.5 min-w-16 flex-1 px-1.5 outline-none"
        onChange={(event) => setText(event.target.value)}
        onBlur={() => enter(cellsOf(text))}
        onPaste={(event) => {
          const cells = cellsOf(event.clipboardData.getData('text/plain'));
          if (cells.length < 2) return;
          event.preventDefault();
          enter([...cellsOf(at === undefined ? text : ''), ...cells]);
        }}
        onKeyDown={(event) => {
          if (event.nativeEvent.isComposing) return;
          if (event.key === 'Enter') enter(cellsOf(text));
          else if (event.key === 'Escape' && text !== '') edit(undefined);
          else if (event.key === 'ArrowUp') edit(Math.max(0, (at ?? items.length) - 1));
          else if (event.key === 'ArrowDown' && at !== undefined) edit(at + 1);
          else if (event.key === 'Backspace' && text === '' && !event.repeat && items.length > 0) {
            set(items.toSpliced(at ?? -1, 1));
            edit(undefined);
          } else return;
          event.preventDefault();
        }}
      />
    </Chips>
  );
}

/** Values that are typed one by one, or pasted as a column. The arrow keys bring one back to change it. */
export function ValuesControl({ spelling = asText, standIns, ...props }: ValuesProps): ReactNode {
  const list = itemsOf(useLiveValue(props.value, props.commit));
  return (
    <Field label={labelOf(props)} error={list.error} className={props.className}>
      <ValuesBox list={list} spelling={spelling} standIns={standIns} placeholder={props.placeholder} />
    </Field>
  );
}

interface NamesProps extends ControlProps {
  readonly names: () => readonly string[];
}

function NamesBox({
  list,
  names,
  label,
  ...rest
}: Pick<NamesProps, 'names' | 'label'> & { readonly list: Items; readonly id?: string }): ReactNode {
  return (
    <Chips list={list} spelling={asText}>
      <Picker
        {...rest}
        label={label}
        options={() =>
          names()
            .filter((name) => !list.items.includes(name))
            .map((name) => ({ value: name, label: name }))
        }
        onPick={(name) => list.set([...list.items, name])}
        trigger={
          <Button variant="ghost" size="sm" icon={Plus} className="h-5.5 px-1.5 font-normal">
            Add
          </Button>
        }
      />
    </Chips>
  );
}

/** Some of a known set of names, in the order that they are picked. */
export function NamesControl({ names, ...props }: NamesProps): ReactNode {
  const list = itemsOf(useLiveValue(props.value, props.commit));
  return (
    <Field label={labelOf(props)} error={list.error} className={props.className}>
      <NamesBox list={list} names={names} label={props.label} />
    </Field>
  );
}
