import { readFileSync } from 'node:fs';
import type { Page } from '@playwright/test';
import { callApi, expect, expectAccessible, showPane, signUp, test } from './fixtures.ts';
import {
  expectDraft,
  expectText,
  inspectorOf,
  openFields,
  pasteText,
  press,
  rowOf,
  runRowAction,
  selectRow,
  setType,
  treeOf,
} from './testing/builder.ts';
import { editorOf } from './testing/monaco.ts';
import { parcel } from './testing/scenes.ts';

test.use({ permissions: ['clipboard-read', 'clipboard-write'] });

const blank = 'title: Order\ntype: object\nproperties: {}\n';
const order = `title: Order
type: object
required: [id]
properties:
  id: { type: integer }
  # Before tax.
  net: { type: number }
  gross: { type: number }
  buyer:
    type: object
    properties:
      city: { type: string, description: Where it goes }
`;

const expectNames = (page: Page) => expectDraft(page, (draft) => Object.keys(draft.properties).join());

test('a contract is built by keyboard alone, however fast the keys come', async ({ page }) => {
  await openFields(page, blank);
  await expectAccessible(page);
  await treeOf(page).focus();
  await press(page, 'n', '"id"', 'Enter', '"state"', 'Enter', '"note"', 'Enter');
  await expect(rowOf(page, 'note')).toBeVisible();
  await expect(page.getByLabel('Name of the new field')).toBeFocused();

  await press(page, 'Escape', 'r', 'Enter', '"remark"', 'Enter', 'ArrowUp', 't', '"choice"', 'Enter');
  await press(page, '"new"', 'Enter', '"paid"', 'Enter', 'Escape', 'ArrowUp', 't', '"whole"', 'Enter', 'd', '"From 1"');
  await expect(inspectorOf(page).getByLabel('Description')).toHaveValue('From 1');
  await press(page, 'Tab', '"1"', 'Escape');
  await expect(treeOf(page)).toBeFocused();
  await expectDraft(page).toEqual({
    title: 'Order',
    type: 'object',
    required: ['remark'],
    properties: {
      id: { type: 'integer', description: 'From 1', minimum: 1 },
      state: { type: 'string', enum: ['new', 'paid'] },
      remark: { type: 'string' },
    },
  });

  await press(page, 'ArrowDown', 'Delete');
  await expectNames(page).toBe('id,remark');
  await page.getByRole('region', { name: 'Notifications' }).getByRole('button', { name: 'Undo' }).click();
  await expectNames(page).toBe('id,state,remark');
});

test('rows are reordered and nested by dragging and by keys, and undo restores every byte', async ({ page }) => {
  const text = order.replaceAll('\n', '\r\n');
  await openFields(page, text);
  async function drag(name: string, onto: string, height: number) {
    const [from, to] = [(await rowOf(page, name).boundingBox())!, (await rowOf(page, onto).boundingBox())!];
    await page.mouse.move(from.x + 100, from.y + 14);
    await page.mouse.down();
    await page.mouse.move(to.x + 120, to.y + to.height * height, { steps: 4 });
    await page.mouse.up();
  }
  await drag('net', 'id', 0.1);
  await expectText(page).toContain('properties:\r\n  # Before tax.\r\n  net: { type: number }\r\n  id:');
  await drag('id', 'buyer', 0.5);
  await expectDraft(page, ({ required, properties }) => [required, properties.buyer.required]).toEqual([
    undefined,
    ['id'],
  ]);

  await press(page, 'Alt+ArrowLeft', 'Alt+ArrowUp');
  await expectNames(page).toBe('net,gross,id,buyer');
  await press(page, 'Alt+ArrowDown', 'Alt+ArrowRight');
  await expectDraft(page, ({ properties }) => Object.keys(properties.buyer.properties)).toEqual(['city', 'id']);
  await press(page, ...Array(6).fill('ControlOrMeta+z'));
  await expectText(page).toBe(text);
});

test('several rows are changed, duplicated and grouped at once', async ({ page }) => {
  await openFields(page, order);
  await selectRow(page, 'id');
  await selectRow(page, 'gross', 'Shift');
  await selectRow(page, 'id', 'ControlOrMeta');
  await expect(inspectorOf(page).getByRole('heading')).toHaveText('2 rows selected');
  await setType(page, 'net', 'Money');
  await inspectorOf(page).getByLabel('At least').fill('0');
  await page.getByRole('checkbox', { name: 'gross is required' }).click();
  const money = { type: 'number', multipleOf: 0.01, minimum: 0 };
  await expectDraft(page).toMatchObject({ required: ['id', 'net', 'gross'], properties: { net: money, gross: money } });
  await expectAccessible(page);

  await press(page, 'ControlOrMeta+d');
  await expectNames(page).toBe('id,net,net_copy,gross,gross_copy,buyer');
  await press(page, 'ControlOrMeta+g', '"refund"', 'Enter');
  await expectDraft(page, ({ properties }) => properties.refund.properties).toEqual({
    net_copy: money,
    gross_copy: money,
  });
});

