import { limitKeywords, reachableFrom, type SchemaNode, type SchemaView } from '@covenant/contract';
import type { Losses } from '../losses.ts';
import { keywordsOf } from '../unhandled.ts';

const expressed = new Set([
  'false',
  '$ref',
  'type',
  'enum',
  'const',
  'properties',
  'required',
  'additionalProperties',
  'unevaluatedProperties',
  'prefixItems',
  'items',
  'unevaluatedItems',
  'allOf',
  'anyOf',
  'oneOf',
  'discriminator',
  'default',
  'coercion',
  'x-default',
  'x-aliases',
  'x-computed',
  'x-on-error',
  'x-config',
  // These steer `dump`, not validation; the others are reported with the keyword that they belong to.
  'x-serialization-alias',
  'x-exclude',
  'x-secret',
  'then',
  'else',
  'minContains',
  'maxContains',
]);

const aboutValues = new Set<string>([
  ...limitKeywords,
  'validations',
  'x-checks',
  'x-primary-key',
  'x-unique',
  'x-references',
]);

function isOnlyTested(view: SchemaView): (node: SchemaNode) => boolean {
  const tests = view.nodes.flatMap((node) => [
    node.not,
    node.if,
    node.then,
    node.else,
    node.contains,
    node.propertyNames,
  ]);
  const paths = tests.flatMap((test) => (test ? [JSON.stringify([test.file, ...test.path]).slice(0, -1)] : []));
  const roots = new Set(paths);
  return ({ file, path }) =>
    roots.size > 0 && path.some((_, at) => roots.has(JSON.stringify([file, ...path.slice(0, at + 1)]).slice(0, -1)));
}

/** Lists what types cannot say: each structural keyword by itself, and the limits on values together. */
export function reportTypeLosses(view: SchemaView, losses: Losses): void {
  const isBeneathLostKeyword = isOnlyTested(view);
  const valueKeywords = new Set<string>();
  for (const node of reachableFrom(view.root, ...view.definitions.values())) {
    if (isBeneathLostKeyword(node)) continue;
    if (node.unresolved !== undefined)
      losses.add(node, `${node.unresolved} was not given, so its type is unknown.`, '$ref');
    for (const keyword of keywordsOf(node)) {
      if (aboutValues.has(keyword)) valueKeywords.add(keyword);
      else if (!expressed.has(keyword))
        losses.add(node, `A type cannot express ${keyword}, so it is wider than the contract here.`, keyword);
    }
  }
  if (valueKeywords.size > 0) {
    losses.add(view.root, `Types check no values, so these are not enforced: ${[...valueKeywords].join(', ')}.`);
  }
}
