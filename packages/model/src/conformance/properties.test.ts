import { stringifyJson } from '@covenant/contract';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { byEffort } from '../../../../testing/effort.ts';
import { createModel, fromObject, parseContract } from '../index.ts';
import {
  coercedLeaves,
  configs,
  deepFreeze,
  jsonData,
  lowerableLeaves,
  otherLeaves,
  plainLeaves,
  schemasOf,
} from '../testing/arbitraries.ts';

const seeded = { seed: 20261, numRuns: byEffort(100, 5000) };
const records = fc.array(jsonData, { minLength: 20, maxLength: 20 });

function configured(schemas: fc.Arbitrary<object>, choices: object[] = configs) {
  return fc.tuple(schemas, fc.constantFrom(...choices)).map(([schema, config]) => ({ ...schema, 'x-config': config }));
}

const anyContract = configured(schemasOf([...plainLeaves, ...coercedLeaves, ...lowerableLeaves, ...otherLeaves]));

describe('for random contracts and data', () => {
  it('the compiled and the interpreted path give the same result, and leave the input alone', () => {
    const verdicts = new Set<boolean>();
    fc.assert(
      fc.property(anyContract, records, (schema, rows) => {
        const contract = parseContract(schema);
        const before = structuredClone(rows);
        const interpreted = createModel(contract, { engine: 'interpreted' }).validateBatch(rows);
        expect(stringifyJson(createModel(contract, { engine: 'compiled' }).validateBatch(rows))).toBe(
          stringifyJson(interpreted),
        );
        expect(rows).toEqual(before);
        for (const result of interpreted) verdicts.add(result.ok);
        expect(interpreted.filter((result) => !result.ok && result.errors.length === 0)).toEqual([]);
      }),
      seeded,
    );
    expect(verdicts.size).toBe(2);
  });

  it('validation never throws, whatever JavaScript value it is given', () => {
    const anything = fc.anything({
      withBigInt: true,
      withDate: true,
      withMap: true,
      withSet: true,
      withSparseArray: true,
      withNullPrototype: true,
      withBoxedValues: true,
      key: fc.constantFrom('a', 'b', '__proto__'),
    });
    fc.assert(
      fc.property(anyContract, fc.array(anything, { minLength: 8, maxLength: 8 }), (schema, rows) => {
        const model = fromObject(schema);
        for (const row of rows.map(deepFreeze)) {
          for (const result of [model.validate(row), model.validateStrings(row), model.assign(row, { a: row })]) {
            expect(result.ok || result.errors.every(({ msg }) => msg.length > 0)).toBe(true);
          }
          model.dump(row);
        }
      }),
      seeded,
    );
  });

  it('a cleaned value validates again unchanged', () => {
    const leaves = [...plainLeaves, ...coercedLeaves, ...lowerableLeaves, { type: 'string', default: 'x' }];
    let cleanedCount = 0;
    fc.assert(
      fc.property(
        configured(schemasOf(leaves, false), [{}, { mode: 'lax' }, { extra: 'forbid' }]),
        records,
        (schema, rows) => {
          const model = fromObject(schema);
          for (const result of model.validateBatch(rows)) {
            if (!result.ok) continue;
            cleanedCount++;
            expect(model.validate(result.value)).toEqual({ ok: true, value: result.value, warnings: [] });
          }
        },
      ),
      seeded,
    );
    expect(cleanedCount).toBeGreaterThan(2 * seeded.numRuns);
  });

  it('a cleaned value validates again unchanged through a union of coercions', () => {
    const leaf = fc.constantFrom<object>(
      ...plainLeaves,
      ...coercedLeaves.filter(({ coercion }) => !Array.isArray(coercion)),
    );
    const unions = fc.tuple(fc.constantFrom('anyOf', 'oneOf'), fc.array(leaf, { minLength: 2, maxLength: 3 }));
    fc.assert(
      fc.property(unions, records, ([keyword, branches], rows) => {
        const model = fromObject({ [keyword]: branches });
        for (const result of model.validateBatch(rows)) {
          if (result.ok) expect(model.validate(result.value)).toMatchObject({ ok: true, value: result.value });
        }
      }),
      seeded,
    );
  });

  it('a secret appears in no error, warning or dump', () => {
    const leaves = [...plainLeaves, ...coercedLeaves, ...lowerableLeaves];
    fc.assert(
      fc.property(
        schemasOf(leaves),
        schemasOf(leaves),
        fc.constantFrom(...leaves),
        jsonData,
        (outer, inner, leaf, rest) => {
          const vault = { allOf: [inner], properties: { pin: { ...leaf, 'x-secret': true } } };
          const model = fromObject({ ...outer, allOf: [{ properties: { z: { items: vault } } }] });
          const result = model.validate({ a: rest, z: [{ b: rest, pin: 'open-sesame' }] });
          const shown = [result.ok ? model.dump(result.value) : result.errors, result.warnings];
          expect(stringifyJson(shown)).not.toContain('sesame');
        },
      ),
      seeded,
    );
  });
});
