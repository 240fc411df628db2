import type { JsonType } from '@covenant/contract';
import type { RegexFlavour } from './regex.ts';

/** A piece of SQL. */
export type Sql = string;
export type ScalarType =
  'text' | 'int32' | 'int64' | 'number' | 'decimal' | 'boolean' | 'date' | 'instant' | 'clock' | 'uuid';

/** How a database reads JSON. Each function gives NULL for NULL. */
export interface JsonFunctions {
  /** Any SQL value as JSON. */
  of(value: Sql): Sql;
  parse(text: Sql): Sql;
  is(json: Sql, type: Exclude<JsonType, 'integer'>): Sql;
  member(json: Sql, name: string): Sql;
  item(json: Sql, index: number): Sql;
  /** A string without its quotes, or the digits of a number. */
  scalar(json: Sql): Sql;
  length(array: Sql): Sql;
  distinctLength(array: Sql): Sql;
  /** Whether objects are compared as they are written. */
  readonly keepsKeyOrder?: boolean;
  /** Adds up an expression over the items, each of which it sees as `item`. */
  sum(array: Sql, item: string, expression: Sql): Sql;
  /** An object's keys and values, each as a JSON array. */
  keys?(object: Sql): Sql;
  values?(object: Sql): Sql;
}

export interface SqlDialect {
  readonly label: string;
  /** A type that the database lacks is stored as text. */
  readonly types: Readonly<Partial<Record<ScalarType, string>> & { text: string; json: string }>;
  /** Where there are none, nested values are stored as JSON. */
  readonly nested?: {
    struct(fields: readonly (readonly [name: Sql, type: string])[]): string;
    array(element: string): string | undefined;
  };
  readonly identifierQuote: '"' | '`';
  /** Names that need no quotes, unless they are reserved. */
  readonly bareName: RegExp;
  /** Characters that not even a quoted name may have. */
  readonly illegalInName: RegExp;
  readonly maxNameBytes: number;
  readonly caseSensitive: boolean;
  readonly reservedColumns?: readonly string[];
  readonly backslashEscapes: boolean;
  readonly maxColumns?: number;
  /** Ends a subquery that the planner must not merge with the next. */
  readonly fence?: Sql;

  readonly checks: 'inline' | 'alter' | 'none';
  readonly keys: 'enforced' | 'informational';
  readonly hasUniqueConstraint: boolean;
  /** Follows each key. */
  readonly keySuffix?: string;
  readonly canAddForeignKey: boolean;
  readonly comments: 'statement' | 'inline' | 'options';
  tableSuffix?(table: { comment: Sql | undefined; hasDefaults: boolean; hasOddNames: boolean }): string[];
  readonly fresh: Readonly<Record<'now' | 'today' | 'uuid', Sql>>;

  readonly regex: RegexFlavour;
  /** Whether the pattern is found anywhere in the text. */
  search(text: Sql, pattern: Sql): Sql;
  /** From text that has the right form. */
  parse(text: Sql, type: 'integer' | 'number' | 'date' | 'instant'): Sql;
  /** Set where numbers are binary floats: the same number as a decimal, for exact remainders. */
  toDecimal?(number: Sql): Sql;
  /** Seconds since 1970 in UTC. */
  epoch(moment: Sql, type: 'date' | 'instant'): Sql;
  /** Where a part first stands in a text, from 1; 0 if it does not. */
  position(text: Sql, part: Sql): Sql;
  /** A table of constants. */
  rows?(rows: readonly (readonly Sql[])[], columns: readonly string[]): Sql;
  readonly json: JsonFunctions;
}
