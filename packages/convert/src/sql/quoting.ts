import { type JsonValue, stringifyJson } from '@covenant/contract';
import { NameScope } from '../naming.ts';
import type { Sql, SqlDialect } from './dialect.ts';

// Reserved in at least one of the dialects.
const reserved = new Set(
  `account all alter analyse analyze and anti any array as asc asof assert_rows_modified asymmetric at authorization between binary both by
  case cast check collate collation column concurrently connect connection constraint contains create cross cube current current_catalog
  current_date current_role current_schema current_time current_timestamp current_user database default deferrable define delete desc describe
  distinct do drop else end enum escape except exclude exists extract false fetch following for foreign freeze from full glob graph_table grant
  group grouping groups gscluster hash having if ignore ilike in increment initially inner insert intersect interval into is isnull issue join
  lambda lateral leading left like limit localtime localtimestamp lookup map match_recognize merge minus natural new no not notnull null nulls of
  offset on only or order organization outer over overlaps partition pivot pivot_longer pivot_wider placing positional preceding primary proto
  qualify range recursive references regexp respect returning revoke right rlike rollup row rows sample schema select semi session_user set show
  similar some start struct summarize symmetric system_user table tablesample then to trailing treat trigger true try_cast unbounded union unique
  unnest unpack unpivot update user using values variadic verbose view when whenever where window with within`.split(
    /\s+/,
  ),
);

/** The one gate through which a name enters SQL. */
export function identifier(name: string, dialect: SqlDialect): Sql {
  const quote = dialect.identifierQuote;
  return dialect.bareName.test(name) && !reserved.has(name.toLowerCase())
    ? name
    : `${quote}${name.replaceAll(quote, quote + quote)}${quote}`;
}

/** The one gate through which a value enters SQL. Lists and objects become their JSON text. */
export function literal(value: JsonValue, dialect: Pick<SqlDialect, 'backslashEscapes'>): Sql {
  if (value === null || typeof value === 'boolean') return String(value).toUpperCase();
  if (typeof value === 'number' || typeof value === 'bigint') return String(value);
  const text = (typeof value === 'string' ? value : stringifyJson(value)).replaceAll('\0', '\uFFFD');
  if (!dialect.backslashEscapes) return `'${text.replaceAll("'", "''")}'`;
  return `'${text.replace(/[\\']/g, '\\$&').replaceAll('\n', '\\n').replaceAll('\r', '\\r')}'`;
}

/** Hands out names that the database accepts and tells apart. They are not quoted yet. */
export class SqlNames {
  readonly #scope: NameScope;
  readonly #dialect: SqlDialect;

  constructor(dialect: SqlDialect, reservedNames: readonly string[] = []) {
    this.#dialect = dialect;
    this.#scope = new NameScope({ separator: '_', ignoreCase: !dialect.caseSensitive, reserved: reservedNames });
  }

  claim(wanted: string): string {
    const { illegalInName, maxNameBytes } = this.#dialect;
    const legal = wanted.replace(illegalInName, '_') || 'unnamed';
    const fitted = shorten(legal, maxNameBytes);
    // A name that is taken needs room for its number.
    return this.#scope.claim(this.#scope.has(fitted) ? shorten(legal, maxNameBytes - 5) : fitted);
  }
}

function shorten(name: string, bytes: number): string {
  return name.length * 3 <= bytes
    ? name
    : name.slice(0, new TextEncoder().encodeInto(name, new Uint8Array(bytes)).read);
}
