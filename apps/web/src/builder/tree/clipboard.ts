import { copyText } from '../../ui/copy-button.tsx';
import { toast } from '../../ui/toast.ts';
import { runTask } from '../../worker/run-task.ts';
import { useBuilder } from '../builder-store.ts';
import { act, announce, change, tasks } from '../change.ts';
import { pathsOf, type Row } from '../outline/outline.ts';
import { destinationOf, openingFor } from './destinations.ts';
import { endOf } from './lines.ts';
import { linesIn, type Subject, selectLine, subjectOf } from './tree-state.ts';

function describe(rows: readonly Row[]): string {
  return rows.length === 1 ? `“${rows[0]?.name}”` : `${rows.length} rows`;
}

async function putOnClipboard(rows: readonly Row[]): Promise<boolean> {
  return copyText(await runTask(tasks.copy, pathsOf(rows), { source: useBuilder.getState().source }));
}

export async function copyRows({ rows }: Subject): Promise<void> {
  if (await putOnClipboard(rows)) announce(`Copied ${describe(rows)}`);
}

export async function cutRows(subject: Subject): Promise<void> {
  if (await putOnClipboard(subject.rows)) await removeRows(subject, 'Cut');
}

/** Leaves the cursor on the row that takes their place, or else on the one above. */
export async function removeRows({ rows, lines, line }: Subject, verb: string): Promise<void> {
  const first = lines.findIndex(({ row, via }) => rows.includes(row) && via === line.via);
  const last = lines.findLastIndex(({ row, via }) => rows.includes(row) && via === line.via);
  const hasNext = lines[endOf(lines, last)]?.parent === lines[first]?.parent;
  const refusal = await change({ kind: 'remove', paths: pathsOf(rows) }, { done: `${verb} ${describe(rows)}` });
  if (refusal !== undefined) return;
  const remaining = linesIn(useBuilder.getState());
  const next = remaining[hasNext ? first : first - 1] ?? remaining.at(-1);
  if (next) selectLine(next);
}

export function pasteText(text: string): void {
  act(() => {
    const subject = subjectOf();
    const opening = subject && openingFor(subject);
    return opening
      ? change({ kind: 'paste', to: destinationOf(opening), text })
      : toast.error('Select a group to paste into.');
  });
}

export async function pasteFromClipboard(): Promise<void> {
  try {
    pasteText(await navigator.clipboard.readText());
  } catch {
    toast.error('The browser does not let this page read the clipboard. Paste with the keyboard instead.');
  }
}
