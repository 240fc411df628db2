import { Cursor } from './cursor.ts';
import {
  describedIn,
  namesInNextGroup,
  parseContainer,
  parseDefinition,
  parseElement,
  parseElements,
  parseTableName,
  parseType,
} from './parse-columns.ts';
import { parseValue } from './parse-expression.ts';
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
  for (const tokens of statementsOf(tokenize(sql))) {
    const cursor = new Cursor(tokens, sql);
    if (cursor.take('CREATE')) parseCreate(cursor, script);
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
    const starts = word === 'CREATE' || (word === 'ALTER' && tokens[index + 1]?.text.toUpperCase() === 'TABLE');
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
  if (cursor.take('CLUSTER BY')) cursor.takeGroup();
  const elements = kind === 'TABLE' ? cursor.takeGroup() : undefined;
  if (!elements) {
    script.skipped.push(
      `The ${kind.toLowerCase()} ${table.name.join('.')} is left out: only tables that list their columns are read.`,
    );
    return;
  }
  parseElements(elements, table);
  parseTableOptions(cursor, table, script);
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

function parseTableOptions(cursor: Cursor, table: TableSyntax, script: ScriptSyntax): void {
  while (!cursor.done && !cursor.sees('AS')) {
    if (cursor.take('COMMENT =', 'COMMENT')) table.comment = cursor.takeString();
    else if (cursor.take('OPTIONS')) table.comment = describedIn(cursor.group('options')) ?? table.comment;
    else if (cursor.take('INHERITS')) {
      const name = parseTableName(cursor.group('a table'));
      const parent = findTable(script.tables, name);
      if (!parent) table.unread.push(`INHERITS (${name.join('.')})`);
      table.columns.unshift(
        ...(parent?.columns ?? []).filter((column) => !findColumn(table, column.name)).map((column) => ({ ...column })),
      );
      table.checks.push(...(parent?.checks ?? []));
    } else if (cursor.take('PARTITIONED BY')) {
      // Hive declares its partition columns here, with their types.
      const extra = cursor.group('columns');
      if (extra.peek(1)?.kind === 'word') parseElements(extra, table);
    } else cursor.next();
  }
}

function parseUniqueIndex(cursor: Cursor, script: ScriptSyntax): void {
  while (!cursor.done && !cursor.take('ON ONLY', 'ON')) cursor.next();
  const table = findTable(script.tables, parseTableName(cursor));
  const columns = namesInNextGroup(cursor);
  while (!cursor.done && !cursor.sees('WHERE')) cursor.next();
  if (table && cursor.done && columns.every((name) => findColumn(table, name))) table.uniqueKeys.push(columns);
  else table?.unread.push(cursor.source());
}

function parseAlter(cursor: Cursor, script: ScriptSyntax): void {
  while (cursor.take('IF EXISTS', 'ONLY'));
  const table = findTable(script.tables, parseTableName(cursor));
  if (!table) return;
  cursor.take('WITH CHECK', 'WITH NOCHECK');
  let adding = false;
  do {
    const start = cursor.position;
    // SQL Server writes ADD once for a whole list.
    adding =
      Boolean(cursor.take('ADD COLUMN IF NOT EXISTS', 'ADD COLUMN', 'ADD')) ||
      (adding && !cursor.sees('ALTER', 'DROP', 'MODIFY', 'RENAME', 'CHANGE'));
    const several = adding ? cursor.takeGroup() : undefined;
    if (several) parseElements(several, table);
    else if (adding) parseElement(cursor, table);
    const understood = adding || parseChange(cursor, table);
    while (!cursor.done && !cursor.sees(',')) cursor.next();
    if (!understood) table.unread.push(`ALTER TABLE ${cursor.source(start, cursor.position)}`);
  } while (cursor.take(','));
}

/** Gives false for a change that may bear on the data and is not followed. */
function parseChange(cursor: Cursor, table: TableSyntax): boolean {
  if (cursor.sees('RENAME', 'CHANGE', 'DROP CONSTRAINT', 'DROP PRIMARY')) return false;
  const verb = cursor.take(
    'ALTER COLUMN',
    'ALTER',
    'MODIFY COLUMN',
    'MODIFY',
    'DROP COLUMN IF EXISTS',
    'DROP COLUMN',
    'DROP',
  );
  if (!verb) return true;
  const column = findColumn(table, cursor.next()?.text ?? '');
  if (!column) return false;
  if (verb.startsWith('DROP')) table.columns = table.columns.filter((other) => other !== column);
  else if (cursor.take('SET NOT NULL')) column.notNull = true;
  else if (cursor.take('DROP NOT NULL')) column.notNull = false;
  else if (cursor.take('SET DEFAULT')) column.default = parseValue(cursor);
  else if (cursor.take('DROP DEFAULT')) column.default = undefined;
  else if (cursor.take('SET DATA TYPE', 'TYPE')) column.type = parseType(cursor);
  else if (!cursor.sees('ADD', 'SET', 'DROP')) Object.assign(column, parseDefinition(cursor, table, column.name));
  return true;
}

function parseComment(cursor: Cursor, script: ScriptSyntax): void {
  const kind = cursor.take('TABLE', 'COLUMN');
  if (!kind) return;
  const name = cursor.qualifiedName('a name');
  const table = findTable(script.tables, kind === 'TABLE' ? name : name.slice(0, -1));
  const subject = table && kind === 'COLUMN' ? findColumn(table, name.at(-1) ?? '') : table;
  if (subject && cursor.take('IS')) subject.comment = cursor.takeString();
}
