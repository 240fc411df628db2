import {
  type Check,
  type Config,
  type Field,
  inputNamesOf,
  type JsonValue,
  outputNameOf,
  type Path,
  type SchemaNode,
  type Shape,
} from '@covenant/contract';
import { patternTest } from '../keywords/assertions.ts';
import { type CompiledExpression, compileCheck, compileExpression } from '../language.ts';
import type { Site } from './site.ts';

export interface FieldPlan {
  readonly name: string;
  readonly index: number;
  readonly isRequired: boolean;
  /** Every object seems to have a key of this name, such as `constructor`. */
  readonly isInherited: boolean;
  readonly site: Site;
  /** The object node that declares the field. */
  readonly owner: SchemaNode;
  /** Where the value is looked for, if anywhere but under its own name. */
  readonly inputNames: readonly Path[] | undefined;
  readonly default: JsonValue | undefined;
  readonly freshDefault: SchemaNode['freshDefault'];
  readonly computed: string | undefined;
}

export interface CheckPlan {
  readonly check: Check;
  readonly loc: readonly string[];
  readonly test: ReturnType<typeof compileCheck>;
}

export interface ComputedPlan {
  readonly field: FieldPlan;
  readonly expression: CompiledExpression;
}

/** A node that has a say about keys which it does not declare. */
interface OpenNode {
  readonly node: SchemaNode;
  readonly patterns: readonly { readonly matches: (key: string) => boolean; readonly child: SchemaNode }[];
}

export function describesFields(node: SchemaNode): boolean {
  const subschema = node.patternProperties ?? node.additionalProperties ?? node.unevaluatedProperties;
  return (node.properties ?? subschema ?? node.required ?? node.dependentRequired ?? node.propertyNames) !== undefined;
}

/** What a site asks of the fields of an object. */
export class ObjectPlan {
  /** Inherited fields first. */
  readonly list: readonly FieldPlan[];
  readonly fields: ReadonlyMap<string, FieldPlan>;
  readonly aliased: readonly FieldPlan[];
  /** Each required name with the node that asks for it. */
  readonly required: ReadonlyMap<string, SchemaNode>;
  readonly dependents: readonly SchemaNode[];
  readonly names: Site | undefined;
  /** The nodes with `unevaluatedProperties`. */
  readonly sweepers: readonly SchemaNode[];
  /** The `x-config` setting, where no standard keyword speaks for undeclared keys. */
  readonly extra: Config['extra'];
  readonly hasPatterns: boolean;
  /** The site of undeclared keys that match no pattern. */
  readonly rest: Site | undefined;
  private readonly site: Site;
  private readonly open: readonly OpenNode[];
  private checkList: readonly CheckPlan[] | undefined;
  private computedList: readonly ComputedPlan[] | undefined;

  constructor(site: Site) {
    const { plan, nodes } = site;
    const ordered = basesFirst(nodes);
    this.site = site;
    this.open = nodes.filter((node) => node.patternProperties ?? node.additionalProperties).map(openNode);
    this.hasPatterns = this.open.some(({ patterns }) => patterns.length > 0);
    const required = ordered.flatMap((node) => node.required?.map((name) => [name, node] as const) ?? []);
    const requiredNames = new Set(required.map(([name]) => name));
    this.list = [...declarationsOf(ordered)].map(([name, { owner, heads }], index) =>
      planField(name, index, plan.siteOf([...heads, ...this.openHeads(name)], site), owner, requiredNames.has(name)),
    );
    this.fields = new Map(this.list.map((field) => [field.name, field]));
    this.aliased = this.list.filter((field) => field.inputNames);
    this.required = new Map(required.filter(([name]) => this.fields.get(name)?.computed === undefined));
    this.dependents = nodes.filter((node) => node.dependentRequired);
    const nameHeads = nodes.flatMap((node) => node.propertyNames ?? []);
    this.names = nameHeads.length > 0 ? plan.inMode('test').siteOf(nameHeads) : undefined;
    this.sweepers = nodes.filter((node) => node.unevaluatedProperties);
    const restHeads = nodes.flatMap((node) => node.additionalProperties ?? []);
    this.rest = restHeads.length > 0 ? plan.siteOf(restHeads, site) : undefined;
    // An object that lists no fields is a map, in which no key is an extra.
    const isMap = nodes.every((node) => node.properties === undefined);
    this.extra = isMap || this.rest || this.sweepers.length > 0 ? 'allow' : site.config.extra;
  }

