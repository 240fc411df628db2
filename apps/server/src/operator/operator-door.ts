// The embedded database admits one process, so while it serves, `covenant backup` and `covenant user` ask that process.
// It listens for them on loopback, under a key that only those can read who can read the database's own files.
import { timingSafeEqual } from 'node:crypto';
import { once } from 'node:events';
import { open, rm } from 'node:fs/promises';
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import { json } from 'node:stream/consumers';
import { pipeline } from 'node:stream/promises';
import { z } from 'zod';
import { hashToken, newToken } from '../access/secret-token.ts';
import { driverError } from '../database/database.ts';
import type { Operations } from './operations.ts';

export interface OperatorDoor {
  /** A secret: it holds the key. */
  readonly address: string;
  close(): Promise<void>;
}

export const countsHeader = 'covenant-counts';

const credentials = z.object({ email: z.string(), password: z.string() });

/** By way of a file, because every request waits while the backup is read, and its receiver may be slow. */
async function sendBackup(operations: Operations, folder: string, response: ServerResponse): Promise<void> {
  const path = join(folder, `backup-${newToken()}`);
  const file = await open(path, 'ax+', 0o600);
  try {
    // Without a name it cannot be left behind.
    await rm(path);
    const counts = await operations.backup((part) => file.appendFile(part));
    response.writeHead(200, { [countsHeader]: JSON.stringify(counts), 'content-length': (await file.stat()).size });
    await pipeline(file.createReadStream({ start: 0, autoClose: false }), response);
  } finally {
    await file.close();
  }
}

export async function openOperatorDoor(
  operations: Operations,
  folder: string,
  onUse: (operation: string) => void,
): Promise<OperatorDoor> {
  const key = newToken();

  async function answer(request: IncomingMessage, response: ServerResponse): Promise<unknown> {
    const [, given = '', operation = ''] = String(request.url).split('/');
    if (!timingSafeEqual(Buffer.from(hashToken(given)), Buffer.from(hashToken(key))))
      return response.writeHead(404).end();
    onUse(operation);
    if (operation === 'backup') return sendBackup(operations, folder, response);
    if (operation === 'list-users') return response.end(JSON.stringify(await operations.listUsers()));
    if (operation !== 'reset-password') throw new Error('The running server is of another release. Stop it first.');
    const { email, password } = credentials.parse(await json(request));
    await operations.resetPassword(email, password);
    return response.end();
  }

  const server = createServer((request, response) => {
    answer(request, response).catch((error) => {
      if (response.headersSent) response.destroy();
      else response.writeHead(500).end(driverError(error).message);
    });
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return {
    address: `http://127.0.0.1:${(server.address() as AddressInfo).port}/${key}`,
    async close() {
      const closed = once(server.close(), 'close');
      server.closeAllConnections();
      await closed;
    },
  };
}
