import { entriesOf, type JsonObject, type RuleUse, type Shape } from '@covenant/contract';
import { objectOf, textOf } from '../drafting/schemas.ts';
import { scalarKindOf } from './column-types.ts';
import { all, FALSE, not, TRUE, when } from './conditions.ts';
import { type Context, matches } from './context.ts';
import type { Sql, SqlDialect } from './dialect.ts';
import { formatPatterns, numberPattern } from './format-patterns.ts';
import { literal } from './quoting.ts';
import { momentOf, nullness, type Value } from './values.ts';

/** Gives an expression a name in an earlier step of the query, so that it is written once. */
export type Naming = (sql: Sql, role: 'clean' | 'value') => Sql;

type TextStep = (text: Sql, options: JsonObject, dialect: SqlDialect) => Sql | undefined;

const trim: TextStep = (text) => `TRIM(${text})`;
const lower: TextStep = (text) => `LOWER(${text})`;
const upper: TextStep = (text) => `UPPER(${text})`;
const unchanged: TextStep = (text) => text;
const isoOnly: TextStep = (text, options) => (options.format === undefined ? `TRIM(${text})` : undefined);

/** The coercions that SQL can follow, as what each does to the text. Parsing that text is left to the field's type. */
const textSteps: ReadonlyMap<string, TextStep> = new Map<string, TextStep>([
  ['coerce_to_string', unchanged],
  ['coerce_to_integer', respellNumber],
  ['coerce_to_float', respellNumber],
  ['coerce_to_boolean', unchanged],
  ['coerce_to_datetime', isoOnly],
  ['coerce_to_date', isoOnly],
  ['coerce_to_uuid', canonicalUuid],
  ['coerce_to_lowercase', lower],
  ['coerce_to_uppercase', upper],
  ['coerce_to_stripped_string', trim],
  ['coerce_empty_to_null', (text) => when(`TRIM(${text}) <> ''`, text)],
  ['coerce_to_none', (text) => when(`LOWER(TRIM(${text})) NOT IN ('', 'nan', 'nat', 'null', 'none')`, text)],
  ['map_values', mapValues],
]);

function respellNumber(text: Sql, options: JsonObject, dialect: SqlDialect): Sql {
  const group = textOf(options.group);
  const mark = textOf(options.decimal) ?? (group === '.' ? ',' : '.');
  if (!group && mark === '.') return text;
  const [groupPattern, markPattern] = [group ?? '', mark].map((symbol) => symbol.replace(/[$()*+.?[\\\]^{|}]/, '\\$&'));
  const whole = group
    ? `(\\d*|[1-9]\\d{0,2}(${groupPattern}\\d{3})+|[1-9]\\d?(${groupPattern}\\d\\d)+${groupPattern}\\d{3})`
    : '\\d*';
  const ungrouped = group ? `REPLACE(${text}, ${literal(group, dialect)}, '')` : text;
  const isWellFormed = matches(`TRIM(${text})`, `^[+-]?${whole}(${markPattern}\\d*)?([eE][+-]?\\d+)?$`, dialect);
  // Text that is not in this style must not pass for a number in the usual one.
  return `CASE WHEN ${isWellFormed} THEN REPLACE(${ungrouped}, ${literal(mark, dialect)}, '.') ELSE '?' || ${text} END`;
}

function canonicalUuid(text: Sql, _options: JsonObject, dialect: SqlDialect): Sql {
  const digits = ['urn:uuid:', '{', '}', '-'].reduce(
    (inner, part) => `REPLACE(${inner}, '${part}', '')`,
    `LOWER(TRIM(${text}))`,
  );
  const body = '[0-9a-f]{8}(-?[0-9a-f]{4}){3}-?[0-9a-f]{12}';
  const parts = [
    [1, 8],
    [9, 4],
    [13, 4],
    [17, 4],
    [21, 12],
  ].map(([start, length]) => `SUBSTR(${digits}, ${start}, ${length})`);
  return `CASE WHEN ${matches(`LOWER(TRIM(${text}))`, `^(urn:uuid:)?(${body}|\\{${body}\\})$`, dialect)} THEN ${parts.join(" || '-' || ")} ELSE ${text} END`;
}

function mapValues(text: Sql, { mapping, ...others }: JsonObject, dialect: SqlDialect): Sql | undefined {
  const entries = entriesOf(objectOf(mapping));
  if (
    entries.length === 0 ||
    Object.keys(others).length > 0 ||
    entries.some(([, to]) => typeof to === 'object' && to !== null)
  )
    return undefined;
  return `CASE ${text} ${entries.map(([from, to]) => `WHEN ${literal(from, dialect)} THEN ${literal(to === null ? to : String(to), dialect)}`).join(' ')} ELSE ${text} END`;
}

export function needsCleaning({ coercions, config }: Shape): boolean {
  return (
    coercions.length > 0 ||
    config.mode === 'lax' ||
    config.str_strip_whitespace ||
    config.str_to_lower ||
    config.str_to_upper ||
    config.coerce_numbers_to_str
  );
}

