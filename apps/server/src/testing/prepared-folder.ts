import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, renameSync, rmSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { openEmbedded, postgresMajor } from '../database/embedded.ts';

const root = resolve(import.meta.dirname, '../../../..');

/** A first start takes seconds, so it is made once for each set of migrations and then copied. */
export async function preparedFolder() {
  const hash = createHash('sha256').update(postgresMajor);
  for (const name of readdirSync(join(root, 'drizzle')).filter((file) => file.endsWith('.sql'))) {
    hash.update(readFileSync(join(root, 'drizzle', name)));
  }
  const prepared = join(root, '.covenant', `empty-database-${hash.digest('hex').slice(0, 12)}`);
  if (existsSync(prepared)) return prepared;
  mkdirSync(join(root, '.covenant'), { recursive: true });
  const unfinished = mkdtempSync(`${prepared}-`);
  await (await openEmbedded(unfinished, 'a test')).close();
  try {
    renameSync(unfinished, prepared);
  } catch {
    // Another test file was first.
    rmSync(unfinished, { recursive: true });
  }
  return prepared;
}
