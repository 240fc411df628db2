import { readFile } from 'node:fs/promises';
import type { Page } from '@playwright/test';
import {
  callApi,
  draftText,
  expect,
  expectAccessible,
  newCredentials,
  openText,
  showPane,
  signUp,
  test,
} from './fixtures.ts';
import { paneOf } from './testing/journey.ts';
import { fillCredentials } from './testing/scenes.ts';

const first = `schema:
  title: Parcel
  type: object
  required: [code, status]
  properties:
    code: { type: string } # Printed on the label.
    status: { enum: [new, sent, lost] }
    weight: { type: number, maximum: 30 }
metadata:
  version: 1.0.0
samples:
  - { name: Gone missing, valid: true, data: { code: A1, status: lost } }
`;
const withoutLost = first.replace('sent, lost]', 'sent]');

function withField(text: string, line: string): string {
  return text.replace('metadata:', `    ${line}\nmetadata:`);
}

function saveDialog(page: Page) {
  return page.getByRole('dialog', { name: 'Save version' });
}

async function openSave(page: Page) {
  await page.getByRole('banner').getByRole('button', { name: 'Save version' }).click();
  return saveDialog(page);
}

async function store(page: Page) {
  await signUp(page, 'First author');
  return (await callApi(page, 'contracts.create', { text: first, note: 'Agreed with the depot' })).contract;
}

/** Opens a draft of version 1.0.0 that has been edited into this text. */
async function openEdited(page: Page, contract: { id: string; workspace: string; slug: string }, text: string) {
  const base = {
    contractId: contract.id,
    workspaceId: contract.workspace,
    slug: contract.slug,
    version: '1.0.0',
    text: first,
  };
  await openText(page, text, { right: 'changes' }, base);
}

test('the first save asks for an account, keeps the draft, and stores it with its note', async ({ page }) => {
  await openText(page, first, { right: 'changes' });
  await page.getByRole('button', { name: 'Save a first version' }).click();
  await fillCredentials(page, newCredentials());

  const dialog = saveDialog(page);
  await expect(dialog.getByLabel('Version', { exact: true })).toHaveValue('1.0.0');
  await expect(dialog).toContainText('The sample behaves as stated');
  await expect(dialog.getByLabel('Note')).toBeFocused();
  await page.keyboard.type('Agreed with the depot');
  await page.keyboard.press('Enter');
  await expect(paneOf(page, 'Changes').getByText('No changes since 1.0.0')).toBeVisible();
  const [{ id }] = (await callApi(page, 'contracts.list')).items;
  expect(await callApi(page, 'versions.get', { contract: id, version: '1.0.0' })).toMatchObject({
    text: first,
    note: 'Agreed with the depot',
  });
});

test('a breaking change shows its record, and is saved only with a major number and a reason', async ({ page }) => {
  const contract = await store(page);
  await openEdited(page, contract, withoutLost);
  await expect(page.getByRole('list', { name: 'Changes' })).toHaveText(/Stricter.*status no longer allows lost/);
  const backward = page.getByRole('region', { name: 'Backward' });
  await expect(backward).toContainText('Breaking');
  await expect(backward.locator('mark')).toHaveText('"status":"lost"');
  await expect(page.getByRole('region', { name: 'Forward' })).toContainText('Compatible');

  await showPane(page, 'Test data');
  const buffer = Buffer.from('code,status\nA1,new\nA2,lost\nA3,lost\nA4,unheard of\n');
  await page.locator('input[type=file]').first().setInputFiles({ name: 'parcels.csv', mimeType: 'text/csv', buffer });
  await expect(page.getByText('parcels.csv').first()).toBeVisible();
  await showPane(page, 'Changes');

  const dialog = await openSave(page);
  const version = dialog.getByLabel('Version', { exact: true });
  const save = dialog.getByRole('button', { name: 'Save version' });
  await expect(version).toHaveValue('2.0.0');
  await expect(dialog).toContainText('2 of the 4 rows in parcels.csv would newly fail');
  await expect(dialog).toContainText('“Gone missing”');
  await version.fill('1.1.0');
  await expect(dialog.getByRole('alert')).toContainText('needs a major version (2.0.0 or higher)');
  await version.fill('2.0.0');
  await save.click();
  await expect(dialog.getByRole('alert')).toContainText('needs a written reason');
  await expectAccessible(page);
  await dialog.getByLabel('Reason for the breaking change').fill('Lost parcels have their own feed');
  await save.click();

  await expect(paneOf(page, 'Changes').getByText('No changes since 2.0.0')).toBeVisible();
  const text = withoutLost.replace('1.0.0', '2.0.0');
  await expect.poll(() => draftText(page)).toBe(text);
  expect(await callApi(page, 'versions.get', { contract: contract.id, version: 'latest' })).toMatchObject({
    text,
    reason: 'Lost parcels have their own feed',
  });
});

