import type { JsonValue, Path } from '../json.ts';

/**
 * One change to a contract's text, as data. Paths start at the top of the document, and each edit of a list
 * sees the result of the one before it.
 */
export type DocumentEdit =
  /** Replaces a value, or adds it with any missing parents. A new key goes last, or `after` a sibling. */
  | { readonly op: 'set'; readonly path: Path; readonly value: JsonValue; readonly after?: string }
  /** Adds a list item at the index that ends the path. */
  | { readonly op: 'insert'; readonly path: Path; readonly value: JsonValue }
  | { readonly op: 'remove'; readonly path: Path }
  /** Gives the key that ends the path another name. */
  | { readonly op: 'rename'; readonly path: Path; readonly to: string }
  /** Moves an entry with its comments. `to` is its whole new path; a key lands `before` a sibling, or last. */
  | { readonly op: 'move'; readonly path: Path; readonly to: Path; readonly before?: string };
