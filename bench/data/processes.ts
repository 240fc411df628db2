import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { open } from 'node:fs/promises';
import { text } from 'node:stream/consumers';
import { workloadPath } from '../../testing/corpora.ts';

export interface Counts {
  readonly valid: number;
  readonly invalid: number;
}

/** Runs a checker that prints its counts as JSON. A run with other counts is no measurement. */
export async function runChecker(
  [command = '', ...args]: readonly string[],
  expected: Counts,
): Promise<{ seconds: number; stderr: string }> {
  const start = performance.now();
  const child = spawn(command, args, { stdio: ['ignore', 'pipe', 'pipe'] });
  const [stdout, stderr] = await Promise.all([text(child.stdout), text(child.stderr), once(child, 'close')]);
  const seconds = (performance.now() - start) / 1000;
  const { valid, invalid }: Partial<Counts> = JSON.parse(stdout || '{}');
  if (valid === expected.valid && invalid === expected.invalid) return { seconds, stderr };
  throw new Error(`${command} ${args.join(' ')} counted ${valid} valid and ${invalid} invalid rows. ${stderr}`);
}

// On Linux `maxRSS` starts from the parent's, so the process's own high-water mark is read where there is one.
const reportPeak = `
  import { existsSync, readFileSync } from 'node:fs';
  process.on('exit', () => {
    const status = existsSync('/proc/self/status') ? readFileSync('/proc/self/status', 'utf8') : '';
    console.error('peak', /VmHWM:\\s*(\\d+)/.exec(status)?.[1] ?? process.resourceUsage().maxRSS);
  });`;

/** The peak resident memory of a Node program, threads included. */
export async function peakMegabytes(args: readonly string[], expected: Counts): Promise<number> {
  const hook = `data:text/javascript,${encodeURIComponent(reportPeak)}`;
  const { stderr } = await runChecker([process.execPath, '--import', hook, ...args], expected);
  return (Number([...stderr.matchAll(/peak (\d+)/g)].at(-1)?.[1]) * 1024) / 1e6;
}

export async function writeOrders(path: string, rows: number): Promise<void> {
  const file = await open(path, 'w');
  const args = [workloadPath('make-orders.mjs'), String(rows)];
  const [status] = await once(spawn(process.execPath, args, { stdio: ['ignore', file.fd, 'inherit'] }), 'close');
  await file.close();
  if (status !== 0) throw new Error('The orders could not be made.');
}
