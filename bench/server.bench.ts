// Two built servers run on the embedded database, with 10,000 and 1,000 contracts of 20 fields and 10 versions each.
// Search, open and save go to them turn about through the client, one request at a time; a save adds a field, and is
// compared, indexed and synced to disk. The validate route and a bare Fastify route with Ajv get the same bodies from
// the same sockets, turn about, for 2 seconds a round; the figure is the median of 3 rounds after one to warm up.
// Client and servers share the machine's cores.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { parseContract } from '@covenant/model';
import { type Client, createClient } from '../library/client.ts';
import { type Benchmark, type Measurement, percentile } from './benchmark.ts';
import { flood } from './server/flood.ts';
import { rareWord, seedLibrary, textOf, versionsEach } from './server/seed-library.ts';

interface Process {
  readonly url: string;
  stop(): Promise<unknown>;
}

interface Library {
  readonly size: number;
  readonly client: Client;
}

type Load = readonly [records: number, connections: number];

const loads: readonly Load[] = [
  [1, 10],
  [1, 100],
  [100, 10],
];
const samples = 300;
const warmUp = 30;

const orders = `title: Order
type: object
required: [order_id, customer_email, status, sku, quantity, unit_price, gift, ordered_at]
properties:
  order_id: { type: integer, minimum: 1 }
  customer_id: { type: string, format: uuid }
  customer_email: { type: string, format: email }
  country: { type: string, minLength: 2, maxLength: 2 }
  status: { enum: [new, paid, shipped, cancelled] }
  sku: { type: string, pattern: "^[A-Z]{3}-[0-9]{5}$" }
  quantity: { type: integer, minimum: 1, maximum: 500 }
  unit_price: { type: number, exclusiveMinimum: 0 }
  discount: { type: number, minimum: 0, maximum: 1, default: 0 }
  gift: { type: boolean }
  ordered_at: { type: string, format: date-time }
  note: { type: [string, "null"], maxLength: 200 }
`;

function orderOf(index: number): object {
  return {
    order_id: index + 1,
    customer_id: '3f2b8c1e-5d4a-4e6f-9a7b-1c2d3e4f5a6b',
    customer_email: `buyer${index}@example.com`,
    country: 'NO',
    status: 'paid',
    sku: `ABC-${10_000 + index}`,
    quantity: index % 100 === 99 ? 501 : 3,
    unit_price: 19.5,
    gift: false,
    ordered_at: '2025-03-04T10:15:00Z',
    note: null,
  };
}

async function start(args: string[]): Promise<Process> {
  const child = spawn(process.execPath, args, {
    stdio: ['ignore', 'pipe', 'inherit'],
    env: { ...process.env, DATABASE_URL: '', COVENANT_LOG_LEVEL: 'warn' },
  });
  const ended = once(child, 'close');
  const url = /http:\S+/.exec(String(await Promise.race([once(child.stdout, 'data'), ended])))?.[0];
  if (!url) throw new Error('A server did not start.');
  return { url, stop: () => (child.kill() ? ended : Promise.resolve()) };
}

async function search({ client }: Library, turn: number): Promise<void> {
  const searches = [
    { query: `${rareWord(turn)}_key` },
    { query: 'customer_email' },
    { query: `table ${turn}` },
    { owner: `team-${turn % 50}` },
    { tag: `area-${turn % 20}` },
    { field: 'invoice' },
    {},
  ];
  const { items } = await client.listContracts({ ...searches[turn % searches.length], limit: 20 });
  if (items.length === 0) throw new Error(`Search ${turn} found nothing.`);
}

/** Another contract each turn, from all over the library. */
function indexOf({ size }: Library, turn: number): number {
  return (turn * 7919) % size;
}

const actions: Record<string, (library: Library, turn: number) => Promise<unknown>> = {
  Search: search,
  Open: (library, turn) => library.client.getVersion(`table-${indexOf(library, turn)}`),
  Save: (library, turn) => library.client.publish(textOf(indexOf(library, turn), ['added'])),
};

async function latencies(large: Library, small: Library): Promise<Measurement[]> {
  const measurements: Measurement[] = [];
  for (const [name, act] of Object.entries(actions)) {
    const times = new Map<Library, number[]>([
      [large, []],
      [small, []],
    ]);
    // Turn about, so that a busy moment slows both.
    for (let turn = 0; turn < warmUp + samples; turn++) {
      for (const [library, list] of times) {
        const begun = performance.now();
        await act(library, turn);
        if (turn >= warmUp) list.push(performance.now() - begun);
      }
    }
    const [ours = Number.NaN, tenth = Number.NaN] = [...times.values()].map((list) => percentile(list, 0.95));
    measurements.push({
      what: `${name}, 95th percentile, among ${large.size.toLocaleString('en')} contracts and ${(large.size * versionsEach).toLocaleString('en')} versions`,
      ours: `${ours.toFixed(1)} ms`,
      peer: `a tenth of that size: ${tenth.toFixed(1)} ms`,
      ratio: `${(ours / tenth).toFixed(2)}×`,
      goal: { text: 'under 100 ms and 2×', met: ours < 100 && ours <= 2 * tenth },
    });
  }
  return measurements;
}

async function throughput(ours: string, bare: string, token: string, [count, connections]: Load): Promise<Measurement> {
  const body = JSON.stringify({ records: Array.from({ length: count }, (_, index) => orderOf(index)) });
  const expected = `"valid":${count - Math.floor(count / 100)},`;
  const rates = new Map<string, number[]>([
    [ours, []],
    [bare, []],
  ]);
  for (let round = 0; round < 4; round++) {
    for (const [url, list] of rates) {
      const rate = await flood({ url, token, body, expected, connections, seconds: 2 });
      if (round > 0) list.push(rate);
    }
  }
  const [rate = Number.NaN, peer = Number.NaN] = [...rates.values()].map((list) => percentile(list, 0.5));
  return {
    what: `Validate route, ${count === 1 ? 'one record' : `${count} records`} a request, ${connections} connections`,
    ours: `${Math.round(rate).toLocaleString('en')} requests/s`,
    peer: `bare Fastify with Ajv: ${Math.round(peer).toLocaleString('en')} requests/s`,
    ratio: `${(rate / peer).toFixed(2)}×`,
    goal: { text: 'at least 0.5×', met: rate >= peer / 2 },
  };
}

export const benchmark: Benchmark = {
  title: 'The server, on its embedded database',
  async run({ cli, scratch }) {
    const running: Process[] = [];
    async function serve(size: number): Promise<Library & { url: string; token: string }> {
      const folder = join(scratch, String(size));
      const token = await seedLibrary(folder, size);
      const server = await start([cli, 'serve', '--port', '0', '--data', folder]);
      running.push(server);
      return { size, token, url: server.url, client: createClient({ url: server.url, token }) };
    }
    try {
      const [large, small] = [await serve(10_000), await serve(1000)];
      const measurements = await latencies(large, small);
      await large.client.publish(orders);
      const bare = await start([
        ...process.execArgv,
        join(import.meta.dirname, 'server', 'bare-fastify.ts'),
        JSON.stringify(parseContract(orders).schema),
      ]);
      running.push(bare);
      const route = `${large.url}/api/v1/contracts/order/versions/1.0.0/validate`;
      for (const load of loads) measurements.push(await throughput(route, `${bare.url}/validate`, large.token, load));
      return measurements;
    } finally {
      await Promise.all(running.map((server) => server.stop()));
    }
  },
};
