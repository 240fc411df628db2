import { inPlaceChildrenOf, type SchemaNode, type SchemaView } from '@covenant/contract';
import { compilePattern, patternProblem } from '../patterns/pattern.ts';

/** The key under which the items of a list are filed beside fields. */
export const itemKey: unique symbol = Symbol('item');
type Key = string | typeof itemKey;

interface Declarations {
  readonly children: Map<Key, SchemaNode[]>;
  readonly required: Set<string>;
  readonly patterns: string[];
  isMap: boolean;
}

function append<K, V>(map: Map<K, V[]>, key: K, value: V): void {
  const values = map.get(key);
  if (values) values.push(value);
  else map.set(key, [value]);
}

function keyedChildrenOf(node: SchemaNode): [Key, SchemaNode][] {
  return [...(node.properties ?? []), ...(node.items ? [[itemKey, node.items] as [Key, SchemaNode]] : [])];
}

function cached<T>(cache: Map<SchemaNode, T>, node: SchemaNode, make: () => T): T {
  const value = cache.get(node) ?? make();
  cache.set(node, value);
  return value;
}

/** The fields that a value may have, by any of the schemas that can apply to it. */
export class Fields {
  readonly #all: readonly Declarations[];

  constructor(all: readonly Declarations[]) {
    this.#all = all;
  }

  nodesOf(key: Key): SchemaNode[] {
    return this.#all.flatMap(({ children }) => children.get(key) ?? []);
  }

  *names(): Generator<string> {
    for (const { children } of this.#all) for (const key of children.keys()) if (key !== itemKey) yield key;
  }

  requires(name: string): boolean {
    return this.#all.some(({ required }) => required.has(name));
  }

  /** Whether fields are listed here and this is not one of them. A map, or an object that lists none, lacks nothing. */
  lacks(name: string): boolean {
    const allows = ({ children, isMap, patterns }: Declarations): boolean =>
      children.has(name) || isMap || patterns.some((pattern) => mayMatch(pattern, name));
    return !this.#all.some(allows) && !this.names().next().done;
  }
}

function mayMatch(source: string, name: string): boolean {
  try {
    return patternProblem(source) !== undefined || compilePattern(source).test(name);
  } catch {
    return true;
  }
}

/**
 * Finds the fields that are in sight of a schema. A branch, a base or a `then` often names fields that are declared
 * around it, so this looks outwards as well, and errs towards finding a field.
 */
export class FieldIndex {
  readonly #view: SchemaView;
  #isLinked = false;
  readonly #enclosing = new Map<SchemaNode, SchemaNode[]>();
  readonly #holders = new Map<SchemaNode, { owner: SchemaNode; key: Key }[]>();
  readonly #declarations = new Map<SchemaNode, Declarations>();
  readonly #scopes = new Map<SchemaNode, readonly SchemaNode[]>();

  constructor(view: SchemaView) {
    this.#view = view;
  }

  /** The fields that these schemas and their parts declare. */
  inside(nodes: readonly SchemaNode[]): Fields {
    return new Fields(nodes.map((node) => cached(this.#declarations, node, () => declarationsOf(node))));
  }

  /** The fields of the value that a schema applies to. */
  around(node: SchemaNode): Fields {
    return this.inside(this.#scopeOf(node));
  }

  /** The fields of the objects in which a schema is a field. */
  beside(node: SchemaNode): Fields {
    return this.inside(this.ownersOf(node).flatMap((owner) => this.#scopeOf(owner)));
  }

  ownersOf(node: SchemaNode): SchemaNode[] {
    const holders = this.#outermostOf(node).flatMap((outer) => this.#holders.get(outer) ?? []);
    return [...new Set(holders.filter(({ key }) => key !== itemKey).map(({ owner }) => owner))];
  }

  #link(): void {
    if (this.#isLinked) return;
    this.#isLinked = true;
    for (const owner of this.#view.nodes) {
      for (const part of inPlaceChildrenOf(owner)) append(this.#enclosing, part, owner);
      for (const [key, child] of keyedChildrenOf(owner)) append(this.#holders, child, { owner, key });
    }
  }

  #outermostOf(node: SchemaNode): SchemaNode[] {
    this.#link();
    const reached = new Set([node]);
    for (const inner of reached) for (const outer of this.#enclosing.get(inner) ?? []) reached.add(outer);
    return [...reached].filter((each) => this.#holders.has(each) || !this.#enclosing.has(each));
  }

  #scopeOf(node: SchemaNode): readonly SchemaNode[] {
    return cached(this.#scopes, node, () => {
      const outermost = this.#outermostOf(node);
      // A recursive schema meets this entry while it is being made.
      this.#scopes.set(node, outermost);
      const namesakes = outermost
        .flatMap((outer) => this.#holders.get(outer) ?? [])
        .flatMap(({ owner, key }) => this.around(owner).nodesOf(key));
      return [...new Set([...outermost, ...namesakes])];
    });
  }
}

function declarationsOf(node: SchemaNode): Declarations {
  const found: Declarations = { children: new Map(), required: new Set(), patterns: [], isMap: false };
  const parts = new Set([node]);
  for (const part of parts) {
    for (const inner of inPlaceChildrenOf(part)) parts.add(inner);
    for (const [key, child] of keyedChildrenOf(part)) append(found.children, key, child);
    for (const name of part.required ?? []) found.required.add(name);
    found.patterns.push(...(part.patternProperties?.keys() ?? []));
    const values = part.additionalProperties?.raw;
    found.isMap ||= part.unresolved !== undefined || (typeof values === 'object' && Object.keys(values).length > 0);
  }
  return found;
}
