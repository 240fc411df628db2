import { stringifyJson } from '@covenant/contract';
import { fromObject } from '@covenant/model';
import { describe, expect, test } from 'vitest';
import { hasCorpora } from '../../../testing/corpora.ts';
import { diffContracts } from './diff-contracts.ts';
import { noHurry } from './testing/compare.ts';
import { igluSteps, igluVersions, type Step, schemaStore, singleKeywordEdits, suiteGroups } from './testing/corpus.ts';
import { Draw } from './testing/draw.ts';
import { faultsOf, loadIfLegal } from './testing/trial.ts';

/** The names of the steps with an unknown verdict. No document may contradict the others. */
function undecided(steps: readonly Step[]): string[] {
  return steps.flatMap(({ name, before, after, documents = [] }) => {
    const [old, next] = [loadIfLegal(before), loadIfLegal(after)];
    if (!old || !next) return [];
    const diff = diffContracts(old, next, noHurry);
    expect(faultsOf(diff, old, next, documents), name).toEqual([]);
    return diff.backward.verdict === 'unknown' || diff.forward.verdict === 'unknown' ? [name] : [];
  });
}

describe.skipIf(!hasCorpora())('real schemas', { timeout: 600_000 }, () => {
  test('every Iglu step is decided in both directions', () => {
    const steps = igluSteps();
    expect(steps).toHaveLength(67);
    expect(undecided(steps)).toEqual([]);
  });

  test('95 % of single-keyword edits to the SchemaStore schemas are decided', () => {
    const draw = new Draw(1);
    const steps = schemaStore().flatMap(({ name, schema, documents }) =>
      singleKeywordEdits(name, schema, draw, 1).map((step) => ({
        ...step,
        documents: documents.map(({ data }) => data),
      })),
    );
    expect(steps.length).toBeGreaterThan(130);
    expect(undecided(steps).length).toBeLessThanOrEqual(steps.length * 0.05);
  });

  test('every schema is compatible with a second reading of itself, and has no changes', () => {
    for (const { name, schema } of [...schemaStore(), ...igluVersions().flat()]) {
      const { backward, forward, changes } = diffContracts(
        fromObject(schema),
        fromObject(structuredClone(schema)),
        noHurry,
      );
      expect([backward.verdict, forward.verdict, changes], name).toEqual(['compatible', 'compatible', []]);
    }
  });

  test('no instance of the official suite contradicts a verdict between two of its schemas', () => {
    // Nothing can be decided about a remote schema that is not given.
    const groups = suiteGroups('draft2020-12').filter(
      ({ schema }) => !stringifyJson(schema).includes('localhost:1234'),
    );
    const steps = groups.slice(1).map((group, index) => {
      const previous = groups[index] ?? group;
      const documents = [...previous.tests, ...group.tests].map(({ data }) => data);
      return {
        name: `${previous.description} to ${group.description}`,
        before: previous.schema,
        after: group.schema,
        documents,
      };
    });
    expect(undecided(steps).length).toBeLessThanOrEqual(steps.length * 0.05);
  });
});
