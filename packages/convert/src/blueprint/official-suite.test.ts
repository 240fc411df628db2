import { parseContract } from '@covenant/model';
import { describe, expect, test } from 'vitest';
import { hasCorpora } from '../../../../testing/corpora.ts';
import { disagreements, hasPydantic, runExports, type Validator, validators } from '../testing/run-exports.ts';
import { suiteCases } from '../testing/suite-cases.ts';

async function run(target: Validator, folder: string[], formats: 'assert' | 'annotate') {
  const groups = suiteCases(folder);
  const trials = groups.map(({ name, schema, tests }) => ({
    name,
    contract: parseContract(schema, { formats }),
    inputs: tests.map(({ data }) => data),
  }));
  const outcomes = await runExports(target, trials);
  const wrong = outcomes.flatMap(({ verdicts }, at) =>
    groups[at]!.tests.filter(({ valid }, index) => typeof verdicts === 'string' || verdicts[index]!.ok !== valid),
  );
  const cases = trials.flatMap(({ inputs }) => inputs).length;
  return {
    cases,
    right: cases - wrong.length,
    unloadable: outcomes.filter(({ verdicts }) => typeof verdicts === 'string').map(({ name }) => name),
    unlisted: outcomes.filter(({ losses }) => losses.length === 0).flatMap((outcome) => disagreements(target, outcome)),
  };
}

describe.skipIf(!hasCorpora()).each(validators)('the official 2020-12 cases that need no remote, in %s', (target) => {
  const it = test.skipIf(target === 'pydantic' && !hasPydantic());

  it('gives the right verdict and cleaned value, or lists a loss', async () => {
    const right = { zod: 1247, pydantic: 1248 }[target];
    expect(await run(target, [], 'annotate')).toEqual({ cases: 1248, right, unloadable: [], unlisted: [] });
  });

  it('does so on formats too', async () => {
    const right = { zod: 688, pydantic: 676 }[target];
    expect(await run(target, ['optional', 'format'], 'assert')).toEqual({
      cases: 764,
      right,
      unloadable: [],
      unlisted: [],
    });
  });
});
