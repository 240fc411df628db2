import type { Check, Dialect, JsonObject, JsonType, JsonValue, Path, RuleUse } from '@covenant/contract';
import type { Catalogue } from './catalogue.ts';
import type { TypeId } from './field-types.ts';

export type Role =
  'root' | 'definition' | 'field' | 'items' | 'position' | 'values' | 'pattern' | 'branch' | 'then' | 'else';
export type RuleKind = 'coercions' | 'validations';
export type Comparison = 'is' | 'is-not' | 'is-one-of' | 'at-least' | 'at-most' | 'is-present';

export const comparisonWords: Readonly<Record<Comparison, string>> = {
  is: 'is',
  'is-not': 'is not',
  'is-one-of': 'is one of',
  'at-least': 'is at least',
  'at-most': 'is at most',
  'is-present': 'is present',
};

/** One test of a condition: "status is paid". */
export interface Clause {
  readonly field: string;
  readonly comparison: Comparison;
  readonly value: JsonValue;
}

/** One written schema, with all that the tree, the inspector and the diagram show of it. */
export interface Row {
  /** The pointer of `path`. */
  readonly id: string;
  readonly path: Path;
  readonly parent: string | undefined;
  readonly children: readonly string[];
  /** The rows that it refers to, whose children it has too. */
  readonly targets: readonly string[];
  readonly role: Role;
  readonly name: string;
  /** The name as an expression spells it. */
  readonly spelling: string;
  /** `undefined` for a reference, and for what the type menu does not offer. */
  readonly type: TypeId | undefined;
  readonly typeLabel: string;
  /** The keywords behind the label. */
  readonly typeKeywords: string;
  /** Without null; `undefined` where any type passes. */
  readonly types: readonly JsonType[] | undefined;
  /** The row of the definition that it is an instance of. */
  readonly definition: string | undefined;
  /** What adding to it makes. */
  readonly holds: 'field' | 'position' | 'branch' | undefined;
  readonly summary: string;
  /** What is written here, by the ids of the inspector's settings. */
  readonly settings: JsonObject;
  /** What applies through a reference or from an `x-config` above. */
  readonly inherited: JsonObject;
  readonly coercions: readonly RuleUse[];
  readonly validations: readonly RuleUse[];
  readonly checks: readonly Check[];
  /** For `then` and `else`: `undefined` where the test is more than clauses can say. */
  readonly clauses?: readonly Clause[] | undefined;
  /** The `x-` keywords that mean nothing to us. Their values are in `settings`. */
  readonly ownKeywords: readonly string[];
  /** What the builder has no control for. It is kept through every edit. */
  readonly codeOnly: readonly Path[];
}

export interface Outline {
  readonly rows: ReadonlyMap<string, Row>;
  /** The root, then each definition. */
  readonly tops: readonly string[];
  /** The row that data is checked against. */
  readonly model: string;
  readonly dialect: Dialect;
  readonly catalogue: Catalogue;
}

/** Its own children, after those of the rows that it refers to. */
export function childrenOfRow(outline: Outline, row: Row): Row[] {
  const rows = (ids: readonly string[]): Row[] => ids.flatMap((id) => outline.rows.get(id) ?? []);
  const own = rows(row.children);
  if (row.targets.length === 0) return own;
  return [...new Set([...rows(row.targets).flatMap((target) => childrenOfRow(outline, target)), ...own])];
}

export function pathsOf(rows: readonly Row[]): Path[] {
  return rows.map(({ path }) => path);
}

export function parentOf(outline: Outline, row: Row): Row | undefined {
  return row.parent === undefined ? undefined : outline.rows.get(row.parent);
}

/** The rows from the top of the tree down to this one. */
export function ancestryOf(outline: Outline, row: Row): Row[] {
  const parent = parentOf(outline, row);
  return parent ? [...ancestryOf(outline, parent), row] : [row];
}

/** The fields of the record that a group, or one of its conditions or alternatives, is about. */
export function fieldsOfRow(outline: Outline, row: Row | undefined): Row[] {
  if (!row) return [];
  const own = childrenOfRow(outline, row).filter((child) => child.role === 'field');
  const outer = ['then', 'else', 'branch'].includes(row.role) ? fieldsOfRow(outline, parentOf(outline, row)) : [];
  const names = new Set(outer.map(({ name }) => name));
  return [...outer, ...own.filter(({ name }) => !names.has(name))];
}

/** The innermost row that holds a place of the document. */
export function rowAt(outline: Outline, pointer: string): Row | undefined {
  const row = outline.rows.get(pointer) ?? outline.rows.get(pointer.replace(/\/if$/, '/then'));
  return row || pointer === '' ? row : rowAt(outline, pointer.slice(0, pointer.lastIndexOf('/')));
}

export function usesOf(outline: Outline, row: Row): Row[] {
  return [...outline.rows.values()].filter(({ targets }) => targets.includes(row.id));
}

/** `Customer.address.city`. */
export function fullNameOf(outline: Outline, row: Row): string {
  const named = ancestryOf(outline, row).filter(({ role }) => ['root', 'definition', 'field'].includes(role));
  return named
    .slice(named.length > 1 && named[0]?.role === 'root' ? 1 : 0)
    .map(({ name }) => name)
    .join('.');
}

export function settingOf(row: Row, id: string): JsonValue | undefined {
  return row.settings[id] === undefined ? row.inherited[id] : row.settings[id];
}

/** How `x-references` names a field. */
export function referenceName(outline: Outline, field: Row): string {
  const root = outline.rows.get(outline.tops[0] ?? '');
  const isInDefinition = outline.tops.slice(1).some((id) => field.id.startsWith(`${id}/`));
  return `${isInDefinition ? '' : `${root?.name}.`}${fullNameOf(outline, field)}`;
}
