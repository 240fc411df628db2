import { type Browser, chromium, type Page } from '@playwright/test';
import { ServedApp } from '../e2e/testing/served-app.ts';
import { findChromium } from '../scripts/chromium.mjs';
import { type Benchmark, type BenchmarkContext, type Measurement, percentile } from './benchmark.ts';

const mostKilobytes = 350;
const mostMilliseconds = 300;
const kinds = ['type: string, maxLength: 40', 'type: integer, minimum: 0', 'type: boolean', 'enum: [a, b, c]'];

/** The note comes first and ends its line, where the Home, Down and End keys find it. */
const wideContract = [
  'properties:',
  '  first:',
  '    description: Note',
  '    type: string',
  ...Array.from({ length: 999 }, (_, index) => `  field_${index}: { ${kinds[index % kinds.length]} }`),
  'type: object',
].join('\n');

/** All that a first visit fetches until the network is quiet, headers and fonts included. */
async function startPageTransfer(browser: Browser, url: string): Promise<Measurement> {
  const context = await browser.newContext();
  const sizes: Promise<{ responseBodySize: number; responseHeadersSize: number }>[] = [];
  context.on('requestfinished', (request) => sizes.push(request.sizes()));
  const page = await context.newPage();
  await page.goto(url, { waitUntil: 'networkidle' });
  await page.getByRole('button', { name: 'Start blank' }).waitFor();
  const responses = await Promise.all(sizes);
  const kilobytes = responses.reduce((sum, size) => sum + size.responseBodySize + size.responseHeadersSize, 0) / 1000;
  await context.close();
  return {
    what: 'Transferred before the start page is usable',
    ours: `${Math.round(kilobytes)} KB`,
    goal: { text: `at most ${mostKilobytes} KB`, met: kilobytes <= mostKilobytes },
  };
}

async function openAtNote(browser: Browser, url: string, preview: string): Promise<Page> {
  const page = await browser.newPage({ viewport: { width: 1280, height: 720 } });
  await page.goto(url);
  const file = { name: 'wide.yaml', mimeType: 'application/yaml', buffer: Buffer.from(wideContract) };
  await page.getByLabel('Drop a data file').setInputFiles(file);
  await page.getByRole('tab', { name: 'Code' }).click();
  await page.getByRole('tab', { name: preview }).click();
  await page.getByRole('tabpanel', { name: preview }).getByText('Note').first().waitFor();
  await page
    .getByRole('tabpanel', { name: 'Code' })
    .locator('.view-lines')
    .click({ position: { x: 5, y: 5 } });
  for (const key of ['ArrowDown', 'ArrowDown', 'End']) await page.keyboard.press(key);
  return page;
}

/** From a key press in Code to the first frame in which the preview shows it. */
async function previewDelay(browser: Browser, url: string, preview: string): Promise<Measurement> {
  const page = await openAtNote(browser, url, preview);
  const times: number[] = [];
  for (let typed = 1; typed <= 11; typed++) {
    // Lint of the press before should be over: this is the delay after a pause in typing.
    await page.waitForTimeout(1000);
    const watch = await page.getByRole('tabpanel', { name: preview }).evaluateHandle(
      (panel, wanted) => {
        const delay = new Promise<number>((done) => {
          let pressedAt = 0;
          addEventListener('keydown', (event) => (pressedAt = event.timeStamp), { capture: true, once: true });
          const observer = new MutationObserver(() => {
            if (!panel.textContent?.includes(wanted)) return;
            observer.disconnect();
            requestAnimationFrame(() => done(performance.now() - pressedAt));
          });
          observer.observe(panel, { subtree: true, childList: true, characterData: true });
        });
        return { delay };
      },
      `Note${'x'.repeat(typed)}`,
    );
    await page.keyboard.press('x');
    times.push(await watch.evaluate(({ delay }) => delay));
  }
  await page.close();
  const median = percentile(times, 0.5);
  return {
    what: `${preview} follows a key press, at 1,000 fields`,
    ours: `${Math.round(median)} ms`,
    goal: { text: `within ${mostMilliseconds} ms`, met: median <= mostMilliseconds },
  };
}

export const benchmark: Benchmark = {
  title: 'The start page and the previews',
  async run({ cli }: BenchmarkContext): Promise<Measurement[]> {
    const server = new ServedApp({}, cli);
    const browser = await chromium.launch({ executablePath: findChromium() });
    try {
      await server.start();
      const measurements = [await startPageTransfer(browser, server.url)];
      for (const preview of ['Form', 'Types', 'Docs'])
        measurements.push(await previewDelay(browser, server.url, preview));
      return measurements;
    } finally {
      await browser.close();
      await server.dispose();
    }
  },
};
