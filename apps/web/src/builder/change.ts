import { type Path, toPointer } from '@covenant/contract';
import { useEffect } from 'react';
import { errorMessage } from '../api/error-message.ts';
import { usePaneVisible } from '../designer/pane-visibility.ts';
import { undo, useDocument } from '../document/document-store.ts';
import { editsSettled, editWith } from '../document/edit-queue.ts';
import { toast } from '../ui/toast.ts';
import { useAnalysis } from '../worker/analysis-store.ts';
import { runTask } from '../worker/run-task.ts';
import { sameValue } from '../worker/same-value.ts';
import { type ContractSource, tasksOf } from '../worker/task.ts';
import { selectRows, showOutline, useBuilder } from './builder-store.ts';
import type { Intent } from './changes/intent.ts';
import type { Outline } from './outline/outline.ts';

export const tasks = tasksOf<typeof import('./builder.task.ts')>('builder/builder');

function currentSource(): ContractSource {
  const { text, schemas, model } = useDocument.getState();
  return { text, schemas, model };
}

async function refreshOutline(source: ContractSource, signal?: AbortSignal): Promise<void> {
  const [{ id }, before] = [useDocument.getState(), useBuilder.getState().source];
  if (sameValue(before, source)) return;
  const outline = await runTask(tasks.outline, undefined, { source, signal });
  if (useDocument.getState().id === id && useBuilder.getState().source === before) showOutline(outline, source);
}

/** The outline of the last good contract, kept up to date while the pane is in view. */
export function useOutline(): Outline | undefined {
  const good = useAnalysis((state) => state.good);
  const visible = usePaneVisible();
  useEffect(() => {
    // The analysis trails the builder's own edits, which bring their outline with them.
    const isBehind = good?.text !== useDocument.getState().text && useAnalysis.getState().status === 'ok';
    if (!good || !visible || (isBehind && useBuilder.getState().outline)) return;
    const stale = new AbortController();
    refreshOutline(good, stale.signal).catch(
      (error: unknown) => stale.signal.aborted || toast.error(errorMessage(error)),
    );
    return () => stale.abort();
  }, [good, visible]);
  return useBuilder((state) => state.outline);
}

let actions: Promise<unknown> = Promise.resolve();
let unfinished = 0;

export function isBusy(): boolean {
  return unfinished > 0;
}

function counted<Result>(work: Promise<Result>): Promise<Result> {
  unfinished++;
  return work.finally(() => unfinished--);
}

export async function allShown(): Promise<void> {
  while (isBusy()) await Promise.all([actions, changes]);
}

/** Runs an action once those before it have shown, so that fast keys never act on a tree that is out of date. */
export function act(action: () => unknown): void {
  const done = actions.then(async () => {
    await changes;
    await editsSettled();
    await refreshOutline(currentSource());
    await action();
  });
  actions = counted(done).catch((error: unknown) => toast.error(errorMessage(error)));
}

export interface ChangeOptions {
  readonly coalesce?: string | undefined;
  /** The caller shows a refusal itself. */
  readonly inline?: boolean;
  /** Announced with an offer to undo. */
  readonly done?: string | undefined;
}

let lastRename: { readonly from: string; readonly to: Path } | undefined;

/** A control that was clicked while its field's new name was on its way still knows the old one. */
function followingRename(intent: Intent): Intent {
  const { outline } = useBuilder.getState();
  const follow = (path: Path): Path =>
    lastRename?.from === toPointer(path) && !outline?.rows.has(lastRename.from) ? lastRename.to : path;
  if ('paths' in intent) return { ...intent, paths: intent.paths.map(follow) };
  return 'path' in intent ? { ...intent, path: follow(intent.path) } : intent;
}

let changes: Promise<unknown> = Promise.resolve();

/** Carries out an intent. Gives the reason if it is refused. */
export function change(intent: Intent, options: ChangeOptions = {}): Promise<string | undefined> {
  const result = counted(changes.then(() => changeNow(followingRename(intent), options)));
  changes = result;
  return result;
}

async function changeNow(intent: Intent, { coalesce, inline, done }: ChangeOptions): Promise<string | undefined> {
  let refusal: string | undefined;
  const { stamp } = useBuilder.getState();
  const made = await editWith(tasks.change, intent, { coalesce, onError: (error) => (refusal = errorMessage(error)) });
  if (!made) {
    if (refusal && !inline) toast.error(refusal);
    return refusal;
  }
  const before = useBuilder.getState();
  showOutline(made.outline, {
    ...currentSource(),
    ...(['rename', 'remove'].includes(intent.kind) && { model: undefined }),
  });
  const [id] = made.selection ?? [];
  if (intent.kind === 'rename' && id !== undefined) {
    lastRename = { from: toPointer(intent.path), to: made.outline.rows.get(id)?.path ?? intent.path };
    keepFolds(lastRename.from, id);
  }
  // Whoever has moved on in the meantime is not pulled back.
  if (made.selection && before.stamp === stamp) {
    selectRows(
      made.selection.filter((each) => made.outline.rows.has(each)),
      { via: before.via },
    );
    if (intent.kind === 'rename') useBuilder.setState({ stamp });
  }
  const losses =
    made.dropped.length > 0 ? `Also removed ${new Intl.ListFormat('en').format(made.dropped)}.` : undefined;
  const news = done ?? losses;
  if (news)
    toast(news, { id: 'builder', description: done && losses, action: { label: 'Undo', onClick: () => undo() } });
  return undefined;
}

/** Takes the place of the builder's last message, whose Undo would by now undo something else. */
export function announce(news: string): void {
  toast(news, { id: 'builder', description: undefined, action: undefined });
}

function keepFolds(from: string, to: string): void {
  const moved = (key: string): string =>
    key === from || key.startsWith(`${from}/`) ? to + key.slice(from.length) : key;
  useBuilder.setState(({ opened }) => ({ opened: new Map([...opened].map(([key, open]) => [moved(key), open])) }));
}
