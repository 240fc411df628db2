import type { AppRouter } from '@covenant/server/router-type';
import { isTRPCClientError } from '@trpc/client';

export const unreachableMessage = 'The server cannot be reached. Check your connection, then try again.';

/** tRPC's code for a refusal, such as `UNAUTHORIZED`. */
export function errorCode(error: unknown): string | undefined {
  return isTRPCClientError<AppRouter>(error) ? error.data?.code : undefined;
}

/** The page fetches its code in parts, and one of them did not come. */
export function isMissingCode(error: unknown): boolean {
  return error instanceof Error && /dynamically imported module|module script failed|preload CSS/i.test(error.message);
}

export function errorMessage(error: unknown): string {
  // Without `data` the answer, if there was one, did not come from our server.
  if (isTRPCClientError(error) && !error.data) return unreachableMessage;
  if (isMissingCode(error)) return 'Part of Covenant could not be loaded: the server is out of reach or was upgraded.';
  return error instanceof Error ? error.message : String(error);
}
