import { mkdtemp, readdir, rm } from 'node:fs/promises';
import { cpus, tmpdir, totalmem } from 'node:os';
import { join, resolve } from 'node:path';
import type { Benchmark, Measurement } from './benchmark.ts';

function tableOf(measurements: readonly Measurement[]): string {
  const rows = measurements.map(({ what, ours, peer = '', ratio = '', goal }) => [
    what,
    ours,
    peer,
    ratio,
    goal ? `${goal.text}: ${goal.met ? 'met' : '**not met**'}` : '',
  ]);
  const header = ['Measure', 'Covenant', 'Beside', 'Ratio', 'Goal'];
  return [header, header.map(() => '---'), ...rows].map((cells) => `| ${cells.join(' | ')} |`).join('\n');
}

const areas = (await readdir(import.meta.dirname)).flatMap((name) => /^(.+)\.bench\.ts$/.exec(name)?.[1] ?? []);
const wanted = process.argv.length > 2 ? process.argv.slice(2) : areas;
const unknown = wanted.find((area) => !areas.includes(area));
if (unknown) {
  console.error(`There is no benchmark "${unknown}". Choose from: ${areas.join(', ')}.`);
  process.exit(2);
}

const cli = resolve(import.meta.dirname, '..', process.env.COVENANT_DIST ?? 'dist', 'cli.js');
console.log(
  `${cpus().length} × ${cpus()[0]?.model}, ${Math.round(totalmem() / 2 ** 30)} GB, Node ${process.versions.node}`,
);
for (const area of wanted) {
  const scratch = await mkdtemp(join(tmpdir(), 'covenant-bench-'));
  try {
    const { benchmark }: { benchmark: Benchmark } = await import(`./${area}.bench.ts`);
    console.log(`\n## ${benchmark.title}\n`);
    console.log(tableOf(await benchmark.run({ cli, scratch })));
  } catch (error) {
    console.error(`The ${area} benchmark could not run: ${error instanceof Error ? error.message : error}`);
    process.exitCode = 1;
  } finally {
    await rm(scratch, { recursive: true, force: true });
  }
}
