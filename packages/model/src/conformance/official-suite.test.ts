import { describe, expect, it } from 'vitest';
import { hasCorpora } from '../../../../testing/corpora.ts';
import { fromObject, type ModelOptions } from '../index.ts';
import { type SuiteGroup, suiteDrafts, suiteGroups, suiteRemotes } from '../testing/corpus.ts';
import { engines } from '../testing/engines.ts';

function run(groups: SuiteGroup[], options: ModelOptions) {
  const schemas = suiteRemotes();
  const wrong = groups.flatMap(({ file, description, schema, tests }) => {
    const model = fromObject(schema, { ...options, schemas });
    return tests
      .filter(({ data, valid }) => model.validate(data).ok !== valid)
      .map((test) => `${file}: ${description}: ${test.description}`);
  });
  return { cases: groups.flatMap(({ tests }) => tests).length, wrong };
}

describe.skipIf(!hasCorpora()).each(engines)('the official JSON Schema suite, %s', (engine) => {
  it.each(suiteDrafts)('gives every required verdict of %s', (folder, dialect, cases) => {
    expect(run(suiteGroups(folder), { engine, dialect, formats: 'annotate' })).toEqual({ cases, wrong: [] });
  });

  it('gives every verdict on formats', () => {
    expect(run(suiteGroups('draft2020-12', 'optional', 'format'), { engine })).toEqual({ cases: 764, wrong: [] });
  });

  it('gives every optional verdict of 2020-12', () => {
    expect(run(suiteGroups('draft2020-12', 'optional'), { engine }).wrong).toEqual([]);
  });
});
