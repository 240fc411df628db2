import {
  allowsType,
  type JsonType,
  type JsonValue,
  jsonEqual,
  type Path,
  type SchemaNode,
  shapeOf,
  typeOfValue,
  typesOf,
} from '@covenant/contract';
import {
  foldedBranchOf,
  isNullBranch,
  ownPartsOf,
  rawOf,
  unionKeywords,
  unionOf,
  valuePartOf,
} from '../outline/own-parts.ts';
import { definitionUsedBy, nameOfTarget } from '../outline/type-of.ts';
import { makeWritable } from './dialect.ts';
import type { Draft } from './draft.ts';
import { followMove } from './references.ts';
import { removeAll } from './remove.ts';
import { optionsPathOf } from './rules.ts';

export function typeKeyword(types: readonly JsonValue[]): JsonValue {
  return types.length === 1 ? (types[0] as JsonValue) : [...types];
}

function listsOfValues(node: SchemaNode): Path[] {
  const rules = ownPartsOf(node).flatMap((part) =>
    part.validations.filter(({ name, file }) => name === 'only_allow' && !file),
  );
  return rules.map(({ path }) => [...optionsPathOf(path), 'allowed_values']);
}

/** Lets null through whatever the schema at a path says. */
export function allowNull(draft: Draft, path: Path): void {
  const schema = draft.object(path);
  const wrapped = ['$ref', 'allOf'].filter((keyword) => keyword in schema);
  if (wrapped.length > 0 && !schema.anyOf) {
    for (const keyword of wrapped) followMove(draft, [...path, keyword], [...path, 'anyOf', 0, keyword]);
    draft.set([...path, 'anyOf'], [{}, { type: 'null' }], wrapped[0]);
    for (const keyword of wrapped) draft.move([...path, keyword], [...path, 'anyOf', 0, keyword]);
  }
  if (schema.type !== undefined) draft.set([...path, 'type'], [...new Set([schema.type, 'null'].flat())]);
  if (Array.isArray(schema.enum) && !schema.enum.includes(null)) draft.set([...path, 'enum'], [...schema.enum, null]);
  if (schema.const !== undefined && schema.const !== null) {
    draft.set([...path, 'enum'], [schema.const, null], 'const');
    draft.set([...path, 'const'], undefined);
  }
  for (const keyword of unionKeywords) {
    const branches = schema[keyword];
    const hasNull = draft.findNode(path)?.[keyword]?.some((branch) => typesOf(branch)?.includes('null'));
    if (Array.isArray(branches) && !hasNull) draft.insert([...path, keyword, branches.length], { type: 'null' });
  }
}

function refuseNull(draft: Draft, node: SchemaNode): void {
  const { path } = node;
  const schema = draft.object(path);
  const types = [schema.type ?? []].flat().filter((type) => type !== 'null');
  if (types.length > 0) draft.set([...path, 'type'], typeKeyword(types));
  if (Array.isArray(schema.enum))
    draft.setFilled(
      [...path, 'enum'],
      schema.enum.filter((value) => value !== null),
    );
  if (schema.default === null) draft.set([...path, 'default'], undefined);
  const folded = foldedBranchOf(node);
  const branches = unionKeywords.flatMap((keyword) => node[keyword] ?? []);
  for (const branch of branches) if (!isNullBranch(branch) && !branch.ref) refuseNull(draft, branch);
  removeAll(
    draft,
    branches.filter(isNullBranch).map((branch) => branch.path),
  );
  if (folded) unfold(draft, path, String(folded.path.at(-2)));
}

/** A union with one branch left becomes that branch, where their keywords do not collide. */
function unfold(draft: Draft, path: Path, keyword: string): void {
  const branch = [...path, keyword, 0];
  const keys = Object.keys(draft.object(branch));
  if (keys.some((key) => draft.get([...path, key]) !== undefined)) return;
  followMove(draft, branch, path);
  for (const key of keys) draft.move([...branch, key], [...path, key], keyword);
  draft.set([...path, keyword], undefined);
}

export function setNullable(draft: Draft, node: SchemaNode, nullable: JsonValue | undefined): void {
  const shape = shapeOf(node);
  if (shape.nullable === (nullable === true) || ['any', 'null', 'never'].includes(shape.kind)) return;
  for (const path of listsOfValues(node))
    draft.set(path, [...draft.list(path).filter((value) => value !== null), ...(nullable ? [null] : [])]);
  const definition = definitionUsedBy(shape);
  if (nullable) allowNull(draft, node.path);
  else if (definition && shapeOf(definition).nullable)
    throw new Error(`${nameOfTarget(definition)} itself can be empty. Change it there.`);
  else if (!shape.types)
    draft.set(
      [...node.path, 'type'],
      shape.kind === 'union' ? ['string', 'number', 'boolean', 'array', 'object'] : shape.kind,
    );
  if (!nullable) refuseNull(draft, node);
}

function typesFor(values: readonly JsonValue[]): JsonType[] {
  const types = new Set(values.map(typeOfValue));
  if (types.has('number')) types.delete('integer');
  return [...types];
}

export function setChoices(draft: Draft, node: SchemaNode, value: JsonValue | undefined): void {
  const choices = [value ?? []]
    .flat()
    .filter((choice, index, all) => all.findIndex((other) => jsonEqual(other, choice)) === index);
  const union = shapeOf(node).choices && unionOf(node);
  if (union) {
    setBranchChoices(draft, union.part[union.keyword] ?? [], [...union.part.path, union.keyword], choices);
    return;
  }
  const part = ownPartsOf(node).find((each) => each.enum || each.const !== undefined) ?? valuePartOf(node);
  const schema = rawOf(part);
  const isConstant = schema.const !== undefined && choices.length === 1;
  const takesNull = part.enum ? part.enum.includes(null) : part.types?.includes('null');
  makeWritable(draft, part.path, true);
  if (!isConstant)
    draft.setFilled([...part.path, 'enum'], takesNull && choices.length > 0 ? [...choices, null] : choices, 'type');
  draft.set([...part.path, 'const'], isConstant ? choices[0] : undefined);
  if (part.types && !choices.every((choice) => allowsType(part.types, typeOfValue(choice)))) {
    draft.set([...part.path, 'type'], typeKeyword(typesFor(takesNull ? [...choices, null] : choices)));
  }
  const fallback = rawOf(node).default;
  if (
    fallback === undefined ||
    fallback === null ||
    choices.length === 0 ||
    choices.some((choice) => jsonEqual(choice, fallback))
  )
    return;
  draft.set([...node.path, 'default'], undefined);
  draft.dropped.add('its default');
}

/** Choices that are written as alternatives keep that form, and with it their titles. */
function setBranchChoices(
  draft: Draft,
  branches: readonly SchemaNode[],
  list: Path,
  choices: readonly JsonValue[],
): void {
  const isChosen = (value: JsonValue): boolean => value === null || choices.some((choice) => jsonEqual(choice, value));
  const known = branches.flatMap((branch) => shapeOf(branch).choices ?? []);
  for (const choice of choices.filter((each) => !known.some((other) => jsonEqual(each, other)))) {
    draft.insert(
      [...list, draft.list(list).length],
      draft.contract.dialect === 'draft-04' ? { enum: [choice] } : { const: choice },
    );
  }
  for (const branch of branches)
    if (branch.enum?.some(isChosen)) draft.set([...branch.path, 'enum'], branch.enum.filter(isChosen));
  removeAll(
    draft,
    branches
      .filter((branch) => !isNullBranch(branch) && !shapeOf(branch).choices?.some(isChosen))
      .map(({ path }) => path),
  );
}
