import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import type { Page } from '@playwright/test';
import { workbookOf } from '../packages/data/src/testing/workbook.ts';
import { hasCorpora, workloadPath } from '../testing/corpora.ts';
import { draftText, expect, expectAccessible, openText, showPane, test } from './fixtures.ts';
import { downloadOf } from './testing/downloads.ts';
import { choose } from './testing/scenes.ts';

const contract = `schema:
  title: Order
  type: object
  required: [id, status]
  properties:
    id: { type: integer }
    status: { enum: [new, paid] }
    quantity: { type: integer, maximum: 500, coercion: coerce_to_integer }
    due: { type: string, format: date }
`;
const orders = 'id,status,quantity\n1,new,5\n2,lost,7\n3,paid,501\n4,paid,=1+1\n5,new,9\n6,,1\n';

const paneOf = (page: Page) => page.getByRole('region', { name: 'Test data', exact: true });
const findingsOf = (page: Page) => page.getByRole('list', { name: 'Findings' }).getByRole('listitem');
const rowsOf = (page: Page) => page.getByRole('grid', { name: 'Rows' }).getByRole('rowheader');

async function open(page: Page, text = contract): Promise<void> {
  await openText(page, text, { right: 'test-data' });
  await expect(page.getByText('Drop a data file, or click')).toBeVisible();
}

async function load(page: Page, content: string | Uint8Array, name = 'orders.csv'): Promise<void> {
  const file = { name, mimeType: 'application/octet-stream', buffer: Buffer.from(content) };
  await paneOf(page).locator('input[type=file]').setInputFiles(file);
}

async function expectVerdict(page: Page, text: string | RegExp): Promise<void> {
  await expect(paneOf(page).locator('[aria-busy=false]').getByRole('status')).toHaveText(text);
}

test('a dropped file of the workload gives the counts of the command line', async ({ page }) => {
  test.skip(!hasCorpora());
  await open(page, readFileSync(workloadPath('orders.contract.yaml'), 'utf8'));
  const text = String(execFileSync(process.execPath, [workloadPath('make-orders.mjs'), '5000']));
  const dataTransfer = await page.evaluateHandle((csv) => {
    const transfer = new DataTransfer();
    transfer.items.add(new File([csv], 'orders.csv'));
    return transfer;
  }, text);
  await paneOf(page).dispatchEvent('drop', { dataTransfer });
  await expectVerdict(page, '4,950 of 5,000 rows pass');
  await expect(findingsOf(page)).toHaveText(Array(5).fill(/^10\D/));

  await page.getByRole('radio', { name: 'All rows' }).click();
  await page.getByRole('grid', { name: 'Rows' }).press('Control+End');
  await expect(rowsOf(page).last()).toHaveText('5001');
  expect(await rowsOf(page).count()).toBeLessThan(50);
});

test('findings filter the grid, which marks and explains its cells, beside a profile', async ({ page }) => {
  await open(page);
  await expectAccessible(page);
  await load(page, orders);
  await expectVerdict(page, '2 of 6 rows pass');
  await expect(rowsOf(page)).toHaveText(['3', '4', '5', '7']);
  await expectAccessible(page);

  await findingsOf(page)
    .getByRole('button', { name: /at most 500/ })
    .click();
  await expect(rowsOf(page)).toHaveText(['4']);
  await expect(page.locator('[role=gridcell][aria-invalid]')).toHaveText('501');
  await expect(page.getByRole('region', { name: 'Selected row' })).toContainText('at most 500');

  await page.getByRole('button', { name: 'Keep as sample' }).click();
  await expect.poll(() => draftText(page)).toMatch(/samples:[\s\S]*valid: false[\s\S]*quantity: '501'/);

  await page.getByRole('radio', { name: 'Columns' }).click();
  const profiles = page.getByRole('region', { name: 'Column profiles' });
  await expect(profiles.getByRole('row', { name: /^quantity/ })).toContainText('1 to 501');
  await expect(
    profiles
      .getByRole('row', { name: /^status/ })
      .getByRole('cell')
      .first(),
  ).toHaveText('83.3 %');
  await expectAccessible(page);
});

