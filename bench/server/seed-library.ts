import { sql } from 'drizzle-orm';
import { hashToken, newToken } from '../../apps/server/src/access/secret-token.ts';
import { libraryColumns } from '../../apps/server/src/contracts/library-search.ts';
import { openEmbedded } from '../../apps/server/src/database/embedded.ts';
import { contracts, tokens, users } from '../../apps/server/src/database/schema.ts';
import { createWorkspace } from '../../apps/server/src/workspaces/membership.ts';

export const versionsEach = 10;

const subjects = [
  'order',
  'invoice',
  'customer',
  'parcel',
  'payment',
  'sensor',
  'product',
  'refund',
  'account',
  'ticket',
  'flight',
];
const traits = [
  'id',
  'name',
  'status',
  'amount',
  'created_at',
  'email',
  'country',
  'code',
  'count',
  'note',
  'weight',
  'source',
  'kind',
];

/** Four letters that no other contract has. */
export function rareWord(index: number): string {
  return [1, 26, 676, 17_576]
    .map((step) => String.fromCharCode(97 + (Math.floor((index * 7919) / step) % 26)))
    .join('');
}

function fieldsOf(index: number): string[] {
  const common = Array.from(
    { length: 19 },
    (_, field) => `${subjects[(index + field) % 11]}_${traits[(index * 3 + field) % 13]}`,
  );
  return [...common, `${rareWord(index)}_key`];
}

export function textOf(index: number, extraFields: readonly string[] = []): string {
  const lines = [...fieldsOf(index), ...extraFields].map((name) => `    ${name}: { type: string, maxLength: 100 }\n`);
  const sections = `metadata: { tags: [area-${index % 20}] }\nownership: { owner: team-${index % 50} }\n`;
  return `schema:\n  title: Table ${index}\n  type: object\n  properties:\n${lines.join('')}${sections}`;
}

/** Fills a data folder by SQL, since saving 100,000 versions one by one takes too long. Gives an API token. */
export async function seedLibrary(folder: string, size: number): Promise<string> {
  const { db, maintain, close } = await openEmbedded(folder, 'the benchmark');
  const user = { id: 'bench', name: 'Benchmark', email: 'bench@example.com', isAdmin: true };
  await db.insert(users).values(user);
  const workspaceId = (await createWorkspace(db, user, 'Benchmark')).id;
  const token = newToken();
  await db.insert(tokens).values({
    workspaceId,
    userId: user.id,
    name: 'Benchmark',
    hint: '',
    readOnly: false,
    tokenHash: hashToken(token),
  });

  for (let first = 0; first < size; first += 500) {
    const indexes = Array.from({ length: 500 }, (_, offset) => first + offset);
    const rows = indexes.map((index) => {
      const slug = `table-${index}`;
      const facts = {
        name: `Table ${index}`,
        description: undefined,
        owner: `team-${index % 50}`,
        tags: [`area-${index % 20}`],
        fields: fieldsOf(index),
        fieldCount: 20,
      };
      const latestVersion = `1.0.${versionsEach - 1}`;
      return {
        workspaceId,
        slug,
        policy: 'backward' as const,
        latestVersion,
        versionCount: versionsEach,
        ...libraryColumns(slug, facts),
      };
    });
    await db.insert(contracts).values(rows);
    const texts = JSON.stringify(Object.fromEntries(indexes.map((index) => [`table-${index}`, textOf(index)])));
    await db.execute(sql`
      insert into versions (contract_id, sequence, version, name, text, syntax, author_id)
      select id, n, '1.0.' || (n - 1), name, '# ' || n || chr(10) || value, 'yaml', ${user.id}
      from json_each_text(${texts}::text::json) join contracts on slug = key, generate_series(1, ${versionsEach}::integer) n`);
  }
  await db.execute(sql`
    insert into activity (workspace_id, contract_id, actor_id, action, summary)
    select ${workspaceId}::uuid, contract_id, author_id, 'version.saved', 'saved version ' || version from versions`);
  await maintain();
  await close();
  return token;
}
