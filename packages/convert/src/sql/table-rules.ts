import { type FieldStep, splitFieldPath } from '../dictionary/field-path.ts';
import type { Context, Rule } from './context.ts';
import type { Column, SqlTable } from './layout.ts';
import { rulesOf } from './rules.ts';
import { rowValue, type Value } from './values.ts';

/** Every condition on one row of a table, given how its columns are read. */
export function rulesOfTable(table: SqlTable, read: (column: Column) => Value, context: Context): Rule[] {
  const { shape, columns, isWrapped } = table;
  const values = new Map(
    columns
      .filter(({ field }) => field.shape.computed === undefined)
      .map((column) => [column.field.name, read(column)]),
  );
  const whole = isWrapped ? values.get('value') : undefined;
  const rules = rulesOf(
    shape.node,
    { value: whole ?? rowValue(shape, values), field: isWrapped ? 'value' : '', depth: 0 },
    context,
  );
  const distinct = [...new Map(rules.map((rule) => [`${rule.severity} ${rule.field} ${rule.holds}`, rule])).values()];
  const positions = new Map(columns.map(({ field }, index) => [field.name as FieldStep | undefined, index]));
  const ranked = distinct.map((rule) => ({
    rule,
    rank: positions.get(splitFieldPath(rule.field)[0]) ?? columns.length,
  }));
  return ranked.sort((left, right) => left.rank - right.rank).map(({ rule }) => rule);
}

/** Says where the one NULL of SQL lets a null through that the contract refuses. */
export function reportNulls(columns: readonly Column[], { losses }: Context): void {
  for (const { field, holdsNull } of columns) {
    if (!field.required && !holdsNull && !field.shape.nullable)
      losses.add(field.node, 'NULL stands for an absent value here, so a null is not refused.');
  }
}
