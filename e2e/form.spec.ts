import { draftText, expect, expectAccessible, openText, test } from './fixtures.ts';

const contract = `type: object
properties:
  price: { type: number, maximum: 100 }
  count: { anyOf: [{ type: integer }, { type: "null" }] }
  at: { type: string, format: date-time }
  gift:
    type: object
    required: [to]
    properties: { to: { type: string }, note: { type: string } }
  pay:
    oneOf:
      - { title: Card, type: object, required: [by, last4], properties: { by: { const: card }, last4: { type: string } } }
      - { title: Cash, type: object, required: [by], properties: { by: { const: cash } } }
  tags: { type: array, items: { type: string, minLength: 2 } }
  boss: { $ref: "#" }
`;

const recordPanel = (page) => page.getByRole('region', { name: 'Record' });
const expectRecord = (page, record) =>
  expect
    .poll(async () => JSON.parse((await recordPanel(page).locator('pre').allTextContents())[0] ?? 'null'))
    .toEqual(record);
const input = (scope, name) =>
  scope
    .getByLabel(new RegExp(`^${name}(optional)?$`))
    .and(scope.locator('input, [role=combobox]'))
    .first();

async function choose(page, field, option) {
  await input(page, field).click();
  await page.getByRole('option', { name: option }).click();
}

test.use({ timezoneId: 'Asia/Tokyo' });

test('the record holds what was typed and meant, and nothing else', async ({ page }) => {
  await openText(page, contract, { right: 'form' });
  await expectRecord(page, {});
  await input(page, 'price').pressSequentially('1.50');
  await input(page, 'count').fill('7');
  await input(page, 'at').fill('2025-03-04T09:30');
  await expectRecord(page, { price: 1.5, count: 7, at: '2025-03-04T09:30:00+09:00' });
  await expect(input(page, 'price')).toHaveValue('1.50');
  await page.getByRole('button', { name: 'Clear' }).click();

  await choose(page, 'pay', 'Card');
  await input(page, 'last4').fill('4242');
  await expectRecord(page, { pay: { by: 'card', last4: '4242' } });
  await choose(page, 'pay', 'Cash');
  await expectRecord(page, { pay: { by: 'cash' } });
  await expect(input(page, 'last4')).toHaveCount(0);

  const boss = page.getByRole('group', { name: 'boss' });
  await expect(input(boss, 'price')).toHaveCount(0);
  await boss.getByRole('button', { name: /^boss/ }).click();
  await boss.last().getByRole('button', { name: /^boss/ }).click();
  await input(boss.nth(1), 'price').fill('2');
  await expectRecord(page, { pay: { by: 'cash' }, boss: { boss: { price: 2 } } });
});

test('an error waits until its field is touched, and a record can be kept as a sample', async ({ page }) => {
  await openText(page, contract, { right: 'form' });
  await input(page, 'note').fill('Happy birthday');
  await expect(recordPanel(page)).toContainText('Not complete');
  await expect(input(page, 'to')).not.toHaveAttribute('aria-invalid');
  await input(page, 'to').focus();
  await page.getByRole('button', { name: 'Add item to tags' }).click();
  await expect(input(page, 'to')).toHaveAttribute('aria-invalid', 'true');
  await input(page, 'Item 1').fill('x');
  await input(page, 'to').fill('The team');
  await expect(input(page, 'Item 1')).toHaveAccessibleDescription(/at least 2/i);
  await expectAccessible(page);

  await page.getByRole('button', { name: 'Remove item 1' }).click();
  await page.getByRole('button', { name: 'Keep as a sample' }).click();
  await expect.poll(() => draftText(page)).toMatch(/samples:\n.*From the form[\s\S]*Happy birthday/);
  await page.getByRole('button', { name: 'Generate sample' }).click();
  await expect(input(page, 'price')).toHaveValue(/\d/);
  await expect(recordPanel(page).getByRole('status')).toHaveText('Valid');
});

test('a large contract opens a page of fields at a time', async ({ page }) => {
  const properties = Object.fromEntries(
    Array.from({ length: 1000 }, (_, index) => [`field_${index}`, { type: 'string' }]),
  );
  await openText(page, JSON.stringify({ type: 'object', required: ['field_999'], properties }), { right: 'form' });
  await expect(page.getByRole('button', { name: 'Show more fields (960 left)' })).toBeVisible();
  await page.getByRole('button', { name: 'Show what is missing' }).click();
  await input(page, 'field_999').fill('last');
  await expectRecord(page, { field_999: 'last' });
});

test('the form scrolls to the field that is selected in Fields', async ({ page }) => {
  const properties = Object.fromEntries(
    Array.from({ length: 30 }, (_, index) => [`field_${index}`, { type: 'string' }]),
  );
  await openText(page, JSON.stringify({ type: 'object', properties }), { right: 'form' });
  const last = input(page.getByRole('tabpanel', { name: 'Form' }), 'field_29');
  await expect(last).toBeAttached();
  await expect(last).not.toBeInViewport();
  await page.getByRole('treegrid').press('End');
  await expect(last).toBeInViewport();
});
