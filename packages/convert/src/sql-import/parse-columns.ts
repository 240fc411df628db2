import type { Cursor } from './cursor.ts';
import { parseValue, parseWhole } from './parse-expression.ts';
import { type ColumnSyntax, emptyTable, findColumn, type SqlType, type TableSyntax } from './syntax.ts';

const typeWords = [
  'VARYING',
  'PRECISION',
  'UNSIGNED',
  'SIGNED',
  'ZEROFILL',
  'BIG INT',
  'WITH TIME ZONE',
  'WITH LOCAL TIME ZONE',
  'WITHOUT TIME ZONE',
];
const constraintWords = ['NOT NULL', 'NULL', 'PRIMARY', 'UNIQUE', 'DEFAULT', 'CHECK', 'REFERENCES', 'CONSTRAINT', 'AS'];
const actions = ['SET NULL', 'SET DEFAULT', 'NO ACTION', 'CASCADE', 'RESTRICT'];

/** Reads the columns and constraints between a table's brackets. */
export function parseElements(cursor: Cursor, table: TableSyntax): void {
  while (!cursor.done) {
    parseElement(cursor, table);
    cursor.take(',');
  }
}

export function parseElement(cursor: Cursor, table: TableSyntax): void {
  if (!parseTableConstraint(cursor, table)) table.columns.push(parseColumn(cursor, table));
  else while (!cursor.done && !cursor.sees(',')) cursor.next();
}

function parseTableConstraint(cursor: Cursor, table: TableSyntax): boolean {
  const start = cursor.position;
  if (cursor.take('CONSTRAINT') && !cursor.sees('PRIMARY', 'UNIQUE', 'FOREIGN', 'CHECK'))
    cursor.name('a constraint name');
  if (cursor.take('PRIMARY KEY')) table.primaryKey = namesInNextGroup(cursor);
  else if (cursor.take('UNIQUE')) table.uniqueKeys.push(namesInNextGroup(cursor));
  else if (cursor.take('FOREIGN KEY')) parseReference(cursor, table, namesInNextGroup(cursor));
  else if (cursor.take('CHECK')) parseCheck(cursor, table);
  else if (cursor.take('DEFAULT')) {
    const value = parseValue(cursor);
    const column = cursor.take('FOR') ? findColumn(table, cursor.name('a column')) : undefined;
    if (column) column.default = value;
  } else if (cursor.take('LIKE')) table.parents.push(parseTableName(cursor));
  else if (cursor.position > start || cursor.sees('EXCLUDE USING', 'EXCLUDE (', 'PERIOD FOR')) {
    while (!cursor.done && !cursor.sees(',')) cursor.next();
    table.unread.push(cursor.source(start, cursor.position));
  } else return isIndex(cursor);
  return true;
}

function parseCheck(cursor: Cursor, table: TableSyntax): void {
  cursor.take('NOT FOR REPLICATION');
  table.checks.push(parseWhole(cursor.group('a condition')));
}

/** MySQL's `KEY name (column)`, as against a column named `key` of type `varchar(10)`. */
function isIndex(cursor: Cursor): boolean {
  if (cursor.sees('FULLTEXT', 'SPATIAL', 'KEY (', 'INDEX (')) return true;
  if (!cursor.sees('KEY', 'INDEX')) return false;
  if (/^(?:USING|(?:NON)?CLUSTERED)$/i.test(cursor.peek(2)?.text ?? '')) return true;
  const first = cursor.peek(2)?.children[0];
  return (
    first !== undefined && first.kind !== 'number' && first.kind !== 'string' && first.text.toUpperCase() !== 'MAX'
  );
}

export function namesInNextGroup(cursor: Cursor): string[] {
  while (!cursor.done && !cursor.sees('(', ',')) cursor.next();
  const inner = cursor.group('column names');
  const names: string[] = [];
  while (!inner.done) {
    names.push(inner.name('a column name'));
    while (!inner.done && !inner.take(',')) inner.next();
  }
  return names;
}

function parseReference(cursor: Cursor, table: TableSyntax, columns: readonly string[]): void {
  if (!cursor.take('REFERENCES')) cursor.fail('REFERENCES');
  const target = parseTableName(cursor);
  table.foreignKeys.push({ columns, table: target, targets: cursor.sees('(') ? namesInNextGroup(cursor) : [] });
}

/** BigQuery quotes a whole `project.dataset.table` at once, and allows hyphens in the project. */
export function parseTableName(cursor: Cursor): string[] {
  while (cursor.peek(1)?.text === '-') cursor.position += 2;
  if (cursor.peek()?.kind === 'number') cursor.next();
  return cursor
    .qualifiedName('a table name')
    .flatMap((part) => (/^[\w-]+(?:\.\w+)+$/.test(part) ? part.split('.') : part));
}

