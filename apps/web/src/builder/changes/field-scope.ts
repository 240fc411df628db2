import { inPlaceChildrenOf, type SchemaNode, type SchemaView, shapeOf, toPointer } from '@covenant/contract';

// A recursive contract has endless paths to one field.
const longestPath = 8;
const mostPaths = 2000;

/** The nodes with all that judges the same value as they do. */
export function inPlace(nodes: Iterable<SchemaNode>): Set<SchemaNode> {
  const reached = new Set(nodes);
  for (const node of reached) for (const child of inPlaceChildrenOf(node)) reached.add(child);
  return reached;
}

/** What judges the items of a list, beside the nodes themselves: a dotted path passes through lists. */
export function throughLists(nodes: Iterable<SchemaNode>): Set<SchemaNode> {
  const reached = inPlace(nodes);
  for (const { items } of reached) if (items) for (const node of inPlace([items])) reached.add(node);
  return reached;
}

export function fieldNodes(nodes: Iterable<SchemaNode>, name: string): SchemaNode[] {
  return [...nodes].flatMap((node) => node.properties?.get(name) ?? []);
}

/** Every schema in which one name means one field: bases, extensions, conditions and the like. */
export class FieldScope {
  readonly name: string;
  /** One node for each place in the contract's own text. */
  readonly nodes: readonly SchemaNode[];
  readonly #declarers: ReadonlySet<SchemaNode>;

  constructor(view: SchemaView, owner: SchemaNode, name: string) {
    const { parents, twins } = relationsOf(view);
    const declarers = new Set([owner]);
    const scope = new Set<SchemaNode>();
    const include = (nodes: readonly SchemaNode[]): void => {
      for (const node of inPlace(nodes)) {
        scope.add(node);
        if (node.properties?.has(name)) declarers.add(node);
      }
    };
    for (const declarer of declarers) {
      include(twins.get(placeOf(declarer)) ?? [declarer]);
      const above = new Set([declarer]);
      for (const node of above) {
        for (const parent of parents.get(node) ?? []) {
          above.add(parent);
          scope.add(parent);
          if (parent.properties?.has(name)) declarers.add(parent);
          include(inPlaceChildrenOf(parent).filter((child) => child !== node && !isRival(parent, node, child, name)));
        }
      }
    }
    this.name = name;
    this.#declarers = declarers;
    this.nodes = [...new Map([...scope].filter(({ file }) => !file).map((node) => [placeOf(node), node])).values()];
  }

  /** Whether `name`, looked up in a value that these nodes judge, is this field. */
  isIn(nodes: Iterable<SchemaNode>, name: string): boolean {
    return name === this.name && [...nodes].some((node) => this.#declarers.has(node));
  }

  /** How many steps of a dotted path lead to this field, where it passes through it. */
  stepsTo(start: SchemaNode, path: readonly string[]): number | undefined {
    let nodes = [start];
    for (const [index, name] of path.entries()) {
      const holders = throughLists(nodes);
      if (this.isIn(holders, name)) return index + 1;
      nodes = fieldNodes(holders, name);
    }
    return undefined;
  }

  /** The dotted paths from a schema to this field, going only by names that `mayPass` allows. */
  pathsFrom(start: SchemaNode, mayPass: (name: string) => boolean): string[][] {
    const paths = this.nodes.some((node) => placeOf(node) === placeOf(start)) ? [[this.name]] : [];
    const queue: [path: string[], nodes: SchemaNode[]][] = [[[], [start]]];
    for (const [path, nodes] of queue) {
      const holders = throughLists(nodes);
      if (this.isIn(holders, this.name) && (path.length > 0 || paths.length === 0)) paths.push([...path, this.name]);
      if (path.length === longestPath || queue.length > mostPaths) continue;
      const names = new Set([...holders].flatMap((node) => [...(node.properties?.keys() ?? [])]));
      for (const name of names) if (mayPass(name)) queue.push([[...path, name], fieldNodes(holders, name)]);
    }
    return paths;
  }
}

/** Alternatives each have their own fields, apart from the one that tells them apart. */
function isRival(parent: SchemaNode, from: SchemaNode, other: SchemaNode, name: string): boolean {
  const areBranches = [parent.anyOf, parent.oneOf].some(
    (branches) => branches?.includes(from) && branches.includes(other),
  );
  return areBranches && !shapeOf(parent).unions.some(({ discriminator }) => discriminator === name);
}

function placeOf({ file, path }: SchemaNode): string {
  return `${file ?? ''}#${toPointer(path)}`;
}

interface Relations {
  readonly parents: Map<SchemaNode, SchemaNode[]>;
  /** The nodes of each place that has fields. */
  readonly twins: Map<string, SchemaNode[]>;
}

const knownRelations = new WeakMap<SchemaView, Relations>();

function relationsOf(view: SchemaView): Relations {
  const known = knownRelations.get(view);
  if (known) return known;
  const relations: Relations = { parents: new Map(), twins: new Map() };
  const append = <Key>(map: Map<Key, SchemaNode[]>, key: Key, node: SchemaNode): void => {
    if (!map.get(key)?.push(node)) map.set(key, [node]);
  };
  for (const node of view.nodes) {
    for (const child of inPlaceChildrenOf(node)) append(relations.parents, child, node);
    if (node.properties) append(relations.twins, placeOf(node), node);
  }
  knownRelations.set(view, relations);
  return relations;
}
