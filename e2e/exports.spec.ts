import { readFileSync } from 'node:fs';
import { strFromU8, unzipSync } from 'fflate';
import { expect, expectAccessible, openText, test } from './fixtures.ts';
import { downloadOf } from './testing/downloads.ts';
import { editorOf } from './testing/monaco.ts';

const contract = `title: Parcel
type: object
properties:
  code:
    type: string
    not: { const: none }
`;

test.use({ permissions: ['clipboard-read', 'clipboard-write'] });

test('Types shows an export with its losses, each a click from its code', async ({ page }) => {
  await openText(page, contract, { right: 'types' });
  await expect(page.getByRole('tabpanel', { name: 'Types' })).toContainText('code?: string');
  await page.getByText('Differs from the contract in 1 place').click();
  await page.getByRole('button', { name: 'properties.code.not' }).click();
  await expect(editorOf(page).locator('.active-line-number')).toHaveText('6');
  await expectAccessible(page);

  await page.getByRole('combobox', { name: 'Export format' }).click();
  await page.getByRole('option', { name: 'JSON Schema' }).click();
  await expect(page.getByText('Nothing is lost in this format')).toBeVisible();
  await page.getByRole('tabpanel', { name: 'Types' }).getByRole('button', { name: 'Copy' }).click();
  const copied = JSON.parse(await page.evaluate(() => navigator.clipboard.readText()));
  expect(copied.properties).toEqual({ code: { type: 'string', not: { const: 'none' } } });
});

test('Export downloads one format with its options, or all thirteen in a zip', async ({ page }) => {
  const text = readFileSync('examples/orders.contract.yaml', 'utf8');
  await openText(page, text);
  await page.getByRole('button', { name: 'Export' }).click();
  const dialog = page.getByRole('dialog');
  await dialog.getByRole('radio', { name: 'SQL tables' }).click();
  await dialog.getByRole('combobox', { name: 'Database' }).click();
  await page.getByRole('option', { name: 'BigQuery' }).click();
  await expect(dialog.getByRole('region')).toContainText('INT64');
  await expectAccessible(page);
  const one = await downloadOf(page, dialog.getByRole('button', { name: 'Download' }));
  expect([one.name, String(one.bytes)]).toEqual(['order-line.tables.sql', expect.stringContaining('INT64')]);

  const files = unzipSync((await downloadOf(page, dialog.getByRole('button', { name: 'All formats' }))).bytes);
  expect(Object.keys(files).filter((name) => name !== 'differences.txt' && name !== 'contract.yaml')).toHaveLength(13);
  expect(strFromU8(files['contract.yaml']!)).toBe(text);
});
