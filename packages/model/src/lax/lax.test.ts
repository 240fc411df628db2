import { readFileSync } from 'node:fs';
import { type JsonObject, type JsonValue, parseJson, stringifyJson } from '@covenant/contract';
import { describe, expect, test } from 'vitest';
import { fromObject } from '../index.ts';
import type { LaxTarget } from './lax.ts';

type Row = [input: JsonValue, outcomes: Record<LaxTarget, string | [JsonValue]>];

const rows = readFileSync(new URL('testing/fixtures/pydantic.jsonl', import.meta.url), 'utf8')
  .trim()
  .split('\n')
  .slice(1)
  .map((line) => parseJson(line) as Row);

const targets = Object.keys(rows[0]![1]) as LaxTarget[];

function schemaOf(target: LaxTarget): JsonObject {
  return ['integer', 'number', 'boolean', 'string'].includes(target)
    ? { type: target }
    : { type: 'string', format: target };
}

/** Where Pydantic's arithmetic is wrong, with the right result. */
const corrections = new Map<string, string>([
  // A quarter of a second before 01:46:40.
  ['date-time -1700000000.25', '1916-02-18T01:46:39.750000Z'],
]);

describe.each(['compiled', 'interpreted'] as const)('lax mode, %s', (engine) => {
  test.each(targets)('agrees with Pydantic on the verdict, value and code for %s', (target) => {
    const model = fromObject({ type: 'object', properties: { x: schemaOf(target) } }, { mode: 'lax', engine });
    // An integer beyond 2^53 keeps its digits here, where Pydantic rounds it to a float.
    const comparable = (value: unknown) => (target === 'number' ? Number(value) + 0 : value);
    const disagreements = rows.flatMap(([input, outcomes]) => {
      const result = model.validate({ x: input });
      const ours = result.ok
        ? [comparable((result.value as JsonObject).x)]
        : result.errors.map(({ type }) => type).join();
      const recorded = outcomes[target];
      const theirs =
        typeof recorded === 'string' ? recorded : [corrections.get(`${target} ${input}`) ?? comparable(recorded[0])];
      const [left, right] = [ours, theirs].map((outcome) => stringifyJson(outcome as JsonValue));
      return left === right ? [] : [`${stringifyJson(input)}: ${left}, not ${right}`];
    });
    expect(rows.length).toBeGreaterThan(250);
    expect(disagreements).toEqual([]);
  });
});

test('numbers become text only under coerce_numbers_to_str', () => {
  const model = fromObject({ type: 'string', 'x-config': { mode: 'lax', coerce_numbers_to_str: true } });
  expect(model.parse(12.5)).toBe('12.5');
  expect(model.validate(true).ok).toBe(false);
});

test('allow_inf_nan lets infinity through', () => {
  expect(fromObject({ type: 'number', 'x-config': { mode: 'lax', allow_inf_nan: true } }).parse('-inf')).toBe(
    -Infinity,
  );
});
