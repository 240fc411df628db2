import { type Contract, type JsonObject, type JsonValue, printDocument } from '@covenant/contract';
import { defined, textOf, unlessEmpty } from '../drafting/schemas.ts';
import type { ExportOptions, TextExport } from '../exporter.ts';
import { headerComment } from '../header.ts';
import { Losses } from '../losses.ts';
import { NameScope, snakeCase } from '../naming.ts';
import { type Context, createContext, type Rule } from '../sql/context.ts';
import { sqlDialects } from '../sql/dialects/index.ts';
import { type Column, foreignKeysOf, keysOf, layOut, type SqlTable } from '../sql/layout.ts';
import { literal } from '../sql/quoting.ts';
import { reportNulls, rulesOfTable } from '../sql/table-rules.ts';
import { typedValue } from '../sql/values.ts';

export function exportDbt(contract: Contract, options: ExportOptions): TextExport {
  const context = createContext(sqlDialects[options.dialect ?? 'postgresql'], 'test', new Losses());
  const tables = layOut(contract, options.name && snakeCase(options.name), context.dialect, context.losses);
  const testNames = new NameScope({ separator: '_' });
  const models = tables.map((table) => modelOf(table, tables, contract, testNames, context));
  const body = printDocument({ version: 2, models }, 'yaml');
  const needs = `# Needs dbt 1.10.5 or later${body.includes('dbt_utils.') ? ', and the package dbt-labs/dbt_utils' : ''}.`;
  const losses = context.losses.list;
  return { text: `${headerComment(contract, losses, '#')}#\n${needs}\n\n${body}`, losses };
}

/** dbt runs descriptions and test arguments through Jinja, which must not find a tag in a user's text. */
function plain(text: string): string {
  return text.replace(/\{(?=[{%#])/g, "{{ '{' }}");
}

function modelOf(
  table: SqlTable,
  tables: readonly SqlTable[],
  contract: Contract,
  testNames: NameScope,
  context: Context,
): JsonObject {
  const { dialect, losses } = context;
  const keys = keysOf(table, losses);
  const references = foreignKeysOf(table, tables, losses);
  const remaining = new Set(rulesOfTable(table, (column) => typedValue(column, context), context));
  const primaryKey = keys.find(({ kind }) => kind === 'x-primary-key')?.columns ?? [];
  reportNulls(table.columns, context);
  /** Removes the rules with this condition, for a built-in test to stand in for them. */
  function take(holds: string): boolean {
    return (
      [...remaining].filter((rule) => rule.holds === holds && rule.severity === 'error' && remaining.delete(rule))
        .length > 0
    );
  }
  const columns = table.columns.map((column) => {
    const isFilled = take(`${column.sql} IS NOT NULL`) || primaryKey.includes(column);
    const values = acceptedValuesOf(column);
    const listed = values?.map((value) => literal(value, dialect)).join(', ');
    const reference = references.find((key) => key.column === column);
    const tests: JsonValue[] = [
      ...(isFilled ? ['not_null'] : []),
      ...(keys.some((key) => key.columns.length === 1 && key.columns[0] === column) ? ['unique'] : []),
      ...(values && take(`${column.sql} IN (${listed})`)
        ? [
            {
              accepted_values: {
                arguments: defined({ values, quote: column.type.kind === 'text' ? undefined : false }),
              },
            },
          ]
        : []),
      ...(reference
        ? [
            {
              relationships: {
                arguments: { to: `ref('${reference.table.name}')`, field: plain(reference.target.sql) },
              },
            },
          ]
        : []),
    ];
    return columnOf(column, isFilled, tests, context);
  });
  const tests = [
    ...keys.filter((key) => key.columns.length > 1).map((key) => combinationTest(key.columns)),
    ...[...remaining].map((rule) =>
      expressionTest(
        rule,
        testNames.claim(snakeCase(`${table.name} ${rule.field} ${rule.name === 'x-checks' ? 'check' : rule.name}`)),
      ),
    ),
  ];
  const description =
    table.shape.description ?? (table === tables[0] ? textOf(contract.metadata.description) : undefined);
  const meta = unlessEmpty(
    defined({ owner: plainOf(contract.ownership.owner), contract_version: plainOf(contract.version) }),
  );
  return defined({
    name: table.name,
    description: plainOf(description),
    config: defined({ materialized: 'table', contract: { enforced: true }, meta }),
    constraints:
      primaryKey.length > 0 ? [{ type: 'primary_key', columns: primaryKey.map(({ sql }) => plain(sql)) }] : undefined,
    columns,
    data_tests: unlessEmpty(tests),
  });
}

function plainOf(value: JsonValue | undefined): string | undefined {
  return typeof value === 'string' ? plain(value) : undefined;
}

/** `accepted_values` puts quotes around each value and escapes nothing, so it gets only values that need no escape. */
function acceptedValuesOf({ field: { shape } }: Column): JsonValue[] | undefined {
  const allowed = shape.choices ?? shape.validations.find(({ name }) => name === 'only_allow')?.options.allowed_values;
  const values: JsonValue[] = Array.isArray(allowed) ? allowed.filter((value) => value !== null) : [];
  return values.every((value) => typeof value === 'number' || (typeof value === 'string' && !/['\\{(\n]/.test(value)))
    ? unlessEmpty(values)
    : undefined;
}

function columnOf(
  { name, sql, type, field }: Column,
  isFilled: boolean,
  tests: JsonValue[],
  { losses }: Context,
): JsonObject {
  const { description, classification, node, default: fallback, freshDefault, computed, secret } = field.shape;
  const unapplied = {
    default: fallback ?? undefined,
    'x-default': freshDefault,
    'x-computed': computed,
    'x-secret': secret || undefined,
  };
  for (const [keyword, value] of Object.entries(unapplied))
    if (value !== undefined) losses.add(node, `The model's own SQL must see to ${keyword}.`, keyword);
  return defined({
    name: plain(name),
    quote: sql === name ? undefined : true,
    data_type: plain(type.sql),
    description: plainOf(description),
    config: classification && { meta: { classification } },
    constraints: isFilled ? [{ type: 'not_null' }] : undefined,
    data_tests: unlessEmpty(tests),
  });
}

function combinationTest(columns: readonly Column[]): JsonObject {
  // A key with a NULL in it is never a repeat.
  const where = plain(columns.map(({ sql }) => `${sql} IS NOT NULL`).join(' AND '));
  return {
    'dbt_utils.unique_combination_of_columns': {
      arguments: { combination_of_columns: columns.map(({ sql }) => plain(sql)) },
      config: { where },
    },
  };
}

function expressionTest({ holds, message, severity }: Rule, name: string): JsonObject {
  const config = severity === 'warning' ? { severity: 'warn' } : undefined;
  return {
    'dbt_utils.expression_is_true': defined({
      name,
      description: plainOf(message),
      arguments: { expression: plain(holds) },
      config,
    }),
  };
}
