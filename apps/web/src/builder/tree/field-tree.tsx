import { defaultRangeExtractor, useVirtualizer } from '@tanstack/react-virtual';
import { Plus } from 'lucide-react';
import { type ReactNode, useEffect, useMemo, useRef } from 'react';
import { usePaneVisible } from '../../designer/pane-visibility.ts';
import { Button } from '../../ui/button.tsx';
import { cn } from '../../ui/cn.ts';
import { EmptyState } from '../../ui/empty-state.tsx';
import { type NewRow, useBuilder } from '../builder-store.ts';
import type { Outline } from '../outline/outline.ts';
import { useRowProblems } from '../row-problems.ts';
import { pasteText } from './clipboard.ts';
import { DragRows } from './drag-rows.tsx';
import { treeId } from './focus.ts';
import { endOf, type Line } from './lines.ts';
import { NewFieldEditor } from './name-editors.tsx';
import { runAction } from './row-actions.ts';
import { onTreeKey } from './tree-keys.ts';
import { columnsClass, descriptionClass, indentOf, lineId, rowHeight, TreeRow } from './tree-row.tsx';
import { cursorIndex, linesIn } from './tree-state.ts';

const headerHeight = 28;

/** The line under which a field is being added, and the place that its input takes. */
function placeOf(newRow: NewRow | undefined, lines: readonly Line[]): { parent: Line; index: number } | undefined {
  const at = newRow ? lines.findIndex(({ key }) => key === newRow.line) : -1;
  const parent = lines[at];
  if (!parent) return undefined;
  const after = lines.findIndex((line) => line.parent === parent && line.row.id === newRow?.after);
  const lastField = lines.findLastIndex((line) => line.parent === parent && line.row.role === 'field');
  return { parent, index: after >= 0 || lastField >= 0 ? endOf(lines, after >= 0 ? after : lastField) : at + 1 };
}

function useCounts(outline: Outline): ReadonlyMap<string, number> {
  return useMemo(() => {
    const counts = new Map<string, number>();
    for (const { targets } of outline.rows.values())
      for (const id of targets) counts.set(id, (counts.get(id) ?? 0) + 1);
    return counts;
  }, [outline]);
}

