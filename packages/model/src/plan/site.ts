import {
  type Config,
  intersectTypes,
  type JsonType,
  type SchemaNode,
  type Shape,
  shapeOfAll,
  typesOf,
} from '@covenant/contract';
import { type Assertion, assertionsOf } from '../keywords/assertions.ts';
import type { RuleSite } from '../language.ts';
import { ArrayPlan, describesItems } from './array-plan.ts';
import { type Choice, choicesOf, valueBranchOf } from './choices.ts';
import { describesFields, ObjectPlan } from './object-plan.ts';
import type { Plan } from './plan.ts';
import { Work } from './reach.ts';
import { conversionsOf, type Step, validationsOf } from './steps.ts';

const mergesKept = 2000;
const typedFormats: ReadonlySet<unknown> = new Set(['date', 'date-time', 'time', 'duration', 'uuid', 'decimal']);

/**
 * A place in the data, with every node that always applies there: references and `allOf` are already followed.
 * What depends on the value is in `choices`. All that lies beneath is made on demand, as recursion has no bottom.
 */
export class Site {
  readonly plan: Plan;
  readonly heads: readonly SchemaNode[];
  /** Outermost first. */
  readonly nodes: readonly SchemaNode[];
  readonly holder: Site | undefined;
  readonly config: Config;
  readonly work: number;
  readonly never: SchemaNode | undefined;
  /** What the `type` keywords have in common. */
  readonly types: readonly JsonType[] | undefined;
  readonly hasFields: boolean;
  readonly hasItems: boolean;
  readonly hasRules: boolean;
  readonly onError: SchemaNode['onError'];
  private readonly outer: Site | undefined;
  private objectPlan: ObjectPlan | undefined;
  private arrayPlan: ArrayPlan | undefined;
  private assertionList: readonly Assertion[] | undefined;
  private choiceList: readonly Choice[] | undefined;
  private conversionList: readonly Step[] | undefined;
  private validationList: readonly Step[] | undefined;
  private merges: Map<Site, Site> | undefined;
  private outlineSite: Site | undefined;

  constructor(plan: Plan, heads: readonly SchemaNode[], holder?: Site, outer?: Site, config?: Config) {
    const nodes = followParts(heads);
    const configured = nodes.find((node) => node.properties) ?? nodes.find((node) => node.types) ?? nodes[0];
    this.plan = plan;
    this.heads = heads;
    this.nodes = nodes;
    this.holder = holder;
    this.outer = outer;
    this.config = config ?? plan.configOf(configured ?? plan.view.root);
    this.work = heads.reduce((work, node) => work | plan.workOf(node), 0);
    this.never = nodes.find((node) => node.never);
    this.types = nodes.reduce<Site['types']>(
      (all, { types }) => (all && types ? intersectTypes(all, types) : (all ?? types)),
      undefined,
    );
    this.hasFields = nodes.some(describesFields);
    this.hasItems = nodes.some(describesItems);
    this.hasRules = nodes.some((node) => node.validations.length > 0 || node.checks.length > 0);
    this.onError = plan.recovers ? this.first('onError') : undefined;
  }

  get object(): ObjectPlan {
    this.objectPlan ??= new ObjectPlan(this);
    return this.objectPlan;
  }

  get array(): ArrayPlan {
    this.arrayPlan ??= new ArrayPlan(this);
    return this.arrayPlan;
  }

  get assertions(): readonly Assertion[] {
    this.assertionList ??= assertionsOf(this);
    return this.assertionList;
  }

  get choices(): readonly Choice[] {
    this.choiceList ??= choicesOf(this);
    return this.choiceList;
  }

  get conversions(): readonly Step[] {
    this.conversionList ??= conversionsOf(this);
    return this.conversionList;
  }

  get validations(): readonly Step[] {
    this.validationList ??= validationsOf(this);
    return this.validationList;
  }

  /** Whether a validation looks at the value's siblings. */
  get readsScope(): boolean {
    return this.hasRules && this.validations.some((step) => step.readsScope);
  }

  get converts(): boolean {
    return (this.work & Work.converts) !== 0;
  }

  /** The schema `false`, rather than one that is missing. */
  get forbidsKey(): boolean {
    return this.never !== undefined && this.never.unresolved === undefined;
  }

  get isLax(): boolean {
    return this.config.mode === 'lax';
  }

  /** Text in Pydantic's sense, to which the `str_` settings apply: a date or a UUID is not. */
  get isPlainText(): boolean {
    return this.types?.includes('string') === true && !this.hasTypedFormat;
  }

  get hasTypedFormat(): boolean {
    return typedFormats.has(this.first('format'));
  }

  /** The types that can pass, also by constants and unions. */
  get possibleTypes(): readonly JsonType[] | undefined {
    return this.heads.map(typesOf).reduce(intersectTypes, undefined);
  }

  get shape(): Shape | undefined {
    return this.outer?.shape ?? shapeOfAll(this.heads);
  }

  get ruleSite(): RuleSite {
    return { shape: this.shape, parent: this.holder?.shape };
  }

  /** The outermost value of a keyword, also from inside "this or null". */
  first<Key extends keyof SchemaNode>(keyword: Key): SchemaNode[Key] | undefined {
    for (const node of this.nodes) if (node[keyword] !== undefined) return node[keyword];
    for (const node of this.nodes) {
      const branch = valueBranchOf(node.anyOf) ?? valueBranchOf(node.oneOf);
      const found = branch && this.plan.siteOf([branch], this.holder, this).first(keyword);
      if (found !== undefined) return found;
    }
    return undefined;
  }

  /** This site together with a branch that was taken. The result's own `choices` are spent. */
  with(branch: Site): Site {
    this.merges ??= new Map();
    let merged = this.merges.get(branch);
    if (!merged) {
      const own = this.nodes.some((node) => node.properties?.size) ? this.config : branch.config;
      const extra = own.extra === 'allow' && branch.hasFields ? branch.object.extra : own.extra;
      const config = extra === own.extra ? own : { ...own, extra };
      merged = new Site(this.plan, [...this.heads, ...branch.heads], this.holder, this.outer, config);
      if (this.merges.size >= mergesKept) this.merges.clear();
      this.merges.set(branch, merged);
    }
    return merged;
  }

  /** This site with every branch that might apply: for questions where too much is safer than too little. */
  get outline(): Site {
    if (!this.outlineSite) {
      const all = new Set(this.nodes);
      for (const node of all) for (const part of followParts(branchesOf(node))) all.add(part);
      this.outlineSite =
        all.size === this.nodes.length ? this : new Site(this.plan, [...all], this.holder, undefined, this.config);
    }
    return this.outlineSite;
  }
}

function branchesOf(node: SchemaNode): SchemaNode[] {
  const dependents = [...(node.dependentSchemas?.values() ?? [])];
  return [node.anyOf ?? [], node.oneOf ?? [], node.if ?? [], node.then ?? [], node.else ?? [], dependents].flat();
}

function followParts(heads: readonly SchemaNode[]): readonly SchemaNode[] {
  if (heads.length === 1 && !heads[0]?.ref && !heads[0]?.allOf) return heads;
  const parts = new Set<SchemaNode>();
  const pending = heads.toReversed();
  for (let node = pending.pop(); node; node = pending.pop()) {
    if (parts.has(node)) continue;
    parts.add(node);
    for (const part of node.allOf?.toReversed() ?? []) pending.push(part);
    if (node.ref) pending.push(node.ref);
  }
  return [...parts];
}
