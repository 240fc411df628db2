import type { Grant } from '../access/access.ts';
import { Refusal } from '../api/errors.ts';
import { type Resolution, resolveReferences } from '../references/resolve-references.ts';
import { schemasOf } from '../references/stored-references.ts';
import type { Services } from '../services.ts';
import type { PreparedVersion } from '../threads/prepare-version.ts';
import type { Source } from '../threads/protocol.ts';

export interface PreparedText extends PreparedVersion, Source {
  readonly references: Resolution;
}

function unresolved(text: string, missing: Resolution['missing']): Refusal {
  const problems = missing.map(({ uri, msg }) => {
    const lines = text.slice(0, Math.max(0, text.indexOf(uri))).split('\n');
    return { msg, code: 'dangling_reference', line: lines.length, column: (lines.at(-1)?.length ?? 0) + 1 };
  });
  return new Refusal(
    'UNPROCESSABLE_CONTENT',
    ['The contract has errors.', ...missing.map(({ msg }) => msg)].join('\n'),
    {
      kind: 'invalid-contract',
      problems,
    },
  );
}

/** Resolves a text's references in the workspace, and has a thread check it. */
export async function prepareText(
  { db, threads, config }: Services,
  grant: Grant,
  { text, version }: { readonly text: string; readonly version?: string | undefined },
): Promise<PreparedText> {
  const party = grant.caller.user.id;
  const uris = text.includes('contract:')
    ? await threads.run('findReferences', text, party, config.contractDeadlineMs)
    : [];
  const references = await resolveReferences(db, grant, uris);
  if (references.missing.length > 0) throw unresolved(text, references.missing);

  const schemas = schemasOf(references.all);
  const pins = new Map(
    [...references.direct].flatMap(([written, { uri }]) => (written === uri ? [] : [[written, uri] as const])),
  );
  const prepared = await threads.run('prepare', { text, schemas, pins, version }, party, config.contractDeadlineMs);
  return { ...prepared, schemas, references };
}
