import { createHash } from 'node:crypto';
import { getTableName, sql } from 'drizzle-orm';
import { type Database, rowsOf } from '../database/database.ts';
import { backedUpTables, header, type RowCounts } from './backup-format.ts';

/** Few enough that rows of the largest contracts still fit in memory together. */
const rowsAtOnce = 32;

/** Writes everything as it was at one instant, also while servers on PostgreSQL go on saving. */
export function writeBackup(
  { transaction }: Database,
  write: (text: string) => void | Promise<void>,
): Promise<RowCounts> {
  const hash = createHash('sha256');
  function writeLines(lines: readonly string[]): void | Promise<void> {
    const text = `${lines.join('\n')}\n`;
    hash.update(text);
    return write(text);
  }

  return transaction(
    async (tx) => {
      const counts: RowCounts = {};
      await writeLines([JSON.stringify({ ...header, createdAt: new Date() })]);
      for (const table of backedUpTables) {
        const name = getTableName(table);
        counts[name] = 0;
        await tx.execute(
          sql`declare backup no scroll cursor for select row_to_json(source)::text as json from ${table} source`,
        );
        for (;;) {
          const rows = await rowsOf<{ json: string }>(tx, sql.raw(`fetch ${rowsAtOnce} from backup`));
          if (rows.length === 0) break;
          counts[name] += rows.length;
          await writeLines(rows.map(({ json }) => `["${name}",${json}]`));
        }
        await tx.execute(sql`close backup`);
      }
      await write(`${JSON.stringify({ sha256: hash.digest('hex') })}\n`);
      return counts;
    },
    { isolationLevel: 'repeatable read', accessMode: 'read only' },
  );
}
