import type { Locator, Page } from '@playwright/test';
import { parse } from 'yaml';
import { draftText, expect, openText } from '../fixtures.ts';

export function treeOf(page: Page): Locator {
  return page.getByRole('treegrid', { name: 'Fields' });
}

export function inspectorOf(page: Page): Locator {
  return page.getByRole('region', { name: 'Inspector' });
}

export function rowOf(page: Page, name: string): Locator {
  return treeOf(page)
    .getByRole('row')
    .filter({ has: page.getByRole('button', { name: `Actions for ${name}`, exact: true }) });
}

export async function openFields(page: Page, text: string): Promise<void> {
  await openText(page, text, { right: 'docs' });
  await expect(treeOf(page)).toBeVisible();
}

export async function selectRow(page: Page, name: string, modifier?: 'Shift' | 'ControlOrMeta'): Promise<void> {
  await rowOf(page, name)
    .getByText(name, { exact: true })
    .first()
    .click({ modifiers: modifier ? [modifier] : [] });
}

export async function runRowAction(page: Page, name: string, action: string): Promise<void> {
  await rowOf(page, name).getByText(name, { exact: true }).first().click({ button: 'right' });
  await page.getByRole('menuitem', { name: action }).click();
}

export async function showInspectorTab(page: Page, name: string): Promise<void> {
  await inspectorOf(page).getByRole('tab', { name }).click();
}

/** Opens a searchable list, and takes the best match for some words. */
export async function pick(trigger: Locator, words: string): Promise<void> {
  const page = trigger.page();
  await trigger.click();
  await page.getByPlaceholder('Type to search').fill(words);
  await page.getByRole('option').first().click();
  await expect(page.getByPlaceholder('Type to search')).toBeHidden();
}

export function setType(page: Page, name: string, type: string): Promise<void> {
  return pick(treeOf(page).getByRole('button', { name: `Type of ${name}:` }), type);
}

/** Presses keys as fast as the browser takes them. What is in quotes is typed. */
export async function press(page: Page, ...keys: string[]): Promise<void> {
  for (const key of keys) await (key.startsWith('"') ? page.keyboard.type(key.slice(1, -1)) : page.keyboard.press(key));
}

export async function pasteText(page: Page, text: string): Promise<void> {
  await page.evaluate((cells) => navigator.clipboard.writeText(cells), text);
  await page.keyboard.press('ControlOrMeta+v');
}

type Poll = ReturnType<typeof expect.poll>;
const quickly = { intervals: [50] };

export function expectText(page: Page): Poll {
  return expect.poll(() => draftText(page), quickly);
}

/** Of the draft as data, or of what `read` takes from it. */
// biome-ignore lint/suspicious/noExplicitAny: tests read whatever the draft holds
export function expectDraft(page: Page, read: (draft: any) => unknown = (draft) => draft): Poll {
  return expect.poll(async () => {
    const draft = parse((await draftText(page)) ?? '');
    try {
      return read(draft);
    } catch (notYet) {
      return notYet;
    }
  }, quickly);
}
