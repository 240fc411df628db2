import { type Browser, chromium } from '@playwright/test';
import { ServedApp } from '../e2e/testing/served-app.ts';
import { findChromium } from '../scripts/chromium.mjs';
import { type Benchmark, type BenchmarkContext, type Measurement, percentile } from './benchmark.ts';
import { keyDelays } from './builder/key-delays.ts';
import { editors, note, openWideContract, showPane } from './builder/wide-contract.ts';

const mostKilobytes = 350;
const mostMilliseconds = 300;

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

async function previewDelays(browser: Browser, url: string, preview: string): Promise<Measurement[]> {
  const page = await openWideContract(browser, url);
  const pane = await showPane(page, preview);
  await pane.getByText(note).first().waitFor();
  const measurements: Measurement[] = [];
  for (const [editor, placeCaret] of Object.entries(editors)) {
    await placeCaret(page);
    // Lint of the press before should be over: this is the delay after a pause in typing.
    const median = percentile(await keyDelays(pane, { keys: 9, pauseMs: 1000 }), 0.5);
    measurements.push({
      what: `${preview} follows a key press in ${editor}, at 1,000 fields`,
      ours: `${Math.round(median)} ms`,
      goal: { text: `within ${mostMilliseconds} ms`, met: median <= mostMilliseconds },
    });
  }
  await page.close();
  return measurements;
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
        measurements.push(...(await previewDelays(browser, server.url, preview)));
      return measurements;
    } finally {
      await browser.close();
      await server.dispose();
    }
  },
};
