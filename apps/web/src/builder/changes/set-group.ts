import { isAtLeast, type JsonValue, type Path, type SchemaNode, shapeOf } from '@covenant/contract';
import { ownPartsOf, rawOf, valuePartOf } from '../outline/own-parts.ts';
import { nameOfTarget } from '../outline/type-of.ts';
import { definitionsPath, makeWritable, tupleKeywords } from './dialect.ts';
import type { Draft } from './draft.ts';
import { containerOf, type FieldPlace } from './places.ts';
import { referenceFrom } from './references.ts';
import { removeAll } from './remove.ts';

export function setRequired(draft: Draft, owner: Path, names: readonly string[]): void {
  const path = [...owner, 'required'];
  draft.setFilled(path, [...new Set([...draft.list(path), ...names])], 'type');
}

function withName(names: readonly JsonValue[], name: string, isIn: boolean): JsonValue[] {
  return isIn ? [...new Set([...names, name])] : names.filter((each) => each !== name);
}

/** Where a group has a keyword, or else where its fields are. */
function homeOf(draft: Draft, { group, owner }: FieldPlace, keyword: string): Path {
  return [
    ...(ownPartsOf(group).find(({ path }) => draft.get([...path, keyword]) !== undefined) ?? owner).path,
    keyword,
  ];
}

export function requireField(draft: Draft, { name, owner, group }: FieldPlace, required: JsonValue | undefined): void {
  const parts = shapeOf(group).parts.filter((part) => part.required?.includes(name));
  if (required === true) {
    if (parts.length === 0) setRequired(draft, owner.path, [name]);
    return;
  }
  const base = parts.find((part) => !ownPartsOf(group).includes(part));
  if (base) throw new Error(`"${name}" is required by ${nameOfTarget(base)}. Change it there.`);
  for (const { path } of parts)
    draft.setFilled([...path, 'required'], withName(draft.list([...path, 'required']), name, false));
}

export function setKey(draft: Draft, field: FieldPlace, isKey: JsonValue | undefined): void {
  const path = homeOf(draft, field, 'x-primary-key');
  draft.setFilled(path, withName([draft.get(path) ?? []].flat(), field.name, isKey === true), 'required');
  if (isKey) requireField(draft, field, true);
}

export function setUnique(draft: Draft, field: FieldPlace, isUnique: JsonValue | undefined): void {
  const path = homeOf(draft, field, 'x-unique');
  const written = [draft.get(path) ?? []].flat();
  const keys = written.some(Array.isArray)
    ? written.map((key) => [key].flat())
    : [written].filter((key) => key.length > 0);
  const others = keys.filter((key) => key.length !== 1 || key[0] !== field.name);
  const all = isUnique ? [...others, [field.name]] : others;
  draft.setFilled(path, all.length === 1 && !written.some(Array.isArray) ? all.flat() : all, 'required');
}

export function setNeeds(draft: Draft, field: FieldPlace, names: JsonValue | undefined): void {
  const isOld =
    !isAtLeast(draft.contract.dialect, '2019-09') ||
    Array.isArray(draft.get([...homeOf(draft, field, 'dependencies'), field.name]));
  const path = homeOf(draft, field, isOld ? 'dependencies' : 'dependentRequired');
  draft.setFilled([...path, field.name], [names ?? []].flat());
  draft.setFilled(path, draft.object(path));
}

export function setRequires(draft: Draft, node: SchemaNode, names: JsonValue | undefined): void {
  makeWritable(draft, node.path, true);
  const wanted = [names ?? []].flat().map(String);
  const parts = ownPartsOf(node);
  setRequired(
    draft,
    valuePartOf(node).path,
    wanted.filter((name) => !parts.some((part) => part.required?.includes(name))),
  );
  for (const path of parts.map((part) => [...part.path, 'required'])) {
    draft.setFilled(
      path,
      draft.list(path).filter((name) => wanted.includes(String(name))),
    );
  }
}

/** Whether a group refuses fields that it does not declare, or a tuple further items. */
export function setClosed(draft: Draft, row: SchemaNode, closed: JsonValue | undefined): void {
  const node = valuePartOf(containerOf(row));
  const shape = shapeOf(node);
  const { dialect } = draft.contract;
  if (shape.kind === 'array') {
    draft.set([...node.path, tupleKeywords(dialect).rest], closed ? false : undefined);
    return;
  }
  if (!closed) {
    for (const part of ownPartsOf(node)) {
      for (const keyword of ['additionalProperties', 'unevaluatedProperties'])
        if (rawOf(part)[keyword] === false) draft.set([...part.path, keyword], undefined);
    }
    return;
  }
  // `additionalProperties` does not see the fields of bases, alternatives or conditions.
  const isSpread =
    shape.unions.length > 0 ||
    shape.parts.some((part) => (part !== node && part.properties) || part.then?.properties || part.else?.properties);
  makeWritable(draft, node.path, true);
  if (!isSpread) draft.set([...node.path, 'additionalProperties'], false);
  else if (isAtLeast(dialect, '2019-09')) draft.set([...node.path, 'unevaluatedProperties'], false);
  else draft.set([...node.path, 'x-config', 'extra'], 'forbid');
}

/** The definitions whose fields a group takes on. */
export function setIncludes(draft: Draft, node: SchemaNode, names: JsonValue | undefined): void {
  const wanted = [names ?? []].flat().map(String);
  const bases = ownPartsOf(node).filter((part) => part.ref?.definitionName !== undefined);
  const { path } = valuePartOf(node);
  for (const name of wanted.filter((each) => !bases.some(({ ref }) => ref?.definitionName === each))) {
    const target = draft.view.definitions.get(name)?.path ?? [...definitionsPath(draft), name];
    draft.insert([...path, 'allOf', draft.list([...path, 'allOf']).length], {
      $ref: referenceFrom(draft, path, target),
    });
  }
  const unwanted = bases.filter(({ ref }) => !wanted.includes(ref?.definitionName ?? ''));
  removeAll(
    draft,
    unwanted.map((part) =>
      part !== node && Object.keys(rawOf(part)).length === 1 ? part.path : [...part.path, '$ref'],
    ),
  );
}
