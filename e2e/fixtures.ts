import { randomBytes } from 'node:crypto';
import { AxeBuilder } from '@axe-core/playwright';
import { type BrowserContextOptions, test as base, expect, type Page } from '@playwright/test';
import { preparedFolder } from '../apps/server/src/testing/prepared-folder.ts';
import { PageGuard } from './testing/page-guard.ts';
import { ServedApp } from './testing/served-app.ts';

export { expect };

interface TestFixtures {
  guard: PageGuard;
  /** A page in a clean browser, with no cookies and no drafts. */
  newVisitor(options?: BrowserContextOptions): Promise<Page>;
  /** A server for this test alone, with no account on it. */
  ownServer(environment?: Record<string, string>): Promise<ServedApp>;
}

export const test = base.extend<TestFixtures & { origins: string[] }, { server: ServedApp }>({
  // Shared by a worker's tests, since a new database is slow to make. Each test signs up its own account.
  server: [
    // biome-ignore lint/correctness/noEmptyPattern: Playwright reads a fixture's needs from this pattern
    async ({}, use) => {
      const server = new ServedApp({ COVENANT_SIGN_UP: 'open' }).withEmptyDatabase(await preparedFolder());
      await use(server);
      await server.dispose();
    },
    { scope: 'worker', timeout: 180_000 },
  ],
  baseURL: [
    async ({ server }, use) => {
      if (!process.env.COVENANT_URL) await server.start();
      await use(process.env.COVENANT_URL ?? server.url);
    },
    { scope: 'test', timeout: 180_000 },
  ],
  origins: ({ baseURL }, use) => use([new URL(baseURL!).origin]),
  guard: [
    async ({ context, origins }, use) => {
      const guard = new PageGuard(() => origins);
      guard.watch(context);
      await use(guard);
      expect(guard.faults).toEqual([]);
    },
    { auto: true },
  ],
  newVisitor: async ({ browser, guard }, use) => {
    const pages: Page[] = [];
    await use(async (options) => {
      const context = await browser.newContext(options);
      guard.watch(context);
      pages.push(await context.newPage());
      return pages.at(-1)!;
    });
    for (const page of pages) await page.context().close();
  },
  ownServer: async ({ origins }, use) => {
    const servers: ServedApp[] = [];
    await use(async (environment) => {
      const server = new ServedApp(environment).withEmptyDatabase(await preparedFolder());
      servers.push(server);
      await server.start();
      origins.push(server.url);
      return server;
    });
    for (const server of servers) await server.dispose();
  },
});

/** Opens a text, exactly as given and broken or not, as a new draft in the designer, of the version `base`. */
export async function openText(
  page: Page,
  text: string,
  panes: { left?: string; right?: string } = {},
  base?: object,
): Promise<void> {
  const id = randomBytes(8).toString('hex');
  // Any page of the origin can reach its storage, and an empty one is quickest.
  const blank = { contentType: 'text/html', body: '<link rel="icon" href="data:,">' };
  await page.route('**/blank', (route) => route.fulfill(blank), { times: 1 });
  await page.goto('/blank');
  await page.evaluate(
    (draft) =>
      new Promise((done, fail) => {
        const opening = indexedDB.open('covenant');
        opening.onupgradeneeded = () => opening.result.createObjectStore('drafts');
        opening.onerror = () => fail(opening.error);
        opening.onsuccess = () => {
          const transaction = opening.result.transaction('drafts', 'readwrite');
          transaction.objectStore('drafts').put(draft, draft.id);
          transaction.oncomplete = () => done(undefined);
        };
      }),
    { format: 1, id, stamp: id, updatedAt: Date.now(), name: 'Untitled', text, schemas: {}, base },
  );
  await page.goto(`/drafts/${id}?${new URLSearchParams(panes)}`);
  await expect(page.getByRole('banner').getByRole('heading')).toHaveText(/./);
}

/** The open draft's text as the browser has stored it. It follows an edit by a moment, so poll it. */
export function draftText(page: Page): Promise<string | undefined> {
  return page.evaluate(
    () =>
      new Promise((done) => {
        const opening = indexedDB.open('covenant');
        opening.onupgradeneeded = () => opening.result.createObjectStore('drafts');
        opening.onsuccess = () => {
          const id = location.pathname.split('/').at(-1) ?? '';
          const reading = opening.result.transaction('drafts').objectStore('drafts').get(id);
          reading.onsuccess = () => done(reading.result?.text);
        };
      }),
  );
}

export async function showPane(page: Page, label: string): Promise<void> {
  await page.getByRole('tab', { name: label, exact: true }).first().click();
}

export interface Credentials {
  name: string;
  email: string;
  password: string;
}

export function newCredentials(name = 'Test analyst'): Credentials {
  return { name, email: `analyst-${randomBytes(5).toString('hex')}@example.com`, password: 'not a real password' };
}

/** Makes an account through the API and signs the page's browser in to it. */
export async function signUp(page: Page, name?: string): Promise<Credentials> {
  const credentials = newCredentials(name);
  const response = await page.request.post('/api/auth/sign-up/email', { data: credentials });
  expect(response.ok(), await response.text()).toBe(true);
  if (page.url().startsWith('http')) await page.reload();
  return credentials;
}

/** Calls a procedure, query or mutation, as the page's user: to set a scene, or to see what the server holds. */
// biome-ignore lint/suspicious/noExplicitAny: tests read whatever the procedure returns
export async function callApi(page: Page, procedure: string, input: object = {}): Promise<any> {
  const { origin } = new URL((await page.request.get('/livez')).url());
  const response = await page.request.post(`/api/trpc/${procedure}`, { data: input, headers: { origin } });
  expect(response.ok(), await response.text()).toBe(true);
  return (await response.json()).result.data;
}

export async function setTheme(page: Page, theme: 'light' | 'dark'): Promise<void> {
  await page.emulateMedia({ colorScheme: theme });
  await expect(page.locator('html')).toHaveAttribute('data-theme', theme);
}

/** Fails on anything serious or critical that axe finds, in the dark theme or the light. */
export async function expectAccessible(page: Page): Promise<void> {
  for (const theme of ['dark', 'light'] as const) {
    await setTheme(page, theme);
    const axe = new AxeBuilder({ page }).setLegacyMode().options({ resultTypes: ['violations'] });
    // Only colours differ between the themes.
    const { violations } = await (theme === 'dark' ? axe.withRules('color-contrast') : axe).analyze();
    const serious = violations
      .filter(({ impact }) => impact === 'serious' || impact === 'critical')
      .flatMap(({ id, nodes }) => nodes.map((node) => `${id}: ${node.html.slice(0, 200)}\n${node.failureSummary}`));
    expect(serious, `axe, ${theme} theme`).toEqual([]);
  }
}
