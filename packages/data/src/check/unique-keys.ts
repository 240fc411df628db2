import type { Shape } from '@covenant/contract';
import { type Issue, type Model, secretMask } from '@covenant/model';
import { listed } from '../wording.ts';
import { faulty, type KeyField, KeyMap, keyFieldOf, keyOf } from './key-values.ts';
import type { RowCounter } from './row-counter.ts';
import { startsWith } from './row-subject.ts';

/** Adds to `errors` what is wrong with a row in the light of the others. `cleaned` is undefined where it failed. */
export type CrossRowCheck = (record: unknown, cleaned: unknown, errors: Issue[]) => void;

export function uniqueKeyChecks(model: Model, shape: Shape, counter: RowCounter): CrossRowCheck[] {
  const primary = shape.primaryKey?.length ? [shape.primaryKey] : [];
  const unique = (shape.uniqueKeys ?? []).filter(
    (names) => names.length > 0 && names.join('\n') !== primary[0]?.join('\n'),
  );
  return [...primary, ...unique].map((names, index) =>
    keyCheck(
      names.map((name) => keyFieldOf(model, shape, name)),
      names,
      index < primary.length,
      counter,
    ),
  );
}

function keyCheck(
  fields: readonly KeyField[],
  names: readonly string[],
  isPrimary: boolean,
  counter: RowCounter,
): CrossRowCheck {
  const seen = new KeyMap();
  const loc = fields[0]?.path ?? [];
  const subject = names.length > 1 ? `The combination of ${listed(names)} must` : 'Must';
  return (record, cleaned, errors) => {
    const values = fields.map((field) => field.read(record, cleaned));
    if (values.includes(faulty)) return;
    const empty = fields[values.findIndex((value) => value === null || value === undefined)];
    if (empty) {
      // As in SQL, an empty value is never a duplicate, and a primary key has none.
      if (isPrimary && !errors.some((error) => startsWith(empty.path, error.loc))) {
        errors.push({
          type: 'primary_key_missing',
          loc: empty.path,
          msg: 'Must be filled: it is part of the primary key.',
          input: null,
        });
      }
      return;
    }
    const compared = fields.map((field, index) => field.comparable(values[index]));
    const key = keyOf(compared.length === 1 ? compared[0] : compared);
    const earlier = seen.get(key);
    if (earlier === undefined) {
      seen.add(key, counter.serial);
      return;
    }
    const { row, line, file } = counter.describe(earlier);
    const place = `row ${row}${line === undefined ? '' : ` (line ${line})`}${file === undefined ? '' : ` of ${file}`}`;
    const shown = values.map((value, index) => (fields[index]?.secret ? secretMask : value));
    errors.push({
      type: isPrimary ? 'duplicate_primary_key' : 'duplicate_key',
      loc,
      msg: `${subject} be unique. Row ${counter.describe(counter.serial).row} repeats ${place}.`,
      input: shown.length === 1 ? shown[0] : shown,
      ctx: {
        fields: names,
        first_row: row,
        ...(line === undefined ? {} : { first_line: line }),
        ...(file === undefined ? {} : { first_file: file }),
      },
    });
  };
}
