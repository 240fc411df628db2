import {
  allowsType,
  intersectTypes,
  type SchemaNode,
  type Shape,
  shapeOf,
  shapeOfAll,
  typesOf,
} from '@covenant/contract';
import { convertsItself } from './conversions.ts';
import { Effect } from './effects.ts';
import { activeKeywordsOf, type Setting, type Site, testOf } from './site.ts';
import { type Body, json, list, newValue, type Step, step, type UnionBody, type Value } from './value.ts';

/** A keyword whose effect depends on the value. */
export type Choice = { readonly id: string; readonly node: SchemaNode } & (
  | { readonly keyword: 'anyOf' | 'oneOf'; readonly branches: readonly SchemaNode[] }
  | { readonly keyword: 'if' | 'not'; readonly test: SchemaNode }
  | { readonly keyword: 'dependentSchemas'; readonly field: string; readonly branch: SchemaNode }
);
type UnionChoice = Extract<Choice, { branches: unknown }>;

// Each choice that is written out doubles the schemas beneath it.
const mostNestedChoices = 3;

export function choicesOf({ parts, taken = [] }: Pick<Site, 'parts' | 'taken'>): Choice[] {
  const choices: Choice[] = [];
  for (const node of parts) {
    for (const keyword of ['anyOf', 'oneOf'] as const) {
      const branches = node[keyword];
      if (branches) choices.push({ id: `${node.id} ${keyword}`, node, keyword, branches });
    }
    if (node.if && (node.then ?? node.else)) choices.push({ id: `${node.id} if`, node, keyword: 'if', test: node.if });
    if (node.not) choices.push({ id: `${node.id} not`, node, keyword: 'not', test: node.not });
    for (const [field, branch] of node.dependentSchemas ?? []) {
      choices.push({ id: `${node.id} has ${field}`, node, keyword: 'dependentSchemas', field, branch });
    }
  }
  return choices.filter(({ id }) => !taken.includes(id));
}

export function isOnlyNull(node: SchemaNode): boolean {
  return node.types?.join() === 'null' && activeKeywordsOf(node).length === 1;
}

function branchesOf(choice: Choice): readonly (SchemaNode | undefined)[] {
  if ('branches' in choice) return choice.branches;
  if (choice.keyword === 'dependentSchemas') return [choice.branch];
  return choice.keyword === 'if' ? [choice.node.then, choice.node.else] : [];
}

function tagOf({ parts }: Site, { node, keyword }: UnionChoice): string | undefined {
  const union = shapeOfAll(parts)?.unions.find((each) => each.node === node && each.keyword === keyword);
  const tag = union?.discriminator;
  if (!union || tag === undefined) return undefined;
  const constantsIn = ({ fields }: Shape): unknown[] => [
    ...(fields.find(({ name }) => name === tag)?.shape.choices ?? []),
  ];
  const all = union.branches.flatMap(constantsIn);
  const isRequired = (branch: Shape): boolean =>
    [...parts, ...branch.parts].some((part) => part.required?.includes(tag));
  const isTagged = union.branches.every((branch) => constantsIn(branch).length > 0 && isRequired(branch));
  return isTagged && new Set(all).size === all.length && all.every((each) => typeof each === 'string')
    ? tag
    : undefined;
}

/** Whether the parts say nothing beside the choice, a type, and conversions. */
export function isBare({ parts }: Site, { node, keyword }: Choice): boolean {
  const isIdle = (name: string): boolean => ['type', '$ref', 'allOf', 'coercion'].includes(name);
  return parts.every((part) =>
    activeKeywordsOf(part).every((name) => isIdle(name) || (part === node && name === keyword)),
  );
}

/** The choice whose branches become the value's own, because types or cleaned values depend on the branch taken. */
export function leadingChoice(site: Site, choices: readonly Choice[]): Choice | undefined {
  const [first] = choices;
  if (first && 'branches' in first && isBare(site, first)) return first;
  if ((site.taken?.length ?? 0) >= mostNestedChoices) return undefined;
  const matters = site.role ? Effect.converts | Effect.needsWhole : Effect.converts | Effect.needsWhole | Effect.fills;
  const acting = choices.filter((choice) => site.builder.effects.of(branchesOf(choice)) & matters);
  if (acting.length + (site.taken?.length ?? 0) > mostNestedChoices) return undefined;
  return acting[0] ?? (site.role ? undefined : choices.find((choice) => 'branches' in choice && tagOf(site, choice)));
}

function areDisjoint(nodes: readonly SchemaNode[]): boolean {
  const constants = nodes.map((node) => (shapeOf(node).nullable ? undefined : shapeOf(node).choices));
  return nodes.every((node, at) =>
    nodes.slice(0, at).every((other, otherAt) => {
      const [own, others] = [constants[at], constants[otherAt]];
      if (own && others) return own.every((each) => typeof each !== 'object' && !others.includes(each));
      return intersectTypes(typesOf(node), typesOf(other))?.length === 0;
    }),
  );
}

