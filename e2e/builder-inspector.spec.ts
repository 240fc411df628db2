import type { Page } from '@playwright/test';
import { expect, expectAccessible, test } from './fixtures.ts';
import {
  expectDraft,
  inspectorOf,
  openFields,
  pick,
  press,
  rowOf,
  runRowAction,
  selectRow,
  setType,
  showInspectorTab,
} from './testing/builder.ts';

const trip = `title: Trip
type: object
properties:
  code: { type: string }
  mode: { type: string, enum: [rail, air] }
  starts: { type: string, format: date }
  ends: { type: string, format: date }
  seats: { type: integer }
`;

const expectField = (page: Page, name: string) => expectDraft(page, ({ properties }) => properties[name]);
const button = (page: Page, name: string) => inspectorOf(page).getByRole('button', { name, exact: true });
const control = (page: Page, label: string) => inspectorOf(page).getByLabel(label, { exact: true });

async function expectVerdict(page: Page, value: string, verdict: 'Passes' | 'Fails') {
  await page.getByLabel('Try a value').fill(value);
  await expect(inspectorOf(page).getByRole('status')).toContainText(verdict);
}

test('each ready type takes a real value and refuses a wrong one', async ({ page }) => {
  await openFields(page, trip);
  for (const [type, good, bad] of [
    ['E-mail', 'buyer@example.com', 'buyer'],
    ['Money', '19.99', '19.999'],
    ['Country code', 'NO', 'Norway'],
    ['Phone', '+442079460000', '020'],
    ['UUID', '123e4567-e89b-12d3-a456-426614174000', '123e4567'],
    ['URL', 'https://example.com/a', 'example'],
    ['Postcode', 'SW1A 1AA', '#1'],
  ] as const) {
    await setType(page, 'code', type);
    await expect(button(page, `Type: ${type}`)).toBeVisible();
    await expectVerdict(page, good, 'Passes');
    await expectVerdict(page, bad, 'Fails');
  }
});

test('steps and rules are added, ordered and configured, and a value is followed through them', async ({ page }) => {
  await openFields(page, trip);
  await selectRow(page, 'code');
  await showInspectorTab(page, 'Rules');
  await pick(button(page, 'Add step'), 'coerce_to_uppercase');
  await pick(button(page, 'Add step'), 'map_values');
  await inspectorOf(page).getByPlaceholder('from = to').fill('amsterdam = ams');
  await pick(button(page, 'Add rule'), 'max_length');
  const rule = inspectorOf(page).getByRole('region', { name: 'Rules' });
  await rule.getByRole('textbox').fill('3');
  await rule.getByRole('button', { name: 'All options' }).click();
  await rule.getByLabel('Message').fill('Use the short code.');
  await expectVerdict(page, 'amsterdam', 'Fails');
  await expect(control(page, 'Steps')).toContainText('Use the short code.');
  await expectAccessible(page);

  await button(page, 'Move earlier').click();
  await expect(control(page, 'Steps').getByRole('listitem')).toHaveText([
    /→ "ams"$/,
    /→ "AMS"$/,
    'Type and limits',
    /./,
  ]);
  await pick(rule.getByLabel('If it fails'), 'Only warn');
  await expectField(page, 'code').toMatchObject({
    coercion: [{ name: 'map_values' }, 'coerce_to_uppercase'],
    validations: { max_length: { threshold: 3, message: 'Use the short code.', severity: 'warning' } },
  });
  await rule.getByRole('button', { name: 'Remove' }).click();
  await expectField(page, 'code').not.toHaveProperty('validations');
});

test('a check across fields is written with completion, and a slip in it is named', async ({ page }) => {
  await openFields(page, trip);
  await selectRow(page, 'ends');
  await showInspectorTab(page, 'Rules');
  await button(page, 'Add check').click();
  await press(page, '"en"');
  await expect(page.getByRole('option').first()).toHaveText('endsDate');
  await expectAccessible(page);
  await press(page, 'Enter', '" >= sta"', 'Tab');
  await expectDraft(page, (draft) => draft['x-checks']).toEqual([{ rule: 'ends >= starts', field: 'ends' }]);
  await press(page, '"z "');
  await expect(inspectorOf(page).getByRole('alert')).toContainText('startsz');
  await press(page, 'Backspace', 'Backspace');
  await control(page, 'Message').fill('It ends after it starts.');
  await expectDraft(page, (draft) => draft['x-checks']).toEqual([
    { rule: 'ends >= starts', field: 'ends', message: 'It ends after it starts.' },
  ]);

  await selectRow(page, 'Trip');
  await expectVerdict(page, '{"starts": "2025-03-04", "ends": "2025-03-01"}', 'Fails');
  await expect(control(page, 'Steps')).toContainText('ends: It ends after it starts.');
});

