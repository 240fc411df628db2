import type { JsonObject, Path } from '@covenant/contract';
import { type DraftField, defined, fieldKeywords, orNull, schemaOfTables, unlessEmpty } from '../drafting/schemas.ts';
import { ImportError, type Imported, type Sources } from '../importer.ts';
import { Losses } from '../losses.ts';
import { tighten } from '../lowered-limits.ts';
import { type ColumnLookup, filledColumnOf, keywordsOfCondition, operandsOf, toCel } from './check-rules.ts';
import { schemaOfPlainType } from './column-types.ts';
import { defaultKeywords } from './defaults.ts';
import { parseScript } from './parse-script.ts';
import {
  type ColumnSyntax,
  findColumn,
  findTable,
  type ScriptSyntax,
  type SqlType,
  type TableSyntax,
} from './syntax.ts';

interface Context {
  readonly script: ScriptSyntax;
  readonly losses: Losses;
  /** The named types being read, so that one that holds itself ends. */
  readonly openTypes: Set<TableSyntax>;
}

export function importSql(sources: Sources): Imported {
  const script: ScriptSyntax = { tables: [], types: new Map(), skipped: [], renamedTypes: new Map() };
  for (const { name, text } of sources) {
    try {
      parseScript(text, script);
    } catch (error) {
      throw error instanceof ImportError && name
        ? new ImportError(error.message.replace(/^Line/, () => `${name}, line`))
        : error;
    }
  }
  if (script.tables.length === 0)
    throw new ImportError('The SQL has no CREATE TABLE statement with a list of columns.');
  const context: Context = { script, losses: new Losses(), openTypes: new Set() };
  for (const msg of script.skipped) context.losses.add({ path: [] }, msg);
  const tables = script.tables.map((table) => [nameOf(table, script), schemaOfTable(table, context)] as const);
  return { document: { schema: schemaOfTables(tables) }, losses: context.losses.list };
}

/** With its schema's name only where another table has the same name. */
function nameOf(table: TableSyntax, script: ScriptSyntax): string {
  const shared = script.tables.some((other) => other !== table && other.name.at(-1) === table.name.at(-1));
  return table.name.slice(shared ? 0 : -1).join('_');
}

function schemaOfTable(table: TableSyntax, context: Context): JsonObject {
  const path = [nameOf(table, context.script)];
  const schemas = new Map(
    table.columns.map((column) => [column, schemaOfType(column.type, [...path, column.name], context)]),
  );
  const lookup = lookupIn(table, schemas);
  function declaredNames(names: readonly string[]): string[] {
    return names.map((name) => lookup(name)?.name ?? refuseKey(path, name));
  }
  const primaryKey = declaredNames(table.primaryKey);
  const checks = applyChecks(table, lookup, path, context);
  applyForeignKeys(table, lookup, path, context);
  for (const source of table.unread) context.losses.add({ path }, `This is not carried over: ${source}`);
  const fields = [...schemas].map(([column, schema]) =>
    fieldOf(
      { ...column, notNull: isFilled(column, context.script) || primaryKey.includes(column.name) },
      schema,
      lookup,
      path,
      context,
    ),
  );
  return defined({
    description: table.comment,
    type: 'object',
    ...fieldKeywords(fields, `The table ${path[0]}`),
    'x-primary-key': unlessEmpty(primaryKey),
    'x-unique': unlessEmpty(table.uniqueKeys.map(declaredNames)),
    'x-checks': unlessEmpty(checks.map((rule) => ({ rule }))),
  });
}

/** NOT NULL can also be written on the column's domain. */
function isFilled({ notNull, type }: ColumnSyntax, { types }: ScriptSyntax): boolean {
  return notNull || Boolean(types.get(type.name)?.columns[0]?.notNull);
}

function refuseKey([table]: Path, column: string): never {
  throw new ImportError(`A key of the table ${table} names the column "${column}", which the table does not have.`);
}

function lookupIn(table: TableSyntax, schemas: ReadonlyMap<ColumnSyntax, JsonObject>): ColumnLookup {
  return (name) => {
    const column = findColumn(table, name);
    const schema = column && schemas.get(column);
    return column && schema && { name: column.name, schema };
  };
}

