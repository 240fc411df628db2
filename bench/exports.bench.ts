/**
 * Method: a table of 1,000 described fields of five kinds (a coerced integer, text with a rule, a choice, a nullable
 * number, a time) is exported from a contract that was read beforehand, a new one for each run so that nothing is
 * cached. json-schema-to-typescript gets the same schema with its formatter off, which is its fastest setting. Each
 * is run thirty times, as a pane does while one types. The figure is the median of the last twenty. The median of the
 * first ten, during which the JavaScript engine is still optimising, is shown beside it.
 */
import { exportContract } from '@covenant/convert';
import { parseContract } from '@covenant/model';
import { compile } from 'json-schema-to-typescript';
import { type Benchmark, type Measurement, percentile } from './benchmark.ts';

const [earlyRuns, laterRuns] = [10, 20];
const lastField = 'field_999';

function wideTable(): string {
  const entries = Array.from({ length: 1000 }, (_, index) => {
    const kinds = [
      { type: 'integer', maximum: index + 10, coercion: 'coerce_to_integer' },
      { type: 'string', maxLength: 40, validations: { min_length: { threshold: 2 } } },
      { enum: ['new', 'paid', `step ${index}`] },
      { anyOf: [{ type: 'number', maximum: index }, { type: 'null' }], default: null },
      { type: 'string', format: 'date-time', coercion: 'coerce_to_datetime' },
    ];
    return [`field_${index}`, { description: `Column ${index} of the table.`, ...kinds[index % kinds.length] }];
  });
  return JSON.stringify({ title: 'Wide', type: 'object', properties: Object.fromEntries(entries) });
}

interface Timing {
  readonly time: number;
  readonly text: string;
}

async function timeOf<Input>(read: () => Input, write: (input: Input) => Promise<string | undefined>): Promise<Timing> {
  const times: number[] = [];
  for (const input of Array.from({ length: earlyRuns + laterRuns }, read)) {
    const start = performance.now();
    const output = await write(input);
    times.push(performance.now() - start);
    if (!output?.includes(lastField)) throw new Error(`The output lacks ${lastField}.`);
  }
  const early = percentile(times.slice(0, earlyRuns), 0.5);
  const time = percentile(times.slice(earlyRuns), 0.5);
  return { time, text: `${time.toFixed(0)} ms (${early.toFixed(0)} ms at first)` };
}

async function run(): Promise<Measurement[]> {
  const schema = wideTable();
  const peer = await timeOf(
    () => JSON.parse(schema),
    (parsed) => compile(parsed, 'Wide', { format: false }),
  );
  const measurements: Measurement[] = [];
  for (const [target, label] of Object.entries({ typescript: 'Types', zod: 'Zod', pydantic: 'Pydantic' })) {
    const { time, text } = await timeOf(
      () => parseContract(schema),
      async (contract) => (await exportContract(contract, target)).text,
    );
    measurements.push({
      what: `${label} for 1,000 fields`,
      ours: text,
      peer: `json-schema-to-typescript: ${peer.text}`,
      ratio: `${(time / peer.time).toFixed(1)}× the time`,
      ...(target !== 'pydantic' && { goal: { text: 'under 100 ms', met: time < 100 } }),
    });
  }
  return measurements;
}

export const benchmark: Benchmark = { title: 'Code exports', run };
