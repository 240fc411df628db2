import { chromium } from '@playwright/test';
import { ServedApp } from '../e2e/testing/served-app.ts';
import { findChromium } from '../scripts/chromium.mjs';
import type { Benchmark, BenchmarkContext, Measurement } from './benchmark.ts';

const goalInKilobytes = 350;

/** All that a first visit fetches until the network is quiet, headers and fonts included. */
async function startPageKilobytes(url: string): Promise<number> {
  const browser = await chromium.launch({ executablePath: findChromium() });
  try {
    const context = await browser.newContext();
    const sizes: Promise<{ responseBodySize: number; responseHeadersSize: number }>[] = [];
    context.on('requestfinished', (request) => sizes.push(request.sizes()));
    const page = await context.newPage();
    await page.goto(url, { waitUntil: 'networkidle' });
    await page.getByRole('button', { name: 'Start blank' }).waitFor();
    const responses = await Promise.all(sizes);
    return responses.reduce((sum, size) => sum + size.responseBodySize + size.responseHeadersSize, 0) / 1000;
  } finally {
    await browser.close();
  }
}

export const benchmark: Benchmark = {
  title: 'The start page',
  async run({ cli }: BenchmarkContext): Promise<Measurement[]> {
    const server = new ServedApp({}, cli);
    try {
      await server.start();
      const kilobytes = await startPageKilobytes(server.url);
      return [
        {
          what: 'Transferred before the start page is usable',
          ours: `${Math.round(kilobytes)} KB`,
          goal: { text: `at most ${goalInKilobytes} KB`, met: kilobytes <= goalInKilobytes },
        },
      ];
    } finally {
      await server.dispose();
    }
  },
};
