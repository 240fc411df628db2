import { allowsType, type Contract, stringifyJson, typeOfValue } from '@covenant/contract';
import { formats } from '@covenant/model';
import type { ExportOptions, TextExport } from '../exporter.ts';
import { headerComment } from '../header.ts';
import { Losses, singleLine } from '../losses.ts';
import { snakeCase } from '../naming.ts';
import { type Context, createContext, type Rule } from './context.ts';
import type { Sql } from './dialect.ts';
import { sqlDialects } from './dialects/index.ts';
import {
  type Column,
  type ForeignKey,
  foreignKeysOf,
  type Key,
  keysOf,
  layOut,
  placeOf,
  type SqlTable,
} from './layout.ts';
import { identifier, literal, SqlNames } from './quoting.ts';
import { reportNulls, rulesOfTable } from './table-rules.ts';
import { typedValue } from './values.ts';

interface Script {
  readonly context: Context;
  readonly tables: readonly SqlTable[];
  readonly created: Set<SqlTable>;
  readonly constraintNames: SqlNames;
  /** Foreign keys to a table that comes later. */
  readonly deferred: Sql[];
}

const freshTypes = { now: 'instant', today: 'date', uuid: 'uuid' };

export function exportSql(contract: Contract, options: ExportOptions): TextExport {
  const dialect = sqlDialects[options.dialect ?? 'postgresql'];
  const context = createContext(dialect, 'constraint', new Losses());
  const tables = layOut(contract, options.name, dialect, context.losses);
  const script: Script = {
    context,
    tables,
    created: new Set(),
    constraintNames: new SqlNames(
      dialect,
      tables.map(({ name }) => name),
    ),
    deferred: [],
  };
  const statements = referencedFirst(tables).map((table) => createTable(table, script));
  const losses = context.losses.list;
  return {
    text: `${[headerComment(contract, losses, '--').trimEnd(), ...statements, ...script.deferred].join('\n\n')}\n`,
    losses,
  };
}

function referencedFirst(tables: readonly SqlTable[]): SqlTable[] {
  const entered = new Set<SqlTable>();
  function visit(table: SqlTable): SqlTable[] {
    if (entered.has(table)) return [];
    entered.add(table);
    return [...foreignKeysOf(table, tables, new Losses()).flatMap((key) => visit(key.table)), table];
  }
  return tables.flatMap(visit);
}

function createTable(table: SqlTable, script: Script): Sql {
  const { context } = script;
  const { dialect, losses } = context;
  script.created.add(table);
  const keys = keysOf(table, losses);
  const rules = rulesOfTable(table, (column) => typedValue(column, context), context);
  const defaults = new Map(table.columns.map((column) => [column, defaultOf(column, context)]));
  const keyed = keys.find(({ kind }) => kind === 'x-primary-key')?.columns ?? [];
  const demanded = new Set(rules.filter(({ severity }) => severity === 'error').map(({ holds }) => holds));
  const filled = table.columns.filter(
    (column) =>
      keyed.includes(column) ||
      demanded.has(`${column.sql} IS NOT NULL`) ||
      (!column.holdsNull &&
        column.field.shape.computed === undefined &&
        (column.field.required || defaults.get(column))),
  );
  reportNulls(
    table.columns.filter((column) => !filled.includes(column)),
    context,
  );
  const implied = new Set(filled.map((column) => `${column.sql} IS NOT NULL`));
  const requiredNames = new Set(filled.map((column) => column.field.name));
  const checks = rules
    .filter(({ holds, name, field }) => !implied.has(holds) && !(name === 'required' && requiredNames.has(field)))
    .flatMap((rule) => checkOf(rule, table, script));
  const lines = [
    ...table.columns.map((column) => columnLine(column, defaults.get(column), filled.includes(column), context)),
    ...keys.flatMap((key) => keyLine(key, context)),
    ...foreignKeysOf(table, script.tables, losses).flatMap((key) => foreignKeyLine(key, table, script)),
    ...(dialect.checks === 'inline' ? checks : []),
  ];
  const description = table.shape.description;
  const suffix = dialect.tableSuffix?.({
    comment: description && literal(description, dialect),
    hasDefaults: [...defaults.values()].some(Boolean),
    hasOddNames: table.columns.some(({ name, type }) => /[ ,;{}()=]/.test(name) || type.sql.includes('`')),
  });
  return [
    `CREATE TABLE ${table.sql} (\n  ${lines.join(',\n  ')}\n${[')', ...(suffix ?? [])].join('\n')};`,
    ...(dialect.checks === 'alter' ? checks.map((check) => `ALTER TABLE ${table.sql} ADD ${check};`) : []),
    ...(dialect.checks === 'none' ? checks.map((check) => `-- Not enforced: ${singleLine(check)}`) : []),
    ...(dialect.comments === 'statement' ? commentStatements(table, context) : []),
  ].join('\n');
}

function commentStatements({ sql, shape, columns }: SqlTable, { dialect }: Context): Sql[] {
  const subjects = [
    [`TABLE ${sql}`, shape.description],
    ...columns.map((column) => [`COLUMN ${sql}.${column.sql}`, column.field.shape.description]),
  ];
  return subjects.flatMap(([subject, text]) => (text ? `COMMENT ON ${subject} IS ${literal(text, dialect)};` : []));
}

