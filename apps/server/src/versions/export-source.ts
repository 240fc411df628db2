import type { ExportOptions, ExportResult, ExportTarget } from '@covenant/convert';
import { exportTargets } from '@covenant/convert/targets';
import { z } from 'zod';
import { Refusal } from '../api/errors.ts';
import { shortText } from '../api/inputs.ts';
import type { Services } from '../services.ts';
import type { Source } from '../threads/protocol.ts';

export const exportChoices = z.object({
  name: shortText(200).optional().describe('The name of the root type, class or table'),
  dialect: shortText(40).optional().describe('For sql, sql-checks and dbt'),
  mode: shortText(40).optional().describe('`input` or `output`, for json-schema and openapi'),
});

export type ExportChoices = z.output<typeof exportChoices>;

export function requireTarget(id: string): ExportTarget {
  const target = exportTargets.find((candidate) => candidate.id === id);
  if (target) return target;
  throw new Refusal('BAD_REQUEST', `target: must be one of ${exportTargets.map((known) => known.id).join(', ')}.`);
}

export async function exportSource(
  { threads, config }: Services,
  party: string,
  source: Source,
  target: ExportTarget,
  { name, dialect, mode }: ExportChoices,
): Promise<ExportResult> {
  const options = { name, dialect, mode };
  for (const option of target.options) {
    const allowed = option.choices.map(({ value }) => value);
    const given = options[option.name];
    if (given !== undefined && !allowed.includes(given))
      throw new Refusal('BAD_REQUEST', `${option.name}: must be one of ${allowed.join(', ')}.`);
  }
  return threads.run(
    'export',
    { source, target: target.id, options: options as ExportOptions },
    party,
    config.contractDeadlineMs,
  );
}
