import type { Contract } from '@covenant/contract';
import type { ExportOptions, TextExport } from '../exporter.ts';
import { headerComment } from '../header.ts';
import { Losses, singleLine } from '../losses.ts';
import { all, any, fails, not } from './conditions.ts';
import { type Context, createContext, matches, type Rule } from './context.ts';
import type { Sql, SqlDialect } from './dialect.ts';
import { sqlDialects } from './dialects/index.ts';
import { type Column, foreignKeysOf, keysOf, layOut, type SqlTable } from './layout.ts';
import { identifier, literal, SqlNames } from './quoting.ts';
import { rawValue } from './raw-values.ts';
import { reportNulls, rulesOfTable } from './table-rules.ts';
import { jsonValue, type Value } from './values.ts';

const usage = `-- Each query gives the number of failing rows for each rule. Its first row counts those that fail any.
-- Columns may be typed, or text as it was delivered. Empty text counts as NULL, as an empty cell does in a file.`;

/** With more characters of rules, planning the steps as one takes minutes. With fewer, it lets them run in parallel. */
const mostInlined = 100_000;

/** The columns that each step of the query adds. */
type Steps = Record<'cell' | 'clean' | 'value', Sql[]>;

export function exportSqlChecks(contract: Contract, options: ExportOptions): TextExport {
  const context = createContext(sqlDialects[options.dialect ?? 'postgresql'], 'raw', new Losses());
  const tables = layOut(contract, options.name, context.dialect, context.losses);
  const queries = tables.map((table) => queryOf(table, tables, context));
  const losses = context.losses.list;
  return { text: `${[`${headerComment(contract, losses, '--')}--\n${usage}`, ...queries].join('\n\n')}\n`, losses };
}

function queryOf(table: SqlTable, tables: readonly SqlTable[], context: Context): Sql {
  const { dialect, losses } = context;
  const steps: Steps = { cell: [], clean: [], value: [] };
  const names = new SqlNames(
    dialect,
    table.columns.map(({ name }) => name),
  );
  const values = new Map<Column, Value>();
  function read(column: Column): Value {
    const value = readColumn(column, context, (sql, step) => {
      const name = step === 'cell' ? column.sql : identifier(names.claim(`${column.name}_${step}`), dialect);
      steps[step].push(`${sql} AS ${name}`);
      return name;
    });
    values.set(column, value);
    return value;
  }
  const rules = [
    ...rulesOfTable(table, read, context),
    ...keyRules(table, values, context),
    ...referenceRules(table, tables, values, context),
  ];
  reportNulls(table.columns, context);
  const widest = Math.max(rules.length + 2, Object.values(steps).flat().length);
  if (widest > (dialect.maxColumns ?? widest))
    losses.add(
      table.shape.node,
      `This query needs ${widest} columns, and ${dialect.label} allows ${dialect.maxColumns}.`,
    );

  const stepNames = new SqlNames(
    dialect,
    tables.map(({ name }) => name),
  );
  const parts: Sql[] = [];
  let source = table.sql;
  const size = rules.reduce((sum, { holds }) => sum + holds.length, 0);
  const fence = dialect.fence && size > mostInlined ? ` ${dialect.fence}` : '';
  function step(wanted: string, columns: readonly Sql[]): void {
    const name = stepNames.claim(wanted);
    parts.push(`${name} AS (\n  SELECT\n    ${columns.join(',\n    ')}\n  FROM ${source}${fence}\n)`);
    source = name;
  }
  if (steps.cell.length > 0) step('cells', steps.cell);
  if (steps.clean.length > 0) step('cleaned', ['*', ...steps.clean]);
  if (steps.value.length > 0) step('parsed', ['*', ...steps.value]);
  if (rules.length > 0)
    step(
      'failures',
      rules.map((rule, index) => `-- ${singleLine(titleOf(rule))}\n    ${fails(rule.holds)} AS rule_${index + 1}`),
    );
  const failsAny = any(...rules.flatMap((rule, index) => (rule.severity === 'error' ? `rule_${index + 1}` : [])));
  step('counts', [
    'COUNT(*) AS total_rows',
    `COUNT(CASE WHEN ${failsAny} THEN 1 END) AS rule_0`,
    ...rules.map((_, index) => `COUNT(CASE WHEN rule_${index + 1} THEN 1 END) AS rule_${index + 1}`),
  ]);
  return `WITH ${parts.join(',\n')}\n${reportOf(table, rules, source, dialect)};`;
}

function titleOf({ field, name, message }: Rule): string {
  return [field, name === 'x-checks' ? message : name].filter(Boolean).join(': ');
}

