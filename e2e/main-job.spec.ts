import { readFileSync } from 'node:fs';
import { corpusPath, hasCorpora } from '../testing/corpora.ts';
import { draftText, expect, newCredentials, showPane, test } from './fixtures.ts';
import { downloadOf } from './testing/downloads.ts';
import { expectVersion, fieldRow, paneOf } from './testing/journey.ts';
import { editorOf, replaceInCode } from './testing/monaco.ts';
import { fillCredentials } from './testing/scenes.ts';

const book = {
  title: 'Book',
  typeName: 'Book',
  file: corpusPath('pycharter/book/book_contract.yaml'),
  needsCorpora: true,
  record: {
    isbn: '9780000000002',
    title: 'Tides',
    author: { name: 'The author' },
    price: 12.5,
    pages: '320',
    published_date: '2024-01-15T10:00:00Z',
  },
  count: 'pages',
  price: 'price',
};
const order = {
  title: 'Order line',
  typeName: 'OrderLine',
  file: 'examples/orders.contract.yaml',
  needsCorpora: false,
  record: {
    order_id: 7,
    line: 1,
    status: 'paid',
    sku: 'KLM-00420',
    quantity: '320',
    unit_price: 12.5,
    ordered_at: '2025-03-04T09:30:00Z',
    customer: { email: 'buyer@example.com', country: 'NL' },
  },
  count: 'quantity',
  price: 'unit_price',
};

for (const { title, typeName, file, needsCorpora, record, count, price } of [book, order]) {
  test(`${title}: design, preview, test, save, restart, share and export`, async ({ page, ownServer, newVisitor }) => {
    test.skip(needsCorpora && !hasCorpora());
    const server = await ownServer();
    const comments = readFileSync(file, 'utf8').match(/# .*/g) ?? [];

    await test.step('import the contract', async () => {
      await page.goto(server.url);
      await page.getByRole('button', { name: 'Import a schema' }).click();
      await page.getByRole('dialog').locator('input[type=file]').setInputFiles(file);
      await expect(page.getByRole('banner').getByRole('heading')).toHaveText(title);
    });

    await test.step('a field added in Fields shows in Form, Types and Code', async () => {
      await page.getByRole('button', { name: 'Add field' }).click();
      await page.getByLabel('Name of the new field').fill('shelf_mark');
      await page.keyboard.press('Enter');
      await page.keyboard.press('Escape');
      await expect(paneOf(page, 'Form').getByLabel('shelf_mark')).toBeVisible();
      await showPane(page, 'Types');
      await page.getByRole('tabpanel', { name: 'Types' }).locator('.view-lines').click();
      await page.keyboard.press('Control+End');
      await expect(paneOf(page, 'Types')).toContainText('shelf_mark?: string');
      await showPane(page, 'Code');
      await expect(editorOf(page)).toContainText('shelf_mark');
    });

    await test.step('an edit in Code shows in Fields, and no comment is lost', async () => {
      await replaceInCode(page, 'shelf_mark', 'shelf_code');
      await showPane(page, 'Fields');
      await expect(fieldRow(page, 'shelf_code')).toBeVisible();
      await expect.poll(() => draftText(page)).toContain('shelf_code');
      expect((await draftText(page))?.match(/# .*/g) ?? []).toEqual(comments);
    });

    await test.step('a number as text passes, and a negative price fails', async () => {
      await showPane(page, 'Test data');
      await page.getByRole('button', { name: 'Paste text or cells' }).click();
      await page.getByLabel('Pasted data').fill(JSON.stringify(record));
      await expect(paneOf(page, 'Test data')).toContainText('The row passes');
      await page.getByLabel('Pasted data').fill(JSON.stringify({ ...record, [price]: -1 }));
      await expect(paneOf(page, 'Test data')).toContainText('The row fails');
      const findings = page.getByRole('list', { name: 'Findings' });
      await expect(findings.getByRole('listitem')).toHaveText([new RegExp(`${price}-1`)]);
      await expect(findings).not.toContainText(count);
    });

    await test.step('sign up and save two versions', async () => {
      const save = page.getByRole('banner').getByRole('button', { name: 'Save version' });
      await save.click();
      await fillCredentials(page, newCredentials());
      await page.getByLabel('Note').fill('The first agreement');
      await page.getByRole('dialog').getByRole('button', { name: 'Save version' }).click();
      await expectVersion(page, '1.0.0');

      await page.getByRole('button', { name: 'Add field' }).click();
      await page.getByLabel('Name of the new field').fill('remark');
      await page.keyboard.press('Enter');
      await expect(fieldRow(page, 'remark')).toBeVisible();
      await save.click();
      await expect(page.getByLabel('Version', { exact: true })).toHaveValue('1.1.0');
      await page.getByLabel('Note').fill('Room for a remark');
      await page.getByRole('dialog').getByRole('button', { name: 'Save version' }).click();
      await expectVersion(page, '1.1.0');
    });

    await page.getByRole('button', { name: 'Share' }).click();
    await page.getByRole('button', { name: 'Create link' }).click();
    const link = await page.getByRole('textbox', { name: 'Share link' }).inputValue();
    await page.goto('about:blank');
    await server.restart();

    await test.step('a stranger opens the link and downloads both exports', async () => {
      const visitor = await newVisitor();
      await visitor.goto(link);
      await expect(visitor.getByRole('heading', { level: 1 })).toHaveText(title);
      await showPane(visitor, 'Changelog');
      await expect(paneOf(visitor, 'Changelog')).toContainText(
        /1\.1\.0.*Room for a remark.*1\.0\.0.*The first agreement/,
      );

      await visitor.getByRole('button', { name: 'Export' }).click();
      const dialog = visitor.getByRole('dialog');
      const download = dialog.getByRole('button', { name: 'Download', exact: true });
      await dialog.getByRole('radio', { name: 'TypeScript' }).click();
      const types = String((await downloadOf(visitor, download)).bytes);
      expect(types).toMatch(new RegExp(`export (interface|type) ${typeName}\\b[^]*shelf_code\\?: string`));
      await dialog.getByRole('radio', { name: 'JSON Schema' }).click();
      const schema = JSON.parse(String((await downloadOf(visitor, download)).bytes));
      expect(schema.properties).toMatchObject({ shelf_code: { type: 'string' }, remark: { type: 'string' } });
    });
  });
}
