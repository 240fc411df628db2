import { afterAll, beforeAll } from 'vitest';
import { readConfig } from '../config.ts';
import { type RunningServer, startServer } from '../server.ts';
import { createDatabase, type DatabaseKind, type TestDatabase } from './databases.ts';
import { Visitor } from './visitor.ts';

export const testSettings = {
  COVENANT_PORT: '0',
  COVENANT_SIGN_IN_LIMIT: '0',
  COVENANT_PUBLIC_LIMIT: '0',
  COVENANT_THREADS: '2',
  // Long enough that a busy machine fails no test.
  COVENANT_CONTRACT_DEADLINE_MS: '100000',
  COVENANT_VALIDATE_DEADLINE_MS: '100000',
};

export interface TestServer extends RunningServer {
  logs: string[];
  visitor(headers?: Record<string, string>): Visitor;
}

export async function startTestServer(env: Record<string, string>): Promise<TestServer> {
  const logs: string[] = [];
  function write(line: string) {
    logs.push(line);
    // The answer to a failure leaves its cause out, and a failing test needs it.
    if (/"msg":"\w+ failed"/.test(line)) console.error(line);
  }
  const server = await startServer(readConfig({ ...testSettings, ...env }), { log: { write } });
  return { ...server, logs, visitor: (headers) => new Visitor(server.url, headers) };
}

/** One server on a new database for the tests of a `describe`. The object is filled before they run. */
export function useServer(kind: DatabaseKind, env: Record<string, string> = {}) {
  const held = {} as TestServer & { database: TestDatabase; restart(env?: Record<string, string>): Promise<void> };
  beforeAll(async () => {
    held.database = await createDatabase(kind);
    held.restart = async (changes = {}) => {
      await held.close?.();
      Object.assign(held, await startTestServer({ ...held.database.env, ...env, ...changes }));
    };
    await held.restart();
  });
  afterAll(async () => {
    await held.close?.();
    await held.database?.drop();
  });
  return held;
}

/** A small contract with the given fields, each written as flow YAML. */
export function contractText(title: string, fields: Record<string, string> = { sku: '{ type: string }' }, rest = '') {
  const lines = Object.entries(fields).map(([name, schema]) => `    ${name}: ${schema}\n`);
  return `schema:\n  title: ${title}\n  type: object\n  properties:\n${lines.join('')}${rest}`;
}

/** A contract whose one field is a choice, so that a version is easily made stricter or looser. */
export function sizes(title: string, choices: string, rest = ''): string {
  return contractText(title, { size: `{ enum: [${choices}] }` }, rest);
}