function columnLine(
  { sql, type, field }: Column,
  fallback: Sql | undefined,
  isFilled: boolean,
  { dialect, losses }: Context,
): Sql {
  const { description, computed, secret, node } = field.shape;
  if (computed !== undefined)
    losses.add(node, 'The column stores the computed value, and does not work it out.', 'x-computed');
  if (secret) losses.add(node, 'The column is not masked.', 'x-secret');
  if (type.kind === 'decimal' && field.shape.kind !== 'integer')
    losses.add(node, `${type.sql} rounds extra decimal places instead of refusing them.`);
  // BigQuery has no NULL array, and refuses to be told so.
  const isArray = dialect.comments === 'options' && type.sql.startsWith('ARRAY');
  if (isArray && isFilled) losses.add(field.node, `${dialect.label} stores a missing list as an empty one.`);
  const constraints = [isFilled && !isArray && 'NOT NULL', fallback && `DEFAULT ${fallback}`];
  const comment =
    description &&
    literal(dialect.comments === 'options' ? [...description].slice(0, 1024).join('') : description, dialect);
  const parts =
    dialect.comments === 'options'
      ? [...constraints.reverse(), comment && `OPTIONS (description = ${comment})`]
      : [...constraints, comment && dialect.comments === 'inline' && `COMMENT ${comment}`];
  return [sql, type.sql, ...parts].filter(Boolean).join(' ');
}

function defaultOf({ field: { shape }, type }: Column, { dialect, losses }: Context): Sql | undefined {
  const { freshDefault, default: value, format } = shape;
  if (freshDefault) {
    if (type.kind === freshTypes[freshDefault] || (freshDefault === 'uuid' && type.kind === 'text'))
      return dialect.fresh[freshDefault];
    losses.add(
      placeOf(shape, 'freshDefault', 'x-default'),
      "The default is left out: it does not fit the column's type.",
    );
  }
  if (value === undefined || value === null) return undefined;
  const isTypedText = typeof value === 'string' && type.kind !== 'text';
  const fits =
    allowsType(shape.types ?? [shape.kind as 'string'], typeOfValue(value)) &&
    (!isTypedText || formats.get(format ?? '')?.check(value));
  const isPlain = type.kind !== 'json' && type.kind !== 'nested';
  if (!shape.secret && isPlain && fits)
    return isTypedText ? `CAST(${literal(value, dialect)} AS ${type.sql})` : literal(value, dialect);
  if (!shape.secret && type.kind === 'json' && dialect.keys === 'enforced')
    return literal(stringifyJson(value), dialect);
  losses.add(
    placeOf(shape, 'default', 'default'),
    `The default is left out: ${shape.secret ? 'the field is secret' : "it is no constant of the column's type"}.`,
  );
  return undefined;
}

function checkOf(
  { field, name, place, severity, holds }: Rule,
  table: SqlTable,
  { context: { dialect, losses }, constraintNames }: Script,
): Sql[] {
  if (severity === 'warning') {
    losses.add(place, 'A constraint cannot merely warn, so this rule is left out.');
    return [];
  }
  if (dialect.checks === 'none')
    losses.add(
      place,
      `${dialect.label} has no CHECK constraints. The sql-checks export counts the rows that break this.`,
    );
  const constraint = constraintNames.claim(snakeCase(`${table.name} ${field} ${name === 'x-checks' ? 'check' : name}`));
  // Databricks takes NULL for a violation, unlike the standard.
  return [
    `CONSTRAINT ${identifier(constraint, dialect)} CHECK (${dialect.checks === 'alter' ? `COALESCE(${holds}, TRUE)` : holds})`,
  ];
}

function keyLine({ kind, columns, place }: Key, { dialect, losses }: Context): Sql[] {
  if (dialect.keys === 'informational')
    losses.add(place, `${dialect.label} does not enforce keys. The sql-checks export counts the repeats.`);
  if (kind === 'x-unique' && !dialect.hasUniqueConstraint) return [];
  return [
    [kind === 'x-unique' ? 'UNIQUE' : 'PRIMARY KEY', `(${columns.map(({ sql }) => sql).join(', ')})`, dialect.keySuffix]
      .filter(Boolean)
      .join(' '),
  ];
}

function foreignKeyLine(
  { column, table: other, target, place }: ForeignKey,
  table: SqlTable,
  { context: { dialect, losses }, created, deferred }: Script,
): Sql[] {
  const isKey = keysOf(other, losses).some(
    ({ kind, columns }) =>
      columns.length === 1 && columns[0] === target && (kind === 'x-primary-key' || dialect.hasUniqueConstraint),
  );
  const sameType =
    column.type.sql === target.type.sql ||
    (dialect.canAddForeignKey && [column, target].every(({ type }) => type.kind.startsWith('int')));
  const obstacle = !isKey
    ? 'its target is not a key on its own'
    : !sameType
      ? 'the two columns differ in type'
      : !created.has(other) && !dialect.canAddForeignKey
        ? 'the tables refer to each other'
        : undefined;
  if (obstacle) {
    losses.add(place, `The foreign key is left out: ${obstacle}.`);
    return [];
  }
  if (dialect.keys === 'informational')
    losses.add(
      place,
      `${dialect.label} does not enforce foreign keys. The sql-checks export counts the rows that break this.`,
    );
  const line = [`FOREIGN KEY (${column.sql}) REFERENCES ${other.sql} (${target.sql})`, dialect.keySuffix]
    .filter(Boolean)
    .join(' ');
  if (created.has(other)) return [line];
  deferred.push(`ALTER TABLE ${table.sql} ADD ${line};`);
  return [];
}
