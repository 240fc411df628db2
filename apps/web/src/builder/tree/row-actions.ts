import {
  ArrowDown,
  ArrowUp,
  Asterisk,
  Braces,
  ClipboardPaste,
  Code,
  Copy,
  CopyPlus,
  CornerDownRight,
  IndentDecrease,
  IndentIncrease,
  type LucideIcon,
  PackageOpen,
  PackagePlus,
  Pencil,
  Plus,
  Scissors,
  Shapes,
  Split,
  SquareArrowOutUpRight,
  TextCursorInput,
  Trash2,
} from 'lucide-react';
import { revealInCode, showPane } from '../../document/view-store.ts';
import { inspect, selectRows, setOpen, useBuilder } from '../builder-store.ts';
import { act, announce, change } from '../change.ts';
import type { Destination, Intent } from '../changes/intent.ts';
import { parentOf, pathsOf, type Row } from '../outline/outline.ts';
import { holdKeys } from '../type-ahead.ts';
import { definitionIcon } from '../type-icons.ts';
import { copyRows, cutRows, pasteFromClipboard, removeRows } from './clipboard.ts';
import {
  areSiblings,
  canMove,
  neighbourOf,
  nestDestination,
  type Opening,
  openingFor,
  unnestDestination,
} from './destinations.ts';
import { type Subject, subjectOf } from './tree-state.ts';

type Run = () => unknown;

export interface RowAction {
  readonly id: string;
  readonly title: string;
  readonly icon: LucideIcon;
  /** The first is the one that is shown. */
  readonly keys?: readonly string[];
  /** Its section of the row's menu; without one it is left out. */
  readonly section?: number;
  /** It ends in an input, which the next keys are meant for. */
  readonly takesTyping?: boolean;
  /** What it would do, or nothing where it does not apply. */
  prepare(subject: Subject): Run | false | undefined;
}

const edit =
  (editing: 'name' | 'type'): Run =>
  () =>
    useBuilder.setState({ editing, newRow: undefined });

export function canRename({ role }: Row): boolean {
  return !['items', 'values', 'then', 'else'].includes(role);
}

export function canRetype({ role }: Row): boolean {
  return role !== 'then' && role !== 'else';
}

function startAdding({ line, after }: Opening): void {
  showPane('fields');
  setOpen([line.key], true);
  useBuilder.setState({
    search: '',
    editing: undefined,
    newRow: { line: line.key, parent: line.row.id, after: after?.id },
  });
}

async function changeAndName(intent: Intent): Promise<void> {
  holdKeys();
  if ((await change(intent)) === undefined) useBuilder.setState({ search: '', editing: 'name' });
}

function moveTo({ rows }: Subject, to: Destination | undefined): Run | undefined {
  return to && (() => change({ kind: 'move', paths: pathsOf(rows), to }));
}

function step(subject: Subject, by: -1 | 1): Run | undefined {
  const next = neighbourOf(subject, by);
  return moveTo(
    subject,
    next && { parent: (subject.line.parent?.row ?? next).path, [by < 0 ? 'before' : 'after']: next.path },
  );
}

