import { jsonEqual, type Problem } from '@covenant/contract';
import { useDraggable } from '@dnd-kit/core';
import { ChevronDown, ChevronRight, Ellipsis, GripVertical, Plus } from 'lucide-react';
import { type MouseEvent, memo, type ReactNode } from 'react';
import { Button } from '../../ui/button.tsx';
import { Checkbox } from '../../ui/checkbox.tsx';
import { cn } from '../../ui/cn.ts';
import { Menu } from '../../ui/menu.tsx';
import { type BuilderState, selectedRows, setOpen, useBuilder } from '../builder-store.ts';
import { change } from '../change.ts';
import { TypePicker } from '../controls/type-picker.tsx';
import { useLiveValue } from '../controls/use-live-value.ts';
import { type Row, settingOf } from '../outline/outline.ts';
import { definitionIcon as DefinitionIcon, iconOf } from '../type-icons.ts';
import { canMove, type DropSide } from './destinations.ts';
import { focusTree, returnFocusToTree } from './focus.ts';
import type { Line } from './lines.ts';
import { RenameEditor } from './name-editors.tsx';
import { canRename, canRetype, runAction } from './row-actions.ts';
import { RowMarks } from './row-marks.tsx';
import { RowMenuItems } from './row-menu.tsx';
import { selectLine } from './tree-state.ts';

export const rowHeight = 28;
export const columnsClass =
  'grid grid-cols-[minmax(0,11fr)_minmax(0,8fr)_4.25rem_minmax(0,11fr)_1.75rem] items-center @4xl:grid-cols-[minmax(0,12fr)_minmax(0,8fr)_4.25rem_minmax(0,11fr)_minmax(0,12fr)_1.75rem]';
/** The column that there is room for only in a wide pane. */
export const descriptionClass = 'hidden truncate pl-4 @4xl:block';
export const hoverOnlyClass = 'opacity-0 group-hover/row:opacity-100 aria-expanded:opacity-100';

export function indentOf(depth: number): number {
  return Math.min(Math.max(0, depth - 1), 8) * 16;
}

export function lineId(index: number): string {
  return `field-line-${index}`;
}

interface TreeRowProps {
  readonly line: Line;
  readonly index: number;
  readonly top: number;
  readonly selected: boolean;
  readonly isCursor: boolean;
  readonly editing: BuilderState['editing'];
  readonly drop: DropSide | undefined;
  readonly problems: readonly Problem[] | undefined;
  readonly uses: number;
}

/** The rows that a control of this one acts on: all of the selection when it is part of that. */
function reachOf(row: Row): Row[] {
  const rows = selectedRows(useBuilder.getState());
  return rows.some(({ id }) => id === row.id) ? rows : [row];
}

/** Each edit brings all rows anew from the worker, though few of them have changed. */
function looksSame(before: TreeRowProps, after: TreeRowProps): boolean {
  const shown = ({ line: { parent, ...line }, ...others }: TreeRowProps): object => ({ line, others });
  return jsonEqual(shown(before), shown(after));
}

