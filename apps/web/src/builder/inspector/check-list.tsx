import type { Check, JsonObject } from '@covenant/contract';
import { Plus, X } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { Button, IconButton } from '../../ui/button.tsx';
import { cn } from '../../ui/cn.ts';
import { change } from '../change.ts';
import { ChoiceControl } from '../controls/choice-controls.tsx';
import { ExpressionControl } from '../controls/expression-control.tsx';
import { fieldsOfRow, type Outline, type Row } from '../outline/outline.ts';
import { FailureControls, useOptions } from './failure-controls.tsx';
import { cardClass, Section } from './section.tsx';
import { gridClass } from './setting-control.tsx';

interface CheckListProps {
  readonly outline: Outline;
  /** The group whose checks they are. */
  readonly group: Row;
  /** Given, only the checks about this field are listed, and new ones are reported at it. */
  readonly field?: Row | undefined;
}

export function CheckList({ outline, group, field }: CheckListProps): ReactNode {
  // A new check is written once its rule is valid. Until then it is only this empty card.
  const [adding, setAdding] = useState<number>();
  const [touched] = useState(() => new Set<number>());
  if (adding !== undefined && group.checks.length > adding) setAdding(undefined);
  const mentions = (check: Check): boolean =>
    !field ||
    check.field === field.name ||
    check.rule.split(/[^\p{L}\p{N}_]+/u).includes(field.name) ||
    (field.spelling !== field.name && check.rule.includes(field.spelling));
  const cards = [...group.checks.entries()].filter(([index, check]) => touched.has(index) || mentions(check));
  for (const [index] of cards) touched.add(index);
  const all: [number, Check | undefined][] = adding === undefined ? cards : [...cards, [adding, undefined]];

  function remove(check: Check | undefined): void {
    touched.clear();
    setAdding(undefined);
    if (check) void change({ kind: 'removeCheck', check: check.path }, { done: 'Removed the check' });
  }

  function add(): void {
    touched.add(group.checks.length);
    setAdding(group.checks.length);
  }

  const action = (
    <Button size="sm" variant="ghost" icon={Plus} onClick={add}>
      Add check
    </Button>
  );
  return (
    <Section title="Checks across fields" hint={all.length === 0 && 'Such as: ends >= starts'} action={action}>
      {all.map(([index, check]) => (
        <CheckCard
          key={index}
          outline={outline}
          group={group}
          field={field}
          check={check}
          onRemove={() => remove(check)}
        />
      ))}
    </Section>
  );
}

function valuesOf({ rule, field, message, severity }: Check): JsonObject {
  return {
    rule,
    ...(field !== undefined && { field }),
    ...(message !== undefined && { message }),
    ...(severity === 'warning' && { severity }),
  };
}

function CheckCard({
  outline,
  group,
  field,
  check,
  onRemove,
}: CheckListProps & { readonly check: Check | undefined; readonly onRemove: () => void }): ReactNode {
  const fields = fieldsOfRow(outline, group);
  const [index] = useState(group.checks.length);
  const bind = useOptions(
    check ? valuesOf(check) : field ? { field: field.name } : {},
    async ({ rule, ...others }, name) => {
      if (rule === undefined) return check && 'A check needs a rule. To drop the check, remove it.';
      return change(
        { kind: 'setCheck', path: group.path, check: check?.path ?? index, values: { rule, ...others } },
        { inline: true, coalesce: `${group.id} check ${name}` },
      );
    },
  );
  return (
    <fieldset aria-label="Check" className={cn(cardClass, gridClass, 'relative min-w-0 p-2.5')}>
      <ExpressionControl
        label="Must be true"
        help="x-checks: rule"
        placeholder="Start typing the name of a field"
        className="col-span-full"
        autoFocus={!check}
        scope={{ outline, fields }}
        {...bind('rule')}
      />
      {check && (
        <>
          <FailureControls bind={bind} />
          <ChoiceControl
            label="Report at"
            none="The whole group"
            options={() => fields.map(({ name }) => ({ value: name, label: name }))}
            {...bind('field')}
          />
        </>
      )}
      <IconButton size="sm" icon={X} label="Remove the check" className="absolute top-1 right-1" onClick={onRemove} />
    </fieldset>
  );
}
