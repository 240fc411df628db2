import { formatPath, getOwn, reachableFrom, toPointer } from '@covenant/contract';
import { DataError } from '../data-error.ts';
import type { ReadOptions, Table } from '../read/data-file.ts';
import { listed, quoted } from '../wording.ts';
import type { FieldLookup, Match } from './field-lookup.ts';

export interface Column extends Match {
  readonly index: number;
  /** The header, or `column_3` for a column without one. */
  readonly name: string;
  readonly named: boolean;
  /** False for a column that has no name and no value in its first rows: what a spreadsheet leaves at the edges. */
  readonly used: boolean;
  readonly secret: boolean;
}

export function nameOfColumn(header: readonly string[], index: number): string {
  let name = header[index] || `column_${index + 1}`;
  while (!header[index] && header.includes(name)) name += '_';
  return name;
}

/** Pairs each column with its field. Exact names go first, so a look-alike never takes their place. */
export function matchColumns(
  { header, unused }: Table,
  lookup: FieldLookup,
  options: ReadOptions,
): { columns: Column[]; notes: string[] } {
  const exact = header.map((name, index) => {
    const called = nameOfColumn(header, index);
    const stated = getOwn(options.columns ?? {}, called)?.field;
    const written = header.indexOf(name) === index ? lookup.find(name, false) : undefined;
    const match = stated === undefined ? (written ?? lookup.find(called, false)) : lookup.find(stated, true);
    if (stated !== undefined && !match?.declared) throw new DataError(`The contract has no field ${quoted(stated)}.`);
    return match;
  });
  const taken = new Set(exact.flatMap((match) => (match?.declared ? [toPointer(match.field)] : [])));
  const guesses: string[] = [];
  const columns = header.map((written, index): Column => {
    const name = nameOfColumn(header, index);
    let match = exact[index];
    const loose = match?.declared || options.exact || !written ? undefined : lookup.find(written, true);
    if (loose && !taken.has(toPointer(loose.field)) && (loose.declared || !match)) {
      match = loose;
      guesses.push(`${quoted(written)} as ${formatPath(loose.field)}`);
    }
    match ??= lookup.undeclared(name);
    const shapes = match.steps.flatMap((step) => step.shapes);
    const below = reachableFrom(...(match.steps.at(-1)?.shapes ?? []).map(({ node }) => node));
    const secret = shapes.some((shape) => shape.secret) || [...below].some((node) => node.secret);
    return {
      ...match,
      index,
      name,
      named: written !== '' || match.declared,
      used: match.declared || !unused.has(index),
      secret,
    };
  });
  refuseOverlaps(columns, new Set(exact.flatMap((match, index) => (match ? [index] : []))));

  const strangers = columns.filter(({ declared, used }) => used && !declared).map(({ name }) => quoted(name));
  const notes = [
    ...(guesses.length > 0 ? [`Columns matched to fields despite their spelling: ${listed(guesses, 30)}.`] : []),
    ...(strangers.length > 0 ? [`Columns that the contract does not have: ${listed(strangers)}.`] : []),
  ];
  return { columns, notes };
}

/** Two columns for one value would lose one of them. Two aliases may both be there: the model takes the first. */
function refuseOverlaps(columns: readonly Column[], exact: ReadonlySet<number>): void {
  const byField = new Map<string, Column>();
  const byInput = new Map<string, Column>();
  function refuse(first: Column, second: Column): never {
    const [left, right] = [first.name, second.name].map(quoted);
    throw new DataError(`The columns ${left} and ${right} both fill ${formatPath(first.field)}. Rename or remove one.`);
  }
  for (const column of columns) {
    const input = toPointer(column.steps.map(({ key }) => key));
    const sameField = byField.get(toPointer(column.field));
    const twin = byInput.get(input) ?? (exact.has(column.index) ? undefined : sameField);
    if (twin && column.declared === twin.declared) refuse(twin, column);
    byInput.set(input, column);
    byField.set(toPointer(column.field), column);
  }
  for (const column of columns) {
    for (let depth = 1; depth < column.steps.length; depth++) {
      const whole = byInput.get(toPointer(column.steps.slice(0, depth).map(({ key }) => key)));
      if (whole) refuse(whole, column);
    }
  }
}
