import { fromText, type Model } from '@covenant/model';
import { Ajv2020 } from 'ajv/dist/2020.js';
import { type Benchmark, type Measurement, medianTime } from './benchmark.ts';

const fieldKinds: readonly (readonly [schema: (index: number) => object, value: unknown])[] = [
  [(index) => ({ type: 'integer', maximum: index + 9, coercion: 'coerce_to_integer' }), '7'],
  [() => ({ type: 'string', maxLength: 40, validations: { min_length: { threshold: 2 } } }), 'text'],
  [() => ({ enum: ['new', 'paid', 'shipped'] }), 'paid'],
  [() => ({ anyOf: [{ type: 'number', minimum: 0 }, { type: 'null' }], default: null }), 2.5],
];

function wideTable(fields: number): { schema: object; record: Record<string, unknown> } {
  const entries = Array.from({ length: fields / fieldKinds.length }, (_, group) =>
    fieldKinds.map(([schemaOf, value], kind) => ({ name: `field_${group}_${kind}`, schema: schemaOf(group), value })),
  ).flat();
  return {
    schema: { type: 'object', properties: Object.fromEntries(entries.map(({ name, schema }) => [name, schema])) },
    record: Object.fromEntries(entries.map(({ name, value }) => [name, value])),
  };
}

/** With one record, because a model's plan is made as data first reaches it. */
function buildTime(fields: number): Promise<number> {
  const { schema, record } = wideTable(fields);
  const text = JSON.stringify(schema);
  return medianTime(() => fromText(text).parse(record), 7);
}

async function growth(): Promise<Measurement> {
  const large = await buildTime(10_000);
  const small = await buildTime(1000);
  return {
    what: 'Reading a contract of 10,000 fields and validating one record',
    ours: `${large.toFixed(0)} ms`,
    peer: `1,000 fields: ${small.toFixed(0)} ms`,
    ratio: `${(large / small).toFixed(1)}× the time`,
    goal: { text: 'about 10×, and under 15×', met: large / small < 15 },
  };
}

async function throughput(): Promise<Measurement[]> {
  const rows = 200_000;
  const { schema, record } = wideTable(12);
  const text = JSON.stringify(record);
  const peer = new Ajv2020({ strict: false, coerceTypes: true, useDefaults: true, allErrors: true }).compile(schema);
  const template: object = JSON.parse(text);

  // Ajv coerces in place, so every validator gets a fresh copy.
  async function timeOf(isValid: (row: object) => boolean): Promise<number> {
    const time = await medianTime(() => {
      for (let row = 0; row < rows; row++)
        if (!isValid({ ...template })) throw new Error('A valid record was refused.');
    });
    return (time * 1e6) / rows;
  }

  const peerTime = await timeOf(peer);
  const measurements: Measurement[] = [];
  for (const engine of ['compiled', 'interpreted'] as const) {
    const model: Model = fromText(JSON.stringify(schema), { engine });
    const time = await timeOf((row) => model.validate(row).ok);
    measurements.push({
      what: `A valid record of 12 fields, ${engine}`,
      ours: `${time.toFixed(0)} ns`,
      peer: `Ajv, in place and without the rules: ${peerTime.toFixed(0)} ns`,
      ratio: `${(time / peerTime).toFixed(1)}× the time`,
    });
  }
  return measurements;
}

export const benchmark: Benchmark = {
  title: 'Models',
  run: async () => [...(await throughput()), await growth()],
};
