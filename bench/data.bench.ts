/**
 * The orders workload: twelve columns, each coerced or checked, and one fault in every 100th row.
 *
 * Speed is the wall time of whole processes, start-up included: the median of five rounds in which the three take
 * turns, after one round that warms the file cache. The Node peer is bundled, as Covenant is. Every run must count
 * the same valid and invalid rows. Covenant uses a second core where one is free; the peers use one.
 * Memory is the peak resident size of the process. In the browser, times run from
 * the choice of the file to the first frame that shows the result.
 */
import { createReadStream } from 'node:fs';
import { copyFile, readFile, truncate, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { build } from 'rolldown';
import { parse } from 'yaml';
import { workloadPath } from '../testing/corpora.ts';
import { type Benchmark, type BenchmarkContext, type Measurement, percentile } from './benchmark.ts';
import { checkInBrowser } from './data/in-browser.ts';
import { type Counts, peakMegabytes, runChecker, writeOrders } from './data/processes.ts';

const contract = workloadPath('orders.contract.yaml');
const sizes = { small: 300_000, timed: 500_000, browser: 1_000_000, large: 3_000_000 };
const rounds = 5;
const mostMegabytes = 300;

function countsOf(rows: number): Counts {
  return { valid: rows * 0.99, invalid: rows * 0.01 };
}

function ordersPath(scratch: string, rows: number): string {
  return join(scratch, `orders-${rows}.csv`);
}

/** The generator is seeded, so a shorter file is the start of a longer one. */
async function writeFiles(scratch: string): Promise<void> {
  const { large, ...shorter } = sizes;
  await writeOrders(ordersPath(scratch, large), large);
  const wanted = Object.values(shorter);
  let row = 0;
  let offset = 0;
  for await (const chunk of createReadStream(ordersPath(scratch, large)) as AsyncIterable<Buffer>) {
    for (let end = chunk.indexOf(10); end >= 0; end = chunk.indexOf(10, end + 1), row++) {
      if (!wanted.includes(row)) continue;
      await copyFile(ordersPath(scratch, large), ordersPath(scratch, row));
      await truncate(ordersPath(scratch, row), offset + end + 1);
    }
    offset += chunk.length;
  }
}

/** Ajv gets the two `validations` of the contract as the keywords that mean the same. */
async function nodePeer(scratch: string): Promise<string[]> {
  const { schema } = parse(await readFile(contract, 'utf8'));
  Object.assign(schema.properties.country, { minLength: 2, maxLength: 2 });
  Object.assign(schema.properties.quantity, { minimum: 1, maximum: 500 });
  const [schemaFile, file] = [join(scratch, 'orders.schema.json'), join(scratch, 'peer.mjs')];
  await writeFile(schemaFile, JSON.stringify(schema));
  await build({ input: join(import.meta.dirname, 'data/papaparse-ajv.ts'), platform: 'node', output: { file } });
  return [process.execPath, file, schemaFile];
}

async function speed({ cli, scratch }: BenchmarkContext): Promise<Measurement[]> {
  const ours = { command: [process.execPath, cli, 'validate', '--json', contract], times: [] as number[] };
  const python = ['python3', join(import.meta.dirname, 'data/csv_pydantic.py')];
  const peers = [
    { name: 'PapaParse with Ajv', command: await nodePeer(scratch), least: 1.25, aim: 2.5, times: [] as number[] },
    { name: "Python's csv with Pydantic", command: python, least: 2, aim: 5, times: [] as number[] },
  ];
  for (let round = 0; round <= rounds; round++) {
    for (const { command, times } of [ours, ...peers]) {
      const { seconds } = await runChecker([...command, ordersPath(scratch, sizes.timed)], countsOf(sizes.timed));
      if (round > 0) times.push(seconds);
    }
  }
  const ourTime = percentile(ours.times, 0.5);
  return peers.map(({ name, least, aim, times }) => {
    const ratio = percentile(times, 0.5) / ourTime;
    return {
      what: '`covenant validate` on 500,000 rows',
      ours: `${ourTime.toFixed(2)} s`,
      peer: `${name}: ${percentile(times, 0.5).toFixed(2)} s`,
      ratio: `${ratio.toFixed(2)}× as fast (the aim is ${aim}×)`,
      goal: { text: `at least ${least}×`, met: ratio >= least },
    };
  });
}

async function memory({ cli, scratch }: BenchmarkContext): Promise<Measurement[]> {
  // No id is a UUID of version 1, so every row fails, each with a value of its own.
  const failing = join(scratch, 'failing.yaml');
  await writeFile(failing, (await readFile(contract, 'utf8')).replace('format: uuid', 'format: uuid1'));
  const cases = [
    { what: '1 % failing', file: contract, counts: countsOf },
    { what: 'all failing', file: failing, counts: (rows: number): Counts => ({ valid: 0, invalid: rows }) },
  ];
  const measurements: Measurement[] = [];
  for (const { what, file, counts } of cases) {
    const peakAt = (rows: number): Promise<number> =>
      peakMegabytes([cli, 'validate', '--json', file, ordersPath(scratch, rows)], counts(rows));
    const [small, large] = [await peakAt(sizes.small), await peakAt(sizes.large)];
    measurements.push({
      what: `Peak memory on 3,000,000 rows, ${what}`,
      ours: `${large.toFixed(0)} MB`,
      peer: `300,000 rows: ${small.toFixed(0)} MB`,
      ratio: `${(large / small).toFixed(2)}× the memory`,
      goal: { text: `under ${mostMegabytes} MB and 1.25×`, met: large < mostMegabytes && large / small < 1.25 },
    });
  }
  return measurements;
}

async function browser({ cli, scratch }: BenchmarkContext): Promise<Measurement[]> {
  const data = ordersPath(scratch, sizes.browser);
  const times = await checkInBrowser(cli, contract, data, '990,000 of 1,000,000 rows pass');
  return [
    { what: '1,000,000 rows in the browser', ours: `${(times.verdict / 1000).toFixed(1)} s` },
    {
      what: 'Its first findings',
      ours: `${times.firstFindings.toFixed(0)} ms`,
      goal: { text: 'within 1,000 ms', met: times.firstFindings <= 1000 },
    },
    {
      what: 'Its longest wait between two frames',
      ours: `${times.longestFrame.toFixed(0)} ms`,
      goal: { text: 'under 200 ms', met: times.longestFrame < 200 },
    },
  ];
}

export const benchmark: Benchmark = {
  title: 'Data files',
  async run(context: BenchmarkContext): Promise<Measurement[]> {
    await writeFiles(context.scratch);
    return [...(await speed(context)), ...(await memory(context)), ...(await browser(context))];
  },
};
