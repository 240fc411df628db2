import { expect } from 'vitest';
import { fromObject, type ModelOptions } from '../index.ts';

export const engines = ['compiled', 'interpreted'] as const;

/** Validates on both paths, which must agree in every detail, key order included. */
export function validate(schema: unknown, data: unknown, options: ModelOptions = {}) {
  const compiled = fromObject(schema, { ...options, engine: 'compiled' }).validate(data);
  const interpreted = fromObject(schema, { ...options, engine: 'interpreted' }).validate(data);
  expect(compiled).toEqual(interpreted);
  if (compiled.ok && interpreted.ok)
    expect(Object.keys(compiled.value ?? {})).toEqual(Object.keys(interpreted.value ?? {}));
  return interpreted;
}

export function cleaned(schema: unknown, data: unknown, options?: ModelOptions) {
  const result = validate(schema, data, options);
  if (!result.ok) throw new Error(`Expected valid data: ${result.errors.map(({ loc, msg }) => `${loc}: ${msg}`)}`);
  return result.value;
}

export function errorsOf(schema: unknown, data: unknown, options?: ModelOptions) {
  const result = validate(schema, data, options);
  return result.ok ? [] : result.errors;
}

/** Each error as `type at a.b`. */
export function faultsOf(schema: unknown, data: unknown, options?: ModelOptions) {
  return errorsOf(schema, data, options).map(({ type, loc }) => (loc.length ? `${type} at ${loc.join('.')}` : type));
}

export function object(properties: object, rest: object = {}) {
  return { type: 'object', properties, ...rest };
}
