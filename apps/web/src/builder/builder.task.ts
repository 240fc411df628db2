import type { JsonObject, JsonValue, Path } from '@covenant/contract';
import { type Trace, traceValue } from '@covenant/model';
import type { TaskContext } from '../worker/task.ts';
import { clipboardText } from './changes/copies.ts';
import { Draft } from './changes/draft.ts';
import type { Intent } from './changes/intent.ts';
import { type Change, makeChange } from './changes/make-change.ts';
import type { Outline } from './outline/outline.ts';
import { outlineOf } from './outline/outline-of.ts';

export function outline({ contract }: TaskContext): Outline {
  return outlineOf(contract);
}

/** The new outline comes with the new text, so that the tree and its selection change in one step. */
export function change({ load, source }: TaskContext, intent: Intent): Change & { readonly outline: Outline } {
  // The chosen model may be the very definition that is being renamed or deleted.
  const model = ['rename', 'remove'].includes(intent.kind) ? undefined : source.model;
  const options = { schemas: source.schemas, model };
  const made = makeChange(load(source.text, options).contract, intent, (text) => load(text, options).contract);
  return { ...made, outline: outlineOf(load(made.text, options).contract) };
}

export function copy({ contract }: TaskContext, paths: readonly Path[]): string {
  return clipboardText(new Draft(contract), paths);
}

export interface Attempt {
  readonly path: Path;
  readonly value: JsonValue;
  readonly siblings: JsonObject;
}

export function tryValue({ contract, model }: TaskContext, { path, value, siblings }: Attempt): Trace {
  return traceValue(model, new Draft(contract).node(path), value, siblings);
}
