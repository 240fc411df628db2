import {
  applyEdits,
  type Contract,
  ensureEnvelope,
  isJsonObject,
  type JsonValue,
  type Path,
  valueAt,
} from '@covenant/contract';

export interface EntryChange {
  /** From the top of an envelope. */
  readonly path: Path;
  /** `undefined` removes the entry, and any section that this leaves empty. */
  readonly value: JsonValue | undefined;
}

/** A bare schema gets its envelope with the first thing that is said about it. */
export function setEntry({ text, document, schemaPath }: Contract, { path, value }: EntryChange): string {
  if (value !== undefined) return applyEdits(ensureEnvelope(text), [{ op: 'set', path, value }]);
  if (schemaPath.length === 0 || valueAt(document, path) === undefined) return text;
  const holdsMore = (depth: number): boolean => {
    const parent = valueAt(document, path.slice(0, depth));
    return !isJsonObject(parent) || Object.keys(parent).length > 1;
  };
  return applyEdits(text, [
    { op: 'remove', path: path.slice(0, path.findLastIndex((_, depth) => holdsMore(depth)) + 1) },
  ]);
}