export function FieldTree({ outline }: { readonly outline: Outline }): ReactNode {
  const state = useBuilder();
  const { editing, search, stamp } = state;
  const lines = linesIn(state);
  const cursor = cursorIndex(state);
  const selected = useMemo(() => new Set(state.selected), [state.selected]);
  const adding = placeOf(state.newRow, lines);
  const [problems, uses] = [useRowProblems(outline), useCounts(outline)];
  const scroller = useRef<HTMLDivElement>(null);
  const slotOf = (index: number): number => (adding && index >= adding.index ? index + 1 : index);
  const focused = adding?.index ?? cursor;
  const virtualizer = useVirtualizer({
    count: lines.length + (adding ? 1 : 0),
    getScrollElement: () => scroller.current,
    estimateSize: () => rowHeight,
    overscan: 6,
    paddingStart: headerHeight,
    scrollPaddingStart: headerHeight,
    // The cursor's row stays mounted when it scrolls away, as it may hold an input or a popup.
    rangeExtractor: (range) =>
      [...new Set([...defaultRangeExtractor(range), slotOf(cursor)])].filter((slot) => slot >= 0).sort((a, b) => a - b),
  });
  const visible = usePaneVisible();

  // biome-ignore lint/correctness/useExhaustiveDependencies: a new selection scrolls into view, also at the same index
  useEffect(() => {
    if (focused >= 0 && visible) virtualizer.scrollToIndex(focused);
  }, [focused, stamp, visible, virtualizer]);

  useEffect(() => {
    // A paste goes to the page's selection rather than to the focused element, unless that is an input.
    function onPaste(event: ClipboardEvent): void {
      if (document.activeElement !== scroller.current) return;
      event.preventDefault();
      pasteText(event.clipboardData?.getData('text/plain') ?? '');
    }
    document.addEventListener('paste', onPaste);
    return () => document.removeEventListener('paste', onPaste);
  }, []);

  const isBlank = outline.rows.size === 1 && lines[0]?.row.holds === 'field' && !adding;
  return (
    <DragRows>
      {(drop) => (
        <>
          <div
            ref={scroller}
            id={treeId}
            role="treegrid"
            tabIndex={0}
            aria-label="Fields"
            aria-multiselectable
            aria-rowcount={lines.length + 1}
            aria-activedescendant={cursor >= 0 ? lineId(cursor) : undefined}
            className={cn(
              'group/tree min-h-0 overflow-y-auto overflow-x-hidden outline-none',
              isBlank || lines.length === 0 ? 'shrink-0' : 'flex-1',
            )}
            onKeyDown={onTreeKey}
          >
            <div className="relative" style={{ height: virtualizer.getTotalSize() }}>
              <Header />
              {virtualizer.getVirtualItems().map(({ index: slot, start }) => {
                const index = adding && slot > adding.index ? slot - 1 : slot;
                const line = slot === adding?.index ? undefined : lines[index];
                return (
                  line && (
                    <TreeRow
                      key={line.key}
                      line={line}
                      index={index}
                      top={start}
                      selected={selected.has(line.row.id)}
                      isCursor={index === cursor}
                      editing={index === cursor ? editing : undefined}
                      drop={drop?.key === line.key ? drop.side : undefined}
                      problems={problems.get(line.row.id)}
                      uses={uses.get(line.row.id) ?? 0}
                    />
                  )
                );
              })}
              {adding && (
                <NewLine key={adding.parent.key} parent={adding.parent} top={headerHeight + adding.index * rowHeight} />
              )}
            </div>
          </div>
          {lines.length === 0 && (
            <EmptyState
              title={`No field matches “${search}”`}
              className="min-h-0 p-4"
              action={<Button onClick={() => useBuilder.setState({ search: '' })}>Clear the search</Button>}
            >
              Search looks at names, types, descriptions and other names.
            </EmptyState>
          )}
          {isBlank && (
            <EmptyState
              title="No fields yet"
              className="min-h-0 p-4"
              action={
                <Button variant="primary" icon={Plus} onClick={() => runAction('add')}>
                  Add the first field
                </Button>
              }
            >
              Type their names one after another, or paste a column of names from a spreadsheet.
            </EmptyState>
          )}
        </>
      )}
    </DragRows>
  );
}

function Header(): ReactNode {
  return (
    // biome-ignore lint/a11y: a virtual grid cannot be a table, and it takes the focus as a whole
    <div
      role="row"
      aria-rowindex={1}
      style={{ height: headerHeight }}
      className={cn(columnsClass, 'sticky top-0 z-20 border-b bg-surface font-medium text-faint text-xs')}
    >
      {['Name', 'Type', 'Required', 'Rules', 'Description', 'Actions'].map((title) => (
        // biome-ignore lint/a11y: as above
        <div
          key={title}
          role="columnheader"
          className={cn('truncate first:pl-9', title === 'Description' && descriptionClass)}
        >
          <span className={cn(title === 'Actions' && 'sr-only')}>{title}</span>
        </div>
      ))}
    </div>
  );
}

function NewLine({ parent, top }: { readonly parent: Line; readonly top: number }): ReactNode {
  return (
    // biome-ignore lint/a11y: as above
    <div
      role="row"
      aria-level={parent.depth + 2}
      style={{ top, height: rowHeight }}
      className={cn(columnsClass, 'group/new absolute inset-x-0 z-10')}
    >
      {/* biome-ignore lint/a11y: as above */}
      <div
        role="gridcell"
        style={{ paddingLeft: indentOf(parent.depth + 1) + 16 }}
        className="relative flex h-full items-center pr-2"
      >
        <NewFieldEditor parent={parent.row} />
      </div>
      {/* biome-ignore lint/a11y: as above */}
      <div role="gridcell" className="col-span-4 truncate text-faint text-xs group-has-aria-invalid/new:invisible">
        Enter adds it, Esc stops. You can paste a column of names.
      </div>
    </div>
  );
}
