import { expect, test } from 'vitest';
import { runTrial } from './testing/trial.ts';

test.each([
  ['standard', 250],
  ['extended', 80],
  ['table', 80],
] as const)(
  'no independent record contradicts a verdict on random %s contracts',
  { timeout: 300_000 },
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
