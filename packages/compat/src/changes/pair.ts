import type { SchemaNode, Shape } from '@covenant/contract';
import type { Change, ChangeDirection } from '../diff-result.ts';

/** One place, as the old and the new contract describe it. */
export interface Pair {
  readonly before: Shape;
  readonly after: Shape;
  readonly path: string;
  /** What a sentence calls the place: `lines[].sku`, or `the record`. */
  readonly subject: string;
  readonly walk: Walk;
  /** `bump` is `patch` for wording and otherwise `minor`, unless it is given. */
  note(kind: string, direction: ChangeDirection, msg: string, bump?: Change['bump']): void;
}

export interface Walk {
  /** Compares two shapes and all beneath them, unless that has been done. */
  visit(before: Shape, after: Shape, path: string, subject?: string): void;
  note(change: Change): void;
  /** Equal for nodes that judge alike. */
  classOf(node: SchemaNode): number | undefined;
  /** What the prover makes of a change that has no plain direction. */
  directionOf(before: Shape, after: Shape): ChangeDirection;
}

export function childPath(path: string, name: string): string {
  const step = name === '' ? '""' : name;
  return path === '' ? step : `${path}.${step}`;
}

/** The items that only one list has, by their keys. */
export function differences<T>(
  before: readonly T[],
  after: readonly T[],
  keyOf: (item: T) => string,
): { added: T[]; removed: T[] } {
  const [oldKeys, newKeys] = [new Set(before.map(keyOf)), new Set(after.map(keyOf))];
  return {
    added: after.filter((item) => !oldKeys.has(keyOf(item))),
    removed: before.filter((item) => !newKeys.has(keyOf(item))),
  };
}
