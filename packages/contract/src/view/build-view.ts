import type { ContractOptions } from '../contract.ts';
import { entriesOf, isJsonObject, type JsonObject, valueAt } from '../json.ts';
import { limits } from '../limits.ts';
import { nearest } from '../nearest.ts';
import type { Finding } from '../problem.ts';
import type { Location } from '../references/location.ts';
import type { Registry } from '../references/registry.ts';
import { reachableFrom } from './children.ts';
import { defaultConfig } from './config.ts';
import { dialectBends } from './dialect-bends.ts';
import { type Entrance, NodeGraph } from './node-graph.ts';
import { findReferenceLoop } from './reference-loops.ts';
import { type FieldRules, readRuleFile, ruleSections, unusedRuleFinding } from './rule-files.ts';
import type { SchemaNode, SchemaView } from './schema-node.ts';

export interface BuiltView {
  /** Missing only where `findings` has an error. */
  readonly view?: SchemaView;
  readonly findings: readonly Finding[];
}

function definitionLocations(root: Location): Map<string, Location> {
  const locations = new Map<string, Location>();
  for (const section of ['$defs', 'definitions']) {
    const entries = valueAt(root.value, [section]);
    for (const [name] of isJsonObject(entries) ? entriesOf(entries) : []) {
      const location = root.at([section, name]);
      if (location && !locations.has(name)) locations.set(name, location);
    }
  }
  return locations;
}

function ruleSectionsOf({ source, value }: Location): FieldRules[] {
  return (['coercions', 'validations'] as const).flatMap((kind) => {
    const path = [ruleSections[kind]];
    return readRuleFile(kind, valueAt(source.parsed.value, path), { path, file: source.file }, value);
  });
}

function failure(code: string, msg: string, { path }: Location): BuiltView {
  return { findings: [{ severity: 'error', code, msg, path }] };
}

function unknownModel(model: string, names: readonly string[], root: Location): BuiltView {
  const close = nearest(model, names);
  const listed = names.length > 0 ? `Its models are: ${names.slice(0, 20).join(', ')}.` : 'It has no $defs.';
  return failure(
    'unknown_model',
    `The contract has no model "${model}". ${close ? `Did you mean "${close}"?` : listed}`,
    root,
  );
}

function unusedRules(entries: readonly FieldRules[], nodes: readonly SchemaNode[]): Finding[] {
  const unused = entries.filter(({ isUsed }) => !isUsed);
  const names = new Set(unused.length === 0 ? [] : nodes.flatMap(({ properties }) => [...(properties?.keys() ?? [])]));
  return unused.map((entry) => {
    const cut = entry.fieldPath.lastIndexOf('.') + 1;
    const close = nearest(entry.fieldPath.slice(cut), names);
    return unusedRuleFinding(entry, close === undefined ? undefined : entry.fieldPath.slice(0, cut) + close);
  });
}

/** `separateRules` come from PyCharter's rule files. Like `mode` and `formats`, they are for the chosen model. */
export function buildView(
  registry: Registry,
  options: ContractOptions,
  separateRules: readonly FieldRules[],
): BuiltView {
  const { root } = registry;
  const locations = definitionLocations(root);
  const chosen = options.model === undefined ? root : locations.get(options.model);
  if (!chosen) return unknownModel(String(options.model), [...locations.keys()], root);

  const settings: JsonObject = {
    ...(options.mode && { mode: options.mode }),
    ...(options.formats && { formats: options.formats }),
  };
  const ownRules = ruleSectionsOf(root);
  const entrances = new Map<Location, Entrance>([[root, { settings, rules: ownRules }]]);
  entrances.set(chosen, { settings, rules: [...(chosen === root ? ownRules : []), ...separateRules] });
  const graph = new NodeGraph(registry, (location) => {
    if (!entrances.has(location) && registry.isSourceRoot(location))
      entrances.set(location, { rules: ruleSectionsOf(location) });
    return entrances.get(location);
  });

  const documentRoot = graph.build(root, { config: defaultConfig, anchors: new Map(), pending: [] });
  if (!documentRoot)
    return failure('not_a_schema', 'A contract is a JSON Schema, or an envelope with one under "schema".', root);
  const context = { ...graph.instanceOf(documentRoot).context, pending: [] };
  const firstTable = documentRoot.ref && graph.instanceOf(documentRoot.ref);
  const definitions = new Map<string, SchemaNode>();
  for (const [name, location] of locations) {
    // The table that the root refers to keeps the rules that the root's rule sections give it.
    const node = location === firstTable?.location ? firstTable.node : graph.build(location, context);
    if (node) definitions.set(name, node);
  }
  if (graph.isOverLimit) {
    return failure(
      'too_large',
      `The schema resolves to more than ${limits.schemaNodes.toLocaleString('en')} parts, which is the limit.`,
      root,
    );
  }

  const { nodes } = graph;
  const view = {
    root: (options.model !== undefined && definitions.get(options.model)) || documentRoot,
    documentRoot,
    definitions,
    nodes,
  };
  const inUse = graph.dangling.length > 0 ? reachableFrom(view.root) : undefined;
  const loop = findReferenceLoop(nodes);
  const findings = [
    ...registry.findings,
    // Real files have broken references in definitions that nothing uses.
    ...graph.dangling.map(
      ([node, finding]): Finding => (inUse?.has(node) ? finding : { ...finding, severity: 'warning' }),
    ),
    ...(loop ? [loop] : []),
    ...nodes.flatMap((node) =>
      node.file === undefined ? dialectBends(node, graph.instanceOf(node).location.language) : [],
    ),
    ...unusedRules([...ownRules, ...separateRules], nodes),
  ];
  return { view, findings };
}