test('one click loosens the contract, the file is checked again, and undo takes it back', async ({ page }) => {
  await open(page);
  await load(page, orders);
  await expectVerdict(page, '2 of 6 rows pass');
  // The worker that waits for the next run must outlive a collection.
  await page.requestGC();
  await page.getByRole('button', { name: 'Allow "lost" in status' }).click();
  await expectVerdict(page, '3 of 6 rows pass');
  await page.getByRole('button', { name: 'Raise the limit of quantity to 501' }).click();
  await expectVerdict(page, '4 of 6 rows pass');
  await page.getByRole('button', { name: 'Make status optional' }).click();
  await expectVerdict(page, '5 of 6 rows pass');
  const loosened = contract.replace('paid]', 'paid, lost]').replace('500', '501');
  await expect.poll(() => draftText(page)).toBe(loosened.replace('[id, status]', '[id]'));

  await page.getByRole('banner').getByRole('button', { name: 'Undo' }).click();
  await expectVerdict(page, '4 of 6 rows pass');
  await expect.poll(() => draftText(page)).toBe(loosened);
});

test('an edit reaches the counts in Fields while another preview is shown', async ({ page }) => {
  await open(page);
  await load(page, orders);
  await page.getByRole('button', { name: 'Raise the limit of quantity to 501' }).click();
  await expectVerdict(page, '3 of 6 rows pass');
  await showPane(page, 'Types');
  const quantity = page.getByRole('tabpanel', { name: 'Fields' }).getByRole('row', { name: /quantity/ });
  await expect(quantity).toHaveAccessibleName(/ 1 failing in Test data/);
  await page.getByRole('banner').getByRole('button', { name: 'Undo' }).click();
  await expect(quantity).toHaveAccessibleName(/ 2 failing in Test data/);
});

test('an ambiguous column is asked about, and every guess is shown and can be replaced', async ({ page }) => {
  await open(page);
  await load(page, 'Open orders\nID;Status;Due\n1;new;03/04/2025\n2;paid;05/06/2025\nTotal;;\n');
  await expect(paneOf(page)).toContainText('The dates in column "Due" are ambiguous');
  await expectAccessible(page);
  await page.getByRole('button', { name: 'Day first' }).click();
  await expectVerdict(page, '2 of 3 rows pass');
  await page.getByRole('button', { name: /\d notes/ }).click();
  await expect(page.getByRole('dialog', { name: 'Notes' })).toContainText('The header is on line 2');
  await page.keyboard.press('Escape');

  await page.getByRole('button', { name: 'Read as UTF-8, semicolons, day-first dates' }).click();
  await expectAccessible(page);
  await choose(page, 'Dates in Due', 'Month first');
  await page.getByLabel('Last row on line').fill('4');
  await expectVerdict(page, 'All 2 rows pass');
  await page.keyboard.press('Escape');
  await page.getByRole('button', { name: 'Download' }).click();
  const { bytes } = await downloadOf(page, page.getByRole('menuitem', { name: 'Valid rows as JSON Lines' }));
  expect(String(bytes)).toContain('"due":"2025-03-04"');
});

test('a column under another name is matched to its field by hand', async ({ page }) => {
  await open(page);
  await load(page, 'id,Stage\n1,new\n2,lost\n');
  await expectVerdict(page, '0 of 2 rows pass');
  await page.getByRole('button', { name: /^Read as/ }).click();
  await page.getByText('Match columns to fields').click();
  await choose(page, 'Field of the column Stage', 'status');
  await expectVerdict(page, '1 of 2 rows pass');
});

test("a reference is checked once the other table's file is chosen", async ({ page }) => {
  await open(page, contract.replace('id: { type: integer }', 'id: { type: integer, x-references: Invoice.order }'));
  await load(page, 'id,status\n1,new\n2,new\n');
  await expectVerdict(page, 'All 2 rows pass');
  await page.getByRole('button', { name: /^Read as/ }).click();
  const invoices = { name: 'invoices.csv', mimeType: 'text/csv', buffer: Buffer.from('order\n1\n') };
  await page.getByLabel('File of the table Invoice').setInputFiles(invoices);
  await expectVerdict(page, '1 of 2 rows pass');
});

