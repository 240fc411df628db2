import type { JsonObject, JsonValue } from '@covenant/contract';
import { fromObject } from '../../index.ts';

/** What becomes of a value in a field: `{ value }`, with `warned` where it warns, or `{ error }`. */
export function outcomeOf(field: JsonObject, value: unknown): { value?: unknown; warned?: string; error?: string } {
  const result = fromObject<{ x: unknown }>({ type: 'object', properties: { x: field } }).validate({ x: value });
  if (!result.ok) return { error: result.errors.map(({ type }) => type).join() };
  return { value: result.value.x, ...(result.warnings[0] && { warned: result.warnings[0].type }) };
}

export function coerced(coercion: JsonValue, value: unknown): ReturnType<typeof outcomeOf> {
  return outcomeOf({ coercion }, value);
}

export function lossy(value: unknown): ReturnType<typeof outcomeOf> {
  return { value, warned: 'lossy_coercion' };
}