/** Whether a JSON value of another type can pass, as a number can for text under `coerce_to_string`. */
export function convertsType(shape: Shape): boolean {
  const { coercions, config } = shape;
  const bySetting = scalarKindOf(shape) === 'string' ? config.coerce_numbers_to_str : config.mode === 'lax';
  return (
    bySetting ||
    coercions.some((coercion) =>
      /^coerce_to_(?:string|integer|float|boolean)$|^map_values$/.test(plainNameOf(coercion)),
    )
  );
}

function plainNameOf({ name }: RuleUse): string {
  return name.replace('_nullable_', '_');
}

/** A value that is read from text by its field's type and coercions, as a cell of a file is. */
export function rawValue(
  cell: Sql,
  shape: Shape,
  holdsNull: boolean,
  context: Context,
  name: Naming = (sql) => sql,
): Value {
  const { dialect, losses } = context;
  const { config, coercions } = shape;
  const scalar = scalarKindOf(shape);
  const settings =
    scalar === 'string'
      ? [config.str_strip_whitespace && trim, config.str_to_lower && lower, config.str_to_upper && upper]
      : [];
  let cleaned = settings.reduce((text, step) => (step ? (step(text, {}, dialect) ?? text) : text), cell);
  for (const coercion of coercions) {
    const next =
      cleaned.length < 4000 ? textSteps.get(plainNameOf(coercion))?.(cleaned, coercion.options, dialect) : undefined;
    if (next === undefined) continue;
    cleaned = next;
    context.applied.add(coercion);
    if (/_date/.test(coercion.name))
      losses.add(
        coercion,
        `Only ISO dates are read${coercion.options.timezone ? ', and those without a zone as UTC' : ''}. Other spellings count as failing.`,
      );
  }
  const text = cleaned === cell ? cell : name(cleaned, 'clean');
  const truncates = coercions.some((coercion) => plainNameOf(coercion) === 'coerce_to_integer');
  const parsed = parse(text, scalar, truncates, dialect);
  const typed = parsed === undefined ? undefined : name(parsed, 'value');
  const moment = scalar === 'string' ? momentOf(text, shape.format, context) : undefined;
  const namedMoment = moment && { ...moment, sql: name(moment.sql, 'value') };

  // A nullable coercion gives null for whatever it cannot read.
  const givesNull = coercions.some((coercion) => coercion.name !== plainNameOf(coercion));
  const uuid =
    shape.format === 'uuid' ? when(matches(text, formatPatterns.get('uuid') ?? '', dialect), text) : undefined;
  const result = givesNull ? (typed ?? namedMoment?.sql ?? uuid ?? when(`TRIM(${text}) <> ''`, text)) : text;
  const mayBecomeNull = givesNull || coercions.some((coercion) => /_null$|_none$|^map_values$/.test(coercion.name));
  const empty = nullness(cell, holdsNull);
  const isNumeric = scalar === 'integer' || scalar === 'number';
  return {
    shape,
    absent: empty.absent,
    isNull: mayBecomeNull ? all(not(empty.absent), `${result} IS NULL`) : empty.isNull,
    is(type: string): Sql {
      if (scalar === 'string' || !typed) return type === 'string' ? TRUE : FALSE;
      if (type === 'integer' && scalar === 'number') return all(`${typed} IS NOT NULL`, `${typed} = FLOOR(${typed})`);
      return type === scalar || (type === 'number' && isNumeric) ? `${typed} IS NOT NULL` : FALSE;
    },
    text: scalar !== 'string' ? undefined : givesNull ? when(`${result} IS NOT NULL`, text) : text,
    number: isNumeric ? typed : undefined,
    boolean: scalar === 'boolean' ? typed : undefined,
    moment: namedMoment,
    isLoose: true,
  };
}

function parse(text: Sql, scalar: string | undefined, truncates: boolean, dialect: SqlDialect): Sql | undefined {
  const trimmed = `TRIM(${text})`;
  const number = dialect.parse(trimmed, 'number');
  const isNumber = matches(trimmed, numberPattern, dialect);
  if (scalar === 'number') return when(isNumber, truncates ? towardsZero(number) : number);
  if (scalar === 'integer') {
    const digits = `WHEN ${matches(trimmed, '^[+-]?\\d+$', dialect)} THEN ${dialect.parse(trimmed, 'integer')}`;
    const whole = dialect.toDecimal
      ? dialect.parse(`CAST(${towardsZero(number)} AS ${dialect.types.text})`, 'integer')
      : towardsZero(number);
    return `CASE ${digits} WHEN ${isNumber} THEN ${truncates ? whole : when(`${number} = FLOOR(${number})`, whole)} END`;
  }
  if (scalar !== 'boolean') return undefined;
  const word = `LOWER(${trimmed})`;
  return `CASE WHEN ${word} IN ('true', 't', 'yes', 'y', 'on', '1') THEN TRUE WHEN ${word} IN ('false', 'f', 'no', 'n', 'off', '0') THEN FALSE END`;
}

function towardsZero(number: Sql): Sql {
  return `SIGN(${number}) * FLOOR(ABS(${number}))`;
}
