import type { DictionaryField } from '@covenant/convert/dictionary';
import { patternLead } from '@covenant/convert/field-notes';
import { KeyRound, type LucideIcon, ShieldAlert } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { Badge } from '../ui/badge.tsx';
import { cn } from '../ui/cn.ts';

interface FieldEntryProps {
  readonly field: DictionaryField;
  /** Among search results a field stands alone, so it goes by its whole path. */
  readonly standsAlone: boolean;
  readonly selected: boolean;
  readonly onSelect: (() => void) | undefined;
  onFollow(anchor: string): void;
}

const tagIcons = new Map<string, LucideIcon>([
  ['Key', KeyRound],
  ['Personal data', ShieldAlert],
]);
const valuesShown = 12;
const valueClass = 'rounded border bg-subtle px-1.5 font-mono text-ink text-xs leading-5';

export function FieldEntry({ field, standsAlone, selected, onSelect, onFollow }: FieldEntryProps): ReactNode {
  const { link, presence, nullable, title, description } = field;
  const name = standsAlone || field.name === '' ? field.path : field.name;
  const depth = standsAlone ? 0 : Math.min(field.depth, 5);
  const nameClass = cn('text-left', field.isField ? 'font-mono font-semibold' : 'font-medium text-muted');
  return (
    <div
      className={cn(
        'grid gap-x-6 gap-y-1 border-b px-2 py-2.5 @lg:grid-cols-[minmax(0,2fr)_minmax(0,3fr)]',
        selected && 'bg-accent-soft/50',
      )}
    >
      <div className={cn(depth > 0 && 'border-l pl-3')} style={{ marginLeft: Math.max(0, depth - 1) * 12 }}>
        <div className="flex flex-wrap items-center gap-x-2 gap-y-1">
          {onSelect ? (
            <button
              type="button"
              className={cn(nameClass, 'rounded-sm hover:underline')}
              title="Show in the editor"
              onClick={onSelect}
            >
              {name}
            </button>
          ) : (
            <span className={nameClass}>{name}</span>
          )}
          {field.tags.map((tag) => {
            const Icon = tagIcons.get(tag);
            return (
              <Badge key={tag} tone={Icon ? 'accent' : 'neutral'}>
                {Icon && <Icon className="size-3" aria-hidden />}
                {tag}
              </Badge>
            );
          })}
        </div>
        <div className="mt-0.5 text-muted text-xs">
          {link ? (
            <button
              type="button"
              className="rounded-sm text-left text-accent-ink underline underline-offset-2"
              onClick={() => onFollow(link)}
            >
              {field.type}
            </button>
          ) : (
            field.type
          )}
          {presence && (
            <>
              {' '}
              · <span className={cn(presence === 'Required' && 'font-medium text-ink')}>{presence}</span>
            </>
          )}
          {nullable && ' · May be null'}
        </div>
      </div>
      <div className={cn('flex flex-col gap-1 empty:hidden', depth > 0 && '@max-lg:pl-3')}>
        {title && <p className="font-medium">{title}</p>}
        {description && <p className="whitespace-pre-line">{description}</p>}
        <Values label={field.choices.length > 1 ? 'One of' : 'Always'} values={field.choices} />
        {field.rules.map((rule) => (
          <p key={rule} className="text-muted">
            <RuleText rule={rule} />
          </p>
        ))}
        <Values label="Default" values={field.default === undefined ? [] : [field.default]} />
        <Values label="For example" values={field.examples} />
        {field.handling.length > 0 && <p className="text-faint text-xs">{field.handling.join(' · ')}</p>}
      </div>
    </div>
  );
}

export function RuleText({ rule }: { readonly rule: string }): ReactNode {
  if (!rule.startsWith(patternLead)) return rule;
  return (
    <>
      {patternLead}
      <code className="font-mono text-ink text-xs">{rule.slice(patternLead.length)}</code>
    </>
  );
}

function Values({ label, values }: { readonly label: string; readonly values: readonly string[] }): ReactNode {
  const [isOpen, setOpen] = useState(false);
  const distinct = [...new Set(values)];
  if (distinct.length === 0) return null;
  return (
    <p className="flex flex-wrap items-center gap-1 text-muted">
      <span className="mr-0.5">{label}</span>
      {distinct.slice(0, isOpen ? undefined : valuesShown).map((value) => (
        <span key={value} className={valueClass}>
          {value}
        </span>
      ))}
      {distinct.length > valuesShown && (
        <button
          type="button"
          className="rounded-sm px-1 text-accent-ink text-xs hover:underline"
          aria-expanded={isOpen}
          onClick={() => setOpen(!isOpen)}
        >
          {isOpen ? 'Show fewer' : `Show all ${distinct.length}`}
        </button>
      )}
    </p>
  );
}
