import { draftText, expect, expectAccessible, test } from './fixtures.ts';

function file(name: string, text: string) {
  return { name, mimeType: 'application/octet-stream', buffer: Buffer.from(text) };
}

test('an example opens as a draft, which is then listed, deleted and brought back', async ({ page }) => {
  await page.goto('/');
  await page.getByRole('button', { name: 'Order line' }).click();
  await expect(page.getByRole('banner').getByRole('heading')).toHaveText('Order line');
  await page.getByRole('link', { name: 'Covenant' }).click();
  const recent = page.getByRole('region', { name: 'Recent drafts' }).getByRole('link', { name: 'Order line' });
  await expect(recent).toBeVisible();
  await expectAccessible(page);

  await page.getByRole('button', { name: 'Delete the draft of Order line' }).click();
  await expect(recent).toBeHidden();
  await page.getByRole('button', { name: 'Undo' }).click();
  await recent.click();
  await expect.poll(() => draftText(page)).toContain('x-primary-key');
});

test('the drop zone drafts from data, imports a schema, and explains a file that is neither', async ({ page }) => {
  await page.goto('/');
  const zone = page.getByLabel('Drop a data file');
  await zone.setInputFiles(file('empty.csv', ''));
  await expect(page.getByRole('alert')).toContainText('empty');

  await zone.setInputFiles(file('parcels.csv', 'parcel_id;grams\n1;250\n2;1200\n'));
  await expect(page.getByRole('tab', { name: 'Test data' })).toHaveAttribute('aria-selected', 'true');
  await expect(page.getByRole('tabpanel', { name: 'Test data' })).toContainText('parcels.csv');
  await expect.poll(() => draftText(page)).toContain('parcel_id');

  await page.goBack();
  await zone.setInputFiles(file('depot.sql', 'CREATE TABLE depot (code CHAR(3) PRIMARY KEY);'));
  await expect(page).toHaveURL(/drafts/);
  await expect.poll(() => draftText(page)).toContain('maxLength: 3');
});

test('a pasted schema with an error names its line, and opens in Code unchanged', async ({ page }) => {
  const text = 'type: object\nproperties:\n  grams: { type: strng }\n';
  await page.goto('/');
  await page.getByRole('button', { name: 'Import a schema' }).click();
  await page.getByRole('radio', { name: 'Paste' }).click();
  await page.getByLabel('Schema text').fill(text);
  await page.getByRole('button', { name: 'Import', exact: true }).click();
  await expect(page.getByRole('alert')).toContainText('Line 3');
  await expectAccessible(page);
  await page.getByRole('button', { name: 'Fix it in Code' }).click();
  await expect(page.getByRole('tab', { name: 'Code' })).toHaveAttribute('aria-selected', 'true');
  await expect.poll(() => draftText(page)).toBe(text);
});

test('a schema is imported from an address, and a web page is refused', async ({ page, baseURL }) => {
  await page.route('**/depot.json', (route) =>
    route.fulfill({ json: { title: 'Depot', type: 'object', properties: {} } }),
  );
  await page.goto('/');
  await page.getByRole('button', { name: 'Import a schema' }).click();
  await page.getByRole('radio', { name: 'URL' }).click();
  await page.getByLabel('Address').fill(`${baseURL}/contracts`);
  await page.keyboard.press('Enter');
  await expect(page.getByRole('alert')).toContainText('web page');
  await page.getByLabel('Address').fill(`${baseURL}/depot.json`);
  await page.keyboard.press('Enter');
  await expect(page.getByRole('banner').getByRole('heading')).toHaveText('Depot');
});
