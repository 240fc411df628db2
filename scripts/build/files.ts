import { readdir } from 'node:fs/promises';
import { join } from 'node:path';

/** Every file beneath a folder whose path matches. */
export async function filesUnder(folder: string, pattern: RegExp): Promise<string[]> {
  const names = await readdir(folder, { recursive: true });
  return names
    .filter((name) => pattern.test(name) && !name.includes('node_modules'))
    .map((name) => join(folder, name))
    .sort();
}