  /** The site of the value under any key, or `undefined` where nothing is said about it. */
  at(key: string): Site | undefined {
    return this.fields.get(key)?.site ?? this.undeclared(key);
  }

  undeclared(key: string): Site | undefined {
    if (!this.hasPatterns) return this.rest;
    const heads = this.openHeads(key);
    return heads.length > 0 ? this.site.plan.siteOf(heads, this.site) : undefined;
  }

  get checks(): readonly CheckPlan[] {
    this.checkList ??= basesFirst(this.site.nodes)
      .flatMap((node) => node.checks)
      .map((check) => ({ check, loc: this.locOf(check.field), test: compileCheck(check, this.site.shape) }));
    return this.checkList;
  }

  /** Each after the computed fields that it reads. */
  get computed(): readonly ComputedPlan[] {
    if (!this.computedList) {
      const seen = new Set<FieldPlan>();
      const ordered: ComputedPlan[] = [];
      const add = (field: FieldPlan | undefined): void => {
        if (field?.computed === undefined || seen.has(field)) return;
        seen.add(field);
        const expression = compileExpression(field.computed, { object: this.site.shape, value: field.site.shape });
        for (const name of expression.fields) add(this.fields.get(name));
        ordered.push({ field, expression });
      };
      for (const field of this.list) add(field);
      this.computedList = ordered;
    }
    return this.computedList;
  }

  private locOf(field: string | undefined): readonly string[] {
    if (field === undefined) return [];
    return this.fields.has(field) ? [field] : field.split('.');
  }

  private openHeads(key: string): SchemaNode[] {
    return this.open.flatMap(({ node, patterns }) => {
      const matched = patterns.filter(({ matches }) => matches(key)).map(({ child }) => child);
      return matched.length > 0 || node.properties?.has(key) ? matched : (node.additionalProperties ?? []);
    });
  }
}

function openNode(node: SchemaNode): OpenNode {
  const patterns = [...(node.patternProperties ?? [])].map(([source, child]) => ({
    matches: patternTest(source),
    child,
  }));
  return { node, patterns };
}

function basesFirst(nodes: readonly SchemaNode[]): readonly SchemaNode[] {
  if (nodes.length === 1) return nodes;
  const ordered = new Set<SchemaNode>();
  function add(node: SchemaNode): void {
    if (ordered.has(node)) return;
    if (node.ref) add(node.ref);
    for (const base of node.allOf ?? []) add(base);
    ordered.add(node);
  }
  for (const node of nodes) add(node);
  return [...ordered];
}

/** What extends a base overrides its default, so the later declaration of a field goes first. */
function declarationsOf(owners: readonly SchemaNode[]): Map<string, { owner: SchemaNode; heads: SchemaNode[] }> {
  const declarations = new Map<string, { owner: SchemaNode; heads: SchemaNode[] }>();
  for (const owner of owners) {
    for (const [name, node] of owner.properties ?? []) {
      declarations.set(name, { owner, heads: [node, ...(declarations.get(name)?.heads ?? [])] });
    }
  }
  return declarations;
}

function asField(name: string, site: Site, owner: SchemaNode): Field {
  return { name, required: false, shape: site.shape as Shape, node: site.heads[0] as SchemaNode, owner };
}

function planField(name: string, index: number, site: Site, owner: SchemaNode, isRequired: boolean): FieldPlan {
  const hasWork = site.work !== 0 && site.plan.mode !== 'test';
  const mayHaveAlias = site.plan.mode !== 'test' && (owner.config.alias_generator !== null || site.first('aliases'));
  const inputNames = mayHaveAlias ? inputNamesOf(asField(name, site, owner)) : [];
  return {
    name,
    index,
    isRequired,
    isInherited: name in Object.prototype,
    site,
    owner,
    inputNames: inputNames.some((path) => path.length > 1 || path[0] !== name) ? inputNames : undefined,
    default: hasWork ? site.first('default') : undefined,
    freshDefault: hasWork ? site.first('freshDefault') : undefined,
    computed: site.work === 0 ? undefined : site.first('computed'),
  };
}

export function serializedName({ name, site, owner }: FieldPlan): string {
  return outputNameOf(asField(name, site, owner));
}
