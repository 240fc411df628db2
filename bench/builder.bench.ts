import { chromium, type Locator } from '@playwright/test';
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

function compare(what: string, ours: number, peer: number): Measurement {
  return {
    what: `Key press to screen: ${what}`,
    ours: `${Math.round(ours)} ms`,
    peer: `${peerName}, the contract's name: ${Math.round(peer)} ms`,
    ratio: `${(ours / peer).toFixed(2)} of its time`,
    goal: { text: 'at most a fifth', met: ours <= peer * largestShare },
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
      const peerPage = await openPage(browser, peerServer.listeningOrigin);
      await peerPage.getByText('field_998', { exact: true }).waitFor();
      const peer = await medianDelay(await focusAtEnd(peerPage.getByPlaceholder('Enter document name')));
      await peerPage.close();

      const page = await openWideContract(browser, server.url);
      await (await showPane(page, 'Docs')).getByText('field_0', { exact: true }).first().waitFor();
      const name = (await showPane(page, 'About')).getByRole('textbox', { name: 'Name', exact: true });
      return [
        compare("the contract's name, in About", await medianDelay(await focusAtEnd(name)), peer),
        compare("a field's description, in Fields", await medianDelay(await editors.Fields(page)), peer),
        compare('the same, in Code', await medianDelay(await editors.Code(page)), peer),
      ];
    } finally {
      await browser.close();
      await Promise.all([server.dispose(), peerServer.close()]);
    }
  },
};