test('a field is copied to another contract with its definition, and columns come from a spreadsheet', async ({
  page,
}) => {
  await openFields(page, readFileSync('examples/invoices.contract.yaml', 'utf8'));
  await runRowAction(page, 'supplier', 'Copy');
  await expect(page.getByText('Copied “supplier”')).toBeVisible();
  await openFields(page, blank);
  await runRowAction(page, 'Order', 'Paste');
  await expectDraft(page).toMatchObject({
    required: ['supplier'],
    properties: { supplier: { $ref: '#/$defs/Party' } },
    $defs: { Party: { type: 'object' } },
  });

  await selectRow(page, 'supplier');
  await pasteText(page, 'size\r\nOrder ID\r\n');
  await expectNames(page).toBe('supplier,size,Order ID');
  await pasteText(page, 'Column\tType\tRequired\tDescription\nplaced\tdate\tyes\tThe day\n');
  await expectDraft(page).toMatchObject({
    required: ['supplier', 'placed'],
    properties: { placed: { type: 'string', format: 'date', description: 'The day' } },
  });

  await setType(page, 'size', 'Choice');
  await expect(inspectorOf(page).getByLabel('Choices')).toBeFocused();
  await pasteText(page, 'S\nM\nS\n007\n');
  await expectDraft(page, ({ properties }) => properties.size.enum).toEqual(['S', 'M', '007']);
});

test('search finds a field inside a folded group, which stays folded through edits beside it', async ({ page }) => {
  await openFields(page, order);
  await page.getByRole('button', { name: 'Fold buyer' }).click();
  await selectRow(page, 'net');
  await press(page, 'n', '"tax"', 'Enter', 'Escape', 'End', 'Enter', '"client"', 'Enter');
  await expectNames(page).toBe('id,net,tax,gross,client');
  await expect(rowOf(page, 'client')).toHaveAttribute('aria-expanded', 'false');

  await press(page, '/', '"goes"');
  await expect(treeOf(page).getByRole('row')).toHaveText([/^Name/, /^Order/, /^client/, /^city/]);
  await press(page, 'Enter');
  await expect(inspectorOf(page).getByLabel('Name', { exact: true })).toHaveValue('city');
  await page.getByLabel('Search fields').fill('nowhere');
  await expect(page.getByText('No field matches “nowhere”')).toBeVisible();
});

test('a group becomes a definition, which is used again, shows its uses and is inlined', async ({ page }) => {
  await openFields(page, order);
  await runRowAction(page, 'buyer', 'Make a reusable definition');
  await press(page, '"Party"', 'Enter');
  await expect(rowOf(page, 'Party')).toContainText('used once');
  await setType(page, 'gross', 'Party');
  await selectRow(page, 'Party');
  await expect(inspectorOf(page).getByText('Used by')).toHaveText(/gross.*buyer/);
  await press(page, 'Delete');
  await expect(page.getByText('"Party" is still used by')).toBeVisible();

  await runRowAction(page, 'buyer', 'Inline its definition');
  const party = { type: 'object', properties: { city: { type: 'string', description: 'Where it goes' } } };
  await expectDraft(page, ({ properties, $defs }) => [properties.gross, properties.buyer, $defs]).toEqual([
    { $ref: '#/$defs/Party' },
    party,
    { Party: party },
  ]);
});

test('a saved contract is offered as a type', async ({ page }) => {
  await signUp(page);
  const { contract } = await callApi(page, 'contracts.create', { text: parcel });
  await openFields(page, order);
  await setType(page, 'gross', 'Parcel');
  await expectDraft(page, ({ properties }) => properties.gross).toEqual({ $ref: `contract:${contract.slug}@1.0.0` });
  await expect(page.getByRole('button', { name: 'Type of gross: Parcel' })).toBeVisible();
});

test('a rename is followed everywhere, and refused where the name is taken', async ({ page }) => {
  const text = `required: [net]
x-primary-key: [net]
properties:
  net: { type: number }
  gross: { $ref: "#/properties/net" }
x-checks: [{ rule: gross >= net, field: net }]
`;
  await openFields(page, text);
  await rowOf(page, 'net').getByText('net', { exact: true }).dblclick();
  await press(page, '"gross"', 'Enter');
  await expect(page.getByRole('alert')).toHaveText('There is already a field named "gross" here.');
  await expect(page.getByRole('button', { name: 'Undo' })).toBeDisabled();
  await page.getByLabel('Name of net').fill('base');
  await press(page, 'Enter');
  await expectText(page).toBe(text.replaceAll('net', 'base'));
});

test('an edit changes only its own line, and what has no control is one click from its code', async ({ page }) => {
  const text = `type: object
properties:
  # The warehouse's own number.
  bin:
    $id: https://example.com/bin
    x-owner: stores # Ask before changing.
    type: integer
  age: { anyOf: [{ type: integer }, { type: "null" }] }
  boss: { $ref: "#" }
  tags: { type: array, contains: { const: checked } }
`;
  await openFields(page, text);
  await selectRow(page, 'bin');
  await inspectorOf(page).getByLabel('At most').fill('99');
  const limited = text.replace('type: integer\n', 'type: integer\n    maximum: 99\n');
  await expectText(page).toBe(limited);
  await page.getByRole('checkbox', { name: 'boss is required' }).click();
  await expectText(page).toBe(limited.replace('object\n', 'object\nrequired: [boss]\n'));

  await expect(rowOf(page, 'age')).toHaveText(/^ageWhole numbercan be empty$/);
  await expect(rowOf(page, 'age')).not.toHaveAttribute('aria-expanded');
  await page.getByRole('button', { name: 'Only in Code: contains' }).click();
  await expect(editorOf(page).getByRole('textbox')).toBeFocused();
  await expect(editorOf(page).locator('.active-line-number')).toHaveText('12');

  await press(page, 'ArrowUp', 'End', 'ArrowLeft', 'ArrowLeft');
  await showPane(page, 'Fields');
  await expect(rowOf(page, 'boss')).toHaveAttribute('aria-selected', 'true');
  await page.getByRole('button', { name: 'Open boss' }).click();
  await expect(rowOf(page, 'boss')).toHaveCount(2);
  await page.getByRole('button', { name: 'Open boss' }).click();
  await expect(rowOf(page, 'boss')).toHaveCount(3);
});
