import type { Cursor } from './cursor.ts';
import {
  namesInNextGroup,
  parseDefinition,
  parseElement,
  parseElements,
  parseTableName,
  parseType,
} from './parse-columns.ts';
import { parseValue } from './parse-expression.ts';
import { findColumn, findTable, type ScriptSyntax, type TableSyntax } from './syntax.ts';

// The statements that add to a table or a type that is already there.

export function parseUniqueIndex(cursor: Cursor, script: ScriptSyntax): void {
  while (!cursor.done && !cursor.take('ON ONLY', 'ON')) cursor.next();
  const table = findTable(script.tables, parseTableName(cursor));
  const columns = namesInNextGroup(cursor);
  while (!cursor.done && !cursor.sees('WHERE')) cursor.next();
  if (table && cursor.done && columns.every((name) => findColumn(table, name))) table.uniqueKeys.push(columns);
  else table?.unread.push(cursor.source());
}

export function parseAlter(cursor: Cursor, script: ScriptSyntax): void {
  while (cursor.take('IF EXISTS', 'ONLY'));
  const table = findTable(script.tables, parseTableName(cursor));
  if (!table) return;
  if (cursor.take('ATTACH PARTITION')) {
    const partition = findTable(script.tables, parseTableName(cursor));
    if (partition) script.tables.splice(script.tables.indexOf(partition), 1);
    return;
  }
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

export function parseComment(cursor: Cursor, script: ScriptSyntax): void {
  const kind = cursor.take('TABLE', 'COLUMN');
  if (!kind) return;
  const name = cursor.qualifiedName('a name');
  const table = findTable(script.tables, kind === 'TABLE' ? name : name.slice(0, -1));
  const subject = table && kind === 'COLUMN' ? findColumn(table, name.at(-1) ?? '') : table;
  if (subject && cursor.take('IS')) subject.comment = cursor.takeString();
}

export function parseNewLabel(cursor: Cursor, script: ScriptSyntax): void {
  const [value] = script.types.get(parseTableName(cursor).at(-1)?.toLowerCase() ?? '')?.columns ?? [];
  const label = cursor.take('ADD VALUE IF NOT EXISTS', 'ADD VALUE') && cursor.takeString();
  if (value && label !== undefined) value.type = { ...value.type, args: [...new Set([...value.type.args, label])] };
}

/** How SQL Server keeps a description. Its arguments come in this order, named or not. */
export function parseExtendedProperty(cursor: Cursor, script: ScriptSyntax): void {
  const texts: string[] = [];
  for (let token = cursor.next(); token; token = cursor.next()) if (token.kind === 'string') texts.push(token.text);
  const [property, description, , schema = '', , name = '', part, column = ''] = texts;
  const table = property === 'MS_Description' ? findTable(script.tables, [schema, name]) : undefined;
  const subject =
    table && part !== undefined ? (/^column$/i.test(part) ? findColumn(table, column) : undefined) : table;
  if (subject) subject.comment = description;
}
