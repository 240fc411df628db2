import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { expect, test } from 'vitest';
import { readConfig, variables } from './config.ts';

test('with nothing set the server is on loopback, with its data in .covenant/data', () => {
  expect(readConfig({ DATABASE_URL: '' })).toMatchObject({
    host: '127.0.0.1',
    port: 3000,
    dataFolder: resolve('.covenant/data'),
    databaseUrl: undefined,
  });
});

test('a flag wins over its variable', () => {
  expect(readConfig({ COVENANT_PORT: '80', COVENANT_HOST: '::1' }, { port: '0' })).toMatchObject({
    port: 0,
    host: '::1',
  });
});

test.each([
  [{}, { port: '70000' }, '--port must be a whole number from 0 to 65535.'],
  [{ COVENANT_SIGN_UP: 'yes' }, {}, 'COVENANT_SIGN_UP must be one of open, closed.'],
  [{ COVENANT_SECRET: 'hunter2' }, {}, 'COVENANT_SECRET must have 32 characters or more.'],
  [{ COVENANT_PUBLIC_URL: 'contracts.example.com' }, {}, 'COVENANT_PUBLIC_URL must be an http or https address.'],
  [
    { COVENANT_TRUSTED_ORIGINS: 'https://a.example, https://b.example/app' },
    {},
    'COVENANT_TRUSTED_ORIGINS must be an address without a path.',
  ],
  [
    { COVENANT_OIDC_ISSUER: 'https://id.example' },
    {},
    'OIDC sign-in also needs COVENANT_OIDC_CLIENT_ID and COVENANT_PUBLIC_URL.',
  ],
])('%j with %j is refused by name', (environment, flags, message) => {
  expect(() => readConfig(environment, flags)).toThrow(new Error(message));
});

test('the manual has a row for every setting', () => {
  const manual = readFileSync(new URL('../../../docs/server.md', import.meta.url), 'utf8');
  expect(Object.values(variables).filter((name) => !manual.includes(`| \`${name}\``))).toEqual([]);
});
