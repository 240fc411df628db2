import { randomBytes } from 'node:crypto';
import { eq } from 'drizzle-orm';
import { onlyRow, type Queries } from './database.ts';
import { settings } from './schema.ts';

type Key = typeof settings.$inferSelect.key;

export async function readSetting(db: Queries, key: Key): Promise<string | undefined> {
  const [row] = await db.select({ value: settings.value }).from(settings).where(eq(settings.key, key));
  return row?.value;
}

export async function writeSetting(db: Queries, key: Key, value: string): Promise<void> {
  await db
    .insert(settings)
    .values({ key, value })
    .onConflictDoUpdate({ target: settings.key, set: { value, updatedAt: new Date() } });
}

/** Made by the first server to start, and so shared by all on the same database. */
export async function storedSecret(db: Queries): Promise<string> {
  const rows = await db
    .insert(settings)
    .values({ key: 'secret', value: randomBytes(32).toString('base64url') })
    .onConflictDoUpdate({ target: settings.key, set: { key: 'secret' } })
    .returning({ value: settings.value });
  return onlyRow(rows).value;
}
