import { keywordReader } from '../dialects/level.ts';
import { isJsonObject, type JsonObject, type Path } from '../json.ts';
import { limits } from '../limits.ts';
import type { Finding } from '../problem.ts';
import { danglingReference } from '../references/dangling.ts';
import type { Location } from '../references/location.ts';
import type { Registry } from '../references/registry.ts';
import { splitReference } from '../references/uri.ts';
import { overrideConfig } from './config.ts';
import { readKeywords } from './read-keywords.ts';
import { readInlineRules } from './read-rules.ts';
import { readTraits } from './read-traits.ts';
import { effectiveRules, type FieldRules, type PendingRules, pendingBelow } from './rule-files.ts';
import type { Config, SchemaNode } from './schema-node.ts';

/** All that a schema's meaning owes to the way by which it was reached. */
export interface Context {
  readonly config: Config;
  /** The outermost schema of each dynamic anchor's name. */
  readonly anchors: ReadonlyMap<string, Location>;
  readonly pending: readonly PendingRules[];
}

/** What applies at a document's root or at the chosen model, however it is reached. */
export interface Entrance {
  readonly settings?: JsonObject;
  readonly rules: readonly FieldRules[];
}

interface Instance {
  readonly node: SchemaNode;
  readonly location: Location;
  readonly context: Context;
}

function definitionNameOf({ path }: Location): string | undefined {
  const isDefinition = (path.at(-2) === '$defs' || path.at(-2) === 'definitions') && path.at(-3) !== 'properties';
  return isDefinition ? String(path.at(-1)) : undefined;
}

/** Makes one node for each place and context. It works from a queue, as reference chains can be long. */
export class NodeGraph {
  readonly nodes: SchemaNode[] = [];
  /** Dangling references, by the node that holds them. */
  readonly dangling: [SchemaNode, Finding][] = [];
  private readonly registry: Registry;
  private readonly entranceAt: (location: Location) => Entrance | undefined;
  private readonly instances: Instance[] = [];
  private readonly known = new Map<Location, Map<string, SchemaNode>>();
  private readonly contextKeys = new WeakMap<Context, string>();
  private readonly ids = new Map<object, number>();
  private filled = 0;

  constructor(registry: Registry, entranceAt: (location: Location) => Entrance | undefined) {
    this.registry = registry;
    this.entranceAt = entranceAt;
  }

  get isOverLimit(): boolean {
    return this.nodes.length > limits.schemaNodes;
  }

  instanceOf(node: SchemaNode): Instance {
    return this.instances[node.id] as Instance;
  }

  /** The finished node of a place, or `undefined` where no schema is written there. */
  build(location: Location | undefined, context: Context): SchemaNode | undefined {
    const node = this.nodeAt(location, context);
    while (this.filled < this.instances.length && !this.isOverLimit)
      this.fill(this.instances[this.filled++] as Instance);
    return node;
  }

  private nodeAt(location: Location | undefined, outer: Context): SchemaNode | undefined {
    const raw = location?.value;
    if (!location || (typeof raw !== 'boolean' && !isJsonObject(raw))) return undefined;
    const context = this.enter(location, outer);
    const key = this.keyOf(context);
    const variants = this.known.get(location) ?? new Map<string, SchemaNode>();
    const existing = variants.get(key);
    if (existing) return existing;
    const node: SchemaNode = {
      id: this.nodes.length,
      path: location.path,
      file: location.source.file,
      raw,
      definitionName: definitionNameOf(location),
      config: context.config,
      coercions: [],
      validations: [],
      checks: [],
    };
    this.known.set(location, variants.set(key, node));
    this.nodes.push(node);
    this.instances.push({ node, location, context });
    return node;
  }

  private enter(location: Location, outer: Context): Context {
    const declared = isJsonObject(location.value) ? location.value['x-config'] : undefined;
    const entrance = this.entranceAt(location);
    const newAnchors = [...location.resource.dynamicAnchors].filter(([name]) => !outer.anchors.has(name));
    if (!declared && !entrance && newAnchors.length === 0) return outer;
    const starting = (entrance?.rules ?? []).map(
      (entry): PendingRules => ({ entry, stage: 'seeking', rest: entry.fieldPath }),
    );
    const all = new Map([...starting, ...outer.pending].map((rules) => [this.keyOfRules(rules), rules]));
    return {
      config: overrideConfig(overrideConfig(outer.config, declared), entrance?.settings),
      anchors: new Map([...outer.anchors, ...newAnchors]),
      pending: [...all.values()],
    };
  }

  private idOf(object: object): number {
    if (!this.ids.has(object)) this.ids.set(object, this.ids.size);
    return this.ids.get(object) ?? 0;
  }

  private keyOfRules(rules: PendingRules): string {
    return `${this.idOf(rules.entry)}:${rules.stage === 'seeking' ? rules.rest.length : rules.stage}`;
  }

  private keyOf(context: Context): string {
    let key = this.contextKeys.get(context);
    if (key === undefined) {
      const anchors = [...context.anchors.values()].map((location) => this.idOf(location)).sort();
      key = [Object.values(context.config), anchors, context.pending.map((rules) => this.keyOfRules(rules))].join('|');
      this.contextKeys.set(context, key);
    }
    return key;
  }

  private fill({ node, location, context }: Instance): void {
    if (node.raw === false) node.never = true;
    const schema = isJsonObject(node.raw) ? node.raw : {};
    const below = (steps: Path): Context =>
      context.pending.length === 0 ? context : { ...context, pending: pendingBelow(context.pending, steps) };
    const inline = readInlineRules(schema, { path: node.path, file: node.file });
    Object.assign(node, readTraits(schema));
    node.coercions = effectiveRules('coercions', inline.coercions, context.pending);
    node.validations = effectiveRules('validations', inline.validations, context.pending);
    node.checks = inline.checks;
    readKeywords(node, schema, location, (steps) => this.nodeAt(location.at(steps), below(steps)));

    const read = keywordReader(schema, location.language);
    for (const keyword of ['$ref', '$dynamicRef', '$recursiveRef']) {
      const reference = read(keyword);
      if (typeof reference !== 'string') continue;
      const target = this.nodeAt(this.targetOf(keyword, reference, location, context), below(['$ref']));
      if (!target) {
        Object.assign(node, { never: true, unresolved: reference });
        this.dangling.push([node, danglingReference(this.registry, location, keyword, reference)]);
      } else if (node.ref) node.allOf = [target, ...(node.allOf ?? [])];
      else node.ref = target;
    }
  }

  /** A dynamic reference is an ordinary one unless it first lands on the dynamic anchor that it names. */
  private targetOf(keyword: string, reference: string, from: Location, context: Context): Location | undefined {
    const target = this.registry.resolve(reference, from);
    if (keyword === '$ref' || !target) return target;
    const [, name] = splitReference(reference);
    return target.resource.dynamicAnchors.get(name) === target ? (context.anchors.get(name) ?? target) : target;
  }
}
