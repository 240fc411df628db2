import type { Locator, Page } from '@playwright/test';

export function editorOf(page: Page): Locator {
  return page.locator('.monaco-editor[data-uri$=".contract"]');
}

export function markersOf(page: Page): Locator {
  return editorOf(page).locator('.squiggly-error');
}

/** Puts the cursor at the end of a line of the Code pane. */
export async function goToLine(page: Page, line: number): Promise<void> {
  await editorOf(page).locator('.view-lines').click();
  await page.keyboard.press('Control+Home');
  for (let step = 1; step < line; step++) await page.keyboard.press('ArrowDown');
  await page.keyboard.press('End');
}
