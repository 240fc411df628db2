/**
 * Method: a table of four kinds of field (a coerced number, text with a rule, a choice, a nullable number) is compared
 * with a copy in which one limit is tighter, and with a copy in which every limit is looser, so that each field needs
 * a proof. The contracts are read beforehand; making their models is timed. Each figure is the median of seven runs.
 * The hard pair needs a pigeonhole proof, which no search by cases finishes, and is timed once against its deadline.
 */
import { type Diff, diffContracts } from '@covenant/compat';
import { parseContract } from '@covenant/model';
import { pigeonholes } from '../packages/compat/src/testing/hard-pair.ts';
import { type Benchmark, type Measurement, medianTime } from './benchmark.ts';

/** `slack` gives how much looser the field at an index is. */
function wideTable(fields: number, slack: (index: number) => number): object {
  const entries = Array.from({ length: fields }, (_, index) => {
    const limit = index + 10 + slack(index);
    const kinds = [
      { type: 'integer', maximum: limit, coercion: 'coerce_to_integer' },
      { type: 'string', maxLength: 40 + slack(index), validations: { min_length: { threshold: 2 } } },
      { enum: ['new', 'paid', `step ${index}`, ...(slack(index) > 0 ? ['lost'] : [])] },
      { anyOf: [{ type: 'number', maximum: limit }, { type: 'null' }], default: null },
    ];
    return [`field_${index}`, kinds[index % kinds.length]];
  });
  return { type: 'object', properties: Object.fromEntries(entries) };
}

function assertVerdict({ backward }: Diff, expected: string): void {
  if (backward.verdict !== expected) throw new Error(`Expected ${expected}, but backward is ${backward.verdict}.`);
}

function comparisonTime(fields: number, slack: (index: number) => number, verdict: string): Promise<number> {
  const before = parseContract(JSON.stringify(wideTable(fields, () => 0)));
  const after = parseContract(JSON.stringify(wideTable(fields, slack)));
  return medianTime(() => assertVerdict(diffContracts(before, after, { timeoutMs: 120_000 }), verdict), 7);
}

async function growth(what: string, slack: (index: number) => number, verdict: string): Promise<Measurement[]> {
  const large = await comparisonTime(10_000, slack, verdict);
  const small = await comparisonTime(1000, slack, verdict);
  return [
    { what: `1,000 fields, ${what}`, ours: `${small.toFixed(0)} ms`, goal: { text: 'under 200 ms', met: small < 200 } },
    {
      what: `10,000 fields, ${what}`,
      ours: `${large.toFixed(0)} ms`,
      peer: `1,000 fields: ${small.toFixed(0)} ms`,
      ratio: `${(large / small).toFixed(1)}× the time`,
      goal: { text: 'about 10×, and under 15×', met: large / small < 15 },
    },
  ];
}

function hardPair(): Measurement {
  const timeoutMs = 2000;
  const [before, after] = pigeonholes(14);
  const contracts = [parseContract(before), parseContract(after)] as const;
  const start = performance.now();
  assertVerdict(diffContracts(...contracts, { timeoutMs }), 'unknown');
  const time = performance.now() - start;
  return {
    what: 'A pair too hard to decide, which ends as unknown',
    ours: `${time.toFixed(0)} ms`,
    peer: `its deadline: ${timeoutMs} ms`,
    goal: { text: 'within the deadline', met: time <= timeoutMs },
  };
}

export const benchmark: Benchmark = {
  title: 'Comparing versions',
  run: async () => [
    ...(await growth('one made stricter', (index) => (index === 500 ? -1 : 0), 'breaking')),
    ...(await growth('all made looser', () => 1, 'compatible')),
    hardPair(),
  ],
};