function schemaOfType(type: SqlType, path: Path, context: Context): JsonObject {
  if (type.element) {
    const element = unlessEmpty(schemaOfType(type.element, path, context));
    return defined(
      type.name === 'map' ? { type: 'object', additionalProperties: element } : { type: 'array', items: element },
    );
  }
  if (type.fields) {
    const fields = type.fields.map((field) =>
      fieldOf(field, schemaOfType(field.type, [...path, field.name], context), () => undefined, path, context),
    );
    return { type: 'object', ...fieldKeywords(fields, `The column ${path.join('.')}`) };
  }
  const named = context.script.types.get(type.name);
  const [value] = named?.columns ?? [];
  if (named && value && !context.openTypes.has(named)) {
    context.openTypes.add(named);
    const schema = schemaOfType(value.type, path, context);
    context.openTypes.delete(named);
    const rules = applyChecks(named, lookupIn(named, new Map([[value, schema]])), path, context);
    const rule = rules.map((text) => (rules.length > 1 ? `(${text})` : text)).join(' && ');
    return rule ? { ...schema, validations: { ...(schema.validations as JsonObject), expression: { rule } } } : schema;
  }
  const plain = schemaOfPlainType({ ...type, name: context.script.renamedTypes.get(type.name) ?? type.name });
  if (!plain) context.losses.add({ path }, `The type ${type.name} is not known, so the field accepts any value.`);
  return { ...plain };
}

/** Writes each condition into its column's schema where keywords can say it, and gives the rest as CEL. */
function applyChecks(table: TableSyntax, lookup: ColumnLookup, path: Path, context: Context): string[] {
  const rules: string[] = [];
  for (const { source, tree } of table.checks) {
    for (const condition of tree ? operandsOf(tree, 'AND') : [undefined]) {
      const filled = condition && findColumn(table, filledColumnOf(condition) ?? '');
      if (filled) {
        filled.notNull = true;
        continue;
      }
      const [name, keywords] = (condition && keywordsOfCondition(condition, lookup)) ?? [];
      const schema = name === undefined ? undefined : lookup(name)?.schema;
      if (schema && keywords && tighten(schema, keywords)) continue;
      const rule = condition && toCel(condition, lookup);
      if (rule) rules.push(rule);
      else context.losses.add({ path }, `This condition is not carried over in full: CHECK (${source})`);
    }
  }
  return rules;
}

function applyForeignKeys(table: TableSyntax, lookup: ColumnLookup, path: Path, { script, losses }: Context): void {
  for (const key of table.foreignKeys) {
    const other = findTable(script.tables, key.table);
    const [target = ''] = key.targets.length > 0 ? key.targets : (other?.primaryKey ?? []);
    const column = key.columns.length === 1 ? lookup(key.columns[0] ?? '') : undefined;
    const referenced = other && findColumn(other, target);
    const described = `The foreign key (${key.columns.join(', ')}) to ${key.table.join('.')} is not carried over`;
    if (column && other && referenced) column.schema['x-references'] = `${nameOf(other, script)}.${referenced.name}`;
    else
      losses.add(
        { path },
        `${described}: ${column ? 'that table is not in the script' : 'a reference is to one field'}.`,
      );
  }
}

function fieldOf(
  column: ColumnSyntax,
  typed: JsonObject,
  lookup: ColumnLookup,
  parent: Path,
  context: Context,
): DraftField {
  const place = { path: [...parent, column.name] };
  const fallback = column.default?.tree && defaultKeywords(column.default.tree, typed);
  if (column.default && !fallback)
    context.losses.add(place, `This default is not carried over: ${column.default.source}`);
  const computed = column.generated?.tree && toCel(column.generated.tree, lookup);
  if (column.generated && !computed)
    context.losses.add(place, `This formula is not carried over: ${column.generated.source}`);
  const schema = defined({
    ...(column.notNull ? typed : orNull(typed)),
    description: column.comment,
    ...fallback,
    'x-computed': computed,
  });
  return { name: column.name, schema, required: column.notNull && !computed && !unlessEmpty(fallback ?? {}) };
}
