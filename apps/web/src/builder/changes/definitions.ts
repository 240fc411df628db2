import {
  entriesOf,
  generateAlias,
  isJsonObject,
  type JsonObject,
  objectFromEntries,
  type Path,
  rewriteSchema,
  type SchemaNode,
} from '@covenant/contract';
import { ownPartsOf, rawOf, valuePartOf } from '../outline/own-parts.ts';
import { definitionsPath, inDialect, makeWritable } from './dialect.ts';
import { type Draft, samePath } from './draft.ts';
import { freeName } from './free-name.ts';
import type { IntentOf } from './intent.ts';
import { namesAlong } from './places.ts';
import { followMove, referenceFrom } from './references.ts';
import { valueKeywords } from './retype.ts';
import { allowNull, typeKeyword } from './set-values.ts';

const identifiers = ['$id', '$anchor', '$dynamicAnchor', '$schema'];

/** Two schemas cannot share an address, so a copy goes without. */
export function withoutIdentifiers(schema: JsonObject): JsonObject {
  const isIdentifier = ([key, value]: [string, unknown]): boolean =>
    identifiers.includes(key) || (key === 'id' && typeof value === 'string');
  return objectFromEntries(entriesOf(schema).filter((entry) => !isIdentifier(entry)));
}

export function freeDefinitionPath(draft: Draft, name: string): Path {
  const section = definitionsPath(draft);
  return [
    ...section,
    freeName(name, (each) => draft.view.definitions.has(each) || draft.get([...section, each]) !== undefined, ''),
  ];
}

export function addDefinition(draft: Draft, { name }: IntentOf<'addDefinition'>): void {
  const path = freeDefinitionPath(draft, name);
  makeWritable(draft, draft.contract.schemaPath, false);
  draft.set(path, { type: 'object', properties: {} });
  draft.selection = [path];
}

/** Moves a field's type, limits and members into a definition. What is about the field itself stays. */
export function extract(draft: Draft, intent: IntentOf<'extract'>): void {
  const node = draft.node(intent.path);
  const { path, types } = valuePartOf(node);
  const keys = Object.keys(draft.object(path)).filter((key) => valueKeywords.has(key));
  if (node.definitionName !== undefined || keys.includes('$ref'))
    throw new Error('This already is a definition, or uses one.');
  const name = node.title ?? namesAlong(draft, path).at(-1) ?? draft.contract.name;
  const target = freeDefinitionPath(
    draft,
    generateAlias(name.replace(/[^\p{L}\p{N}]+/gu, '_'), 'pascal').replaceAll('_', '') || 'Definition',
  );
  const $ref = referenceFrom(draft, path, target);
  for (const key of keys) followMove(draft, [...path, key], [...target, key]);
  draft.set(target, {});
  draft.set([...path, '$ref'], $ref, keys[0]);
  for (const key of keys) draft.move([...path, key], [...target, key]);
  // Whether it can be empty is the field's business, not that of every use.
  if (types?.includes('null') && types.length > 1 && !keys.includes('enum')) {
    draft.set([...target, 'type'], typeKeyword(types.filter((type) => type !== 'null')));
    allowNull(draft, path);
  }
  draft.selection = [target];
}

function referringPart(node: SchemaNode): SchemaNode {
  const part = ownPartsOf(node).find(({ ref }) => ref);
  if (!part) throw new Error('This field uses no definition.');
  return part;
}

/** Gives a field its own copy of the definition that it uses. */
export function inline(draft: Draft, { path }: IntentOf<'inline'>): void {
  const part = referringPart(draft.node(path));
  const target = part.ref as SchemaNode;
  if (target.file !== undefined) throw new Error(`This is defined in ${target.file}, which is not part of this text.`);
  const copy = inDialect(rewriteSchema(target.raw, [], withoutIdentifiers), draft.contract.dialect);
  const own = rawOf(part);
  const isRoot = samePath(target.path, draft.contract.schemaPath);
  const entries = isJsonObject(copy)
    ? entriesOf(copy).filter(([key]) => !isRoot || !['$defs', 'definitions', 'version'].includes(key))
    : [];
  const collides = entries.some(
    ([key]) => key !== '$ref' && key in own && !['title', 'description', 'default', 'examples'].includes(key),
  );
  if (collides || copy === false) {
    draft.insert(
      [...part.path, 'allOf', draft.list([...part.path, 'allOf']).length],
      copy && objectFromEntries(entries),
    );
  } else {
    for (const [key, value] of entries.toReversed())
      if (key === '$ref' || !(key in own)) draft.set([...part.path, key], value, '$ref');
  }
  if (collides || !entries.some(([key]) => key === '$ref')) draft.set([...part.path, '$ref'], undefined);
}
