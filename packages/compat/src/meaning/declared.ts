import { isJsonObject, type JsonValue, type SchemaNode } from '@covenant/contract';
import type { Site } from '@covenant/model';
import type { Formula } from '../logic/formula.ts';
import type { Logic } from '../logic/logic.ts';

/** The values in which, at every depth, each field is one that the site or one of its branches speaks of. */
export function declaredOnly(logic: Logic, site: Site | undefined, side: string, isRecord = false): Formula {
  if (!site) return logic.always;
  const { outline, plan } = site;
  const key = `declared ${side} ${isRecord} ${outline.nodes.map(({ id }) => id).sort()}`;
  return logic.lazy(key, () => {
    const { object, array, nodes } = outline;
    function within(children: readonly (SchemaNode | undefined)[]): Formula {
      const heads = children.filter((child) => child !== undefined);
      return heads.length > 0 ? declaredOnly(logic, plan.siteOf(heads, outline), side) : logic.always;
    }
    const names = new Set([
      ...nodes.flatMap(namesIn),
      ...object.aliased.flatMap(({ inputNames = [] }) => inputNames.map(([first]) => String(first))),
    ]);
    const patterns = nodes.flatMap(({ patternProperties }) => [...(patternProperties ?? [])]);
    const valueNodes = nodes
      .flatMap((node) => [node.additionalProperties, node.unevaluatedProperties])
      .filter(saysSomething);
    // A map declares its keys by what they hold, or by how they are spelt.
    const isMap =
      valueNodes.length > 0 || nodes.some((node) => node.propertyNames || (node.minProperties ?? 0) > names.size);
    const unnamed = logic.not(logic.among([...names]));
    const others = logic.without(unnamed, logic.any(patterns.map(([source]) => logic.pattern(source))));
    const isObject = nodes.some((node) => node.types?.includes('object')) || outline.hasFields || isRecord;
    return logic.all([
      logic.when('object', [
        ...object.list.flatMap((field) =>
          (field.inputNames ?? [[field.name]]).map((path) =>
            logic.field(String(path[0]), path.length > 1 ? logic.always : declaredOnly(logic, field.site, side)),
          ),
        ),
        ...patterns.map(([source]) =>
          logic.fields(
            logic.all([unnamed, logic.pattern(source)]),
            within([...patterns.map(([, node]) => node), ...valueNodes]),
          ),
        ),
        isObject ? logic.fields(others, isMap ? within(valueNodes) : logic.never) : logic.always,
      ]),
      logic.when('array', [
        ...array.prefix.map((item, index) => logic.item(index, declaredOnly(logic, item, side))),
        logic.items(
          array.prefix.length,
          within(nodes.flatMap((node) => (node.items ? [node.items, node.contains] : []))),
        ),
      ]),
    ]);
  });
}

function namesIn(node: SchemaNode): string[] {
  const constants: readonly JsonValue[] = [node.const ?? null, ...(node.enum ?? [])];
  return [
    ...(node.properties?.keys() ?? []),
    ...(node.required ?? []),
    ...[...(node.dependentRequired ?? [])].flat(2),
    ...(node.dependentSchemas?.keys() ?? []),
    ...constants.filter(isJsonObject).flatMap(Object.keys),
  ];
}

function saysSomething(node: SchemaNode | undefined): node is SchemaNode {
  return (
    node !== undefined &&
    isJsonObject(node.raw) &&
    Object.keys(node.raw).some((keyword) => !/^(title|description|\$comment)$/.test(keyword))
  );
}
