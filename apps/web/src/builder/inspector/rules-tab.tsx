import type { JsonValue } from '@covenant/contract';
import { Plus } from 'lucide-react';
import type { ReactNode } from 'react';
import { Button } from '../../ui/button.tsx';
import { selectRows } from '../builder-store.ts';
import { change } from '../change.ts';
import { NamesControl } from '../controls/list-controls.tsx';
import { fieldsOfRow, type Outline, parentOf, type Row } from '../outline/outline.ts';
import { CheckList } from './check-list.tsx';
import { RuleList } from './rule-list.tsx';
import { Section } from './section.tsx';
import type { Inspected } from './setting-control.tsx';

interface GroupProps {
  readonly outline: Outline;
  readonly row: Row;
}

export function RulesTab({ outline, rows }: Inspected): ReactNode {
  const [row] = rows.length === 1 ? rows : [];
  const isGroup = row?.holds === 'field' && row.definition === undefined;
  const parent = row?.role === 'field' && !isGroup ? parentOf(outline, row) : undefined;
  const hasOwnRules = !isGroup || row.role === 'field' || row.coercions.length + row.validations.length > 0;
  return (
    <>
      {isGroup && <CheckList outline={outline} group={row} />}
      {isGroup && <Conditions outline={outline} row={row} />}
      {isGroup && <UniqueKeys outline={outline} row={row} />}
      {hasOwnRules && <RuleList outline={outline} rows={rows} kind="coercions" />}
      {hasOwnRules && <RuleList outline={outline} rows={rows} kind="validations" />}
      {parent && <CheckList outline={outline} group={parent} field={row} />}
    </>
  );
}

function Conditions({ outline, row }: GroupProps): ReactNode {
  const conditions = row.children
    .flatMap((id) => outline.rows.get(id) ?? [])
    .filter(({ role }) => role === 'then' || role === 'else');
  const action = (
    <Button size="sm" variant="ghost" icon={Plus} onClick={() => change({ kind: 'addCondition', path: row.path })}>
      Add condition
    </Button>
  );
  return (
    <Section
      title="Conditions"
      hint={conditions.length === 0 && 'When one field has a value, ask more of others.'}
      action={action}
    >
      {conditions.map(({ id, name, summary }) => (
        <Button key={id} className="justify-start font-normal" onClick={() => selectRows([id])}>
          <span className="truncate">{name}</span>
          <span className="truncate text-muted">{summary}</span>
        </Button>
      ))}
    </Section>
  );
}

function UniqueKeys({ outline, row }: GroupProps): ReactNode {
  const keys = Array.isArray(row.settings.uniqueKeys) ? row.settings.uniqueKeys : [];
  if (row.parent !== undefined && keys.length === 0) return null;

  function write(index: number, key: JsonValue | undefined): Promise<string | undefined> {
    const next = keys.toSpliced(index, 1, ...(key === undefined ? [] : [key]));
    return change(
      { kind: 'set', paths: [row.path], setting: 'uniqueKeys', value: next.length > 0 ? next : undefined },
      { inline: true },
    );
  }

  return (
    <Section title="Unique across rows" hint="No two rows may have the same values in these fields.">
      {[...keys, undefined].map((key, index) => (
        <NamesControl
          key={String(index)}
          label={key ? `Combination ${index + 1}` : 'New combination'}
          help="x-unique"
          value={key}
          commit={(next) => write(index, next)}
          names={() => fieldsOfRow(outline, row).map(({ name }) => name)}
        />
      ))}
    </Section>
  );
}
