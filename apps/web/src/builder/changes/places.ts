import { type Path, type SchemaNode, shapeOf, subschemaMapKeywords } from '@covenant/contract';
import { ownPartsOf, valuePartOf } from '../outline/own-parts.ts';
import { definitionUsedBy } from '../outline/type-of.ts';
import { makeWritable } from './dialect.ts';
import { type Draft, startsWith } from './draft.ts';

export interface FieldPlace {
  readonly name: string;
  /** The schema whose `properties` holds the field. */
  readonly owner: SchemaNode;
  /** The row above the field: the owner, or what the owner is a part of. */
  readonly group: SchemaNode;
}

export function wholeOf(draft: Draft, part: SchemaNode): SchemaNode {
  const outer =
    part.path.length - 2 >= draft.contract.schemaPath.length ? draft.findNode(part.path.slice(0, -2)) : undefined;
  return outer && ownPartsOf(outer).includes(part) ? wholeOf(draft, outer) : part;
}

export function fieldAt(draft: Draft, path: Path): FieldPlace | undefined {
  const owner = path.at(-2) === 'properties' ? draft.findNode(path.slice(0, -2)) : undefined;
  const name = String(path.at(-1));
  return owner?.properties?.has(name) ? { name, owner, group: wholeOf(draft, owner) } : undefined;
}

/** The schema that takes a row's new children: the row's own, or its definition's. */
export function containerOf(node: SchemaNode): SchemaNode {
  const definition = definitionUsedBy(shapeOf(node));
  if (!definition || ownPartsOf(node).some((part) => part.properties)) return node;
  if (definition.file !== undefined)
    throw new Error(`These fields are written in ${definition.file}. Change them there.`);
  return containerOf(definition);
}

/** The part that lists a group's fields, ready to take more. */
export function ownerFor(draft: Draft, group: SchemaNode): SchemaNode {
  const owner = ownPartsOf(group).findLast((part) => part.properties) ?? valuePartOf(group);
  makeWritable(draft, owner.path, true);
  return owner;
}

/** The field names along a written path. */
export function namesAlong(draft: Draft, path: Path): string[] {
  const names: string[] = [];
  for (let index = draft.contract.schemaPath.length; index < path.length; index++) {
    const keyword = String(path[index]);
    if (subschemaMapKeywords.has(keyword)) index++;
    if (keyword === 'properties') names.push(String(path[index]));
  }
  return names;
}

/** A selection without the rows that lie inside others of it. */
export function outermost(paths: readonly Path[]): Path[] {
  const shallowest = Math.min(...paths.map(({ length }) => length));
  return paths.filter(
    (path) =>
      path.length === shallowest || !paths.some((other) => other.length < path.length && startsWith(path, other)),
  );
}

export function refuseClash(draft: Draft, group: SchemaNode, name: string): void {
  if (isFieldOf(draft, group, name)) throw new Error(`There is already a field named "${name}" here.`);
}

export function isFieldOf(draft: Draft, group: SchemaNode, name: string): boolean {
  return shapeOf(group).parts.some((part) =>
    part.file === undefined ? draft.get([...part.path, 'properties', name]) !== undefined : part.properties?.has(name),
  );
}
