import { getOwn, inputNamesOf, isJsonObject, type Shape } from '@covenant/contract';
import type { Model } from '@covenant/model';
import { emptyValueOf } from '../cells/cell-reader.ts';

/** A Parquet row cannot lack a column, so its null is an empty cell: absent, unless the field takes null. */
export function nullsAsEmpty(root: Shape, model: Model): (row: unknown) => unknown {
  const takesNull = new Map<Shape, boolean>();
  function isKept(shape: Shape): boolean {
    if (!takesNull.has(shape)) takesNull.set(shape, emptyValueOf([shape], model) === null);
    return takesNull.get(shape) === true;
  }
  function clean(value: unknown, shape: Shape): unknown {
    if (Array.isArray(value) && shape.items) for (const item of value) clean(item, shape.items);
    if (!isJsonObject(value)) return value;
    for (const field of shape.fields) {
      for (const [key, deeper] of inputNamesOf(field)) {
        const child = deeper === undefined ? getOwn(value, String(key)) : undefined;
        if (child === null && !isKept(field.shape)) delete value[String(key)];
        else if (typeof child === 'object') clean(child, field.shape);
      }
    }
    return value;
  }
  return (row) => clean(row, root);
}
