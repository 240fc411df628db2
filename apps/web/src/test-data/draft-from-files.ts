import { runJob } from './run-job.ts';

interface DraftOptions {
  readonly signal?: AbortSignal | undefined;
  readonly onProgress?: ((fraction: number) => void) | undefined;
}

/** Drafts a contract in a worker. It rejects with a message for the user. */
export function draftFromFiles(
  files: File[],
  { signal, onProgress }: DraftOptions = {},
): Promise<{ text: string; name: string; notes: readonly string[] }> {
  return runJob('draft', files, { signal, onUpdate: ({ fraction }) => onProgress?.(fraction) });
}
