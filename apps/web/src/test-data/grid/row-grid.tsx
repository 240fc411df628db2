// biome-ignore-all lint/a11y/useSemanticElements: table elements cannot be positioned freely, as a virtual grid needs
// biome-ignore-all lint/a11y/useFocusableInteractive: the grid holds the focus and names its active cell
// biome-ignore-all lint/a11y/useKeyWithClickEvents: keys are handled by the grid
import { useVirtualizer } from '@tanstack/react-virtual';
import { Check, CircleX, TriangleAlert } from 'lucide-react';
import { type KeyboardEvent, type ReactNode, useEffect, useId, useMemo, useRef, useState } from 'react';
import { cn } from '../../ui/cn.ts';
import { copyText } from '../../ui/copy-button.tsx';
import type { GridColumn, GridRow } from '../worker/messages.ts';
import { type CellPlace, movedBy } from './grid-keys.ts';
import { RowDetails } from './row-details.tsx';

interface RowGridProps {
  readonly columns: readonly GridColumn[];
  readonly rows: readonly GridRow[];
  /** The finding whose column is brought into view. */
  readonly focusKey: string | undefined;
  readonly inSheet: boolean;
}

const rowHeight = 28;
const characterWidth = 7.3;

export function RowGrid({ columns, rows, focusKey, inSheet }: RowGridProps): ReactNode {
  const id = useId();
  const scroller = useRef<HTMLDivElement>(null);
  const [first] = rows;
  const [startColumn] = useState(
    () => first?.marks.find(({ key }) => focusKey === undefined || key === focusKey)?.columns[0] ?? 0,
  );
  const [chosen, setChosen] = useState<CellPlace>({ row: 0, column: startColumn });
  const last = { row: rows.length - 1, column: columns.length - 1 };
  const active = { row: Math.min(chosen.row, last.row), column: Math.min(chosen.column, last.column) };
  const isSamples = first?.sample !== undefined;
  const gutter = isSamples ? 208 : 40 + Math.max(3, String(rows.at(-1)?.line ?? rows.at(-1)?.row).length) * 8;
  const widths = useMemo(() => columns.map((column, index) => widthOf(column, index, rows)), [columns, rows]);

  const getScrollElement = (): HTMLDivElement | null => scroller.current;
  const down = useVirtualizer({
    count: rows.length,
    getScrollElement,
    estimateSize: () => rowHeight,
    overscan: 8,
    paddingStart: rowHeight,
    scrollPaddingStart: rowHeight,
  });
  const across = useVirtualizer({
    horizontal: true,
    count: columns.length,
    getScrollElement,
    estimateSize: (index) => widths[index] ?? 0,
    overscan: 12,
    paddingStart: gutter,
    scrollPaddingStart: gutter,
  });
  // biome-ignore lint/correctness/useExhaustiveDependencies: the sizes are read through `estimateSize`
  useEffect(() => across.measure(), [across, widths]);
  useEffect(() => {
    if (focusKey !== undefined) across.scrollToIndex(startColumn, { align: 'center' });
  }, [across, focusKey, startColumn]);

  function press(event: KeyboardEvent): void {
    if (event.key === 'c' && (event.ctrlKey || event.metaKey)) copyText(rows[active.row]?.cells[active.column] ?? '');
    const next = movedBy(event, active, last);
    if (!next) return;
    event.preventDefault();
    choose(next);
    down.scrollToIndex(next.row);
  }

  function choose(place: CellPlace): void {
    setChosen(place);
    across.scrollToIndex(place.column);
  }

  const visibleRows = down.getVirtualItems();
  const visibleColumns = across.getVirtualItems();
  const isActiveDrawn =
    visibleRows.some(({ index }) => index === active.row) &&
    visibleColumns.some(({ index }) => index === active.column);
  const width = across.getTotalSize();
  const activeRow = rows[active.row];
  return (
    <>
      <div
        ref={scroller}
        role="grid"
        aria-label="Rows"
        aria-rowcount={rows.length + 1}
        aria-colcount={columns.length + 1}
        aria-activedescendant={isActiveDrawn ? id : undefined}
        aria-describedby={`${id}-details`}
        tabIndex={0}
        onKeyDown={press}
        className="group min-h-0 flex-1 overflow-auto text-xs outline-none"
      >
        <div role="rowgroup" className="relative min-w-full" style={{ width, height: down.getTotalSize() }}>
          <div
            role="row"
            aria-rowindex={1}
            className="sticky top-0 z-20 h-7 border-b bg-subtle font-medium text-muted leading-7"
          >
            <div
              role="columnheader"
              aria-colindex={1}
              className="sticky left-0 z-10 h-full border-r bg-subtle px-3"
              style={{ width: gutter }}
            >
              {isSamples ? 'Sample' : first?.line === undefined || inSheet ? 'Row' : 'Line'}
            </div>
            {visibleColumns.map(({ index, start, size }) => (
              <div
                key={index}
                role="columnheader"
                aria-colindex={index + 2}
                title={
                  columns[index]?.declared ? columns[index].name : `${columns[index]?.name} is not in the contract`
                }
                className={cn(
                  'absolute top-0 h-full truncate border-r px-2',
                  !columns[index]?.declared && 'font-normal italic',
                )}
                style={{ left: start, width: size }}
              >
                {columns[index]?.name || '""'}
              </div>
            ))}
          </div>
          {visibleRows.map(({ index: at, start: top }) => {
            const row = rows[at] as GridRow;
            return (
              <div
                key={row.row}
                role="row"
                aria-rowindex={at + 2}
                className={cn(
                  'absolute left-0 h-7 w-full border-b leading-7',
                  at === active.row ? 'bg-subtle' : 'bg-surface',
                )}
                style={{ top }}
              >
                <div
                  role="rowheader"
                  aria-colindex={1}
                  onClick={() => choose({ row: at, column: row.marks[0]?.columns[0] ?? active.column })}
                  className="sticky left-0 z-10 flex h-full cursor-default items-center gap-1.5 border-r bg-inherit pr-2 pl-3 text-muted tabular-nums"
                  style={{ width: gutter }}
                >
                  <RowIcon row={row} />
                  <span className="truncate" title={row.sample?.name}>
                    {row.sample?.name ?? row.line ?? row.row}
                  </span>
                </div>
                {visibleColumns.map(({ index, start, size }) => {
                  const mark = row.marks.find((each) => each.columns.includes(index));
                  const isActive = at === active.row && index === active.column;
                  return (
                    <div
                      key={index}
                      id={isActive ? id : undefined}
                      role="gridcell"
                      aria-colindex={index + 2}
                      aria-selected={isActive}
                      aria-invalid={mark?.severity === 'error' || undefined}
                      title={mark?.msg}
                      onClick={() => choose({ row: at, column: index })}
                      className={cn(
                        'absolute top-0 h-full cursor-default truncate border-r px-2 font-mono',
                        mark && 'font-medium underline decoration-dotted underline-offset-4',
                        mark && (mark.severity === 'error' ? 'bg-bad-soft text-bad' : 'bg-warn-soft text-warn'),
                        isActive && 'ring-1 ring-line-strong ring-inset group-focus:ring-2 group-focus:ring-accent-ink',
                      )}
                      style={{ left: start, width: size }}
                    >
                      {row.cells[index] || (mark && <span className="font-sans italic">empty</span>)}
                    </div>
                  );
                })}
              </div>
            );
          })}
        </div>
      </div>
      {activeRow && <RowDetails id={`${id}-details`} row={activeRow} />}
    </>
  );
}

function RowIcon({ row: { ok, marks, sample } }: { readonly row: GridRow }): ReactNode {
  if (sample) {
    return ok === sample.valid ? (
      <Check role="img" aria-label="As expected" className="size-3 text-good" />
    ) : (
      <CircleX role="img" aria-label="Not as expected" className="size-3 text-bad" />
    );
  }
  if (!ok) return <CircleX role="img" aria-label="Fails" className="size-3 text-bad" />;
  return marks.length > 0 ? (
    <TriangleAlert role="img" aria-label="Has a warning" className="size-3 text-warn" />
  ) : (
    <span className="size-3" />
  );
}

function widthOf({ name }: GridColumn, index: number, rows: readonly GridRow[]): number {
  const longest = Math.max(5, name.length * 0.9, ...rows.slice(0, 50).map(({ cells }) => cells[index]?.length ?? 0));
  return Math.round(Math.min(longest, 24) * characterWidth + 18);
}
