import { intersectTypes, type JsonType, type SchemaNode } from '@covenant/contract';
import { removeFix, suggest, warning, within } from '../findings.ts';
import { keywordsOf } from '../subject.ts';
import { forEachNode } from './lint.ts';

const keywordsByType: readonly (readonly [JsonType, readonly (keyof SchemaNode)[]])[] = [
  ['number', ['minimum', 'maximum', 'exclusiveMinimum', 'exclusiveMaximum', 'multipleOf']],
  ['string', ['minLength', 'maxLength', 'pattern']],
  ['array', ['minItems', 'maxItems', 'items', 'prefixItems']],
  ['object', ['minProperties', 'maxProperties', 'properties']],
];

/** The keyword that sets the same end for a type: `maxItems` for `maxLength` on a list. */
function twinOf(keyword: string, types: readonly JsonType[]): string | undefined {
  if (!/^m(?:in|ax)/.test(keyword)) return undefined;
  const [, keywords] = keywordsByType.find(([type]) => type !== 'number' && types.includes(type)) ?? [];
  return keywords?.find((twin) => twin.startsWith(keyword.slice(0, 3)));
}

/** A standard keyword that does nothing, because it is about another type than the field's. */
export const misfitKeyword = forEachNode((node) => {
  const { types } = node;
  if (!types) return [];
  const written = keywordsOf(node);
  return keywordsByType.flatMap(([type, keywords]) => {
    const present = keywords.filter((keyword) => node[keyword] !== undefined && keyword in written);
    if (present.length === 0 || intersectTypes(types, [type])?.length !== 0) return [];
    return present.map((keyword) => {
      const place = within(node, keyword);
      const twin = twinOf(keyword, types);
      const isLength = Number.isInteger(node[keyword]) && Number(node[keyword]) >= 0;
      const { hint, fix = removeFix(place, keyword) } = suggest(
        place,
        'key',
        twin && isLength && !(twin in written) ? twin : undefined,
      );
      const msg = `${keyword} has no effect: it is for ${type}, and this is ${types.join(' or ')}.${hint}`;
      return warning('keyword_does_not_fit', place, msg, { onKey: true, fix });
    });
  });
});