/** All that can be done to rows: the menu, the keys and the command palette are made from this list. */
export const rowActions: readonly RowAction[] = [
  {
    id: 'add',
    title: 'Add field',
    icon: Plus,
    keys: ['n', 'insert'],
    takesTyping: true,
    section: 0,
    prepare(subject) {
      const opening = openingFor(subject);
      return opening && (() => startAdding(opening));
    },
  },
  {
    id: 'add-inside',
    title: 'Add inside',
    icon: CornerDownRight,
    keys: ['shift+n'],
    takesTyping: true,
    section: 0,
    prepare: ({ line, row }) =>
      row.holds &&
      (() =>
        row.holds === 'field'
          ? startAdding({ line, after: undefined })
          : change({ kind: 'add', to: { parent: row.path } })),
  },
  {
    id: 'rename',
    title: 'Rename',
    icon: Pencil,
    keys: ['enter', 'f2'],
    takesTyping: true,
    section: 0,
    prepare: ({ row }) => canRename(row) && edit('name'),
  },
  {
    id: 'retype',
    title: 'Change type',
    icon: Shapes,
    keys: ['t'],
    takesTyping: true,
    prepare: ({ row }) => canRetype(row) && edit('type'),
  },
  {
    id: 'describe',
    title: 'Describe it and set its limits',
    icon: TextCursorInput,
    keys: ['d'],
    takesTyping: true,
    prepare: () => () => inspect('description'),
  },
  {
    id: 'add-condition',
    title: 'Add a condition',
    icon: Split,
    section: 0,
    prepare({ outline, row }) {
      const group = row.role === 'field' && row.holds !== 'field' ? parentOf(outline, row) : row;
      const on = group === row ? undefined : row.name;
      return group?.holds === 'field' && (() => change({ kind: 'addCondition', path: group.path, on }));
    },
  },
  {
    id: 'require',
    title: 'Required or optional',
    icon: Asterisk,
    keys: ['r'],
    prepare: ({ row, rows }) =>
      row.role === 'field' &&
      (() => change({ kind: 'set', paths: pathsOf(rows), setting: 'required', value: !row.settings.required })),
  },
  {
    id: 'up',
    title: 'Move up',
    icon: ArrowUp,
    keys: ['alt+arrowup'],
    section: 1,
    prepare: (subject) => step(subject, -1),
  },
  {
    id: 'down',
    title: 'Move down',
    icon: ArrowDown,
    keys: ['alt+arrowdown'],
    section: 1,
    prepare: (subject) => step(subject, 1),
  },
  {
    id: 'nest',
    title: 'Move into the group above',
    icon: IndentIncrease,
    keys: ['alt+arrowright'],
    section: 1,
    prepare: (subject) => moveTo(subject, nestDestination(subject)),
  },
  {
    id: 'unnest',
    title: 'Move out of its group',
    icon: IndentDecrease,
    keys: ['alt+arrowleft'],
    section: 1,
    prepare: (subject) => moveTo(subject, unnestDestination(subject)),
  },
  {
    id: 'group',
    title: 'Gather in a new group',
    icon: Braces,
    keys: ['mod+g'],
    section: 1,
    prepare: ({ row, rows }) =>
      row.role === 'field' && areSiblings(rows) && (() => changeAndName({ kind: 'group', paths: pathsOf(rows) })),
  },
  {
    id: 'extract',
    title: 'Make a reusable definition',
    icon: PackagePlus,
    section: 2,
    prepare: ({ row }) =>
      canRetype(row) &&
      row.role !== 'definition' &&
      row.definition === undefined &&
      (() => changeAndName({ kind: 'extract', path: row.path })),
  },
  {
    id: 'definition',
    title: 'Go to its definition',
    icon: SquareArrowOutUpRight,
    keys: ['g'],
    section: 2,
    prepare: ({ row }) => row.targets.length > 0 && (() => selectRows(row.targets.slice(0, 1))),
  },
  {
    id: 'inline',
    title: 'Inline its definition',
    icon: PackageOpen,
    section: 2,
    prepare: ({ row }) => row.definition !== undefined && (() => change({ kind: 'inline', path: row.path })),
  },
  {
    id: 'add-definition',
    title: 'Add a definition',
    icon: definitionIcon,
    prepare: () => () => changeAndName({ kind: 'addDefinition', name: 'Definition' }),
  },
  {
    id: 'code',
    title: 'Show in Code',
    icon: Code,
    section: 2,
    prepare:
      ({ row }) =>
      () =>
        revealInCode(row.path),
  },
  {
    id: 'duplicate',
    title: 'Duplicate',
    icon: CopyPlus,
    keys: ['mod+d'],
    section: 3,
    prepare: ({ rows }) => rows.every(canMove) && (() => change({ kind: 'duplicate', paths: pathsOf(rows) })),
  },
  {
    id: 'copy',
    title: 'Copy',
    icon: Copy,
    keys: ['mod+c'],
    section: 3,
    prepare: (subject) => () => copyRows(subject),
  },
  {
    id: 'cut',
    title: 'Cut',
    icon: Scissors,
    keys: ['mod+x'],
    section: 3,
    prepare: (subject) => subject.rows.every(canMove) && (() => cutRows(subject)),
  },
  { id: 'paste', title: 'Paste', icon: ClipboardPaste, section: 3, prepare: () => pasteFromClipboard },
  {
    id: 'delete',
    title: 'Delete',
    icon: Trash2,
    keys: ['delete', 'backspace'],
    section: 3,
    prepare: (subject) => subject.rows.every(({ role }) => role !== 'root') && (() => removeRows(subject, 'Deleted')),
  },
];

export function runAction(id: string): void {
  act(() => {
    if (!subjectOf()) useBuilder.setState({ search: '' });
    const [action, subject] = [rowActions.find((each) => each.id === id), subjectOf()];
    const run = subject && action?.prepare(subject);
    if (run) return run();
    const advice =
      id === 'add'
        ? 'Fields go in a group. Change the type of the record to Group first.'
        : `“${action?.title}” does not apply here.`;
    return id === 'up' || id === 'down' || announce(advice);
  });
}
