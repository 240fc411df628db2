import { expect, type Locator, type Page } from '@playwright/test';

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

/** Selects the first occurrence of a word in the Code pane with the editor's search, and types over it. */
export async function replaceInCode(page: Page, word: string, replacement: string): Promise<void> {
  await editorOf(page).locator('.view-lines').click();
  await page.keyboard.press('Control+Home');
  await page.keyboard.press('Control+f');
  await editorOf(page).getByRole('textbox', { name: 'Find', exact: true }).fill(word);
  await expect(editorOf(page).locator('.matchesCount')).toContainText('1 of');
  await page.keyboard.press('Escape');
  await page.keyboard.insertText(replacement);
}
