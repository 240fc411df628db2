import { readFileSync } from 'node:fs';
import { expect, expectAccessible, openText, test } from './fixtures.ts';

const invoices = readFileSync('examples/invoices.contract.yaml', 'utf8');

test('the docs describe a contract in words, lead to its models, and can be searched', async ({ page }) => {
  await openText(page, invoices, { right: 'docs' });
  const docs = page.getByRole('region', { name: 'Data dictionary' });
  await expect(docs).toContainText('An invoice cannot be due before it is issued');
  await expectAccessible(page);

  await docs.getByRole('button', { name: 'List of Line' }).press('Enter');
  await expect(docs.getByRole('heading', { name: 'Line' })).toBeFocused();
  await expect(docs.getByRole('heading', { name: 'Line' })).toBeInViewport();

  await page.getByRole('searchbox', { name: 'Search the docs' }).fill('gbp');
  await expect(docs).toContainText('currency');
  await expect(docs).not.toContainText('issued_on');
  await page.getByRole('searchbox', { name: 'Search the docs' }).fill('no such thing');
  await page.getByRole('button', { name: 'Clear the search' }).click();
  await expect(docs).toContainText('issued_on');
});

test('of 1,000 fields only those in view are drawn, the last can be reached, and the workbook downloads', async ({
  page,
}) => {
  const properties = Object.fromEntries(
    Array.from({ length: 1000 }, (_, index) => [
      `field_${index}`,
      { type: 'integer', minimum: index, description: `<b>Number ${index}</b>` },
    ]),
  );
  await openText(page, JSON.stringify({ title: 'Wide', type: 'object', properties }), { right: 'docs' });
  const docs = page.getByRole('region', { name: 'Data dictionary' });
  await expect(docs).toContainText('1,000 fields');
  await expect(docs).toContainText('<b>Number 0</b>');
  expect(await docs.getByRole('button').count()).toBeLessThan(100);
  await expect(async () => {
    await docs.press('End');
    await expect(docs.getByText('field_999')).toBeInViewport({ timeout: 1000 });
  }).toPass();

  await page.getByRole('tabpanel', { name: 'Docs' }).getByRole('button', { name: 'Download' }).click();
  const [file] = await Promise.all([
    page.waitForEvent('download'),
    page.getByRole('menuitem', { name: 'Excel workbook' }).click(),
  ]);
  expect(file.suggestedFilename()).toBe('Wide dictionary.xlsx');
  expect(
    readFileSync(await file.path())
      .subarray(0, 2)
      .toString(),
  ).toBe('PK');
});
