import type { Browser, Locator, Page } from '@playwright/test';

/** The description of the first field, to which the benchmarks add letters. */
export const note = 'Note';

function otherFields(kinds: readonly string[], line: (name: string, kind: string) => string): string[] {
  return Array.from({ length: 999 }, (_, index) => line(`field_${index}`, kinds[index % kinds.length] ?? ''));
}

/** The note comes first, so that it is in view, and ends its line. */
const wideContract = [
  'properties:',
  '  first:',
  `    description: ${note}`,
  '    type: string',
  ...otherFields(
    ['type: string, maxLength: 40', 'type: integer, minimum: 0', 'type: boolean', 'enum: [a, b, c]'],
    (name, kind) => `  ${name}: { ${kind} }`,
  ),
  'type: object',
  '',
].join('\n');

/** As many fields in the peer's format. */
export const wideOdcsContract = [
  'apiVersion: v3.1.0',
  'kind: DataContract',
  'id: wide',
  'version: 1.0.0',
  'status: draft',
  'name: Wide',
  'schema:',
  '  - name: wide',
  '    properties:',
  `      - { name: first, logicalType: string, description: ${note} }`,
  ...otherFields(
    ['string', 'integer', 'boolean', 'string'],
    (name, kind) => `      - { name: ${name}, logicalType: ${kind} }`,
  ),
].join('\n');

export async function openPage(browser: Browser, url: string): Promise<Page> {
  const page = await browser.newPage({ viewport: { width: 1280, height: 720 } });
  page.setDefaultTimeout(120_000);
  await page.goto(url);
  return page;
}

export async function openWideContract(browser: Browser, url: string): Promise<Page> {
  const page = await openPage(browser, url);
  const file = { name: 'wide.yaml', mimeType: 'application/yaml', buffer: Buffer.from(wideContract) };
  await page.getByLabel('Drop a data file').setInputFiles(file);
  return page;
}

export async function showPane(page: Page, name: string): Promise<Locator> {
  await page.getByRole('tab', { name, exact: true }).click();
  return page.getByRole('tabpanel', { name, exact: true });
}

export async function focusAtEnd(input: Locator): Promise<Locator> {
  await input.click();
  await input.press('End');
  return input;
}

/** By tab: puts the caret after the note, and gives the element that shows what is typed. */
export const editors = {
  async Fields(page: Page): Promise<Locator> {
    const pane = await showPane(page, 'Fields');
    await pane.getByRole('treegrid').getByText('first', { exact: true }).click();
    return focusAtEnd(pane.getByRole('textbox', { name: 'Description' }));
  },
  async Code(page: Page): Promise<Locator> {
    const lines = (await showPane(page, 'Code')).locator('.view-lines');
    await lines.getByText(note).click();
    await page.keyboard.press('End');
    return lines;
  },
};
