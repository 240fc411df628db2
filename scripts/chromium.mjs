// @ts-check
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';

// The headless shell opens a page with less work than the whole browser.
const names = ['chromium-headless-shell', 'chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable'];

/**
 * The browser named by CHROMIUM_PATH, or one on the PATH. Without either, Playwright uses its own.
 * @returns {string | undefined}
 */
export function findChromium() {
  const folders = (process.env.PATH ?? '').split(delimiter);
  return (
    process.env.CHROMIUM_PATH || names.flatMap((name) => folders.map((folder) => join(folder, name))).find(existsSync)
  );
}
