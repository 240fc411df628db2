import { jsonEqual } from '@covenant/contract';
import { Command } from 'cmdk';
import { Check, type LucideIcon } from 'lucide-react';
import { Slot } from 'radix-ui';
import { type ComponentProps, type ReactElement, type ReactNode, useState } from 'react';
import { cn } from '../../ui/cn.ts';
import { Popover } from '../../ui/popover.tsx';
import { popupItemClass, popupLabelClass } from '../../ui/popup-style.ts';

export interface PickerOption<Value> {
  readonly value: Value;
  readonly label: string;
  readonly group?: string | undefined;
  readonly icon?: LucideIcon | undefined;
  readonly hint?: string | undefined;
  readonly description?: string | undefined;
  /** Further words that find it. */
  readonly synonyms?: string | undefined;
}

export interface PickerPopupProps {
  readonly trigger: ReactElement;
  readonly open?: boolean;
  readonly onOpenChange?: (open: boolean) => void;
  readonly onCloseAutoFocus?: (event: Event) => void;
}

interface ListProps<Value> {
  readonly label: string;
  /** Called only when the list opens: there may be thousands. */
  readonly options: () => readonly PickerOption<Value>[];
  readonly chosen?: Value;
  readonly onPick: (value: Value) => void;
}

type PickerProps<Value> = PickerPopupProps &
  ListProps<Value> &
  Pick<ComponentProps<'button'>, 'id' | 'aria-describedby'> & { readonly wide?: boolean };

const mostShown = 80;

/** A list to choose from by pointing or by typing a few letters. */
export function Picker<Value>(props: PickerProps<Value>): ReactNode {
  const { trigger, label, open, onOpenChange, onCloseAutoFocus, onPick, wide } = props;
  const [isOpen, setOpen] = useState(false);
  const toggle = onOpenChange ?? setOpen;
  return (
    <Popover
      label={label}
      open={open ?? isOpen}
      onOpenChange={toggle}
      onCloseAutoFocus={onCloseAutoFocus}
      className={cn('flex flex-col overflow-hidden p-0', wide && 'w-96')}
      trigger={
        <Slot.Root id={props.id} aria-describedby={props['aria-describedby']}>
          {trigger}
        </Slot.Root>
      }
    >
      <List
        {...props}
        onPick={(value) => {
          toggle(false);
          onPick(value);
        }}
      />
    </Popover>
  );
}

function rank(search: string, { label, synonyms = '', hint = '' }: PickerOption<unknown>): number {
  const text = label.toLowerCase();
  const ranks = [
    text === search,
    text.startsWith(search),
    text.includes(search),
    `${synonyms} ${hint}`.toLowerCase().includes(search),
  ];
  return ranks.indexOf(true);
}

function List<Value>({ label, options, chosen, onPick }: ListProps<Value>): ReactNode {
  const [all] = useState(options);
  const [search, setSearch] = useState('');
  const wanted = search.trim().toLowerCase();
  const ranked = all
    .map((option, index) => ({ option, index, rank: wanted ? rank(wanted, option) : 0 }))
    .filter(({ rank }) => rank >= 0);
  const shown = ranked.sort((left, right) => left.rank - right.rank).slice(0, mostShown);
  const groups = wanted ? [undefined] : [...new Set(shown.map(({ option }) => option.group))];
  const current = all.findIndex(({ value }) => jsonEqual(value, chosen));
  return (
    <Command
      label={`Search: ${label}`}
      loop
      shouldFilter={false}
      vimBindings={false}
      defaultValue={current >= 0 && current < mostShown ? String(current) : undefined}
      className="flex min-h-0 flex-col"
    >
      <Command.Input
        value={search}
        onValueChange={setSearch}
        placeholder="Type to search"
        className="h-9 shrink-0 border-b px-3 outline-none"
      />
      {shown.length === 0 && (
        <p className="px-3 pt-3 pb-1 text-muted">
          {all.length === 0 ? 'There is nothing to choose yet.' : 'Nothing matches.'}
        </p>
      )}
      <Command.List label={label} className="max-h-80 scroll-py-1 overflow-y-auto p-1">
        {groups.map((group) => (
          <Command.Group key={group ?? ''} heading={group && <div className={popupLabelClass}>{group}</div>}>
            {shown
              .filter(({ option }) => wanted || option.group === group)
              .map(({ option, index }) => (
                <Command.Item
                  key={index}
                  value={String(index)}
                  onSelect={() => onPick(option.value)}
                  className={cn(popupItemClass, 'py-1 aria-selected:bg-hover data-disabled:opacity-100')}
                >
                  {option.icon && <option.icon className="size-3.5 text-muted" aria-hidden />}
                  <div className="min-w-0 flex-1">
                    <div className="truncate">{option.label}</div>
                    {option.description && <div className="line-clamp-2 text-muted text-xs">{option.description}</div>}
                  </div>
                  {option.hint && <span className="max-w-[45%] truncate text-faint text-xs">{option.hint}</span>}
                  {index === current && <Check className="size-3.5" aria-hidden />}
                </Command.Item>
              ))}
          </Command.Group>
        ))}
      </Command.List>
      {ranked.length > mostShown && (
        <p className="border-t px-3 py-1.5 text-faint text-xs">Type to find the other {ranked.length - mostShown}.</p>
      )}
    </Command>
  );
}
