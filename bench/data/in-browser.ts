import { readFile } from 'node:fs/promises';
import { chromium } from '@playwright/test';
import { ServedApp } from '../../e2e/testing/served-app.ts';
import { findChromium } from '../../scripts/chromium.mjs';

/** In milliseconds, by the page's own clock. */
export interface BrowserTimes {
  readonly firstFindings: number;
  readonly verdict: number;
  readonly longestFrame: number;
}

/** Chooses a file in the Test data pane of the production build, and waits for the given verdict. */
export async function checkInBrowser(
  cli: string,
  contract: string,
  data: string,
  verdict: string,
): Promise<BrowserTimes> {
  const server = new ServedApp({}, cli);
  const browser = await chromium.launch({ executablePath: findChromium() });
  try {
    await server.start();
    const page = await browser.newPage({ viewport: { width: 1280, height: 720 } });
    await page.goto(server.url);
    const file = { name: 'orders.yaml', mimeType: 'application/yaml', buffer: await readFile(contract) };
    await page.getByLabel('Drop a data file').setInputFiles(file);
    await page.getByRole('tab', { name: 'Test data' }).click();
    const pane = page.getByRole('region', { name: 'Test data' });
    await pane.getByRole('button', { name: 'Paste text or cells' }).waitFor();
    // About as long as it takes to pick a file.
    await page.waitForTimeout(2000);
    // As text, because the TypeScript loader adds calls to named functions that the page does not have.
    await page.evaluate(`void (window.times = new Promise((done) => {
      addEventListener('change', ({ timeStamp: start }) => {
        let firstFindings, previous = start, longestFrame = 0;
        requestAnimationFrame(function frame() {
          const now = performance.now();
          longestFrame = Math.max(longestFrame, now - previous);
          previous = now;
          const pane = document.querySelector('section[aria-label="Test data"]');
          if (pane.querySelector('[aria-label=Findings] li')) firstFindings ??= now - start;
          const verdict = pane.querySelector('[aria-busy=false] [role=status], [role=alert]')?.textContent;
          if (verdict) done({ firstFindings, verdict: now - start, longestFrame, text: verdict });
          else requestAnimationFrame(frame);
        });
      }, { capture: true, once: true });
    }))`);
    await pane.locator('input[type=file]').setInputFiles(data);
    const { text, ...times } = await page.evaluate<BrowserTimes & { text: string }>('window.times');
    if (text !== verdict) throw new Error(`The page said "${text}".`);
    return times;
  } finally {
    await browser.close();
    await server.dispose();
  }
}