export const TreeRow = memo(function TreeRow(props: TreeRowProps): ReactNode {
  const { line, index, top, selected, isCursor, editing, drop, problems, uses } = props;
  const { row, depth, open } = line;
  const { listeners, setNodeRef } = useDraggable({ id: line.key, disabled: !canMove(row) || editing !== undefined });
  const required = useLiveValue(row.settings.required === true, (value) =>
    change({ kind: 'set', paths: reachOf(row).map(({ path }) => path), setting: 'required', value }),
  );
  const Icon = iconOf(row);
  const isCondition = !canRetype(row);

  function startEditing(what: BuilderState['editing']): void {
    if (what && !selected) selectLine(line);
    useBuilder.setState({ editing: what, ...(what && { cursor: row.id, via: line.via }) });
  }

  function onMouseDown(event: MouseEvent): void {
    const { target, currentTarget } = event;
    if (!(target instanceof Element) || !currentTarget.contains(target) || target.closest('input')) return;
    event.preventDefault();
    if (editing !== 'menu' && editing !== 'type') focusTree();
    // A press on a selection may be the start of dragging it, so that narrows only on the click.
    if (event.shiftKey || event.ctrlKey || event.metaKey) selectLine(line, event.shiftKey ? 'range' : 'toggle');
    else if (!selected) selectLine(line);
  }

  function onClick({ target, currentTarget, shiftKey, ctrlKey, metaKey }: MouseEvent): void {
    const isPlain = target instanceof Element && currentTarget.contains(target) && !target.closest('button, input');
    if (isPlain && !shiftKey && !ctrlKey && !metaKey && editing === undefined) selectLine(line);
  }

  return (
    // biome-ignore lint/a11y: the grid takes the focus and the keys, and points at its rows
    <div
      ref={setNodeRef}
      id={lineId(index)}
      role="row"
      aria-rowindex={index + 2}
      aria-level={depth + 1}
      aria-expanded={open}
      aria-selected={selected}
      data-line={line.key}
      style={{ top, height: rowHeight }}
      className={cn(
        columnsClass,
        'group/row absolute inset-x-0 select-none',
        selected ? 'bg-accent-soft' : 'hover:bg-subtle',
        depth === 0 && index > 0 && 'border-t',
        isCursor && '-outline-offset-1 outline-accent-ink group-focus-visible/tree:outline-1',
        drop === 'inside' && '-outline-offset-2 outline-2 outline-accent',
      )}
      onPointerDown={(event) => event.currentTarget.contains(event.target as Node) && listeners?.onPointerDown?.(event)}
      onMouseDown={onMouseDown}
      onClick={onClick}
      onContextMenu={(event) => {
        if (editing === 'name') return;
        event.preventDefault();
        startEditing('menu');
      }}
    >
      {(drop === 'before' || drop === 'after') && (
        <span
          aria-hidden
          style={{ left: indentOf(depth) + 36 }}
          className={cn('absolute right-0 z-10 h-0.5 bg-accent', drop === 'before' ? '-top-px' : '-bottom-px')}
        />
      )}
      {/* biome-ignore lint/a11y: as above */}
      <div
        role="gridcell"
        style={{ paddingLeft: indentOf(depth) }}
        className={cn('relative flex h-full min-w-0 items-center pr-2', isCondition && 'col-span-3')}
        onDoubleClick={({ target }) => canRename(row) && !(target as Element).closest('button') && startEditing('name')}
      >
        {depth > 0 && (
          <GripVertical
            aria-hidden
            className={cn('mx-px size-3.5 cursor-grab text-faint', canMove(row) ? hoverOnlyClass : 'invisible')}
          />
        )}
        {open === undefined ? (
          <span className={cn('w-5 shrink-0', depth === 0 && 'ml-1')} />
        ) : (
          <button
            type="button"
            tabIndex={-1}
            aria-label={`${open ? 'Fold' : 'Open'} ${row.name}`}
            className={cn(
              'grid h-6 w-5 shrink-0 place-items-center rounded text-muted hover:bg-hover',
              depth === 0 && 'ml-1',
            )}
            onClick={() => setOpen([line.key], !open)}
          >
            <ChevronRight aria-hidden className={cn('size-3.5', open && 'rotate-90')} />
          </button>
        )}
        {isCondition && <Icon aria-hidden className="mr-1.5 size-3.5 text-muted" />}
        {row.role === 'definition' && <DefinitionIcon aria-hidden className="mr-1.5 size-3.5 text-accent-ink" />}
        {editing === 'name' ? (
          <RenameEditor row={row} />
        ) : (
          <span
            title={[row.name, row.settings.description].filter(Boolean).join('\n')}
            className={cn(
              'truncate',
              depth === 0 && 'font-semibold',
              (line.via !== '' || (depth > 0 && row.role !== 'field')) && 'text-muted',
              row.role === 'pattern' && 'font-mono text-xs',
            )}
          >
            {row.name === '' ? '""' : row.name}
          </span>
        )}
        {row.holds && editing !== 'name' && (
          <Button
            variant="ghost"
            size="sm"
            icon={Plus}
            tabIndex={-1}
            aria-label={`Add inside ${row.name}`}
            className={cn('ml-1 w-6 px-0', hoverOnlyClass)}
            onClick={() => runAction('add-inside')}
          />
        )}
      </div>
      {!isCondition && (
        <>
          {/* biome-ignore lint/a11y: as above */}
          <div role="gridcell" className="flex min-w-0">
            <TypePicker
              rows={() => reachOf(row)}
              open={editing === 'type'}
              onOpenChange={(isOpen) => startEditing(isOpen ? 'type' : undefined)}
              onCloseAutoFocus={returnFocusToTree}
              onPicking={focusTree}
              trigger={
                <button
                  type="button"
                  tabIndex={-1}
                  title={row.typeKeywords}
                  aria-label={`Type of ${row.name}: ${row.typeLabel}`}
                  className="-ml-1.5 flex h-6 min-w-0 items-center gap-1.5 rounded-md px-1.5 text-muted hover:bg-hover hover:text-ink"
                >
                  <Icon aria-hidden className="size-3.5" />
                  <span className={cn('truncate', row.definition !== undefined && 'text-accent-ink')}>
                    {row.typeLabel}
                  </span>
                  <ChevronDown aria-hidden className="hidden size-3 group-hover/row:block" />
                </button>
              }
            />
          </div>
          {/* biome-ignore lint/a11y: as above */}
          <div role="gridcell" className="flex pl-4">
            {row.role === 'field' && (
              <Checkbox
                tabIndex={-1}
                aria-label={`${row.name} is required`}
                checked={required.value}
                onCheckedChange={required.set}
              />
            )}
          </div>
        </>
      )}
      {/* biome-ignore lint/a11y: as above */}
      <div role="gridcell" className="flex min-w-0 items-center gap-1.5">
        <RowMarks row={row} dataPath={line.dataPath} problems={problems} uses={uses} />
      </div>
      {/* biome-ignore lint/a11y: as above */}
      <div role="gridcell" className={cn(descriptionClass, 'text-muted text-xs')}>
        {String(settingOf(row, 'description') ?? '')}
      </div>
      {/* biome-ignore lint/a11y: as above */}
      <div role="gridcell" className="flex justify-center">
        <Menu
          align="end"
          open={editing === 'menu'}
          onOpenChange={(isOpen) =>
            (isOpen || useBuilder.getState().editing === 'menu') && startEditing(isOpen ? 'menu' : undefined)
          }
          onCloseAutoFocus={returnFocusToTree}
          trigger={
            <Button
              variant="ghost"
              size="sm"
              icon={Ellipsis}
              tabIndex={-1}
              aria-label={`Actions for ${row.name}`}
              className={cn('w-6 px-0', !isCursor && hoverOnlyClass)}
            />
          }
        >
          <RowMenuItems />
        </Menu>
      </div>
    </div>
  );
}, looksSame);
