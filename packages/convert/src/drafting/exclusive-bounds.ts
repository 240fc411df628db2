import type { JsonObject } from '@covenant/contract';
import { defined, without } from './schemas.ts';

/** Draft 4, OpenAPI 3.0 and ODCS 3.0 write an exclusive bound as a flag beside the inclusive one. */
export function levelExclusiveBounds(schema: JsonObject): JsonObject {
  let levelled = schema;
  for (const [flag, limit] of [
    ['exclusiveMinimum', 'minimum'],
    ['exclusiveMaximum', 'maximum'],
  ] as const) {
    if (schema[flag] === true) levelled = defined({ ...levelled, [flag]: schema[limit], [limit]: undefined });
    if (schema[flag] === false) levelled = without(levelled, flag);
  }
  return levelled;
}
