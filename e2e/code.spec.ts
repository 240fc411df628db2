import { draftText, expect, expectAccessible, openText, showPane, test } from './fixtures.ts';
import { editorOf, goToLine, markersOf } from './testing/monaco.ts';

const contract = `# Kept by the sales team.
type: object
properties:
  buyer:
    $ref: "#/$defs/Party"
  size:
    type: string
$defs:
  Party:
    properties:
      city:
        type: string
`;

test('a typo gets one marker, on the typo, and a quick fix that one undo takes back', async ({ page }) => {
  const broken = contract.replace(/string\n$/, 'strng\n');
  await openText(page, broken, { left: 'code' });
  await expect(markersOf(page)).toHaveCount(1);
  await expect(async () => {
    const [marker, typo] = await Promise.all(
      [markersOf(page), editorOf(page).getByText('strng')].map((part) => part.boundingBox()),
    );
    expect(Math.abs(marker!.x - typo!.x) + Math.abs(marker!.width - typo!.width)).toBeLessThan(12);
  }).toPass();
  await expectAccessible(page);

  await editorOf(page).getByText('strng').click();
  await page.keyboard.press('Control+.');
  await expect(page.locator('.action-widget').getByText('Change to "string"')).toBeVisible();
  await page.keyboard.press('Enter');
  await expect.poll(() => draftText(page)).toBe(contract);
  await expect(markersOf(page)).toHaveCount(0);
  await page.keyboard.press('Control+z');
  await expect.poll(() => draftText(page)).toBe(broken);
});

test('completes our rules, goes to a definition, formats, and lets the keyboard out', async ({ page }) => {
  await openText(page, contract, { left: 'code' });
  await goToLine(page, 7);
  await page.keyboard.press('Enter');
  await page.keyboard.type('coercion:    coerce_to_lowe');
  await expect(async () => {
    await page.keyboard.press('Control+i');
    await expect(page.locator('.suggest-widget .focused')).toContainText('coerce_to_lowercase', { timeout: 2000 });
  }).toPass();
  await page.keyboard.press('Tab');
  await page.getByRole('button', { name: 'Format' }).click();
  await expect
    .poll(() => draftText(page))
    .toBe(contract.replace('$defs:', () => '    coercion: coerce_to_lowercase\n$defs:'));

  await editorOf(page).getByText('#/$defs/Party').click();
  await page.keyboard.press('F12');
  await expect(editorOf(page).locator('.active-line-number')).toHaveText('10');

  await page.keyboard.press('Escape');
  await page.keyboard.press('Tab');
  await expect(editorOf(page).locator(':focus')).toHaveCount(0);
});

test('warns before a switch to JSON drops comments, and undo brings them back', async ({ page }) => {
  await openText(page, contract, { left: 'code' });
  await page.getByRole('radio', { name: 'JSON' }).click();
  await expect(page.getByRole('dialog')).toContainText('The comment in the text will be lost');
  await page.getByRole('button', { name: 'Switch and drop comments' }).click();
  await expect.poll(() => draftText(page)).toMatch(/^\{\n {2}"type": "object"/);
  await expect(editorOf(page)).toContainText('"properties"');
  await page.getByRole('button', { name: 'Undo' }).click();
  await expect.poll(() => draftText(page)).toBe(contract);
});

test('keeps Windows line ends while typing, and shares its selection with Fields', async ({ page }) => {
  const windows = contract.replaceAll('\n', '\r\n');
  await openText(page, windows, { left: 'code' });
  await goToLine(page, 7);
  await page.keyboard.type(' # S or M');
  await expect.poll(() => draftText(page)).toBe(windows.replace('string', 'string # S or M'));
  await showPane(page, 'Fields');
  await expect(page.getByRole('row', { selected: true })).toContainText('size');
  await page.getByRole('row', { name: /buyer/ }).click();
  await showPane(page, 'Code');
  await expect(editorOf(page).locator('.active-line-number')).toHaveText('4');
});