function parseColumn(cursor: Cursor, table: TableSyntax): ColumnSyntax {
  const name = cursor.name('a column name');
  cursor.take(':');
  return parseDefinition(cursor, table, name);
}

/** Reads a column's type and constraints. Words that only concern storage are passed over. */
export function parseDefinition(cursor: Cursor, table: TableSyntax, name: string): ColumnSyntax {
  const untyped = cursor.done || cursor.sees(',', ...constraintWords);
  const column: ColumnSyntax = { name, type: untyped ? { name: 'any', args: [] } : parseType(cursor), notNull: false };
  while (!cursor.done && !cursor.sees(',', '>')) {
    const token = cursor.peek();
    const before = cursor.peek(-1);
    if (cursor.take('NOT NULL')) column.notNull = true;
    else if (cursor.take('PRIMARY KEY')) table.primaryKey = [name];
    else if (cursor.take('UNIQUE')) table.uniqueKeys.push([name]);
    else if (cursor.take('CHECK')) parseCheck(cursor, table);
    else if (cursor.sees('REFERENCES')) parseReference(cursor, table, [name]);
    else if (cursor.take('ON DELETE', 'ON UPDATE')) cursor.take(...actions) ?? parseValue(cursor);
    else if (cursor.take('DEFAULT ON NULL', 'DEFAULT')) column.default = parseValue(cursor);
    else if (cursor.take('COMMENT')) column.comment = cursor.takeString();
    else if (cursor.take('OPTIONS')) column.comment = describedIn(cursor.group('options')) ?? column.comment;
    else if (cursor.take('CONSTRAINT', 'COLLATE', 'CHARACTER SET', 'ENCODE')) cursor.next();
    else if (cursor.take('AS IDENTITY', 'AS ROW')) continue;
    else if (cursor.take('AS')) column.generated = parseValue(cursor);
    else if (cursor.take('BY DEFAULT', 'FOREIGN KEY', 'WITH MASKING POLICY', 'WITH TAG', 'NULL')) continue;
    else if (token?.line !== before?.line && startsColumn(cursor)) cursor.fail(`a comma after the column ${name}`);
    else cursor.next();
  }
  return column;
}

/** Passing over unknown words must not swallow a whole column after a forgotten comma. */
function startsColumn(cursor: Cursor): boolean {
  const type = cursor.peek(1);
  return (
    type?.kind !== 'string' &&
    /^(?:\w*(?:int|char|text|serial)\d*|integer|num\w+|decimal|date\w*|time\w*|bool\w*|float\d*|double|real|uuid|jsonb?|string)$/i.test(
      type?.text ?? '',
    )
  );
}

/** BigQuery's `OPTIONS (description = '...')`. */
export function describedIn(options: Cursor): string | undefined {
  while (!options.done && !options.take('DESCRIPTION =')) options.next();
  return options.takeString();
}

export function parseType(cursor: Cursor): SqlType {
  let type = parseBaseType(cursor, cursor.qualifiedName('a type').at(-1)?.toLowerCase() ?? '');
  for (;;) {
    if (cursor.take('ARRAY')) cursor.takeGroup('[');
    else if (!cursor.takeGroup('[')) return type;
    type = { name: 'array', args: [], element: type };
  }
}

function parseBaseType(cursor: Cursor, name: string): SqlType {
  if (['struct', 'row', 'object', 'array', 'map'].includes(name) && cursor.sees('<', '(')) {
    const inner = cursor.take('<') ? cursor : cursor.group('types');
    const type = parseContainer(inner, name);
    if (inner === cursor && !cursor.take('>')) cursor.fail('">"');
    return type;
  }
  if (cursor.take('<')) while (!cursor.done && !cursor.take('>')) cursor.next();
  const words = [name];
  const args: string[] = [];
  for (;;) {
    const group = cursor.takeGroup();
    const word = cursor.take(...typeWords);
    if (!group && !word) return { name: words.join(' ').toLowerCase(), args };
    if (word) words.push(word);
    for (let token = group?.next(); token; token = group?.next())
      if (token.kind !== 'symbol' || token.text === '*') args.push(token.text);
  }
}

export function parseContainer(cursor: Cursor, name: string): SqlType {
  if (name === 'array' || name === 'map') {
    if (name === 'map' && !(parseType(cursor) && cursor.take(','))) cursor.fail('a comma');
    return { name, args: [], element: parseDefinition(cursor, emptyTable([]), '').type };
  }
  const fields: ColumnSyntax[] = [];
  do fields.push(parseColumn(cursor, emptyTable([])));
  while (cursor.take(','));
  return { name: 'struct', args: [], fields };
}
