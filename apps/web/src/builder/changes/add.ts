import { entriesOf, type JsonObject, type JsonValue, type Path, type SchemaNode, shapeOf } from '@covenant/contract';
import { ownPartsOf, unionOf, valuePartOf } from '../outline/own-parts.ts';
import { tupleKeywords } from './dialect.ts';
import { type Draft, samePath } from './draft.ts';
import type { Destination, IntentOf } from './intent.ts';
import { keyBefore } from './move.ts';
import { containerOf, fieldAt, ownerFor, refuseClash } from './places.ts';
import { followReorder } from './references.ts';
import { schemaFor } from './retype.ts';
import { setRequired } from './set-group.ts';

export interface NewField {
  readonly name: string;
  readonly schema: JsonValue;
  readonly required?: boolean | undefined;
}

export function add(draft: Draft, { to, name, type }: IntentOf<'add'>): void {
  const node = containerOf(draft.node(to.parent));
  if (name === undefined) addToList(draft, node, to, schemaFor(draft, type ?? 'text', node.path));
  else
    addFields(draft, to, [
      { name, schema: type === undefined ? startingSchema(draft, node, name) : schemaFor(draft, type, node.path) },
    ]);
}

/** Under a condition, a field that its group already has takes that field's type. */
function startingSchema(draft: Draft, node: SchemaNode, name: string): JsonObject {
  const holder = draft.view.nodes.find((each) => each.then === node || each.else === node);
  const group =
    holder && (draft.view.nodes.find((each) => each !== holder && ownPartsOf(each).includes(holder)) ?? holder);
  const declared = group && shapeOf(group).fields.find((field) => field.name === name)?.shape;
  if (!declared) return { type: 'string' };
  const types = [...(declared.types ?? []), ...(declared.nullable && declared.types ? ['null'] : [])];
  return types.length > 0 ? { type: types.length === 1 ? String(types) : types } : {};
}

export function addFields(draft: Draft, to: Destination, fields: readonly NewField[]): void {
  const group = containerOf(draft.node(to.parent));
  const beside = fieldAt(draft, to.after ?? to.before ?? []);
  const owner = beside?.group === group ? beside.owner : ownerFor(draft, group);
  const isRoot = samePath(owner.path, draft.contract.schemaPath);
  if (isRoot && shapeOf(owner).kind === 'any') draft.set([...owner.path, 'type'], 'object');
  const map = [...owner.path, 'properties'];
  const before = keyBefore(draft, map, to);
  const keys = entriesOf(draft.object(map)).map(([key]) => key);
  let previous = before === undefined ? keys.at(-1) : keys[keys.indexOf(before) - 1];
  for (const { name, schema } of fields) {
    refuseClash(draft, group, name);
    draft.set([...map, name], schema, previous);
    if (previous === undefined && before !== undefined) draft.move([...map, name], [...map, name], before);
    previous = name;
  }
  setRequired(
    draft,
    owner.path,
    fields.filter(({ required }) => required).map(({ name }) => name),
  );
  draft.selection = fields.map(({ name }) => [...map, name]);
}

export function insertInList(draft: Draft, list: Path, index: number, schema: JsonValue): Path {
  followReorder(draft, list, [...draft.list(list).keys()].toSpliced(index, 0, -1));
  draft.insert([...list, index], schema);
  return [...list, index];
}

/** A position of a tuple, or an alternative. */
function addToList(draft: Draft, node: SchemaNode, { after }: Destination, schema: JsonObject): void {
  const union = unionOf(node);
  const part = valuePartOf(node);
  if (!union && !part.prefixItems) throw new Error('Only a tuple or a choice of alternatives can take this.');
  const positions = part.prefixItems?.[0]?.path.at(-2) ?? tupleKeywords(draft.contract.dialect).positions;
  const list = union && !part.prefixItems ? [...union.part.path, union.keyword] : [...part.path, positions];
  const index = after && samePath(after.slice(0, -1), list) ? Number(after.at(-1)) + 1 : draft.list(list).length;
  draft.selection = [insertInList(draft, list, index, schema)];
}
