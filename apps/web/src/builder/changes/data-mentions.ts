import {
  entriesOf,
  isJsonObject,
  type JsonValue,
  jsonEqual,
  type Path,
  type SchemaNode,
  shapeOf,
  toPointer,
  valueAt,
} from '@covenant/contract';
import { type Draft, samePath } from './draft.ts';
import { type FieldScope, fieldNodes, inPlace } from './field-scope.ts';
import type { Fate } from './follow-field.ts';

/** Leaves out the alternatives whose tag the value does not have. */
function judgesOf(nodes: readonly SchemaNode[], value: JsonValue): Set<SchemaNode> {
  const all = inPlace(nodes);
  const unions = [...all].flatMap((node) => ((node.anyOf ?? node.oneOf) ? shapeOf(node).unions : []));
  for (const { discriminator, branches } of unions) {
    const tag = discriminator === undefined ? undefined : valueAt(value, [discriminator]);
    const chosen = branches.find(({ fields }) =>
      fields.find(({ name }) => name === discriminator)?.shape.choices?.some((choice) => jsonEqual(choice, tag)),
    );
    const others = chosen ? branches.flatMap(({ parts }) => parts.filter((part) => !chosen.parts.includes(part))) : [];
    for (const part of others) all.delete(part);
  }
  return all;
}

/** Where a piece of data holds the field, innermost first. */
function occurrences(value: JsonValue | undefined, nodes: readonly SchemaNode[], scope: FieldScope): Path[] {
  if (typeof value !== 'object' || value === null || nodes.length === 0) return [];
  const judges = [...judgesOf(nodes, value)];
  const below = (step: string | number, item: JsonValue, inner: SchemaNode[]): Path[] =>
    occurrences(item, inner, scope).map((path) => [step, ...path]);
  if (Array.isArray(value)) {
    return value.flatMap((item, index) =>
      below(
        index,
        item,
        judges.flatMap((node) => node.prefixItems?.[index] ?? node.items ?? []),
      ),
    );
  }
  const deeper = entriesOf(value).flatMap(([name, item]) => {
    const declared = fieldNodes(judges, name);
    const others = judges.flatMap((node) =>
      [node.additionalProperties ?? [], ...(node.patternProperties?.values() ?? [])].flat(),
    );
    return below(name, item, declared.length > 0 ? declared : others);
  });
  return Object.hasOwn(value, scope.name) && scope.isIn(judges, scope.name) ? [...deeper, [scope.name]] : deeper;
}

function writtenData(draft: Draft): Map<string, [Path, SchemaNode]> {
  const { view, contract } = draft;
  const places = contract.samples.flatMap(({ model }, index): [Path, SchemaNode][] => {
    const node = model === undefined ? view.documentRoot : view.definitions.get(model);
    return node ? [[['samples', index, 'data'], node]] : [];
  });
  for (const node of view.nodes) {
    if (node.file || !isJsonObject(node.raw)) continue;
    for (const keyword of ['default', 'const', 'examples', 'enum']) {
      const value = node.raw[keyword];
      const isList = Array.isArray(value) && (keyword === 'examples' || keyword === 'enum');
      const items = isList ? [...value.entries()] : [[undefined, value] as const];
      for (const [index, item] of items) {
        if (typeof item === 'object' && item)
          places.push([[...node.path, keyword, ...(index === undefined ? [] : [index])], node]);
      }
    }
  }
  return new Map(places.map((place) => [toPointer(place[0]), place]));
}

const knownData = new WeakMap<Draft, Map<string, [Path, SchemaNode]>>();

/** Follows a field in samples, defaults and examples. */
export function followInData(draft: Draft, scope: FieldScope, fate: Fate): void {
  const data = knownData.get(draft) ?? writtenData(draft);
  knownData.set(draft, data);
  for (const [root, node] of data.values()) {
    for (const path of occurrences(draft.get(root), [node], scope)) {
      const destination = fate.pathOf(path);
      const [from, to] = [
        [...root, ...path],
        [...root, ...(destination ?? [])],
      ];
      if (!destination) {
        // An open group does not mind a value that it no longer declares.
        if (scope.nodes.some((each) => shapeOf(each).extra === 'forbid')) draft.set(from, undefined);
      } else if (draft.get(to) !== undefined) {
        if (fate.name !== undefined)
          throw new Error(`A sample or example already has a value named "${fate.name}". Remove that first.`);
      } else if (samePath(from.slice(0, -1), to.slice(0, -1))) draft.rename(from, String(to.at(-1)));
      else if (isJsonObject(draft.get(to.slice(0, -1)) ?? {})) draft.move(from, to);
    }
  }
}
