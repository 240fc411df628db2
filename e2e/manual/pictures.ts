// Takes the pictures of the README and the guide from the production build: `npm run screenshots`.
import type { Page } from '@playwright/test';
import { expect, setTheme, showPane, signUp, test } from '../fixtures.ts';
import { expectVersion, fieldRow, paneOf } from '../testing/journey.ts';

/** A supplier's export for the order example: semicolons, decimal commas, day-first dates and a few faults. */
function delivery() {
  const rows = Array.from({ length: 5000 }, (_, index) => {
    const day = `${String(1 + ((index * 7) % 28)).padStart(2, '0')}/03/2025`;
    return [
      10_001 + (index >> 1),
      1 + (index % 2),
      index % 190 === 3 ? 'lost' : ['paid', 'shipped', 'new', 'paid', 'cancelled'][index % 5],
      `${['KLM', 'ABC', 'TRV'][index % 3]}-${String((index * 37) % 9000).padStart(5, '0')}`,
      index % 240 === 1 ? 520 + (index % 7) * 40 : 1 + ((index * 13) % 24),
      (4.5 + ((index * 131) % 900) / 10).toFixed(2).replace('.', ','),
      `${day} ${10 + (index % 9)}:${10 + ((index * 11) % 50)}`,
      index % 700 === 5 ? 'unknown' : `buyer${index >> 1}@example.com`,
      ['NL', 'DE', 'BE', 'FR'][(index >> 1) % 4],
    ].join(';');
  });
  const header = 'Order ID;Line;Status;SKU;Quantity;Unit price;Ordered at;customer.email;customer.country';
  return { name: 'orders-march.csv', mimeType: 'text/csv', buffer: Buffer.from([header, ...rows].join('\r\n')) };
}

async function picture(page: Page, name: string) {
  await page.mouse.move(0, 0);
  await expect(page.locator('[data-sonner-toast], [aria-busy=true]')).toHaveCount(0);
  await page.screenshot({ path: `docs/images/${name}.png` });
}

async function saveVersion(page: Page, version: string, note: string) {
  await page.getByRole('banner').getByRole('button', { name: 'Save version' }).click();
  await expect(page.getByLabel('Version', { exact: true })).toHaveValue(version);
  await page.getByLabel('Note').fill(note);
}

test.use({ viewport: { width: 1440, height: 860 } });

test('the pictures of the manual', async ({ page, newVisitor }) => {
  const confirm = page.getByRole('dialog').getByRole('button', { name: 'Save version' });
  await page.goto('/');
  await expect(page.getByRole('button', { name: 'Order line' })).toBeVisible();
  await picture(page, 'start');

  await signUp(page, 'Sales analytics');
  await page.getByRole('button', { name: 'Order line' }).click();
  await saveVersion(page, '1.0.0', 'As agreed with the web shop');
  await confirm.click();
  await expectVersion(page, '1.0.0');
  await fieldRow(page, 'quantity').getByText('quantity', { exact: true }).click();
  await expect(paneOf(page, 'Form').getByLabel('quantity')).toBeVisible();
  await picture(page, 'fields');

  await showPane(page, 'Test data');
  await page.getByLabel('Data file').setInputFiles(delivery());
  await expect(paneOf(page, 'Test data')).toContainText('of 5,000 rows pass');
  await picture(page, 'designer');

  await page.getByLabel('At most').fill('20');
  await expect(fieldRow(page, 'quantity')).toContainText('20');
  await saveVersion(page, '2.0.0', 'Smaller orders only');
  await page.getByLabel('Reason for the breaking change').fill('Larger orders move to the wholesale feed');
  await expect(page.getByRole('dialog')).toContainText('would newly fail');
  await picture(page, 'save');
  await confirm.click();
  await expectVersion(page, '2.0.0');

  await setTheme(page, 'dark');
  await showPane(page, 'Code');
  await showPane(page, 'Types');
  await expect(paneOf(page, 'Code')).toContainText('order_id');
  await expect(paneOf(page, 'Types')).toContainText('order_id');
  await picture(page, 'code');

  await page.getByRole('button', { name: 'Share' }).click();
  await page.getByRole('button', { name: 'Create link' }).click();
  const visitor = await newVisitor({ viewport: page.viewportSize() });
  await visitor.goto(await page.getByRole('textbox', { name: 'Share link' }).inputValue());
  await expect(paneOf(visitor, 'Docs')).toContainText('quantity');
  await picture(visitor, 'shared');
});
