import { type JsonType, setOwn } from '@covenant/contract';

export type Fields = Record<string, unknown>;

/** How deep data may nest. Pydantic stops at the same depth. */
export const maxDepth = 255;

/** Ends a whole validation. It is thrown because `not` or a union must not take it for an ordinary refusal. */
export class TooDeep extends RangeError {
  constructor() {
    super(`The data is nested more than ${maxDepth} levels deep, or contains itself.`);
  }
}

/** An object that is only its keys: not a list, a date or a class instance. It may come from another realm. */
export function isRecord(value: unknown): value is Fields {
  if (typeof value !== 'object' || value === null) return false;
  const prototype = Object.getPrototypeOf(value);
  return prototype === Object.prototype || prototype === null || Object.getPrototypeOf(prototype) === null;
}

/** A key that holds `undefined` is absent, as it would be in JSON. */
export function hasField(record: Fields, key: string): boolean {
  return record[key] !== undefined && Object.hasOwn(record, key);
}

export function hasType(value: unknown, type: JsonType): boolean {
  switch (type) {
    case 'null':
      return value === null;
    case 'integer':
      return typeof value === 'bigint' || Number.isInteger(value);
    case 'number':
      return typeof value === 'bigint' || typeof value === 'number';
    case 'array':
      return Array.isArray(value);
    case 'object':
      return isRecord(value);
    default:
      return typeof value === type;
  }
}

export function nestsDeeperThan(value: unknown, levels: number): boolean {
  if (typeof value !== 'object' || value === null) return false;
  if (Array.isArray(value)) return levels <= 0 || value.some((item) => nestsDeeperThan(item, levels - 1));
  if (!isRecord(value)) return false;
  if (levels <= 0) return true;
  for (const key in value) if (nestsDeeperThan(value[key], levels - 1)) return true;
  return false;
}

export function mapFields(record: Fields, change: (value: unknown, key: string) => unknown): Fields {
  const result: Fields = {};
  for (const key of Object.keys(record)) {
    const value = change(record[key], key);
    if (value !== undefined) setOwn<unknown>(result, key, value);
  }
  return result;
}

export function copyDeep(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(copyDeep);
  return isRecord(value) ? mapFields(value, copyDeep) : value;
}

/** Freezes a new list or object. What it holds may still be the input's, so that is frozen as a copy. */
export function freezeDeep(own: unknown): unknown {
  if (!Array.isArray(own) && !isRecord(own)) return own;
  for (const [key, child] of Object.entries(own)) {
    if (Object.isFrozen(child) || (!Array.isArray(child) && !isRecord(child))) continue;
    setOwn(own as Fields, key, freezeDeep(Array.isArray(child) ? [...child] : { ...child }));
  }
  return Object.freeze(own);
}
