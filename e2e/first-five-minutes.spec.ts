import type { Locator, Page } from '@playwright/test';
import writeXlsxFile from 'write-excel-file/node';
import { expect, newCredentials, showPane, test } from './fixtures.ts';
import { expectVersion, fieldRow, paneOf, tabTo } from './testing/journey.ts';
import { fillCredentials } from './testing/scenes.ts';

/** Sixty orders under a title row. The quantities are 1 to 60, so that a limit of n fails 60 - n of them. */
async function ordersWorkbook() {
  const rows = Array.from({ length: 60 }, (_, index) => [
    1001 + index,
    ['new', 'paid', 'shipped'][index % 3],
    index + 1,
  ]);
  const buffer = await writeXlsxFile([['Orders of March'], [], ['order_id', 'status', 'quantity'], ...rows]).toBuffer();
  return { name: 'orders.xlsx', mimeType: 'application/octet-stream', buffer };
}

const delivery = {
  name: 'delivery.csv',
  mimeType: 'text/csv',
  buffer: Buffer.from('Order ID;Status;Quantity\n2001;paid;12\n2002;lost;3\n2003;new;51\n2004;new;50\n'),
};

async function expectStartPage(page: Page) {
  await expect(page.getByLabel('Drop a data file')).toBeAttached();
  for (const offer of ['Import a schema', 'Order line', 'Start blank']) {
    await expect(page.getByRole('button', { name: offer })).toBeVisible();
  }
}

async function expectDeliveryChecked(supplier: Page) {
  await expect(paneOf(supplier, 'Test a file')).toContainText('2 of 4 rows pass');
  const findings = supplier.getByRole('list', { name: 'Findings' });
  await expect(findings).toContainText('"lost"');
  await expect(findings).toContainText('51');
}

async function dropOn(target: Locator, file: { name: string; buffer: Buffer }) {
  const dataTransfer = await target.page().evaluateHandle(
    ({ name, bytes }) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([new Uint8Array(bytes)], name));
      return transfer;
    },
    { name: file.name, bytes: [...file.buffer] },
  );
  await target.dispatchEvent('drop', { dataTransfer });
}

test('the first five minutes', async ({ page, ownServer, newVisitor }) => {
  await page.goto((await ownServer()).url);
  await expectStartPage(page);
  await dropOn(page.getByLabel('Drop a data file'), await ordersWorkbook());
  await expect(paneOf(page, 'Test data')).toContainText('All 60 rows pass');

  await fieldRow(page, 'quantity').getByText('quantity', { exact: true }).click();
  await page.getByLabel('At most').pressSequentially('50');
  await expect(paneOf(page, 'Test data')).toContainText('50 of 60 rows pass');
  await showPane(page, 'Types');
  await expect(paneOf(page, 'Types')).toContainText('@maximum 50');
  await showPane(page, 'Form');
  await expect(paneOf(page, 'Form').getByLabel('quantity')).toHaveAttribute('placeholder', /50/);

  await page.getByRole('button', { name: 'Save version' }).click();
  await fillCredentials(page, newCredentials());
  await page.getByRole('dialog', { name: 'Save version' }).getByRole('button', { name: 'Save version' }).click();
  await expectVersion(page, '1.0.0');
  await page.getByRole('button', { name: 'Share' }).click();
  await page.getByRole('button', { name: 'Create link' }).click();

  const supplier = await newVisitor();
  await supplier.goto(await page.getByRole('textbox', { name: 'Share link' }).inputValue());
  await expect(paneOf(supplier, 'Docs')).toContainText(/quantity.*50/);
  await dropOn(paneOf(supplier, 'Docs'), delivery);
  await expectDeliveryChecked(supplier);
});

async function activate(control: Locator) {
  await tabTo(control);
  await control.page().keyboard.press('Enter');
}

async function chooseFile(input: Locator, file: { name: string; mimeType: string; buffer: Buffer }) {
  const chooser = input.page().waitForEvent('filechooser');
  await activate(input);
  await (await chooser).setFiles(file);
}

test('the first five minutes, by keyboard alone', async ({ page, ownServer, newVisitor }) => {
  const { keyboard } = page;
  await page.goto((await ownServer()).url);
  await expectStartPage(page);
  await chooseFile(page.getByLabel('Drop a data file'), await ordersWorkbook());
  await expect(paneOf(page, 'Test data')).toContainText('All 60 rows pass');

  await tabTo(page.getByRole('treegrid'));
  await keyboard.press('End');
  await expect(fieldRow(page, 'quantity')).toHaveAttribute('aria-selected', 'true');
  await tabTo(page.getByLabel('At most'));
  await keyboard.type('50');
  await expect(paneOf(page, 'Test data')).toContainText('50 of 60 rows pass');
  await keyboard.press('Alt+6');
  await expect(paneOf(page, 'Types')).toContainText('@maximum 50');
  await keyboard.press('Alt+5');
  await expect(paneOf(page, 'Form').getByLabel('quantity')).toHaveAttribute('placeholder', /50/);

  await keyboard.press('ControlOrMeta+s');
  const { name, email, password } = newCredentials();
  for (const [label, text] of Object.entries({ Name: name, 'E-mail': email, Password: password })) {
    await tabTo(page.getByRole('dialog').getByLabel(label, { exact: true }));
    await keyboard.type(text);
  }
  await keyboard.press('Enter');
  await expect(page.getByLabel('Note')).toBeFocused();
  await keyboard.type('As delivered in March');
  await keyboard.press('Enter');
  await expectVersion(page, '1.0.0');
  await activate(page.getByRole('button', { name: 'Share' }));
  await activate(page.getByRole('button', { name: 'Create link' }));

  const supplier = await newVisitor();
  await supplier.goto(await page.getByRole('textbox', { name: 'Share link' }).inputValue());
  await expect(paneOf(supplier, 'Docs')).toContainText(/quantity.*50/);
  await tabTo(supplier.getByRole('tab', { name: 'Docs' }));
  for (const next of ['Form', 'Test a file']) {
    await supplier.keyboard.press('ArrowRight');
    await expect(supplier.getByRole('tab', { name: next })).toBeFocused();
  }
  await chooseFile(supplier.getByLabel('Data file'), delivery);
  await expectDeliveryChecked(supplier);
});
