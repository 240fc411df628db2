import { once } from 'node:events';
import { type IncomingMessage, request } from 'node:http';
import { text } from 'node:stream/consumers';
import type { Config } from '../config.ts';
import { FolderInUse } from '../database/folder-lock.ts';
import { openDatabase } from '../database/open-database.ts';
import { type Operations, operationsOn } from './operations.ts';
import { countsHeader } from './operator-door.ts';

function operationsThrough(door: string, refusal: FolderInUse): Operations {
  async function ask(operation: string, body: object = {}): Promise<IncomingMessage> {
    const sent = request(`${door}/${operation}`, { method: 'POST', agent: false }).end(JSON.stringify(body));
    const [response] = (await once(sent, 'response').catch(() => [])) as [IncomingMessage?];
    if (response?.statusCode === 200) return response;
    const cause = response && (await text(response));
    throw response?.statusCode === 500 ? new Error(cause) : refusal;
  }
  return {
    async backup(write) {
      const response = await ask('backup');
      try {
        for await (const part of response) await write(part);
      } catch (error) {
        throw error === response.errored ? new Error('The server stopped before the backup was whole.') : error;
      }
      return JSON.parse(String(response.headers[countsHeader]));
    },
    listUsers: async () => JSON.parse(await text(await ask('list-users'))),
    resetPassword: async (email, password) => void (await text(await ask('reset-password', { email, password }))),
  };
}

/** Opens the database for one piece of work, or has the server on this machine that holds it do the work. */
export async function withOperations<T>(
  config: Config,
  purpose: string,
  work: (operations: Operations) => Promise<T>,
): Promise<T> {
  const opened = await openDatabase(config, purpose).catch((error) => {
    if (error instanceof FolderInUse && error.door) return operationsThrough(error.door, error);
    throw error;
  });
  return 'db' in opened ? work(operationsOn(opened)).finally(opened.close) : work(opened);
}
