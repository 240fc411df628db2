import { Code } from 'lucide-react';
import type { ReactNode } from 'react';
import { edit } from '../../document/edit-queue.ts';
import { revealInCode } from '../../document/view-store.ts';
import { Button } from '../../ui/button.tsx';
import { Notice } from '../../ui/notice.tsx';
import { selectRows } from '../builder-store.ts';
import { ancestryOf, fullNameOf, type Outline, type Row, usesOf } from '../outline/outline.ts';
import { useRowProblems } from '../row-problems.ts';

interface RowProps {
  readonly outline: Outline;
  readonly row: Row;
}

export function RowProblems({ outline, row }: RowProps): ReactNode {
  return useRowProblems(outline)
    .get(row.id)
    ?.map(({ msg, fix, line, column, severity }) => (
      <Notice
        key={`${line}:${column} ${msg}`}
        tone={severity === 'error' ? 'bad' : 'warn'}
        action={
          fix && (
            <Button size="sm" onClick={() => edit(fix.edits)}>
              {fix.title}
            </Button>
          )
        }
      >
        {msg}
      </Notice>
    ));
}

export function RowLink({ outline, row }: RowProps): ReactNode {
  return (
    <button type="button" className="rounded text-accent-ink hover:underline" onClick={() => selectRows([row.id])}>
      {fullNameOf(outline, row)}
    </button>
  );
}

const mostUses = 30;

/** Where a row comes from and who shares it, and what of it is only in the text. */
export function RowRelations({ outline, row }: RowProps): ReactNode {
  const [top = row] = ancestryOf(outline, row);
  const shared = top.role === 'definition' ? top : row;
  const uses = usesOf(outline, shared).filter(({ role }) => shared === row || role !== 'root');
  const targets = row.targets.flatMap((id) => outline.rows.get(id) ?? []);
  const lineClass = 'flex flex-wrap items-center gap-x-1 text-muted text-xs';
  return (
    <>
      {targets.length > 0 && (
        <p className={lineClass}>
          Takes its fields, limits and rules from
          {targets.map((target) => (
            <RowLink key={target.id} outline={outline} row={target} />
          ))}
        </p>
      )}
      {(uses.length > 0 || row.role === 'definition') && (
        <p className={lineClass}>
          {uses.length === 0
            ? 'Nothing uses this yet. Choose it as the type of a field.'
            : shared === row
              ? 'Used by'
              : `Part of ${shared.name}, which is used by`}
          {uses.slice(0, mostUses).map((use, index, shown) => (
            <span key={use.id}>
              <RowLink outline={outline} row={use} />
              {index < shown.length - 1 && ','}
            </span>
          ))}
          {uses.length > mostUses && `and ${uses.length - mostUses} more`}
        </p>
      )}
      {row.codeOnly.length > 0 && (
        <p className={lineClass}>
          Kept, and changed in Code:
          {row.codeOnly.map((path) => (
            <Button
              key={path.join('/')}
              size="sm"
              variant="ghost"
              icon={Code}
              className="px-1 font-mono font-normal text-accent-ink"
              onClick={() => revealInCode(path)}
            >
              {path.at(-1)}
            </Button>
          ))}
        </p>
      )}
    </>
  );
}
