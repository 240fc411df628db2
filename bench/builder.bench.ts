import { type Browser, chromium, type Locator } from '@playwright/test';
import { ServedApp } from '../e2e/testing/served-app.ts';
import { findChromium } from '../scripts/chromium.mjs';
import { type Benchmark, type BenchmarkContext, type Measurement, percentile } from './benchmark.ts';
import { keyDelays } from './builder/key-delays.ts';
import { peerName, servePeer } from './builder/peer-editor.ts';
import {
  editors,
  focusAtEnd,
  openPage,
  openWideContract,
  showPane,
  wideOdcsContract,
} from './builder/wide-contract.ts';

const largestShare = 1 / 5;

/**
 * The peer only echoes letters while they keep coming. After 300 ms without one it updates its contract and preview on
 * the page's own thread, and the next key waits for that. One pace alone would tell half of the story.
 */
const paces = [
  { what: 'in steady typing', pauseMs: 120 },
  { what: 'after a hesitation', pauseMs: 400 },
];

async function mediansByPace(input: Locator): Promise<number[]> {
  const medians: number[] = [];
  for (const { pauseMs } of paces) medians.push(percentile(await keyDelays(input, { keys: 15, pauseMs }), 0.5));
  await input.page().close();
  return medians;
}

async function peersDescription(browser: Browser, url: string): Promise<Locator> {
  const page = await openPage(browser, url);
  await page.locator('a[href="#/schemas/0"]').first().click();
  await page.getByText('Advanced Metadata').waitFor();
  // A click on a field's name would rename it; one at the end of its row opens its details.
  const row = await page.getByText('first', { exact: true }).first().boundingBox();
  await page.mouse.click(650, (row?.y ?? 0) + 10);
  return focusAtEnd(page.locator('#property-description'));
}

async function ourDescription(browser: Browser, url: string): Promise<Locator> {
  const page = await openWideContract(browser, url);
  await (await showPane(page, 'Docs')).getByText('field_0', { exact: true }).first().waitFor();
  return editors.Fields(page);
}

export const benchmark: Benchmark = {
  title: "Typing a field's description in a contract of 1,000 fields, with its documentation open",
  async run({ cli }: BenchmarkContext): Promise<Measurement[]> {
    const peerServer = await servePeer(wideOdcsContract);
    const server = new ServedApp({}, cli);
    const browser = await chromium.launch({ executablePath: findChromium() });
    try {
      await server.start();
      const peerMedians = await mediansByPace(await peersDescription(browser, peerServer.listeningOrigin));
      const ourMedians = await mediansByPace(await ourDescription(browser, server.url));
      return paces.map(({ what, pauseMs }, index): Measurement => {
        const [ours = Number.NaN, peer = Number.NaN] = [ourMedians[index], peerMedians[index]];
        return {
          what: `Key press to screen ${what} (${pauseMs} ms between keys)`,
          ours: `${Math.round(ours)} ms`,
          peer: `${peerName}: ${Math.round(peer)} ms`,
          ratio: `${(ours / peer).toFixed(2)} of its time`,
          goal: { text: 'at most a fifth', met: ours <= peer * largestShare },
        };
      });
    } finally {
      await browser.close();
      await Promise.all([server.dispose(), peerServer.close()]);
    }
  },
};
