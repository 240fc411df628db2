import { getTableColumns } from 'drizzle-orm';
import { z } from 'zod';
import { policy } from '../api/inputs.ts';
import { contracts } from '../database/schema.ts';

// The two columns for searching can be large.
const { fields: _fields, searchText: _searchText, ...columns } = getTableColumns(contracts);
export const contractColumns = columns;
export type ContractRow = Omit<typeof contracts.$inferSelect, 'fields' | 'searchText'>;

export const contractOutput = z.object({
  id: z.string(),
  workspace: z.string(),
  slug: z.string(),
  name: z.string(),
  description: z.string().nullable(),
  owner: z.string().nullable(),
  tags: z.array(z.string()),
  fieldCount: z.int(),
  policy,
  latestVersion: z.string(),
  versionCount: z.int(),
  createdAt: z.date(),
  updatedAt: z.date(),
  archivedAt: z.date().nullable(),
});

export type ContractOutput = z.output<typeof contractOutput>;

export function presentContract({ workspaceId, ...contract }: ContractRow): ContractOutput {
  return { ...contract, workspace: workspaceId };
}
