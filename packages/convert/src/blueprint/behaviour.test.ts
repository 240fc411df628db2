import { stringifyJson } from '@covenant/contract';
import {
  coercions,
  configSettings,
  extensionKeywords,
  parseContract,
  registerCoercion,
  registerValidation,
  validations,
} from '@covenant/model';
import { describe, expect, test } from 'vitest';
import { describeLoss, exportContract } from '../index.ts';
import {
  type Case,
  coercionCases,
  dumpCases,
  formulaCases,
  keywordCases,
  validationCases,
} from '../testing/behaviour-cases.ts';
import { compileTypeScript } from '../testing/compile-typescript.ts';
import { constraintCases, queryCases } from '../testing/rule-cases.ts';
import {
  disagreements,
  expectAgreement,
  hasPydantic,
  runExports,
  type Trial,
  validators,
} from '../testing/run-exports.ts';

const faithful = {
  coercions: coercionCases,
  validations: validationCases,
  'keywords and settings': keywordCases,
  expressions: formulaCases,
  'the rules that a warehouse is held to': Object.values({ ...constraintCases, ...queryCases }),
};
const builtIn = [...coercions(), ...validations()].map(({ name }) => name);
registerCoercion('own_coercion', (value) => value);
registerValidation('own_validation', () => (value) => value);

const lost: [schema: object, path: string][] = [
  [{ 'x-config': { fail_fast: true } }, 'x-config/fail_fast'],
  [{ 'x-config': { allow_inf_nan: true } }, 'x-config/allow_inf_nan'],
  [{ coercion: 'own_coercion' }, 'coercion'],
  [{ validations: { own_validation: null } }, 'validations/own_validation'],
  [{ properties: { a: {} }, 'x-checks': [{ rule: '"%s".format([a]) == "1"' }] }, 'x-checks/0'],
  [{ type: 'string', format: 'idn-email' }, 'format'],
  [{ additionalProperties: { type: 'integer', 'x-on-error': 'omit' } }, 'additionalProperties/x-on-error'],
  [{ items: { type: 'integer', default: 'x', 'x-on-error': 'default' } }, 'items/x-on-error'],
  [{ if: { type: 'number' }, else: { coercion: 'coerce_to_float' } }, 'if'],
  [{ anyOf: [{ enum: ['a'], coercion: 'coerce_to_lowercase' }, { type: 'string' }] }, 'anyOf'],
];

const fresh = (format: string, kind: string) => ({ type: 'string', format, 'x-default': kind });
const freshDefaults = {
  type: 'object',
  properties: { date: fresh('date', 'today'), at: fresh('date-time', 'now'), id: fresh('uuid', 'uuid') },
};

function trialsOf(cases: readonly Case[]): Trial[] {
  return cases.map(([schema, inputs]) => ({
    name: stringifyJson(schema).slice(-150),
    contract: parseContract(schema),
    inputs,
  }));
}

test('the cases use every coercion, validation, keyword and setting', () => {
  const used = JSON.stringify(
    [freshDefaults, ...[...Object.values(faithful), dumpCases, lost].flat().map(([schema]) => schema)],
    (_, value) => (typeof value === 'bigint' ? 0 : value),
  );
  const names = [...builtIn, ...[...extensionKeywords, ...configSettings].map(({ name }) => name)];
  expect(names.filter((name) => !new RegExp(`\\b${name}\\b`).test(used))).toEqual([]);
});

describe.each(validators)('%s', (target) => {
  const it = test.skipIf(target === 'pydantic' && !hasPydantic());

  it.each(Object.entries(faithful))('treats %s as the model does, with no loss', (_, cases) =>
    expectAgreement(target, trialsOf(cases)),
  );

  it('makes a fresh default for each record', async () => {
    const [{ verdicts }] = (await runExports(target, trialsOf([[freshDefaults, [{}, {}]]]))) as never as [
      { verdicts: { value: { date: string; at: string; id: string } }[] },
    ];
    const [first, second] = verdicts.map(({ value }) => value);
    expect(first!.id).toMatch(/^[\da-f-]{36}$/);
    expect(first!.id).not.toBe(second!.id);
    expect(first!.date).toMatch(/^\d{4}-\d\d-\d\d$/);
    expect(Math.abs(Date.parse(first!.at) - Date.now())).toBeLessThan(600_000);
  });

  it('lists what it cannot do, by its path and in its header, and still loads', async () => {
    const outcomes = await runExports(target, trialsOf(lost.map(([schema]) => [schema as never, []])));
    expect(outcomes.map(({ losses }) => losses.map(({ path }) => path.join('/')))).toEqual(
      lost.map(([, path]) => [path]),
    );
    for (const outcome of outcomes) {
      expect(outcome.text).toContain(describeLoss(outcome.losses[0]!));
      expect(disagreements(target, outcome)).toEqual([]);
    }
  });
});

test.skipIf(!hasPydantic())('Pydantic dumps as the model does: secrets masked, fields left out or renamed', () =>
  expectAgreement(
    'pydantic',
    trialsOf(dumpCases).flatMap((trial) => [trial, { ...trial, byAlias: true }]),
  ),
);

test('Zod, which has no dump, lists the keywords that steer one', async () => {
  const outcomes = await runExports('zod', trialsOf(dumpCases));
  expect(outcomes.map(({ losses }) => losses.map(({ path }) => path.at(-1)).join())).toEqual([
    ...Array(4).fill('x-secret'),
    'x-exclude',
    'x-serialization-alias',
  ]);
  expect(outcomes.flatMap((outcome) => disagreements('zod', outcome))).toEqual([]);
});

test('the Zod of every case compiles under --strict, with no helper left unused', async () => {
  const trials = trialsOf(Object.values(faithful).flat());
  const modules = await Promise.all(
    trials.map(async ({ contract }, at) => [`case-${at}.ts`, (await exportContract(contract, 'zod')).text]),
  );
  expect(compileTypeScript(Object.fromEntries(modules), { withZod: true })).toEqual([]);
});
