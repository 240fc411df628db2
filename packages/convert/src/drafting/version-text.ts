import type { JsonValue } from '@covenant/contract';

/** A source's version as it is written: unquoted, 1.10 has been read as the number 1.1. */
export function versionText(version: JsonValue | undefined, source: string): JsonValue | undefined {
  if (typeof version !== 'number' && typeof version !== 'bigint') return version;
  const written = [...source.matchAll(/\bversion"?:\s*([\d.]+)/g)].map(([, digits]) => digits);
  return written.find((digits) => Number(digits) === version) ?? String(version);
}
