import { allowsType, constantsOf, isJsonObject, type JsonValue, type SchemaNode, valueAt } from '@covenant/contract';
import { hasField, isRecord } from '../engine/values.ts';
import type { Site } from './site.ts';

/** The field whose value picks the branch of a union. */
export interface Tag {
  readonly name: string;
  readonly branches: ReadonlyMap<unknown, Site>;
  /** Written as `discriminator`, so a record without the field is refused. */
  readonly isDeclared: boolean;
  /** Every value comes from a branch's constants, so the standard keywords agree with the tag. */
  readonly isComplete: boolean;
}

export interface Union {
  readonly kind: 'union';
  readonly keyword: 'anyOf' | 'oneOf';
  readonly node: SchemaNode;
  /** The same for every site that has this union. */
  readonly key: object;
  readonly branches: readonly Site[];
  readonly work: number;
  /** Set for "this or null". */
  readonly nullable: { readonly valueBranch: Site; readonly nullBranch: Site | undefined } | undefined;
  readonly tag: Tag | undefined;
}

export interface Condition {
  readonly kind: 'if';
  readonly test: Site;
  readonly whenTrue: Site | undefined;
  readonly whenFalse: Site | undefined;
  readonly work: number;
}

export interface Dependency {
  readonly kind: 'dependent';
  readonly field: string;
  readonly branch: Site;
  readonly work: number;
}

export interface Negation {
  readonly kind: 'not';
  readonly node: SchemaNode;
  readonly test: Site;
  readonly work: 0;
}

/** A keyword whose effect depends on the value. */
export type Choice = Union | Condition | Dependency | Negation;

const annotations: ReadonlySet<string> = new Set(['type', 'title', 'description', '$comment']);

function isOnlyNull({ raw, types, validations, coercions }: SchemaNode): boolean {
  const isPlain = isJsonObject(raw) && Object.keys(raw).every((keyword) => annotations.has(keyword));
  return types?.join() === 'null' && isPlain && validations.length + coercions.length === 0;
}

/** The "this" of "this or null". */
export function valueBranchOf(branches: readonly SchemaNode[] | undefined): SchemaNode | undefined {
  if (branches?.length !== 2) return undefined;
  const others = branches.filter((branch) => !isOnlyNull(branch));
  return others.length === 1 ? others[0] : undefined;
}

export function choicesOf(site: Site): Choice[] {
  const { plan, holder } = site;
  const choices: Choice[] = [];
  const branch = (node: SchemaNode | undefined): Site | undefined => node && plan.siteOf([node], holder);
  const test = (node: SchemaNode): Site => plan.inMode('test').siteOf([node], holder);
  for (const node of site.nodes) {
    if (node.anyOf) choices.push(planUnion(site, node, 'anyOf', node.anyOf));
    if (node.oneOf) choices.push(planUnion(site, node, 'oneOf', node.oneOf));
    if (node.if) {
      const [whenTrue, whenFalse] = [branch(node.then), branch(node.else)];
      const work = (whenTrue?.work ?? 0) | (whenFalse?.work ?? 0);
      choices.push({ kind: 'if', test: test(node.if), whenTrue, whenFalse, work });
    }
    for (const [field, dependent] of node.dependentSchemas ?? []) {
      choices.push({
        kind: 'dependent',
        field,
        branch: plan.siteOf([dependent], holder),
        work: plan.workOf(dependent),
      });
    }
    if (node.not) choices.push({ kind: 'not', node, test: test(node.not), work: 0 });
  }
  return choices;
}

function planUnion(site: Site, node: SchemaNode, keyword: Union['keyword'], nodes: readonly SchemaNode[]): Union {
  const valueNode = valueBranchOf(nodes);
  const branches = nodes.map((each) => site.plan.siteOf([each], site.holder, each === valueNode ? site : undefined));
  const valueBranch = valueNode && branches[nodes.indexOf(valueNode)];
  // Null that both branches of a oneOf accept is refused, which only trying both can tell.
  const nullIsPlain = keyword === 'anyOf' || !allowsType(valueBranch?.possibleTypes, 'null');
  const nullBranch = nullIsPlain ? branches.find((each) => each !== valueBranch) : undefined;
  const tagged = branches.filter(({ heads }) => !heads.some(isOnlyNull));
  return {
    kind: 'union',
    keyword,
    node,
    key: nodes,
    branches,
    work: branches.reduce((work, each) => work | each.work, 0),
    nullable: valueBranch && { valueBranch, nullBranch },
    tag: tagged.length > 1 ? findTag(site, tagged) : undefined,
  };
}

function findTag(site: Site, branches: readonly Site[]): Tag | undefined {
  const declaring = site.nodes.find((node) => node.discriminator !== undefined);
  const names = declaring ? [String(declaring.discriminator)] : (branches[0]?.object.fields.keys() ?? []);
  for (const name of names) {
    const byValue = tagTable(branches, (branch) => constantsAt(branch, name));
    if (byValue) return { name, branches: byValue, isDeclared: declaring !== undefined, isComplete: true };
    const byName = declaring && tagTable(branches, (branch) => constantsAt(branch, name) ?? namesOf(branch, declaring));
    if (byName) return { name, branches: byName, isDeclared: true, isComplete: false };
  }
  return undefined;
}

function tagTable(
  branches: readonly Site[],
  tagsOf: (branch: Site) => readonly JsonValue[] | undefined,
): Map<unknown, Site> | undefined {
  const table = new Map<unknown, Site>();
  for (const branch of branches) {
    const tags = tagsOf(branch);
    if (!tags?.length) return undefined;
    for (const tag of tags) {
      const isComparable =
        typeof tag === 'number' ? Math.abs(tag) <= Number.MAX_SAFE_INTEGER : !tag || typeof tag !== 'object';
      if (!isComparable || (table.get(tag) ?? branch) !== branch) return undefined;
      table.set(tag, branch);
    }
  }
  return table;
}

function constantsAt(branch: Site, name: string): readonly JsonValue[] | undefined {
  const field = branch.hasFields ? branch.object.fields.get(name) : undefined;
  return field?.site.nodes.map(constantsOf).find((constants) => constants !== undefined);
}

/** OpenAPI's rule for a branch without constants: its keys in `mapping`, or else its name in `$defs`. */
function namesOf(branch: Site, declaring: SchemaNode): string[] | undefined {
  const name = branch.first('definitionName');
  if (name === undefined) return undefined;
  const mapping = valueAt(declaring.raw, ['discriminator', 'mapping']);
  const mapped = Object.entries(isJsonObject(mapping) ? mapping : {})
    .filter(([, target]) => String(target).split('/').at(-1) === name)
    .map(([tag]) => tag);
  return mapped.length > 0 ? mapped : [name];
}

/** The only branch that can accept the value, where that shows without trying any. */
export function directBranch({ nullable, tag }: Union, value: unknown): Site | undefined {
  if (nullable) return value === null ? nullable.nullBranch : nullable.valueBranch;
  if (!tag || !isRecord(value) || !hasField(value, tag.name)) return undefined;
  const given = value[tag.name];
  return tag.branches.get(given) ?? (typeof given === 'bigint' ? tag.branches.get(Number(given)) : undefined);
}
