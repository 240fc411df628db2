import { type ChildProcess, spawn } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { shortLivedFlags } from '../../testing/node-flags.ts';

const builtCli = resolve(import.meta.dirname, '../..', process.env.COVENANT_DIST ?? 'dist', 'cli.js');

/** A real `covenant serve` from the production build, on a free port and a data folder of its own. */
export class ServedApp {
  url = '';
  readonly #data = mkdtempSync(join(tmpdir(), 'covenant-e2e-'));
  readonly #environment: Record<string, string>;
  readonly #cli: string;
  #process: ChildProcess | undefined;

  constructor(environment: Record<string, string> = {}, cli = builtCli) {
    this.#environment = environment;
    this.#cli = cli;
  }

  /** Begins with a copy of an empty database, which takes seconds less than making one. */
  withEmptyDatabase(folder: string): this {
    cpSync(folder, this.#data, { recursive: true });
    return this;
  }

  /** Starts on the same port as before, if there was one. Does nothing while the server is running. */
  async start(): Promise<void> {
    if (this.#process) return;
    const port = this.url ? new URL(this.url).port : '0';
    const quiet = { COVENANT_SIGN_IN_LIMIT: '0', COVENANT_PUBLIC_LIMIT: '0', COVENANT_LOG_LEVEL: 'warn' };
    const child = spawn(
      process.execPath,
      [...shortLivedFlags, this.#cli, 'serve', '--port', port, '--data', this.#data],
      {
        env: { ...process.env, DATABASE_URL: undefined, ...quiet, ...this.#environment },
      },
    );
    this.#process = child;
    let output = '';
    this.url = await new Promise((ready, fail) => {
      child.stderr.on('data', (chunk) => {
        output += chunk;
      });
      child.stdout.on('data', (chunk) => {
        output += chunk;
        const address = /running at (http:\/\/\S+)\n/.exec(output)?.[1];
        if (address) ready(address);
      });
      child.on('exit', (code) => {
        this.#process = undefined;
        fail(new Error(`The server ended with status ${code}. Has the app been built?\n${output}`));
      });
    });
  }

  async stop(): Promise<void> {
    if (!this.#process) return;
    const ended = once(this.#process, 'exit');
    this.#process.kill();
    await ended;
  }

  async restart(environment: Record<string, string> = {}): Promise<void> {
    await this.stop();
    Object.assign(this.#environment, environment);
    await this.start();
  }

  async dispose(): Promise<void> {
    await this.stop();
    rmSync(this.#data, { recursive: true, force: true });
  }
}
