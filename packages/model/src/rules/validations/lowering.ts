import type { JsonObject, JsonType } from '@covenant/contract';

/** Of keywords by the type that they constrain, those that matter to a field of these types. */
export function keywordsFor(
  types: readonly JsonType[] | undefined,
  byType: Partial<Record<'string' | 'array' | 'object', JsonObject>>,
): JsonObject {
  const relevant = Object.entries(byType).filter(([type]) => types?.includes(type as JsonType) ?? true);
  return Object.assign({}, ...relevant.map(([, keywords]) => keywords));
}
