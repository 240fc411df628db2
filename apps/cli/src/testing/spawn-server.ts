import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { shortLivedFlags } from '../../../../testing/node-flags.ts';
import { testSettings } from '../../../server/src/testing/test-server.ts';
import { cliArguments } from './run-cli.ts';

/** Runs `covenant serve` as a process of its own, and waits until it has printed its address. */
export async function spawnServer(env: Record<string, string>, args: string[] = []) {
  const child = spawn(process.execPath, [...shortLivedFlags, ...cliArguments, 'serve', ...args], {
    env: { ...process.env, ...testSettings, ...env },
  });
  let log = '';
  child.stderr.on('data', (text) => {
    log += text;
  });
  const ended = once(child, 'close');
  const [line] = await Promise.race([once(child.stdout, 'data'), ended]);
  const url = /^Covenant is running at (http:\S+)/.exec(String(line))?.[1];
  if (!url) throw new Error(`The server did not start: ${log}`);
  return {
    url,
    pid: child.pid,
    log: () => log,
    /** Gives the exit status. */
    async stop(signal: NodeJS.Signals) {
      child.kill(signal);
      return (await ended)[0];
    },
  };
}
