import { formatCount } from '@covenant/data/wording';
import { type ReactNode, useMemo, useState } from 'react';
import { Button } from '../ui/button.tsx';
import { EmptyState } from '../ui/empty-state.tsx';
import { Segmented } from '../ui/tabs.tsx';
import { ColumnProfiles } from './column-profiles.tsx';
import { FindingList } from './finding-list.tsx';
import { RowGrid } from './grid/row-grid.tsx';
import type { Outcome } from './test-data-store.ts';
import { gridLimits } from './worker/messages.ts';

type View = 'failing' | 'all' | 'columns';

export function Results({ outcome }: { readonly outcome: Outcome }): ReactNode {
  const { report, findings, columns, rows } = outcome;
  const [chosenView, setView] = useState<View>();
  const [chosenKey, setKey] = useState<string>();
  const isSamples = rows[0]?.sample !== undefined;
  const finding = findings.find(({ key }) => key === chosenKey);
  const wanted = chosenView ?? (isSamples ? 'all' : 'failing');
  const view = wanted === 'failing' && report.invalid === 0 && !finding ? 'all' : wanted;
  const key = view === 'failing' ? finding?.key : undefined;

  const shown = useMemo(() => {
    if (view !== 'failing') return rows.filter(({ row }) => row <= gridLimits.firstRows);
    return rows.filter(({ ok, marks }) => (key === undefined ? !ok : marks.some((mark) => mark.key === key)));
  }, [rows, view, key]);
  const total = view === 'all' ? report.rows : key === undefined ? report.invalid : (finding?.count ?? 0);
  const isCut = view !== 'columns' && shown.length < total && rows.length >= gridLimits.firstRows;

  function filterBy(next: string | undefined): void {
    setKey(next);
    setView('failing');
  }

  return (
    <>
      {findings.length > 0 && !isSamples && <FindingList outcome={outcome} selected={key} onSelect={filterBy} />}
      <div className="flex h-10 shrink-0 items-center gap-2 border-b px-3">
        <Segmented<View>
          label="Show"
          value={view}
          onValueChange={(next) => {
            setView(next);
            setKey(undefined);
          }}
          options={[
            { value: 'failing', label: 'Failing rows', disabled: report.invalid === 0 && !finding },
            { value: 'all', label: 'All rows' },
            { value: 'columns', label: 'Columns' },
          ]}
        />
        <span className="min-w-0 flex-1 truncate text-right text-faint text-xs tabular-nums">
          {isCut
            ? `${view === 'all' ? 'The first ' : ''}${formatCount(shown.length)} of ${formatCount(total)}`
            : view !== 'columns' && `${formatCount(shown.length)} shown`}
        </span>
        {key !== undefined && (
          <Button size="sm" variant="ghost" onClick={() => filterBy(undefined)}>
            Clear filter
          </Button>
        )}
      </div>
      {view === 'columns' ? (
        <ColumnProfiles columns={columns} rows={report.rows} />
      ) : shown.length > 0 ? (
        <RowGrid
          key={`${view} ${key}`}
          columns={columns}
          rows={shown}
          focusKey={key}
          inSheet={report.files[0]?.format === 'xlsx'}
        />
      ) : (
        <EmptyState title="No rows to show">The data has a header and nothing below it.</EmptyState>
      )}
    </>
  );
}
