import type { Dialect } from '../contract.ts';
import { getOwn, type JsonObject, type JsonValue } from '../json.ts';
import { introducedIn, isAtLeast, validationKeywords } from './keywords.ts';

export interface Language {
  readonly dialect: Dialect;
  /** False under a custom meta-schema that leaves out the validation vocabulary. */
  readonly validates: boolean;
}

/** Draft 4 files often use `const` or `if` and mean them, so those count there. */
export function isKeywordOf(dialect: Dialect, keyword: string): boolean {
  const since = introducedIn.get(keyword);
  if (keyword === '$recursiveRef') return dialect === '2019-09';
  return !since || isAtLeast(dialect === 'draft-04' ? 'draft-07' : dialect, since);
}

/** Before 2019-09 a `$ref` silences the keywords beside it. */
export function hidesSiblings(schema: JsonObject, dialect: Dialect): boolean {
  return typeof schema.$ref === 'string' && !isAtLeast(dialect, '2019-09');
}

/** Reads the standard keywords of a schema, leaving out those that have no effect in its dialect. */
export function keywordReader(schema: JsonObject, language: Language): (keyword: string) => JsonValue | undefined {
  if (hidesSiblings(schema, language.dialect)) return (keyword) => (keyword === '$ref' ? schema.$ref : undefined);
  return (keyword) => {
    const value = getOwn(schema, keyword);
    if (value === undefined || !isKeywordOf(language.dialect, keyword)) return undefined;
    return language.validates || !validationKeywords.has(keyword) ? value : undefined;
  };
}
