import {
  allowsType,
  isJsonNumber,
  type JsonNumber,
  type JsonType,
  type JsonValue,
  type Place,
} from '@covenant/contract';
import { dateTimeReader, formats } from '@covenant/model';
import { all, any, FALSE, not, TRUE } from './conditions.ts';
import { type Context, matches, search } from './context.ts';
import type { Sql } from './dialect.ts';
import { formatPatterns, looseFormatPatterns, roughFormatPatterns } from './format-patterns.ts';
import { literal } from './quoting.ts';
import type { Value } from './values.ts';

/** Gives the condition for a keyword that holds no subschema, or `undefined` where SQL cannot say it. */
type Assertion = (value: Value, argument: JsonValue, context: Context, place: Place) => Sql | undefined;

/** A keyword says nothing about values of another type than its own. */
function on(type: Exclude<JsonType, 'null'>, assertion: Assertion): Assertion {
  return (value, ...rest) => (value.is(type) === FALSE ? TRUE : assertion(value, ...rest));
}

function bound(operator: string): Assertion {
  return on('number', ({ number }, limit) =>
    number && Number.isFinite(Number(limit)) ? `${number} ${operator} ${limit}` : undefined,
  );
}

function length(operator: string): Assertion {
  return on('string', ({ text }, limit) =>
    operator === '>=' && limit === 0 ? TRUE : text && `LENGTH(${text}) ${operator} ${limit}`,
  );
}

function itemCount(operator: string): Assertion {
  return on('array', ({ json }, limit, { dialect }) => json && `${dialect.json.length(json)} ${operator} ${limit}`);
}

function keyCount(operator: string): Assertion {
  return on('object', (value, limit, { dialect: { json: functions } }) => {
    const keys = value.json && !value.isLoose ? functions.keys?.(value.json) : undefined;
    return keys && any(not(value.is('object')), `${functions.length(keys)} ${operator} ${limit}`);
  });
}

function hasNoRepeats({ json, shape }: Value, _: JsonValue, context: Context, place: Place): Sql | undefined {
  const { dialect, use, losses } = context;
  if (!json || use === 'constraint') return undefined;
  const items = [shape?.items, ...(shape?.prefixItems ?? [])];
  const mayNest = items.some((item) => item?.types?.some((type) => type === 'object' || type === 'array') ?? true);
  if (mayNest && dialect.json.keepsKeyOrder)
    losses.add(place, `To ${dialect.label}, items whose keys stand in another order are not repeats.`);
  return `${dialect.json.distinctLength(json)} = ${dialect.json.length(json)}`;
}

export function isMultiple(number: Sql, step: JsonNumber, { dialect }: Context): Sql | undefined {
  const { toDecimal } = dialect;
  if (!toDecimal) return `MOD(${number}, ${step}) = 0`;
  return step < 1e-18 || step >= 1e20 ? undefined : `MOD(${toDecimal(number)}, ${toDecimal(String(step))}) = 0`;
}

export function isOneOf(value: Value, choices: readonly JsonValue[], { dialect }: Context): Sql | undefined {
  const list = (
    sql: Sql | undefined,
    type: 'string' | 'number' | 'boolean',
    constants: readonly Sql[],
  ): Sql | undefined => {
    if (constants.length === 0 || value.is(type) === FALSE) return FALSE;
    const member = sql && (constants.length === 1 ? `${sql} = ${constants[0]}` : `${sql} IN (${constants.join(', ')})`);
    return member && (value.json ? all(value.is(type), member) : member);
  };
  const constants = (test: (choice: JsonValue) => boolean): Sql[] =>
    choices.filter(test).map((choice) => literal(choice, dialect));
  const instants = choices.flatMap((choice) => (typeof choice === 'string' ? (dateTimeReader({})(choice) ?? []) : []));
  const alternatives = [
    value.text || value.moment?.type !== 'instant'
      ? list(
          value.text,
          'string',
          constants((choice) => typeof choice === 'string'),
        )
      : list(
          value.moment.sql,
          'string',
          instants.map((instant) => literal(instant, dialect)),
        ),
    list(value.number, 'number', constants(isJsonNumber)),
    list(
      value.boolean,
      'boolean',
      constants((choice) => typeof choice === 'boolean'),
    ),
  ];
  const hasNested = value.json && choices.some((choice) => typeof choice === 'object' && choice !== null);
  if (hasNested || !alternatives.every((alternative) => alternative !== undefined)) return undefined;
  const listed = any(...alternatives);
  // Each alternative is NULL for an absent value, so only a bare FALSE needs telling.
  const present = any(listed === FALSE || value.json ? value.absent : FALSE, listed);
  return choices.includes(null) ? any(value.isNull, present) : all(not(value.isNull), present);
}

function hasType(value: Value, argument: JsonValue): Sql {
  const types = argument as JsonType[];
  const typed = any(...types.flatMap((type) => (type === 'null' ? [] : value.is(type))));
  return allowsType(types, 'null')
    ? any(value.absent, value.isNull, typed)
    : any(value.absent, value.json ? typed : all(not(value.isNull), typed));
}

function hasFormat(value: Value, argument: JsonValue, { dialect, losses }: Context, place: Place): Sql | undefined {
  const format = String(argument);
  if (!formats.has(format) || value.typedFormat === format || formatPatterns.get(format) === '') return TRUE;
  const isLoose = value.shape?.config.mode === 'lax' || (value.isLoose && format === 'date-time');
  const rough = roughFormatPatterns.get(format);
  const pattern = (isLoose ? looseFormatPatterns.get(format) : undefined) ?? formatPatterns.get(format) ?? rough;
  if (!pattern || !value.text) return undefined;
  if (rough) losses.add(place, `SQL checks only the outline of the format ${format}.`);
  return matches(value.text, pattern, dialect);
}

function hasPattern({ text }: Value, pattern: JsonValue, { dialect, losses }: Context, place: Place): Sql | undefined {
  const condition = text && search(text, String(pattern), dialect);
  if (condition && dialect.regex.properties === 'posix' && /\\p\{/i.test(String(pattern))) {
    losses.add(
      place,
      `In ${dialect.label}, which characters are letters, capitals and digits depends on the database's locale.`,
    );
  }
  return condition;
}

export const assertions: ReadonlyMap<string, Assertion> = new Map<string, Assertion>([
  ['type', hasType],
  ['enum', (value, choices, context) => isOneOf(value, choices as JsonValue[], context)],
  ['const', (value, constant, context) => isOneOf(value, [constant], context)],
  ['minimum', bound('>=')],
  ['exclusiveMinimum', bound('>')],
  ['maximum', bound('<=')],
  ['exclusiveMaximum', bound('<')],
  [
    'multipleOf',
    on('number', ({ number }, step, context) => number && isMultiple(number, step as JsonNumber, context)),
  ],
  ['minLength', length('>=')],
  ['maxLength', length('<=')],
  ['pattern', on('string', hasPattern)],
  ['format', on('string', hasFormat)],
  ['minItems', itemCount('>=')],
  ['maxItems', itemCount('<=')],
  ['uniqueItems', on('array', hasNoRepeats)],
  ['minProperties', keyCount('>=')],
  ['maxProperties', keyCount('<=')],
]);
