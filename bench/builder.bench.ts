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

/** Keys come at a typist's pace, so that each meets the work that the one before it started. */
async function medianDelay(display: Locator): Promise<number> {
  return percentile(await keyDelays(display, { keys: 21, pauseMs: 120 }), 0.5);
}

async function timePeer(browser: Browser, url: string): Promise<{ name: number; description: number }> {
  const page = await openPage(browser, url);
  await page.getByText('field_998', { exact: true }).waitFor();
  const name = await medianDelay(await focusAtEnd(page.getByPlaceholder('Enter document name')));
  await page.locator('a[href="#/schemas/0"]').first().click();
  await page.getByText('Advanced Metadata').waitFor();
  // A click on a field's name would rename it; one at the end of its row opens its details.
  const row = await page.getByText('first', { exact: true }).first().boundingBox();
  await page.mouse.click(650, (row?.y ?? 0) + 10);
  const description = await medianDelay(await focusAtEnd(page.locator('#property-description')));
  await page.close();
  return { name, description };
}

function compare(what: string, ours: number, peer: number): Measurement {
  return {
    what: `Key press to screen: ${what}`,
    ours: `${Math.round(ours)} ms`,
    peer: `${peerName}: ${Math.round(peer)} ms`,
    ratio: `${(ours / peer).toFixed(2)} of its time`,
  };
}

export const benchmark: Benchmark = {
  title: 'Typing in a contract of 1,000 fields, with its documentation open beside it',
  async run({ cli }: BenchmarkContext): Promise<Measurement[]> {
    const peerServer = await servePeer(wideOdcsContract);
    const server = new ServedApp({}, cli);
    const browser = await chromium.launch({ executablePath: findChromium() });
    try {
      await server.start();
      const peer = await timePeer(browser, peerServer.listeningOrigin);
      const page = await openWideContract(browser, server.url);
      await (await showPane(page, 'Docs')).getByText('field_0', { exact: true }).first().waitFor();
      const description = await medianDelay(await editors.Fields(page));
      const name = (await showPane(page, 'About')).getByRole('textbox', { name: 'Name', exact: true });
      const goal = { text: 'at most a fifth', met: description <= peer.description * largestShare };
      return [
        { ...compare("a field's description, beside the list of fields", description, peer.description), goal },
        compare("the contract's name, with no list of fields", await medianDelay(await focusAtEnd(name)), peer.name),
      ];
    } finally {
      await browser.close();
      await Promise.all([server.dispose(), peerServer.close()]);
    }
  },
};
