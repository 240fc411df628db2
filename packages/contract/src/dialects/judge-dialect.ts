import type { Dialect } from '../contract.ts';
import type { JsonObject } from '../json.ts';
import { introducedIn, isAtLeast } from './keywords.ts';
import { writtenSubschemas } from './subschemas.ts';

/** The dialect of a schema whose `$schema` is unknown, by the keywords it uses. */
export function judgeDialect(root: JsonObject): Dialect {
  const schemas = [root];
  for (const schema of schemas) for (const [, child] of writtenSubschemas(schema)) schemas.push(child);
  const uses = (test: (schema: JsonObject) => boolean): boolean => schemas.some(test);

  const hasFlagLimit = uses(
    ({ exclusiveMinimum: low, exclusiveMaximum: high }) => typeof low === 'boolean' || typeof high === 'boolean',
  );
  if (hasFlagLimit || typeof root.id === 'string') return 'draft-04';
  const hasOldForm = uses(
    (schema) => Array.isArray(schema.items) || '$recursiveRef' in schema || /#./.test(String(schema.$id)),
  );
  if (!hasOldForm) return '2020-12';
  const hasNewKeyword = uses((schema) =>
    Object.keys(schema).some((key) => isAtLeast(introducedIn.get(key) ?? 'draft-04', '2019-09')),
  );
  return hasNewKeyword ? '2019-09' : 'draft-07';
}
