/**
 * Method: a table of 1,000 described fields of five kinds (a coerced integer, text with a rule, a choice, a nullable
 * number, a time) is exported from a contract that was read beforehand, a new one for each run so that nothing is
 * cached. json-schema-to-typescript gets the same schema with its formatter off, which is its fastest setting. Each
 * figure is the median of nine runs after one to warm up.
 */
import { exportContract } from '@covenant/convert';
import { parseContract } from '@covenant/model';
import { compile } from 'json-schema-to-typescript';
import { type Benchmark, type Measurement, medianTime } from './benchmark.ts';

const runs = 9;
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

function timeOf<Input>(read: () => Input, write: (input: Input) => Promise<string | undefined>): Promise<number> {
  const inputs = Array.from({ length: runs + 1 }, read);
  return medianTime(async () => {
    if (!(await write(inputs.pop() as Input))?.includes(lastField)) throw new Error(`The output lacks ${lastField}.`);
  }, runs);
}

async function run(): Promise<Measurement[]> {
  const schema = wideTable();
  const peer = await timeOf(
    () => JSON.parse(schema),
    (parsed) => compile(parsed, 'Wide', { format: false }),
  );
  const measurements: Measurement[] = [];
  for (const [target, label] of Object.entries({ typescript: 'Types', zod: 'Zod', pydantic: 'Pydantic' })) {
    const time = await timeOf(
      () => parseContract(schema),
      async (contract) => (await exportContract(contract, target)).text,
    );
    measurements.push({
      what: `${label} for 1,000 fields`,
      ours: `${time.toFixed(0)} ms`,
      peer: `json-schema-to-typescript: ${peer.toFixed(0)} ms`,
      ratio: `${(time / peer).toFixed(1)}× the time`,
      ...(target !== 'pydantic' && { goal: { text: 'under 100 ms', met: time < 100 } }),
    });
  }
  return measurements;
}

export const benchmark: Benchmark = { title: 'Code exports', run };