/** Turns the one row of counts into a row for each rule, without reading the table again. */
function reportOf(table: SqlTable, rules: readonly Rule[], counts: Sql, dialect: SqlDialect): Sql {
  const columns = ['rule_number', 'field_name', 'rule_name', 'severity'];
  const labels = [
    ['', 'any rule', 'error'],
    ...rules.map(({ field, name, message, severity }) => [
      field,
      name === 'x-checks' ? (message ?? name) : name,
      severity,
    ]),
  ];
  const rows = labels.map((row, index) => [String(index), ...row.map((label) => literal(label, dialect))]);
  const constants =
    dialect.rows?.(rows, columns) ??
    `(VALUES\n${rows.map((row) => `  (${row.join(', ')})`).join(',\n')}\n) AS rules (${columns.join(', ')})`;
  return [
    'SELECT',
    `  ${literal(table.name, dialect)} AS table_name, field_name, rule_name, severity,`,
    '  CASE rule_number',
    ...rows.map((_, index) => `    WHEN ${index} THEN rule_${index}`),
    '  END AS failing_rows,',
    '  total_rows',
    `FROM ${counts} CROSS JOIN ${constants}`,
    'ORDER BY rule_number',
  ].join('\n');
}

function readColumn(
  { sql, type, field, holdsNull }: Column,
  context: Context,
  name: (sql: Sql, step: keyof Steps) => Sql,
): Value {
  const { dialect } = context;
  if (type.kind !== 'json' && type.kind !== 'nested') {
    return rawValue(
      name(`NULLIF(CAST(${sql} AS ${dialect.types.text}), '')`, 'cell'),
      field.shape,
      holdsNull,
      context,
      name,
    );
  }
  const { json } = dialect;
  const cell = name(json.of(sql), 'cell');
  const text = json.scalar(cell);
  const isText = json.is(cell, 'string');
  const holdsJson = matches(text, '^[ \\t\\r\\n]*[\\[{]', dialect);
  const value = name(
    `CASE WHEN ${isText} AND ${text} = '' THEN NULL WHEN ${isText} AND ${holdsJson} THEN COALESCE(${json.parse(text)}, ${cell}) ELSE ${cell} END`,
    'value',
  );
  if (type.kind === 'nested' && type.sql.includes('STRUCT')) {
    context.losses.add(
      field.node,
      'In a struct NULL stands for an absent value, so a null is not refused there, and neither is an undeclared key.',
    );
  }
  return jsonValue(value, field.shape, context, {
    holdsNull,
    inStruct: type.kind === 'nested' && type.sql.includes('STRUCT'),
  });
}

/** What a key is compared by: 7 and 07 are one number. */
function keyOf(value: Value | undefined): Sql {
  return value?.number ?? value?.boolean ?? value?.moment?.sql ?? value?.text ?? 'NULL';
}

function keyRules(table: SqlTable, values: ReadonlyMap<Column, Value>, { losses }: Context): Rule[] {
  return keysOf(table, losses).flatMap(({ kind, columns, place }): Rule[] => {
    if (!columns.every((column) => values.has(column))) {
      losses.add(place, 'A key on a computed field is not checked.');
      return [];
    }
    const keys = columns.map((column) => keyOf(values.get(column)));
    const rule = { field: columns.map(({ field }) => field.name).join(', '), place, severity: 'error' as const };
    const isFirst = `ROW_NUMBER() OVER (PARTITION BY ${keys.join(', ')} ORDER BY ${keys[0]}) = 1`;
    const repeats = { ...rule, name: kind, holds: any(...keys.map((key) => `${key} IS NULL`), isFirst) };
    const optional = columns.filter(({ field, holdsNull }) => holdsNull || !field.required);
    if (kind === 'x-unique' || optional.length === 0) return [repeats];
    return [
      { ...rule, name: 'x-primary-key is filled', holds: all(...optional.map(({ sql }) => not(`${sql} IS NULL`))) },
      repeats,
    ];
  });
}

function referenceRules(
  table: SqlTable,
  tables: readonly SqlTable[],
  values: ReadonlyMap<Column, Value>,
  context: Context,
): Rule[] {
  return foreignKeysOf(table, tables, context.losses).map(({ column, table: other, target, place }) => {
    // Both sides are read as the referring field is, so that they are of one type.
    const known = keyOf(
      readColumn({ ...column, sql: `referenced.${target.sql}` }, { ...context, losses: new Losses() }, (sql) => sql),
    );
    const holds = `${keyOf(values.get(column))} IN (SELECT ${known} FROM ${other.sql} AS referenced WHERE ${known} IS NOT NULL)`;
    return {
      field: column.field.name,
      name: 'x-references',
      place,
      severity: 'error',
      holds: any(`${keyOf(values.get(column))} IS NULL`, holds),
    };
  });
}
