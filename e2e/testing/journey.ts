import type { Locator, Page } from '@playwright/test';
import { expect } from '../fixtures.ts';

export function paneOf(page: Page, name: string): Locator {
  return page.getByRole('tabpanel', { name, exact: true });
}

export function fieldRow(page: Page, name: string): Locator {
  return page
    .getByRole('treegrid')
    .getByRole('row')
    .filter({ has: page.getByText(name, { exact: true }) });
}

export async function expectVersion(page: Page, version: string): Promise<void> {
  await expect(page.getByRole('dialog')).toBeHidden();
  await expect(page.getByRole('banner')).toContainText(version);
}

/** Presses Tab until the control has the focus, which fails if the keyboard cannot reach it. */
export async function tabTo(control: Locator, key: 'Tab' | 'Shift+Tab' = 'Tab'): Promise<void> {
  await expect(control).toBeAttached();
  for (let presses = 0; presses < 80; presses++) {
    if (await control.evaluate((element) => element === document.activeElement)) return;
    await control.page().keyboard.press(key);
  }
  throw new Error(`The keyboard does not reach ${control}.`);
}
