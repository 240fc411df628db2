import type { Page } from '@playwright/test';
import { callApi, expect, showPane } from '../fixtures.ts';

export const parcel = `schema:
  title: Parcel
  type: object
  required: [grams]
  properties:
    grams: { type: integer, minimum: 1 }
    postcode: { type: string }
ownership: { owner: logistics }
`;

/** Adds a line to the end of the text, through the Code tab. */
export async function appendLine(page: Page, line: string): Promise<void> {
  await showPane(page, 'Code');
  await page.locator('.monaco-editor .view-lines').first().click();
  await page.keyboard.press('ControlOrMeta+End');
  await page.keyboard.insertText(line);
}

/** Stores a first version as the page's user, and gives the contract's id. */
export async function storeContract(page: Page, text = parcel): Promise<string> {
  return (await callApi(page, 'contracts.create', { text })).contract.id;
}

export async function openContract(page: Page, id: string): Promise<void> {
  await page.goto(`/contracts/${id}`);
  await expect(page.getByRole('banner').getByRole('heading')).toHaveText(/./);
}

export async function choose(page: Page, select: string, option: string): Promise<void> {
  await page.getByRole('combobox', { name: select }).click();
  await page.getByRole('option', { name: option }).click();
}

export async function fillCredentials(
  page: Page,
  values: { name?: string; email: string; password: string },
): Promise<void> {
  // The inspector behind the dialog has a Name too.
  const form = page.locator('form', { has: page.locator('input[type=password]') });
  if (values.name) await form.getByRole('textbox', { name: 'Name', exact: true }).fill(values.name);
  await form.getByLabel('E-mail', { exact: true }).fill(values.email);
  await form.getByLabel('Password', { exact: true }).fill(values.password);
  await page.keyboard.press('Enter');
}
