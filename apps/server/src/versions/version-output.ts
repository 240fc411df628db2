import { z } from 'zod';

const direction = z.object({
  verdict: z.enum(['compatible', 'conditional', 'breaking', 'unknown']),
  example: z.unknown().optional().describe('A record that one side accepts and the other refuses'),
  acrossRows: z.literal(true).optional(),
  path: z.string().optional(),
  reason: z.string().optional(),
});

export const diffOutput = z
  .object({
    backward: direction.describe('Does the new version accept all that the old one did?'),
    forward: direction.describe('Does the old version accept all that the new one does?'),
    bump: z.enum(['major', 'minor', 'patch', 'none']),
    changes: z.array(
      z.object({
        kind: z.string(),
        path: z.string(),
        msg: z.string(),
        direction: z.enum(['stricter', 'looser', 'both', 'output', 'wording', 'neutral']),
        bump: z.enum(['major', 'minor', 'patch']),
      }),
    ),
  })
  .meta({ id: 'Diff' });

export const versionSummaryOutput = z.object({
  version: z.string(),
  note: z.string().nullable(),
  reason: z.string().nullable().describe('Why a breaking change was made'),
  author: z.string(),
  createdAt: z.date(),
  deprecated: z.object({ at: z.date(), note: z.string().nullable() }).nullable(),
  diff: diffOutput.nullable().describe('From the version before'),
});

export const versionOutput = versionSummaryOutput.extend({
  text: z.string(),
  syntax: z.enum(['yaml', 'json']),
  schemas: z.record(z.string(), z.string()).describe('The text of each contract that it refers to, by URI'),
});

const issues = z.array(
  z.object({
    row: z.int().describe('Counts records from 1'),
    type: z.string(),
    loc: z.array(z.union([z.string(), z.number()])),
    msg: z.string(),
    input: z.unknown().optional(),
    ctx: z.record(z.string(), z.unknown()).optional(),
  }),
);

export const validationOutput = z.object({
  ok: z.boolean(),
  version: z.string(),
  rows: z.int(),
  valid: z.int(),
  invalid: z.int(),
  errors: issues,
  warnings: issues,
  values: z.array(z.unknown()).optional().describe('Each record cleaned, or null where it is invalid'),
});

export type DiffOutput = z.output<typeof diffOutput>;
export type VersionSummary = z.output<typeof versionSummaryOutput>;
export type VersionOutput = z.output<typeof versionOutput>;