function unionOf(site: Site, choice: UnionChoice, branchOf: (node: SchemaNode) => Value, value: Value): Body {
  const { effects } = site.builder;
  const possible = choice.branches.filter((node) => intersectTypes(typesOf(node), site.types)?.length !== 0);
  const others = possible.filter((node) => !isOnlyNull(node));
  const isNullApart =
    choice.keyword === 'anyOf' || possible.filter((node) => allowsType(typesOf(node), 'null')).length < 2;
  const nodes = isNullApart && isBare(site, choice) ? others : possible;
  value.isNullable = nodes.length < possible.length;
  const branches = nodes.map(branchOf);
  const [only] = branches;
  if (!only) return { kind: value.isNullable ? 'null' : 'never' };
  if (branches.length === 1) return { kind: 'same', as: only };

  const isObject = (node: SchemaNode): boolean => intersectTypes(typesOf(node), site.types)?.join() === 'object';
  const tag = nodes.every(isObject) ? tagOf(site, choice) : undefined;
  const converts = (effects.of(nodes) & Effect.converts) !== 0;
  const isSettled = tag !== undefined || (!converts && areDisjoint(nodes));
  const dependsOnBranch = converts || (!site.role && (effects.of(nodes) & Effect.fills) !== 0);
  const pick: UnionBody['choice'] = isSettled
    ? 'first'
    : choice.keyword === 'oneOf'
      ? 'one'
      : dependsOnBranch
        ? 'best'
        : 'first';
  if (converts && !isSettled && !areDisjoint(nodes)) {
    const msg = 'Where several branches take a value after converting it, another one than the contract picks may win.';
    site.builder.losses.add(choice.node, msg, choice.keyword);
  }
  return { kind: 'union', branches, choice: pick, tag, converts };
}

function convertsWhatIsAsked({ builder }: Site, branch: SchemaNode, test: SchemaNode): boolean {
  const asked = shapeOf(test);
  const isAsked = (name: string): boolean =>
    asked.fields.some((field) => field.name === name) || asked.required.includes(name);
  const { parts, fields } = shapeOf(branch);
  return (
    parts.some(convertsItself) ||
    fields.some(({ name, node }) => isAsked(name) && builder.effects.of([node]) & Effect.converts)
  );
}

/** The choice with each of its branches as a whole value, merged with what stands beside the choice. */
export function writeOut(site: Site, choice: Choice, value: Value): Body {
  const { builder, heads, parts, types, role, lenders, isField, taken = [], converted = [] } = site;
  const around: Setting = {
    types,
    role,
    converted: [...converted, ...parts, ...(lenders ?? [])],
    lenders,
    isField: isField === true,
  };
  const merged = (node: SchemaNode | undefined): Value =>
    builder.valueOf([...heads, ...(node ? [node] : [])], {
      ...around,
      taken: [...taken, choice.id],
    });
  if ('branches' in choice) {
    const isNullable = choice.branches.length === 2 && choice.branches.some(isOnlyNull);
    const apart = isNullable ? around : { ...around, isField: false };
    const alone = (node: SchemaNode): Value => builder.valueOf([node], apart);
    return unionOf(site, choice, isBare(site, choice) ? alone : merged, value);
  }
  if (choice.keyword !== 'dependentSchemas') {
    const { then, else: otherwise } = choice.node;
    if ([then, otherwise].some((branch) => branch && convertsWhatIsAsked(site, branch, choice.test))) {
      builder.losses.add(
        choice.node,
        'The condition is not asked again once its branch has converted the value.',
        'if',
      );
    }
    return {
      kind: 'condition',
      test: testOf(site, choice.test, 'question'),
      then: merged(then),
      else: merged(otherwise),
    };
  }
  const anything = newValue({ kind: 'any' }, undefined, true);
  const member = { name: choice.field, outputName: choice.field, value: anything, isRequired: true, siblingRules: [] };
  const members = [{ ...member, shape: undefined, fallback: undefined, inputNames: undefined }];
  const test = newValue(
    { kind: 'record', members, extra: 'allow', rest: undefined, checks: [], computed: [] },
    undefined,
    true,
  );
  return { kind: 'condition', test, then: merged(choice.branch), else: merged(undefined) };
}

/** The choice as a verdict on the value, which leaves the value as it is. */
export function guardOf(site: Site, choice: Choice): Step {
  const { effects, losses } = site.builder;
  const acts = effects.of(branchesOf(choice));
  if (acts & (site.role ? Effect.converts | Effect.needsWhole : Effect.converts | Effect.needsWhole | Effect.fills)) {
    const msg =
      'Among so many choices on one value, this one only gives its verdict: its defaults and coercions are not kept.';
    losses.add(choice.node, msg, choice.keyword);
  }
  const guard = (node: SchemaNode): Value => testOf(site, node, 'guard');
  if ('branches' in choice) return step(choice.keyword === 'anyOf' ? 'any_of' : 'one_of', choice.branches.map(guard));
  if (choice.keyword === 'dependentSchemas')
    return step('if_present', [json(choice.field), testOf(site, choice.branch, 'guard', ['object'])]);
  const test = testOf(site, choice.test, 'question');
  if (choice.keyword === 'not') return step('none_of', [test]);
  const { then, else: otherwise } = choice.node;
  return step('when', [test], { then: then && guard(then), otherwise: otherwise && guard(otherwise) });
}

/** A declared discriminator refuses a record without its field, whatever the branches require. */
export function discriminatorGuards(site: Site, choices: readonly Choice[]): Step[] {
  const declaring = site.parts.find((part) => part.discriminator !== undefined);
  const union = choices.find((choice) => 'branches' in choice);
  const tag = declaring?.discriminator;
  if (!declaring || tag === undefined || !union || tagOf(site, union)) return [];
  const shapes = union.branches.filter((node) => !isOnlyNull(node)).map(shapeOf);
  if (shapes.every(({ fields }) => fields.some(({ name, shape }) => name === tag && shape.choices))) {
    return [step('has_keys', [list([json(tag)])])];
  }
  const msg = `The branches have no constant for ${tag}, so each is tried instead of being picked by it.`;
  site.builder.losses.add(declaring, msg, 'discriminator');
  return [];
}
