import {
  type JsonObject,
  type Problem,
  rewriteSchema,
  subschemaKeywords,
  subschemaMapKeywords,
} from '@covenant/contract';
import { without } from './drafting/schemas.ts';
import type { Losses } from './losses.ts';

/**
 * The envelope without the keywords at fault, each listed as a loss; `undefined` where none can be left out.
 * Other tools pass over what they do not understand, so real files hold such keywords, and one must not bar the rest.
 */
export function withoutFaultyKeywords(
  envelope: JsonObject,
  problems: readonly Problem[],
  losses: Losses,
): JsonObject | undefined {
  let isChanged = false;
  const schema = rewriteSchema(envelope.schema ?? {}, ['schema'], (part, path) => {
    let kept = part;
    for (const problem of problems) {
      const keyword = problem.path[path.length];
      if (typeof keyword !== 'string' || !Object.hasOwn(kept, keyword)) continue;
      const holdsSchemas = subschemaKeywords.has(keyword) || subschemaMapKeywords.has(keyword);
      if (holdsSchemas && problem.path.length > path.length + 1) continue;
      if (!path.every((step, index) => String(step) === String(problem.path[index]))) continue;
      losses.add({ path }, `This is left out. ${problem.msg}`, keyword);
      kept = without(kept, keyword);
      isChanged = true;
    }
    return kept;
  });
  return isChanged ? { ...envelope, schema } : undefined;
}
