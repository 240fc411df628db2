import type { JsonValue } from '@covenant/contract';

export type SqlExpression =
  | { readonly kind: 'literal'; readonly value: JsonValue }
  | { readonly kind: 'column'; readonly name: string; readonly isQuoted?: boolean }
  /** An operator or a function, in capitals: `AND`, `>=`, `IN`, `IS NULL`, `LENGTH`. */
  | { readonly kind: 'call'; readonly name: string; readonly args: readonly SqlExpression[] };

/** An expression with its text. `tree` is absent where the expression uses syntax beyond the parser. */
export interface WrittenExpression {
  readonly source: string;
  readonly tree: SqlExpression | undefined;
}

export interface SqlType {
  /** In lower case, without its schema: `character varying`. */
  readonly name: string;
  readonly args: readonly string[];
  readonly fields?: readonly ColumnSyntax[];
  /** Of an array, or the values of a map. */
  readonly element?: SqlType;
}

export interface ColumnSyntax {
  readonly name: string;
  type: SqlType;
  notNull: boolean;
  default?: WrittenExpression;
  generated?: WrittenExpression;
  comment?: string;
}

export interface ForeignKeySyntax {
  readonly columns: readonly string[];
  readonly table: readonly string[];
  /** Empty for the other table's primary key. */
  readonly targets: readonly string[];
}

export interface TableSyntax {
  readonly name: readonly string[];
  columns: ColumnSyntax[];
  primaryKey: readonly string[];
  readonly uniqueKeys: (readonly string[])[];
  readonly foreignKeys: ForeignKeySyntax[];
  readonly checks: WrittenExpression[];
  /** The tables whose columns and checks it takes over, by LIKE or INHERITS. */
  readonly parents: (readonly string[])[];
  /** What was written about the table but not understood. */
  readonly unread: string[];
  comment?: string;
}

export interface ScriptSyntax {
  readonly tables: TableSyntax[];
  /** Enums, composite types and domains by lower-case name, each as a table of one column named `value`. */
  readonly types: Map<string, TableSyntax>;
  readonly skipped: string[];
  /** See `Habits`. */
  readonly renamedTypes: Map<string, string>;
}

export function emptyTable(name: readonly string[]): TableSyntax {
  return { name, columns: [], primaryKey: [], uniqueKeys: [], foreignKeys: [], checks: [], parents: [], unread: [] };
}

/** Names match exactly, or else in any case. */
export function findColumn(table: TableSyntax, name: string): ColumnSyntax | undefined {
  return (
    table.columns.find((column) => column.name === name) ??
    table.columns.find((column) => column.name.toLowerCase() === name.toLowerCase())
  );
}

/** The table that agrees with the name in the most trailing parts. */
export function findTable(tables: readonly TableSyntax[], name: readonly string[]): TableSyntax | undefined {
  function ending(parts: readonly string[], count: number): string {
    return parts.slice(-count).join('.').toLowerCase();
  }
  return [2, 1]
    .map((count) => tables.findLast((table) => ending(table.name, count) === ending(name, count)))
    .find(Boolean);
}