test('lists, maps, tuples and alternatives are built without code', async ({ page }) => {
  await openFields(page, trip);
  await setType(page, 'seats', 'List');
  await button(page, 'Type: List of whole numbers').waitFor();
  await control(page, 'Most items').fill('4');
  await control(page, 'No repeated items').click();
  await setType(page, 'ends', 'Map');
  await setType(page, 'Each value', 'Money');
  await setType(page, 'starts', 'Tuple');
  await button(page, 'Add a position').click();
  await setType(page, 'Item 3', 'Yes or no');
  await setType(page, 'code', 'One of');
  await control(page, 'Exactly one must fit').click();
  await button(page, 'Add an alternative').click();
  await setType(page, 'Option 3', 'Group');
  await press(page, 'n', '"carrier"', 'Enter', 'Escape');
  const text = { type: 'string' };
  await expectDraft(page, ({ properties }) => properties).toEqual({
    code: { oneOf: [text, { type: 'number' }, { type: 'object', properties: { carrier: text } }] },
    mode: { type: 'string', enum: ['rail', 'air'] },
    starts: { type: 'array', prefixItems: [text, text, { type: 'boolean' }], items: false },
    ends: { type: 'object', additionalProperties: { type: 'number', multipleOf: 0.01 } },
    seats: { type: 'array', items: { type: 'integer' }, maxItems: 4, uniqueItems: true },
  });
});

test('a condition asks more of some records than of others', async ({ page }) => {
  await openFields(page, trip);
  await runRowAction(page, 'mode', 'Add a condition');
  await pick(control(page, 'Value'), 'air');
  await pick(control(page, 'Then these fields are required'), 'code');
  await expect(rowOf(page, 'When mode is air')).toContainText('needs code');
  await expectAccessible(page);
  await pick(button(page, 'Limit a field'), 'seats');
  await control(page, 'At most').fill('9');

  await page.getByRole('treegrid').press('Home');
  await expectVerdict(page, '{"mode": "air"}', 'Fails');
  await expectVerdict(page, '{"mode": "rail", "seats": 10}', 'Passes');
  await expectVerdict(page, '{"mode": "air", "code": "A", "seats": 10}', 'Fails');
  await expectVerdict(page, '{"mode": "air", "code": "A", "seats": 9}', 'Passes');
});

test('keys, aliases, formulas, settings and a team’s own properties are set from the inspector', async ({ page }) => {
  await openFields(page, trip);
  await selectRow(page, 'code');
  await showInspectorTab(page, 'Usage');
  for (const flag of ['Part of the key', 'Unique across rows', 'Secret']) await control(page, flag).click();
  await pick(control(page, 'Classification'), 'Personal');
  await control(page, 'Other names').fill('Code');
  await button(page, 'Add property to code').click();
  await press(page, '"steward"', 'Tab', '"sales"', 'Enter');
  await control(page, 'steward').fill('travel');
  await expectAccessible(page);

  await showInspectorTab(page, 'Advanced');
  await control(page, 'Name in output').fill('tripCode');
  await pick(control(page, 'Fresh default'), 'UUID');
  await pick(control(page, 'When it is wrong'), 'Use the default');
  await control(page, 'Leave out of output').click();
  await control(page, 'Never these values').fill('n/a');
  await pick(inspectorOf(page).locator('[data-setting="config.mode"]').getByRole('button'), 'lax');
  await expectAccessible(page);
  await selectRow(page, 'seats');
  await control(page, 'Computed').fill('size(mode) * 2');
  await expectDraft(page).toMatchObject({
    required: ['code'],
    'x-primary-key': ['code'],
    'x-unique': ['code'],
    properties: {
      code: {
        'x-secret': true,
        'x-classification': 'pii',
        'x-aliases': ['Code'],
        'x-steward': 'travel',
        'x-serialization-alias': 'tripCode',
        'x-default': 'uuid',
        'x-on-error': 'default',
        'x-exclude': true,
        not: { enum: ['n/a'] },
        'x-config': { mode: 'lax' },
      },
      seats: { 'x-computed': 'size(mode) * 2' },
    },
  });
});

test('a limit keeps its digits as typed, and a wrong one is explained and not written', async ({ page }) => {
  await openFields(page, trip);
  await selectRow(page, 'seats');
  await control(page, 'At most').pressSequentially('1.50');
  await expectField(page, 'seats').toEqual({ type: 'integer', maximum: 1.5 });
  await expect(control(page, 'At most')).toHaveValue('1.50');
  await control(page, 'At least').fill('many');
  await expect(inspectorOf(page).getByRole('alert')).toHaveText('Enter a number, such as 12 or 0.5.');
  await control(page, 'At least').fill('5');
  await expect(rowOf(page, 'seats').getByRole('img', { name: /1\.5/ })).toBeVisible();

  await selectRow(page, 'code');
  await control(page, 'Pattern').fill('[A-Z');
  await expect(inspectorOf(page).getByRole('alert')).toContainText('regular expression');
  await expectField(page, 'code').toEqual({ type: 'string' });
  await pick(inspectorOf(page).getByRole('button', { name: 'Common forms of text' }), 'digits only');
  await expectField(page, 'code').toEqual({ type: 'string', pattern: '^[0-9]+$' });
  await expect(rowOf(page, 'code')).toContainText('digits only');
});
