import type { JsonValue } from '@covenant/contract';
import { Code, Plus, X } from 'lucide-react';
import type { ReactNode } from 'react';
import { revealInCode } from '../../document/view-store.ts';
import { Button, IconButton } from '../../ui/button.tsx';
import { Notice } from '../../ui/notice.tsx';
import { change } from '../change.ts';
import { ChoiceControl } from '../controls/choice-controls.tsx';
import { Picker } from '../controls/picker.tsx';
import { asNumber } from '../controls/typed-values.ts';
import {
  type Clause,
  type Comparison,
  childrenOfRow,
  comparisonWords,
  fieldsOfRow,
  type Outline,
  parentOf,
  type Row,
} from '../outline/outline.ts';
import { AnyControl } from './setting-control.tsx';
import { type Control, valueControlOf, valueSpellingOf } from './settings.ts';

function isNumeric(field: Row | undefined): boolean {
  return field?.types?.some((type) => type === 'integer' || type === 'number') ?? false;
}

/** A clause that makes sense for the field, keeping as much of the old one as it can. */
function clauseFor(field: Row, comparison: Comparison, old: JsonValue = null): Clause {
  const [first = null] = [
    old ?? field.settings.choices ?? (field.type === 'boolean' ? true : isNumeric(field) ? 0 : ''),
  ].flat();
  const needsNumber = comparison === 'at-least' || comparison === 'at-most';
  return {
    field: field.name,
    comparison,
    value: comparison === 'is-one-of' ? [first] : needsNumber && typeof first !== 'number' ? 0 : first,
  };
}

function controlFor({ comparison }: Clause, field: Row | undefined): Control {
  if (comparison === 'at-least' || comparison === 'at-most') return { kind: 'text', spelling: asNumber };
  if (comparison === 'is-one-of') return { kind: 'values', spelling: field && valueSpellingOf(field) };
  return field ? valueControlOf(field, '') : { kind: 'text' };
}

/** Gives one of the group's fields further limits that hold only under a condition. */
export function LimitField({ outline, row }: { readonly outline: Outline; readonly row: Row }): ReactNode {
  const open = (): Row[] => {
    const limited = childrenOfRow(outline, row).map(({ name }) => name);
    return fieldsOfRow(outline, row).filter(({ name }) => !limited.includes(name));
  };
  return (
    <Picker
      label="Limit a field"
      options={() => open().map(({ name, typeLabel }) => ({ value: name, label: name, hint: typeLabel }))}
      onPick={(name) => change({ kind: 'add', to: { parent: row.path }, name })}
      trigger={
        <Button size="sm" icon={Plus} className="self-start">
          Limit a field
        </Button>
      }
    />
  );
}

/** The "when" of a condition. Its "then" is the row's own settings and fields. */
export function ConditionEditor({ outline, row }: { readonly outline: Outline; readonly row: Row }): ReactNode {
  const { clauses, path } = row;
  const fields = fieldsOfRow(outline, parentOf(outline, row));
  if (!clauses) {
    const action = (
      <Button size="sm" icon={Code} onClick={() => revealInCode(path.with(-1, 'if'))}>
        Show in Code
      </Button>
    );
    return <Notice action={action}>This condition has a test that can only be changed in Code.</Notice>;
  }
  const write = (next: readonly Clause[]): Promise<string | undefined> =>
    change({ kind: 'setCondition', path, clauses: next }, { inline: true, coalesce: `${row.id} when` });
  const unused = fields.find(({ name }) => !clauses.some(({ field }) => field === name));
  const hasOtherwise = outline.rows.has(row.id.replace(/then$/, 'else'));

  function clauseRow(clause: Clause, index: number, all: readonly Clause[]): ReactNode {
    const field = fields.find(({ name }) => name === clause.field);
    const comparisons = Object.entries(comparisonWords).filter(
      ([value]) => !value.startsWith('at-') || isNumeric(field),
    );
    const replace = async (next: Clause | undefined): Promise<string | undefined> =>
      next && write(all.with(index, next));
    const pick = (name: JsonValue | undefined): Clause | undefined => {
      const chosen = fields.find((each) => each.name === name);
      return chosen && clauseFor(chosen, clause.comparison === 'is-present' ? 'is-present' : 'is');
    };
    return (
      <div key={index} className="grid grid-cols-[1fr_8rem_1fr_auto] items-start gap-2">
        <ChoiceControl
          label={index > 0 ? 'And' : row.role === 'else' ? 'Unless' : 'When'}
          value={clause.field}
          options={() => fields.map(({ name, typeLabel }) => ({ value: name, label: name, hint: typeLabel }))}
          commit={(name) => replace(pick(name))}
        />
        <ChoiceControl
          label="Test"
          value={clause.comparison}
          options={comparisons.map(([value, label]) => ({ value, label }))}
          commit={(next) => replace(field && clauseFor(field, next as Comparison, clause.value))}
        />
        {clause.comparison === 'is-present' ? (
          <span />
        ) : (
          <AnyControl
            label="Value"
            control={controlFor(clause, field)}
            value={clause.value === '' ? undefined : clause.value}
            commit={async (value) => (value === undefined ? 'Enter a value.' : replace({ ...clause, value }))}
          />
        )}
        <IconButton
          icon={X}
          label="Remove this test"
          className="mt-5"
          disabled={all.length === 1}
          onClick={() => write(all.toSpliced(index, 1))}
        />
      </div>
    );
  }

  return (
    <div className="flex flex-col gap-2">
      {clauses.map(clauseRow)}
      <div className="-ml-2 flex gap-1">
        {unused && (
          <Button
            size="sm"
            variant="ghost"
            icon={Plus}
            onClick={() => write([...clauses, clauseFor(unused, 'is-present')])}
          >
            And another test
          </Button>
        )}
        {!hasOtherwise && (
          <Button size="sm" variant="ghost" icon={Plus} onClick={() => change({ kind: 'addOtherwise', path })}>
            Otherwise
          </Button>
        )}
      </div>
    </div>
  );
}
