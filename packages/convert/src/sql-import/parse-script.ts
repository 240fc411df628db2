import { Cursor } from './cursor.ts';
import { habitsOf } from './habits.ts';
import { parseAlter, parseComment, parseExtendedProperty, parseNewLabel, parseUniqueIndex } from './parse-changes.ts';
import { describedIn, parseContainer, parseDefinition, parseElements, parseTableName } from './parse-columns.ts';
import { parseWhole } from './parse-expression.ts';
import { emptyTable, findColumn, findTable, type ScriptSyntax, type TableSyntax } from './syntax.ts';
import { type Token, tokenize } from './tokens.ts';

const modifiers = [
  ...[
    'OR REPLACE',
    'OR REFRESH',
    'GLOBAL',
    'LOCAL',
    'TEMP',
    'TEMPORARY',
    'UNLOGGED',
    'TRANSIENT',
    'VOLATILE',
    'EXTERNAL',
  ],
  ...['FOREIGN', 'HYBRID', 'ICEBERG', 'STREAMING', 'MULTISET', 'SET', 'MATERIALIZED'],
];

/** Adds what a script says about tables and types to `script`. Statements about anything else are passed over. */
export function parseScript(sql: string, script: ScriptSyntax): void {
  const { backslashes, types } = habitsOf(sql);
  for (const [name, usual] of Object.entries(types)) script.renamedTypes.set(name, usual);
  let inRoutine = false;
  for (const tokens of statementsOf(tokenize(sql, backslashes))) {
    const cursor = new Cursor(tokens, sql);
    inRoutine ||= cursor.sees('CREATE') && tokens.some(({ kind, text }) => kind === 'word' && /^BEGIN$/i.test(text));
    // The working tables of a procedure are no part of the schema.
    if (inRoutine && /^CREATE (?:TEMP\w* TABLE|TABLE #)/i.test(cursor.source(0, 3))) continue;
    if (cursor.take('CREATE')) parseCreate(cursor, script);
    else if (cursor.take('ALTER TYPE')) parseNewLabel(cursor, script);
    else if (cursor.take('EXECUTE', 'EXEC')) parseExtendedProperty(cursor, script);
    else if (cursor.take('ALTER TABLE')) parseAlter(cursor, script);
    else if (cursor.take('COMMENT ON')) parseComment(cursor, script);
  }
}

/** SQL Server's scripts need no semicolons, so a statement also ends where the next one starts. */
function statementsOf(tokens: readonly Token[]): Token[][] {
  const statements: Token[][] = [[]];
  for (const [index, token] of tokens.entries()) {
    const word = token.kind === 'word' || token.kind === 'symbol' ? token.text.toUpperCase() : '';
    const ends = word === ';' || (word === 'GO' && tokens[index - 1]?.line !== token.line);
    const starts =
      word === 'CREATE' || word === 'EXEC' || (word === 'ALTER' && tokens[index + 1]?.text.toUpperCase() === 'TABLE');
    if (ends || starts) statements.push([]);
    if (!ends) statements.at(-1)?.push(token);
  }
  return statements;
}

function parseCreate(cursor: Cursor, script: ScriptSyntax): void {
  while (cursor.take(...modifiers));
  const kind = cursor.take('TABLE', 'TYPE', 'DOMAIN', 'VIEW', 'TRIGGER', 'UNIQUE');
  if (kind === 'UNIQUE') parseUniqueIndex(cursor, script);
  if (!kind || kind === 'UNIQUE') return;
  cursor.take('IF NOT EXISTS');
  const table = emptyTable(parseTableName(cursor));
  if (kind === 'TYPE' || kind === 'DOMAIN') {
    parseNamedType(cursor, table, script);
    return;
  }
  // A partition holds rows of a table that is read already.
  if (cursor.sees('PARTITION OF') || /^sqlite_/.test(table.name.join())) return;
  if (cursor.take('CLUSTER BY')) cursor.takeGroup();
  const elements = kind === 'TABLE' ? cursor.takeGroup() : undefined;
  if (!elements) {
    script.skipped.push(
      `The ${kind.toLowerCase()} ${table.name.join('.')} is left out${kind === 'TABLE' ? ': it does not list its columns' : ''}.`,
    );
    return;
  }
  parseElements(elements, table);
  parseTableOptions(cursor, table);
  for (const parent of table.parents.toReversed()) inherit(table, parent, script);
  const replaced = script.tables.findIndex((other) => other.name.join('.') === table.name.join('.'));
  script.tables.splice(replaced < 0 ? script.tables.length : replaced, 1, table);
}

function parseNamedType(cursor: Cursor, holder: TableSyntax, script: ScriptSyntax): void {
  cursor.take('AS', 'FROM');
  const fields = cursor.takeGroup();
  if (fields && !fields.peek(1)) return;
  holder.columns.push(
    fields
      ? { name: 'value', type: parseContainer(fields, 'struct'), notNull: false }
      : parseDefinition(cursor, holder, 'value'),
  );
  script.types.set(holder.name.at(-1)?.toLowerCase() ?? '', holder);
}

function parseTableOptions(cursor: Cursor, table: TableSyntax): void {
  while (!cursor.done && !cursor.sees('AS')) {
    if (cursor.take('COMMENT =', 'COMMENT')) table.comment = cursor.takeString();
    else if (cursor.take('OPTIONS')) table.comment = describedIn(cursor.group('options')) ?? table.comment;
    else if (cursor.take('INHERITS')) {
      const parents = cursor.group('a table');
      do table.parents.push(parseTableName(parents));
      while (parents.take(','));
    } else if (cursor.take('TBLPROPERTIES')) parseDeltaChecks(cursor.group('properties'), table);
    else if (cursor.take('PARTITIONED BY')) {
      // Hive declares its partition columns here, with their types.
      const extra = cursor.group('columns');
      if (extra.peek(1)?.kind === 'word') parseElements(extra, table);
    } else cursor.next();
  }
}

function inherit(table: TableSyntax, name: readonly string[], script: ScriptSyntax): void {
  const parent = findTable(script.tables, name);
  if (!parent) table.unread.push(`the columns of ${name.join('.')}`);
  const missing = (parent?.columns ?? []).filter((column) => !findColumn(table, column.name));
  table.columns.unshift(...missing.map((column) => ({ ...column })));
  table.checks.push(...(parent?.checks ?? []));
}

/** Databricks shows a table's checks among its properties. */
function parseDeltaChecks(properties: Cursor, table: TableSyntax): void {
  while (!properties.done) {
    const isCheck = properties.next()?.text.startsWith('delta.constraints.') && properties.take('=');
    const sql = isCheck && properties.takeString();
    if (sql) table.checks.push(parseWhole(new Cursor(tokenize(sql, true), sql)));
  }
}
