export const exitStatus = { ok: 0, findings: 1, usage: 2 } as const;

/** The call is wrong or a file cannot be read. The message is all that the user sees. */
export class UsageError extends Error {
  override readonly name = 'UsageError';
}