test('a save from a stale copy is refused, and then merged with the other version', async ({ page, guard }) => {
  guard.allow(/409/);
  const contract = await store(page);
  await openEdited(page, contract, withField(first, 'mine: { type: string } # Mine.'));
  const dialog = await openSave(page);
  await expect(dialog.getByLabel('Version', { exact: true })).toHaveValue('1.1.0');
  await dialog.getByLabel('Note').fill('Typed before the clash');
  const theirs = withField(first, 'theirs: { type: boolean } # Theirs.').replace('1.0.0', '1.1.0');
  await callApi(page, 'versions.save', { contract: contract.id, base: '1.0.0', text: theirs });
  await dialog.getByRole('button', { name: 'Save version' }).click();

  const merge = page.getByRole('dialog', { name: 'There is a newer version' });
  await expect(merge.getByRole('list', { name: 'Their changes' })).toContainText('theirs was added');
  await expect(merge.getByRole('list', { name: 'Your changes' })).toContainText('mine was added');
  await expectAccessible(page);
  await merge.getByRole('button', { name: 'Merge and continue' }).click();
  await expect(dialog.getByLabel('Version', { exact: true })).toHaveValue('1.2.0');
  await dialog.getByRole('button', { name: 'Save version' }).click();
  await expect(paneOf(page, 'Changes').getByText('No changes since 1.2.0')).toBeVisible();
  expect(await callApi(page, 'versions.get', { contract: contract.id, version: 'latest' })).toMatchObject({
    text: withField(theirs, 'mine: { type: string } # Mine.').replace('1.1.0', '1.2.0'),
    note: 'Typed before the clash',
  });
});

test('edits to one place leave both texts in the draft', async ({ page }) => {
  const contract = await store(page);
  const mine = first.replace('maximum: 30', 'maximum: 35');
  await openEdited(page, contract, mine);
  const theirs = first.replace('maximum: 30', 'maximum: 40').replace('1.0.0', '1.1.0');
  await callApi(page, 'versions.save', { contract: contract.id, base: '1.0.0', text: theirs });
  await openSave(page);
  const downloading = page.waitForEvent('download');
  await page.getByRole('button', { name: 'Download my text' }).click();
  expect(await readFile(await (await downloading).path(), 'utf8')).toBe(mine);
  await page.getByRole('button', { name: 'Resolve in Code' }).click();
  await expect.poll(() => draftText(page)).toMatch(/<{7} yours\n.*maximum: 35 }\n={7}\n.*maximum: 40 }\n>{7} theirs/);
  await expect(await openSave(page)).toContainText('cannot be saved yet');
});

test('the history compares any two versions, deprecates one, and restores one as a draft', async ({
  page,
  newVisitor,
  baseURL,
}) => {
  const { id: contract } = await store(page);
  const second = withField(first, 'memo: { type: string }').replace('1.0.0', '1.1.0');
  await callApi(page, 'versions.save', { contract, base: '1.0.0', text: second, note: 'Room for a <b>memo</b>' });
  const third = second.replace('sent, lost]', 'sent]').replace('1.1.0', '2.0.0');
  await callApi(page, 'versions.save', {
    contract,
    base: '1.1.0',
    text: third,
    reason: 'Lost parcels have their own feed',
  });

  await page.goto(`/contracts/${contract}/history`);
  const timeline = page.getByRole('navigation', { name: 'Versions' }).getByRole('link');
  await expect(timeline).toHaveText([
    /2\.0\.0.*Breaking.*First author/,
    /1\.1\.0.*Conditional.*Room for a <b>memo<\/b>/,
    /1\.0\.0.*Agreed with the depot/,
  ]);
  const changes = page.getByRole('list', { name: 'Changes' }).getByRole('listitem');
  await expect(changes).toHaveText([/status no longer allows lost/]);
  await page.getByRole('combobox', { name: 'Earlier version' }).click();
  await page.getByRole('option', { name: '1.0.0' }).click();
  await expect(changes).toHaveText([/status no longer allows lost/, /memo was added/]);
  await expectAccessible(page);
  await page.getByText('Text', { exact: true }).click();
  await expect(page.locator('.monaco-diff-editor')).toContainText('memo');

  await timeline.last().click();
  await page.getByRole('button', { name: 'Deprecate' }).click();
  await page.keyboard.type('Use 2.0.0');
  await page.keyboard.press('Enter');
  await expect(timeline.last()).toContainText('Deprecated');

  const visitor = await newVisitor();
  await visitor.goto(`${baseURL}${(await callApi(page, 'shares.create', { contract })).path}`);
  await showPane(visitor, 'Changelog');
  await expect(visitor.getByRole('list', { name: 'Changelog' })).toContainText(
    /Lost parcels have their own feed.*memo was added.*Use 2\.0\.0/,
  );

  await page.getByRole('button', { name: 'Restore as a new draft' }).click();
  await expect.poll(() => draftText(page)).toBe(first);
  await showPane(page, 'Changes');
  await expect(changes).toHaveText([/memo was removed/, /status now also allows lost/]);
});
