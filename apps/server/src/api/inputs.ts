import { policies } from '@covenant/compat/policy';
import { TRPCError } from '@trpc/server';
import { z } from 'zod';
import { roles } from '../database/schema.ts';

// PostgreSQL refuses NUL, and half a surrogate pair would silently become U+FFFD.
const unstorable = /[\0\p{Surrogate}]/u;

/** Where and why a text cannot be stored, if it cannot. */
export function storageFault(text: string): string | undefined {
  const found = unstorable.exec(text);
  if (!found) return undefined;
  const lines = text.slice(0, found.index).split('\n');
  const what = found[0] === '\0' ? 'a NUL character' : 'half of a surrogate pair';
  return `line ${lines.length}, column ${(lines.at(-1)?.length ?? 0) + 1} has ${what}, which cannot be stored`;
}

export function storable(text: string): string {
  return text.replace(new RegExp(unstorable, 'gu'), '\uFFFD');
}

export const anyText = z.string().superRefine((text, context) => {
  const message = storageFault(text);
  if (message) context.addIssue({ code: 'custom', message });
});

export function shortText(length: number): z.ZodString {
  return anyText.trim().max(length, `must have ${length} characters or fewer`);
}

export const idPattern = /^[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}$/;
export const id = z.string().regex(idPattern, 'is not an id');
export const name = shortText(100).min(1, 'cannot be empty');
export const note = shortText(5000);
export const secretToken = shortText(200);
export const role = z.enum(roles);
export const policy = z.enum(policies);
export const versionName = shortText(40).describe('A version number such as 1.2.0, or `latest`');

export const slug = z
  .string()
  .max(80, 'must have 80 characters or fewer')
  .regex(/^[a-z0-9]+([_-][a-z0-9]+)*$/, 'must be small letters and digits, with single hyphens or underscores between')
  .refine((text) => !idPattern.test(text), 'cannot look like an id');

export const futureInstant = z.iso
  .datetime({ offset: true })
  .transform((text) => new Date(text))
  .refine((instant) => instant.getTime() > Date.now(), 'must be in the future')
  .refine((instant) => instant.getUTCFullYear() <= 9999, 'is too far ahead');

/** A query string gives numbers and booleans as text. */
export const pageSize = z.coerce.number<number>().int().min(1).max(200);
export const flag = z.preprocess<unknown, z.ZodBoolean, boolean | 'true' | 'false'>(
  (value) => (value === 'true' || value === 'false' ? value === 'true' : value),
  z.boolean(),
);
export const numberCursor = z.string().regex(/^\d{1,15}$/, 'is not a cursor that this server gave');

/** For routes that are no procedures. */
export function parseInput<Output>(schema: z.ZodType<Output>, input: unknown): Output {
  const { data, error } = schema.safeParse(input);
  if (error) throw new TRPCError({ code: 'BAD_REQUEST', cause: error });
  return data;
}
