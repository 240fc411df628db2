import { type JsonValue, parseJson, stringifyJson } from '@covenant/contract';
import { Ajv } from 'ajv';
import { Ajv2020 } from 'ajv/dist/2020.js';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { hasCorpora } from '../../../../testing/corpora.ts';
import { byEffort } from '../../../../testing/effort.ts';
import { createModel, fromObject, parseContract } from '../index.ts';
import { jsonData, lowerableLeaves, plainLeaves, schemasOf } from '../testing/arbitraries.ts';
import { schemaStore } from '../testing/corpus.ts';
import { engines } from '../testing/engines.ts';

const options = {
  strict: false,
  validateFormats: false,
  validateSchema: false,
  logger: false,
  code: { optimize: false },
} as const;
const replacements: JsonValue[] = [
  null,
  true,
  0,
  -1,
  1.5,
  1e6,
  '',
  'x',
  'Not a likely value',
  [],
  [1, 1],
  {},
  { unknown: 1 },
];

/** A copy of the document with one value replaced, removed, repeated or joined by an unknown key. */
function mutate(document: JsonValue, random: () => number): JsonValue {
  const pick = <T>(items: T[]) => items[Math.floor(random() * items.length)] as T;
  const copy = parseJson(stringifyJson(document));
  const containers = [copy].filter((value) => typeof value === 'object' && value !== null) as Record<
    string,
    JsonValue
  >[];
  for (const container of containers) {
    for (const child of Object.values(container))
      if (typeof child === 'object' && child !== null) containers.push(child as never);
  }
  const target = pick(containers);
  if (!target) return pick(replacements);
  const key = pick(Object.keys(target));
  const choice = random();
  if (Array.isArray(target) && choice < 0.4)
    target.splice(0, choice < 0.2 ? 1 : 0, ...(choice < 0.2 ? [] : target.slice(-1)));
  else if (choice < 0.3 && key !== undefined) delete target[key];
  else if (key !== undefined && choice < 0.9) target[key] = pick(replacements);
  else if (!Array.isArray(target)) target.unknown = pick(replacements);
  return copy;
}

/** Ajv applies the keywords beside a `$ref` in draft 7, and obeys OpenAPI's `nullable`. Neither is standard. */
function forAjv(schema: JsonValue) {
  return JSON.parse(stringifyJson(schema), (key, value) => {
    if (key === 'nullable' && typeof value === 'boolean') return undefined;
    return typeof value?.$ref === 'string'
      ? { $ref: value.$ref, $id: value.$id, definitions: value.definitions, $defs: value.$defs }
      : value;
  });
}

describe('against Ajv', () => {
  it.skipIf(!hasCorpora())('mutated SchemaStore documents get the same verdict, also by the lowered schema', () => {
    let state = 20261;
    const random = () => {
      state = (state * 48271) % 2147483647;
      return state / 2147483647;
    };
    const rounds = byEffort(5, 20);
    const counts = { valid: 0, invalid: 0 };
    const wrong: string[] = [];
    for (const { name, schema, documents } of schemaStore()) {
      const text = stringifyJson(schema);
      if (text.length > 30_000 || !text.includes('"$schema":"http://json-schema.org/draft-07/')) continue;
      const contract = parseContract(schema, { formats: 'annotate' });
      const isUnicode = !contract.warnings.length && !/\\\\[-_ :#@&'"=,<>!%~]/.test(text);

      const peer = new Ajv({ ...options, unicodeRegExp: isUnicode }).compile(forAjv(schema));
      const lowered = fromObject(createModel(contract).toJsonSchema(), { formats: 'annotate' });
      const models = [...engines.map((engine) => createModel(contract, { engine })), lowered];
      for (const { file, data } of documents) {
        for (let round = 0; round < rounds; round++) {
          const mutant = mutate(data, random);
          const expected = peer(JSON.parse(stringifyJson(mutant)));
          counts[expected ? 'valid' : 'invalid']++;
          if (models.some((model) => model.validate(mutant).ok !== expected))
            wrong.push(`${name}/${file}, round ${round}`);
        }
      }
    }
    expect(wrong).toEqual([]);
    expect(Math.min(counts.valid, counts.invalid)).toBeGreaterThan(50 * rounds);
  });

  it('random contracts give the verdict that their lowered schema gives there', () => {
    const ajv = new Ajv2020(options);
    fc.assert(
      fc.property(
        schemasOf([...plainLeaves, ...lowerableLeaves]),
        fc.array(jsonData, { minLength: 30, maxLength: 30 }),
        (schema, rows) => {
          const model = fromObject(schema);
          const peer = ajv.compile(model.toJsonSchema());
          for (const row of rows) expect(model.validate(row).ok, stringifyJson(row)).toBe(peer(row));
        },
      ),
      { seed: 20261, numRuns: byEffort(80, 5000) },
    );
  });
});
