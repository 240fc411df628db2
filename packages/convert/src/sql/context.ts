import type { Place, RuleUse, SchemaNode } from '@covenant/contract';
import type { Losses } from '../losses.ts';
import type { Sql, SqlDialect } from './dialect.ts';
import { literal } from './quoting.ts';
import { translatePattern } from './regex.ts';

/** One condition that every row must meet. */
export interface Rule {
  /** The path of the field; empty for the row as a whole. */
  readonly field: string;
  /** The keyword or validation. */
  readonly name: string;
  readonly message?: string | undefined;
  readonly place: Place;
  readonly severity: 'error' | 'warning';
  /** Met when TRUE or NULL. */
  readonly holds: Sql;
}

export interface Context {
  readonly dialect: SqlDialect;
  readonly losses: Losses;
  /** A `constraint` may hold no subquery and read no clock. Only a `raw` table holds values as they were delivered. */
  readonly use: 'constraint' | 'test' | 'raw';
  /** The coercions and settings that have been dealt with in reading the cells. */
  readonly applied: Set<RuleUse | SchemaNode>;
  /** The nodes being translated: SQL cannot recurse. */
  readonly open: Set<SchemaNode>;
  /** How many more nodes may be translated: shared definitions can multiply without end. */
  readonly budget: { left: number };
}

export function createContext(dialect: SqlDialect, use: Context['use'], losses: Losses): Context {
  return { dialect, losses, use, applied: new Set(), open: new Set(), budget: { left: 5000 } };
}

/** Whether an ECMAScript pattern is found in the text, where the database can say so. */
export function search(text: Sql, pattern: string, dialect: SqlDialect): Sql | undefined {
  const translated = translatePattern(pattern, dialect.regex);
  return translated === undefined ? undefined : dialect.search(text, literal(translated, dialect));
}

/** The same for one of our own patterns, which every database can match. */
export function matches(text: Sql, pattern: string, dialect: SqlDialect): Sql {
  const condition = search(text, pattern, dialect);
  if (condition === undefined) throw new Error(`${dialect.label} cannot match ${pattern}.`);
  return condition;
}
