import { readFileSync } from 'node:fs';
import type { Locator, Page } from '@playwright/test';
import { expect, expectAccessible, openText, showPane, test } from './fixtures.ts';
import { expectDraft, inspectorOf, press, rowOf } from './testing/builder.ts';
import { downloadOf } from './testing/downloads.ts';

const shop = `$ref: "#/$defs/Order"
$defs:
  Order:
    type: object
    properties:
      buyer_id: { type: integer }
      payer: { type: string }
  Buyer:
    type: object
    properties:
      id: { type: integer }
`;

const boxOf = (page: Page, name: string) => page.locator('.react-flow').getByRole('region', { name, exact: true });
const entryOf = (page: Page, box: string, name: string) =>
  boxOf(page, box).getByRole('listitem').filter({ hasText: name });

async function drawLine(from: Locator, to: Locator) {
  const { mouse } = from.page();
  await from.getByTitle('Drag to a field or a model').hover();
  await mouse.down();
  const { x, y, width, height } = (await to.boundingBox())!;
  await mouse.move(x + width / 2, y + height / 2, { steps: 4 });
  await mouse.up();
}

test('models and their nesting are laid out in view, edited in place and downloaded', async ({ page }) => {
  await openText(page, readFileSync('examples/invoices.contract.yaml', 'utf8'), { left: 'diagram', right: 'docs' });
  const names = ['Invoice', 'Party', 'Line', 'payment', 'BankTransfer', 'Card'];
  for (const name of names) await expect(boxOf(page, name)).toBeInViewport({ ratio: 0.99 });
  await expect(page.getByRole('list', { name: 'Legend' }).getByRole('listitem')).toHaveText(['Contains', 'Uses']);

  await entryOf(page, 'BankTransfer', 'iban').getByRole('button').click();
  await inspectorOf(page).getByLabel('Name', { exact: true }).fill('account');
  await press(page, 'Enter');
  await expect(entryOf(page, 'BankTransfer', 'account')).toBeInViewport();
  await expectAccessible(page);

  const { name, bytes } = await downloadOf(page, page.getByRole('button', { name: 'Download as SVG' }));
  const texts = await page.evaluate(
    (svg) =>
      [...new DOMParser().parseFromString(svg, 'image/svg+xml').querySelectorAll('text')].map(
        (text) => text.textContent,
      ),
    bytes.toString(),
  );
  expect(name).toBe('Invoice.svg');
  expect(texts).toEqual(expect.arrayContaining([...names, 'account *']));

  await showPane(page, 'Fields');
  await expect(rowOf(page, 'account')).toHaveAttribute('aria-selected', 'true');
});

test('a line to a field is a foreign key, one to a model is a type, and models and fields are added', async ({
  page,
}) => {
  await openText(page, shop, { left: 'diagram', right: 'docs' });
  await drawLine(entryOf(page, 'Order', 'buyer_id'), entryOf(page, 'Buyer', 'id'));
  await expect(page.getByRole('list', { name: 'Legend' })).toHaveText('Refers to');
  await drawLine(entryOf(page, 'Order', 'payer'), boxOf(page, 'Buyer').getByText('Buyer'));
  await expectDraft(page, ({ $defs }) => $defs.Order.properties).toEqual({
    buyer_id: { type: 'integer', 'x-references': 'Buyer.id' },
    payer: { $ref: '#/$defs/Buyer' },
  });

  await page.getByRole('button', { name: 'Add model' }).click();
  await press(page, '"Depot"', 'Enter');
  await page.getByRole('button', { name: 'Add a field to Depot' }).click();
  await press(page, '"city"', 'Enter');
  await expectDraft(page, ({ $defs }) => $defs.Depot).toEqual({
    type: 'object',
    properties: { city: { type: 'string' } },
  });
});

test('a large contract is drawn from its main model outwards, on request', async ({ page }) => {
  const models = Array.from({ length: 30 }, (_, index) => [
    `M${index}`,
    { properties: { next: { $ref: `#/$defs/M${(index + 1) % 30}` } } },
  ]);
  const text = JSON.stringify({ $ref: '#/$defs/M0', $defs: Object.fromEntries(models) });
  await openText(page, text, { left: 'diagram', right: 'docs' });
  await expect(boxOf(page, 'M0')).toBeInViewport();
  await page.getByRole('button', { name: 'Show what next leads to' }).press('Enter');
  await expect(boxOf(page, 'M12')).toBeInViewport();
  await expect(page.getByText('13 of 30 boxes')).toBeVisible();
  await page.getByRole('button', { name: 'Show more' }).click();
  await expect(boxOf(page, 'M29')).toBeAttached();
});
