import {
  entriesOf,
  inPlaceChildrenOf,
  isJsonObject,
  type JsonObject,
  objectFromEntries,
  type SchemaNode,
} from '@covenant/contract';
import type { Lowering } from './lowering.ts';

/**
 * Says `extra: forbid` in standard keywords. A base that others extend cannot be closed itself, since it would
 * refuse their fields: there the whole is closed, with `unevaluatedProperties`.
 */
export function closerOf({
  plan,
  mode,
}: Pick<Lowering, 'plan' | 'mode'>): (schema: JsonObject, node: SchemaNode) => void {
  const closes = (extra: string): boolean => extra === 'forbid' || (extra === 'ignore' && mode === 'output');
  const { nodes, root } = plan.view;
  if (!nodes.some(({ config }) => closes(config.extra))) return () => undefined;

  const hasFields = (node: SchemaNode | undefined): boolean =>
    !!node && plan.siteOf([node]).outline.object.list.length > 0;
  function isComposite(node: SchemaNode): boolean {
    const conditional = [node.then, node.else, ...(node.dependentSchemas?.values() ?? [])];
    const parts = [[node.ref], ...(node.allOf ?? []).map((part) => [part]), node.anyOf, node.oneOf, conditional];
    return parts.filter((group) => group?.some(hasFields)).length + (node.properties?.size ? 1 : 0) > 1;
  }

  const partial = new Set(
    nodes.flatMap((node) => (isComposite(node) ? inPlaceChildrenOf(node) : [node.if ?? [], node.not ?? []].flat())),
  );
  for (const node of partial) for (const part of inPlaceChildrenOf(node)) partial.add(part);

  return (schema, node) => {
    if (partial.has(node) && (node !== root || root.definitionName === undefined)) return;
    const { object } = plan.siteOf([node]).outline;
    if (!closes(object.extra)) return;
    const parts = inPlaceChildrenOf(node).filter((part) => part !== node.if && part !== node.not && hasFields(part));
    if (parts.some((part) => partial.has(part))) schema.unevaluatedProperties = false;
    else if (parts.length === 0) schema.additionalProperties = false;
    else return;
    // A required name is no extra, even where no field declares it.
    const undeclared = [...object.required.keys()].filter((name) => !object.fields.has(name));
    if (undeclared.length === 0) return;
    const declared = isJsonObject(schema.properties) ? entriesOf(schema.properties) : [];
    schema.properties = objectFromEntries([...declared, ...undeclared.map((name) => [name, {}] as const)]);
  };
}
