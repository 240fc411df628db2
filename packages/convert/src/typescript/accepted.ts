import type { JsonType, Shape } from '@covenant/contract';
import { findCoercion } from '@covenant/model';
import { type Alternatives, anything, either } from './alternatives.ts';

export const plainTypes: Record<JsonType, string> = {
  string: 'string',
  integer: 'number',
  number: 'number',
  boolean: 'boolean',
  null: 'null',
  array: 'unknown[]',
  object: 'object',
};

const timeFormats = new Set(['date', 'date-time', 'time', 'duration']);

/** What Pydantic's conversion table adds. */
function laxTypes({ types = [], format = '' }: Shape, date: string): string[] {
  return types.flatMap((type) => {
    if (type === 'integer' || type === 'number') return ['number', 'string', 'boolean'];
    if (type === 'boolean') return ['string', 'number'];
    if (type !== 'string') return [];
    if (timeFormats.has(format)) return format.startsWith('date') ? ['number', date] : ['number'];
    return format === 'decimal' ? ['number'] : [];
  });
}

/** What a value may also be on the way in, because a setting or a coercion converts it. */
export function convertedTypes(shape: Shape, itemType: () => Alternatives, date: string): Alternatives {
  const { config, types } = shape;
  const isText = types?.includes('string') ?? false;
  const coerced = shape.coercions.map(({ name, options }): Alternatives => {
    if (name === 'coerce_to_list') return either(itemType(), options.separator === undefined ? [] : ['string']);
    const accepted = findCoercion(name)?.accepts?.map((type) => plainTypes[type]);
    if (!accepted) return anything;
    const ownType = findCoercion(name)?.gives?.map((type) => plainTypes[type]) ?? [];
    return either(ownType, accepted, /^coerce_to_date(time)?$/.test(name) ? [date] : []);
  });
  const all = either(
    ...coerced,
    isText && (config.str_strip_whitespace || config.str_to_lower || config.str_to_upper) ? ['string'] : [],
    isText && config.coerce_numbers_to_str ? ['number'] : [],
    config.mode === 'lax' ? laxTypes(shape, date) : [],
  );
  return all.includes('object') ? all.filter((member) => member !== 'unknown[]') : all;
}
