import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import type { Page } from '@playwright/test';
import { draftText, expect, expectAccessible, test } from './fixtures.ts';

async function openImport(page: Page, way: 'File' | 'Paste' | 'URL') {
  await page.goto('/');
  await page.getByRole('button', { name: 'Import a schema' }).click();
  await page.getByRole('radio', { name: way }).click();
}

test('files that refer to each other are chosen together, and make one draft', async ({ page }) => {
  const file = (name: string, schema: object) => ({
    name,
    mimeType: 'application/json',
    buffer: Buffer.from(JSON.stringify(schema)),
  });
  await openImport(page, 'File');
  await expectAccessible(page);
  await page
    .getByLabel('Schema files')
    .setInputFiles([
      file('place.json', { type: 'object', properties: { post_code: { type: 'string' } } }),
      file('depot.json', { title: 'Depot', type: 'object', properties: { at: { $ref: 'place.json' } } }),
    ]);
  await expect(page.getByRole('banner').getByRole('heading')).toHaveText('Depot');
  await expect.poll(() => draftText(page)).toContain('post_code');
});

test('pasted Python is recognised, a fault in it keeps the text, and what is left out is shown', async ({ page }) => {
  const source = `class Parcel(BaseModel):
    grams: int = Field(gt=0)

    @field_validator("grams")
    def round_up(cls, grams): ...
`;
  const broken = source.replace('int =', '=');
  await openImport(page, 'Paste');
  await page.getByLabel('Schema text').fill(broken);
  await page.getByRole('button', { name: 'Import', exact: true }).click();
  await expect(page.getByRole('alert')).toContainText('Line 2 is not valid Python');
  await expect(page.getByLabel('Schema text')).toHaveValue(broken);

  await page.getByLabel('Schema text').fill(source);
  await page.getByRole('button', { name: 'Import', exact: true }).click();
  await expect(page.getByText('Parcel.round_up')).toBeVisible();
  await expect.poll(() => draftText(page)).toContain('exclusiveMinimum: 0');
});

test('the browser fetches an address on another site, and says why when it cannot', async ({
  page,
  origins,
  guard,
}) => {
  const site = createServer(({ url }, response) => {
    if (url !== '/closed.sql') response.setHeader('access-control-allow-origin', '*');
    response.statusCode = url === '/absent.sql' ? 404 : 200;
    response.end('CREATE TABLE depot (code CHAR(3) PRIMARY KEY);');
  }).listen(0, '127.0.0.1');
  await once(site, 'listening');
  const origin = `http://127.0.0.1:${(site.address() as AddressInfo).port}`;
  origins.push(origin);
  guard.allow(/Console error.*(?:closed|absent)\.sql/);
  const importFrom = async (address: string) => {
    await page.getByLabel('Address').fill(address);
    await page.keyboard.press('Enter');
  };
  try {
    await openImport(page, 'URL');
    await importFrom('depot.sql');
    await expect(page.getByRole('alert')).toContainText('Give a whole address');
    await importFrom(`${origin}/absent.sql`);
    await expect(page.getByRole('alert')).toContainText('answered 404');
    await importFrom(`${origin}/closed.sql`);
    await expect(page.getByRole('alert')).toContainText('Download the file and import that instead');
    await importFrom(`${origin}/depot.sql`);
    await expect(page).toHaveURL(/drafts/);
    await expect.poll(() => draftText(page)).toContain('maxLength: 3');
  } finally {
    site.closeAllConnections();
    site.close();
  }
});
