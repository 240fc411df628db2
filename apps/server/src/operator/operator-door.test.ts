import { readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { useServer } from '../testing/test-server.ts';
import type { Operations } from './operations.ts';
import { withOperations } from './with-operations.ts';

const server = useServer('embedded');
const lock = () => join(server.services.config.dataFolder, 'lock');
const operate = <T>(work: (operations: Operations) => Promise<T>) =>
  withOperations(server.services.config, 'a test', work);

test("a running server does an operator's commands, and passes on their refusals", async () => {
  await server.visitor().signUp('Member');
  expect(await operate((operations) => operations.listUsers())).toMatchObject([{ name: 'Member', isAdmin: true }]);
  await expect(operate((operations) => operations.resetPassword('typo@example.com', 'long enough'))).rejects.toThrow(
    'No account has the address typo@example.com',
  );
});

test('a backup whose receiver fails leaves no file behind, and the server goes on', async () => {
  const full = operate((operations) => operations.backup(() => Promise.reject(new Error('The disk is full.'))));
  await expect(full).rejects.toThrow('The disk is full.');
  expect(readdirSync(server.services.config.dataFolder).sort()).toEqual(['lock', 'postgres']);
  expect((await server.visitor().fetch('/healthz')).status).toBe(200);
});

test('the key is in a private file and in no log, and without it the folder is simply in use', async () => {
  const text = readFileSync(lock(), 'utf8');
  const key = text.trim().split('/').at(-1)!;
  expect(statSync(lock()).mode & 0o077).toBe(0);
  expect(server.logs.join('')).toContain('"operation":"reset-password"');
  expect(server.logs.join('')).not.toContain(key);

  writeFileSync(lock(), text.replace(key, 'another'));
  const refusal = await operate((operations) => operations.listUsers()).catch((error) => error.message);
  expect(refusal).toMatch(/is in use by covenant serve \(process \d+ on [^)]+\)\. Stop that first/);
});
