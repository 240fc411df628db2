import { draftText, expect, expectAccessible, openText, showPane, test } from './fixtures.ts';
import { appendLine, parcel } from './testing/scenes.ts';

test('broken text dims the last good preview and shows its cause, until it is undone', async ({ page }) => {
  await openText(page, parcel, { right: 'docs' });
  const docs = page.getByRole('tabpanel', { name: 'Docs' });
  await expect(docs).toContainText('postcode');
  await expectAccessible(page);

  await appendLine(page, 'ownership: twice');
  await expect(docs).toContainText('Showing the last contract that worked');
  await expect(docs).toContainText('Line 9');
  await expect(docs.locator('[data-stale]')).toContainText('postcode');

  await page.getByRole('button', { name: 'Undo' }).click();
  await expect(docs.locator('[data-stale]')).toHaveCount(0);
  await expect.poll(() => draftText(page)).toBe(parcel);
});

test('a problem leads to its line, and its quick fix changes only that', async ({ page }) => {
  await openText(page, parcel.replace('minimum', 'minimun'));
  await page.getByRole('button', { name: 'Problems 1' }).click();
  const problem = page.getByRole('region', { name: 'Problems' }).getByRole('listitem');
  await problem.getByRole('button', { name: 'Line 6' }).click();
  await expect(page.getByRole('tab', { name: 'Code' })).toHaveAttribute('aria-selected', 'true');
  await problem.getByRole('button').last().click();
  await expect.poll(() => draftText(page)).toBe(parcel);
  await expect(page.getByRole('button', { name: 'Problems 0' })).toBeVisible();
});

test('tabs, pane widths and the theme are set by keyboard and survive a reload', async ({ page }) => {
  await openText(page, parcel);
  await page.keyboard.press('Alt+4');
  await page.keyboard.press('ControlOrMeta+k');
  await expect(page.getByRole('option', { name: 'Save version' })).toBeVisible();
  await expectAccessible(page);
  await page.keyboard.type('dark');
  await page.keyboard.press('Enter');
  await expect(page.locator('html')).toHaveAttribute('data-theme', 'dark');
  await showPane(page, 'Docs');
  const divider = page.getByRole('separator', { name: 'Resize the panes' });
  await divider.press('ArrowRight');
  await expect(divider).not.toHaveAttribute('aria-valuenow', '52');
  const width = await divider.getAttribute('aria-valuenow');

  await page.reload();
  await expect(page.getByRole('tab', { name: 'About' })).toHaveAttribute('aria-selected', 'true');
  await expect(page.getByRole('tab', { name: 'Docs' })).toHaveAttribute('aria-selected', 'true');
  await expect(divider).toHaveAttribute('aria-valuenow', width!);
  await expect(page.locator('html')).toHaveAttribute('data-theme', 'dark');
});

test('a pane that fails leaves the other pane and the text', async ({ page, guard }) => {
  guard.allow(/docs-pane/);
  await page.route('**/docs-pane*.{js,tsx}', (route) => route.abort());
  await openText(page, parcel, { right: 'docs' });
  await expect(page.getByRole('tabpanel', { name: 'Docs' })).toContainText('This view stopped working');
  await appendLine(page, '# still here');
  await expect.poll(() => draftText(page)).toBe(`${parcel}# still here`);
});
