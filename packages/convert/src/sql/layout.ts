import { type Contract, type Field, jsonEqual, type Place, type Shape } from '@covenant/contract';
import type { Losses } from '../losses.ts';
import { snakeCase } from '../naming.ts';
import { allFieldsOf, findReferenced, type Table, tablesOf } from '../tables.ts';
import { type ColumnType, columnTypeOf } from './column-types.ts';
import type { Sql, SqlDialect } from './dialect.ts';
import { identifier, SqlNames } from './quoting.ts';

export interface Column {
  readonly field: Field;
  readonly name: string;
  readonly sql: Sql;
  readonly type: ColumnType;
  /** Whether NULL stands for null. Otherwise it stands for an absent field, as an empty cell does in a file. */
  readonly holdsNull: boolean;
}

export interface SqlTable extends Table {
  readonly sql: Sql;
  readonly columns: readonly Column[];
  /** A schema that is no object has its whole value in one column. */
  readonly isWrapped: boolean;
}

export interface Key {
  readonly kind: 'x-primary-key' | 'x-unique';
  readonly columns: readonly Column[];
  readonly place: Place;
}

export interface ForeignKey {
  readonly column: Column;
  readonly table: SqlTable;
  readonly target: Column;
  readonly place: Place;
}

export function acceptsNull(shape: Shape): boolean {
  const refuses = shape.validations.some(
    ({ name, options, severity }) =>
      name === 'only_allow' && severity === 'error' && ![options.allowed_values].flat().includes(null),
  );
  return shape.nullable && !refuses;
}

/** The contract's tables and columns, under names that the database accepts. */
export function layOut(
  contract: Contract,
  rootName: string | undefined,
  dialect: SqlDialect,
  losses: Losses,
): SqlTable[] {
  const tableNames = new SqlNames(dialect);
  return tablesOf(contract, rootName).map((table, index) => {
    const { shape } = table;
    const name = tableNames.claim(index === 0 && rootName ? rootName : snakeCase(table.name, 'table'));
    const declared = shape.types?.every((type) => type === 'object') === false ? [] : allFieldsOf(shape);
    const isWrapped = declared.length === 0;
    const fields = isWrapped
      ? [{ name: 'value', required: true, shape, node: shape.node, owner: shape.node }]
      : declared;
    const own = new Set(shape.fields);
    const names = new SqlNames(dialect, dialect.reservedColumns);
    const columns = fields.map((field): Column => {
      const columnName = names.claim(field.name);
      if (columnName !== field.name)
        losses.add(field.node, `${dialect.label} cannot use this name, so the column is ${columnName}.`);
      const holdsNull = (isWrapped || own.has(field)) && acceptsNull(field.shape);
      return {
        field,
        name: columnName,
        sql: identifier(columnName, dialect),
        type: columnTypeOf(field.shape, dialect),
        holdsNull,
      };
    });
    if (columns.length > (dialect.maxColumns ?? Number.POSITIVE_INFINITY))
      losses.add(shape.node, `${dialect.label} allows only ${dialect.maxColumns} columns in a table.`);
    return { ...table, name, sql: identifier(name, dialect), columns, isWrapped };
  });
}

export function placeOf(
  shape: Shape,
  trait: 'primaryKey' | 'uniqueKeys' | 'references' | 'default' | 'freshDefault',
  keyword: string,
): Place {
  const { path, file } = shape.parts.find((part) => part[trait] !== undefined) ?? shape.node;
  return { path: [...path, keyword], file };
}

export function keysOf({ shape, columns }: SqlTable, losses: Losses): Key[] {
  const declared = [
    ...(shape.primaryKey?.length ? [['x-primary-key', shape.primaryKey] as const] : []),
    ...(shape.uniqueKeys ?? [])
      .filter((key) => !jsonEqual(key, shape.primaryKey))
      .map((key) => ['x-unique', key] as const),
  ];
  return declared.flatMap(([kind, names]) => {
    const place = placeOf(shape, kind === 'x-unique' ? 'uniqueKeys' : 'primaryKey', kind);
    const found = [...new Set(names)].map((name) =>
      columns.find(({ field, type }) => field.name === name && type.kind !== 'json' && type.kind !== 'nested'),
    );
    if (found.every((column) => column !== undefined)) return { kind, columns: found, place };
    losses.add(place, `The key (${names.join(', ')}) is left out: a key is made of plain columns.`);
    return [];
  });
}

export function foreignKeysOf({ columns }: SqlTable, tables: readonly SqlTable[], losses: Losses): ForeignKey[] {
  return columns.flatMap((column) => {
    const { references } = column.field.shape;
    if (references === undefined) return [];
    const place = placeOf(column.field.shape, 'references', 'x-references');
    const [table, field] = findReferenced(tables, references) ?? [];
    const target = table?.columns.find((candidate) => candidate.field === field);
    const isPlain = [column, target].every((side) => side && side.type.kind !== 'json' && side.type.kind !== 'nested');
    if (table && target && isPlain) return { column, table, target, place };
    losses.add(place, `The reference is left out: ${references} is not a plain column of a table in this contract.`);
    return [];
  });
}
