import { inputNamesOf, type JsonType, type JsonValue, type Shape, valueAt } from '@covenant/contract';
import { variantsOf } from '../cells/field-lookup.ts';
import type { Layout } from '../check/open-rows.ts';
import type { Content, OutputColumn, OutputFormat } from './encoders.ts';

/** A valid row as it is written: without `x-exclude` fields, and with its secrets. */
export function cleanedRecord(value: unknown, { model, subject }: Layout): unknown {
  const options = { revealSecrets: true };
  return subject.isItem ? (model.dump([value], options) as unknown[])[0] : model.dump(value, options);
}

/** The contract's fields in its order, then whatever else the files hold and the contract keeps. */
export function cleanedContent(
  layouts: readonly Layout[],
  format: OutputFormat,
  forSpreadsheet: boolean,
): Content<unknown> {
  const columns = new Map<string, OutputColumn<unknown>>();
  function addColumns(
    shapes: readonly Shape[],
    path: readonly string[],
    inputs: readonly (readonly (string | number)[])[],
  ): void {
    const fields = variantsOf(shapes).flatMap((shape) => shape.fields);
    const taken = new Set(fields.flatMap((field) => [field.name, ...inputNamesOf(field).map(([first]) => first)]));
    const keepsExtra = shapes.every(({ extra }) => extra === 'allow');
    for (const { name, shape } of fields) {
      const below = inputs.filter(([first]) => first === name).map((input) => input.slice(1));
      // A group that came as dotted columns goes out as such; any other is one JSON cell.
      const isSpread =
        format !== 'parquet' && shape.kind === 'object' && below.length > 0 && below.every((rest) => rest.length > 0);
      if (shape.exclude) continue;
      if (isSpread) addColumns([shape], [...path, name], below);
      else addColumn([...path, name], shape.types?.length === 1 ? shape.types[0] : undefined);
    }
    for (const [first = ''] of keepsExtra ? inputs : [])
      if (!taken.has(first)) addColumn([...path, String(first)], undefined);
  }
  function addColumn(path: readonly string[], type: JsonType | undefined): void {
    const name = path.join('.');
    if (!columns.has(name)) columns.set(name, { name, type, read: (record) => valueAt(record as JsonValue, path) });
  }
  const inputs = layouts.flatMap(({ columns: read = [], keys }) => [
    ...read.filter(({ used }) => used).map(({ field }) => field),
    ...keys.map((key) => [key]),
  ]);
  addColumns([...new Set(layouts.map(({ subject }) => subject.shape))], [], inputs);
  if (columns.size === 0) columns.set('value', { name: 'value', read: (record) => record });
  return { columns: [...columns.values()], forSpreadsheet, recordOf: (record) => record };
}
