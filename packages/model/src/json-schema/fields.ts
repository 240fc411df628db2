import {
  allowsType,
  entriesOf,
  isJsonObject,
  type JsonObject,
  type JsonValue,
  jsonEqual,
  objectFromEntries,
  type SchemaNode,
} from '@covenant/contract';
import { validateAtSite } from '../engine/validate.ts';
import { copyDeep } from '../engine/values.ts';
import type { FieldPlan, ObjectPlan } from '../plan/object-plan.ts';
import { constrain, type Lowering } from './lowering.ts';

/** Gives an object the fields of its input or its output: aliases, defaults, and computed and excluded fields. */
export function lowerFields(schema: JsonObject, node: SchemaNode, lowering: Lowering): void {
  const site = lowering.plan.siteOf([node]);
  if (!site.work || !(node.properties ?? node.required)) return;
  const { object } = site;
  const properties = new Map(isJsonObject(schema.properties) ? entriesOf(schema.properties) : []);
  const required = new Set(node.required);
  const alternatives: string[][] = [];
  for (const field of object.list) {
    if (lowering.mode === 'output') asOutput(field, object, properties, required);
    else alternatives.push(...asInput(field, properties, required, lowering));
  }
  if (node.properties) schema.properties = objectFromEntries([...properties]);
  if (required.size > 0) schema.required = [...required];
  else delete schema.required;
  for (const names of alternatives) constrain(schema, { anyOf: names.map((name) => ({ required: [name] })) });
}

/** Gives the lists of names of which one is required. */
function asInput(
  field: FieldPlan,
  properties: Map<string, JsonValue>,
  required: Set<string>,
  lowering: Lowering,
): string[][] {
  const { name, inputNames, site } = field;
  const schema = properties.get(name);
  if (field.computed !== undefined) {
    properties.delete(name);
    required.delete(name);
    return [];
  }
  if (!inputNames) return [];
  const names = [...new Set(inputNames.map(([first]) => String(first)))];
  if (schema !== undefined) {
    if (!names.includes(name)) properties.delete(name);
    for (const [first, ...rest] of inputNames) {
      if (!properties.has(String(first)))
        properties.set(String(first), rest.length > 0 ? {} : (copyDeep(schema) as JsonValue));
      if (rest.length > 0)
        lowering.lose(
          site.heads[0] as SchemaNode,
          'A value under an alias that is a path is not checked.',
          'x-aliases',
        );
    }
  }
  if (!required.delete(name)) return [];
  if (names.length > 1) return [names];
  required.add(String(names[0]));
  return [];
}

function asOutput(
  field: FieldPlan,
  object: ObjectPlan,
  properties: Map<string, JsonValue>,
  required: Set<string>,
): void {
  const { name, site } = field;
  const schema = properties.get(name);
  if (site.first('exclude')) {
    properties.delete(name);
    required.delete(name);
  } else if (field.computed !== undefined) {
    if (isJsonObject(schema)) schema.readOnly = true;
    if (schema !== undefined && isAlwaysComputed(field, object)) required.add(name);
    else required.delete(name);
  } else if (schema !== undefined && (field.default !== undefined || field.freshDefault)) {
    required.add(name);
    if (field.default === undefined || site.config.validate_default || isClean(field)) return;
    properties.set(name, { anyOf: [schema, { const: copyDeep(field.default) as JsonValue }] });
  }
}

/** A default is given out unchecked, so one that its field would refuse or change needs a branch of its own. */
function isClean({ site, default: value }: FieldPlan): boolean {
  const result = validateAtSite(site, value);
  return result.ok && jsonEqual(result.value, value);
}

/** A computed field is left out when it reads one that is absent or null. */
function isAlwaysComputed(field: FieldPlan, object: ObjectPlan): boolean {
  const { reads = [] } = object.computed.find((each) => each.field === field)?.expression ?? {};
  return reads.every(({ path, guarded }) => guarded || isAlwaysThere(path, object, field));
}

function isAlwaysThere([name, ...rest]: readonly string[], object: ObjectPlan, asking: FieldPlan): boolean {
  if (name === undefined) return true;
  const field = object.fields.get(name);
  if (!field || field === asking) return false;
  if (field.computed !== undefined) {
    const order = object.computed.map((each) => each.field);
    return order.indexOf(field) < order.indexOf(asking) && rest.length === 0 && isAlwaysComputed(field, object);
  }
  const isFilled = object.required.has(name) || field.freshDefault !== undefined || (field.default ?? null) !== null;
  return isFilled && !allowsType(field.site.possibleTypes, 'null') && isAlwaysThere(rest, field.site.object, asking);
}