test('a workbook is read under the policy of the page, from the sheet that is chosen', async ({ page }) => {
  await open(page);
  const header = ['id', 'status'];
  await load(
    page,
    workbookOf({ March: [header, [1, 'new']], April: [header, [2, 'lost'], [3, 'new']] }),
    'orders.xlsx',
  );
  await expectVerdict(page, 'The row passes');
  await page.getByRole('button', { name: /^Read as Excel/ }).click();
  await choose(page, 'Sheet', 'April');
  await expectVerdict(page, '1 of 2 rows pass');
});

test('Parquet is read too, and an unreadable file gets its cause', async ({ page }) => {
  const { parquetWriteBuffer } = await import('hyparquet-writer');
  await open(page);
  await load(page, 'id,status\n1,"new\n');
  await expect(paneOf(page).getByRole('alert')).toContainText('The quote that opens on line 2 is never closed');
  const columnData = [
    { name: 'id', data: [1, 2] },
    { name: 'status', data: ['new', 'lost'] },
  ];
  await load(page, new Uint8Array(parquetWriteBuffer({ columnData })), 'orders.parquet');
  await expectVerdict(page, '1 of 2 rows pass');
});

test('the cleaned rows, the rejected ones and a report are downloaded', async ({ page }) => {
  await open(page);
  await load(page, orders);
  await expectVerdict(page, '2 of 6 rows pass');
  async function download(name: string) {
    await page.getByRole('button', { name: 'Download' }).click();
    return downloadOf(page, page.getByRole('menuitem', { name }));
  }
  const cleaned = await download('Valid rows as CSV');
  expect([cleaned.name, String(cleaned.bytes)]).toEqual([
    'orders-cleaned.csv',
    '\ufeffid,status,quantity,due\n1,new,5,\n5,new,9,\n',
  ]);
  expect(String((await download('Rejected rows as CSV')).bytes)).toContain(
    '4,paid,\'=1+1,"quantity: Must be a whole number',
  );
  expect(String((await download('Report for the supplier')).bytes)).toContain('6 rows: 2 valid, 4 invalid');
  const workbook = await download('Valid rows as Excel');
  await load(page, workbook.bytes, workbook.name);
  await expectVerdict(page, 'All 2 rows pass');
});

test('pasted cells, pasted JSON and generated samples are checked', async ({ page }) => {
  await open(page);
  await page.getByRole('button', { name: 'Paste text or cells' }).click();
  await page.keyboard.insertText('ID\tStatus\n1\tnew\n2\tlost\n');
  await expectVerdict(page, '1 of 2 rows pass');
  await page.getByRole('textbox', { name: 'Pasted data' }).fill('{"id": 1, "status": "paid"}');
  await expectVerdict(page, 'The row passes');
  await page.getByRole('button', { name: 'Pasted data' }).click();
  await page.getByRole('menuitem', { name: 'Generate samples' }).click();
  await expectVerdict(page, /^As expected: [1-9]\d* pass and [1-9]\d* fail$/);
});

test('a long check shows its progress and first findings, and can be cancelled', async ({ page }) => {
  await open(page);
  // Far more rows than can be checked before the click, made in the page from one shared piece.
  await paneOf(page)
    .locator('input[type=file]')
    .evaluate((input: HTMLInputElement) => {
      const piece = new Blob(['1,lost\n'.repeat(100_000)]);
      const transfer = new DataTransfer();
      transfer.items.add(new File(['id,status\n', ...Array(1000).fill(piece)], 'long.csv'));
      input.files = transfer.files;
      input.dispatchEvent(new Event('change', { bubbles: true }));
    });
  await expect(findingsOf(page)).toContainText('"lost"');
  await expect(page.getByRole('progressbar', { name: 'Checking' })).toBeVisible();
  await page.getByRole('button', { name: 'Cancel' }).click();
  await expectVerdict(page, /^Cancelled/);
  await load(page, orders);
  await expectVerdict(page, '2 of 6 rows pass');
});
