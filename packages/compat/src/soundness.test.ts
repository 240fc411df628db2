import { expect, test } from 'vitest';
import { byEffort } from '../../../testing/effort.ts';
import { runTrial } from './testing/trial.ts';

test.each([
  ['standard', byEffort(200, 3000)],
  ['extended', byEffort(40, 1000)],
  ['table', byEffort(60, 1000)],
] as const)(
  'no independent record contradicts a verdict on random %s contracts',
  { timeout: 1_800_000 },
  (family, count) => {
    const trials = Array.from({ length: count }, (_, seed) => runTrial(seed, family)).filter(
      (trial) => trial !== undefined,
    );
    expect(trials.filter(({ faults }) => faults.length > 0)).toEqual([]);

    // A prover that always says unknown would pass the above.
    const verdicts = trials.flatMap(({ diff }) => [diff.backward.verdict, diff.forward.verdict]);
    for (const verdict of ['compatible', 'breaking'])
      expect(verdicts.filter((each) => each === verdict).length).toBeGreaterThan(count / 4);
  },
);
