import {
  ContractError,
  entriesOf,
  isJsonObject,
  type JsonObject,
  type JsonValue,
  jsonEqual,
  objectFromEntries,
  type Path,
  parseDocument,
  printDocument,
  type RuleUse,
  rewriteSchema,
  type SchemaNode,
  schemaPathOf,
  shapeOf,
  valueAt,
} from '@covenant/contract';
import { typeNamed } from '../outline/field-types.ts';
import { nameOfTarget } from '../outline/type-of.ts';
import { addFields, insertInList, type NewField } from './add.ts';
import { freeDefinitionPath, withoutIdentifiers } from './definitions.ts';
import { definitionsPath, inDialect } from './dialect.ts';
import { type Draft, startsWith } from './draft.ts';
import { freeName } from './free-name.ts';
import type { IntentOf } from './intent.ts';
import { pastedRows } from './pasted-rows.ts';
import { containerOf, fieldAt, isFieldOf, outermost } from './places.ts';
import { referenceTo } from './references.ts';
import { lastFirst } from './remove.ts';
import { schemaFor } from './retype.ts';

function optionsOfUse({ options, message, severity }: RuleUse): JsonObject {
  return { ...options, ...(message !== undefined && { message }), ...(severity === 'warning' && { severity }) };
}

/** A schema that stands on its own: with the rules that a rule section gives it, and without an address. */
function copyOf(draft: Draft, { raw, path }: SchemaNode, refer?: (target: SchemaNode) => string): JsonValue {
  return rewriteSchema(raw, [], (written, steps) => {
    const node = draft.findNode([...path, ...steps]);
    const schema = entriesOf(withoutIdentifiers(written));
    const isApart = (uses: readonly RuleUse[] = []): boolean => uses.some((use) => !startsWith(use.path, path));
    if (node && isApart(node.coercions)) {
      const steps = node.coercions.map((use) =>
        Object.keys(optionsOfUse(use)).length > 0 ? { name: use.name, ...optionsOfUse(use) } : use.name,
      );
      schema.push(['coercion', steps.length === 1 ? (steps[0] as JsonValue) : steps]);
    }
    if (node && isApart(node.validations))
      schema.push(['validations', objectFromEntries(node.validations.map((use) => [use.name, optionsOfUse(use)]))]);
    if (refer && node?.ref && !node.ref.file && written.$ref) schema.push(['$ref', refer(node.ref)]);
    return objectFromEntries(schema);
  });
}

export function duplicate(draft: Draft, { paths }: IntentOf<'duplicate'>): void {
  const copies = outermost(paths)
    .toSorted(lastFirst)
    .map((path): Path => {
      const node = draft.node(path);
      const [holder, step] = [path.slice(0, -1), path.at(-1)];
      const field = fieldAt(draft, path);
      if (typeof step === 'number') return insertInList(draft, holder, step + 1, copyOf(draft, node));
      if (field) {
        const name = freeName(`${field.name}_copy`, (each) => isFieldOf(draft, field.group, each));
        const required = shapeOf(field.group).required.includes(field.name);
        addFields(draft, { parent: field.group.path, after: path }, [{ name, schema: copyOf(draft, node), required }]);
        return [...holder, name];
      }
      if (node.definitionName === undefined)
        throw new Error('Only fields, alternatives, positions and definitions can be duplicated.');
      const copy = freeDefinitionPath(draft, `${node.definitionName}Copy`);
      draft.set(copy, copyOf(draft, node), node.definitionName);
      return copy;
    });
  draft.selection = copies;
}

/** The rows as a schema of their own, with the definitions that they need. */
export function clipboardText(draft: Draft, paths: readonly Path[]): string {
  const names = new Map<SchemaNode, string>();
  const refer = (target: SchemaNode): string => {
    const known = [...names.keys()].find(({ path }) => jsonEqual(path, target.path)) ?? target;
    if (!names.has(known))
      names.set(
        known,
        freeName(nameOfTarget(known), (name) => [...names.values()].includes(name), ''),
      );
    return referenceTo(['$defs', names.get(known) ?? ''], []);
  };
  const standalone = (node: SchemaNode): JsonValue => {
    const copy = copyOf(draft, node, refer);
    return isJsonObject(copy)
      ? objectFromEntries(entriesOf(copy).filter(([key]) => key !== '$defs' && key !== 'definitions'))
      : copy;
  };
  const properties: [string, JsonValue][] = [];
  const required: string[] = [];
  for (const path of outermost(paths)) {
    const [node, field] = [draft.node(path), fieldAt(draft, path)];
    const name = freeName(field?.name ?? nameOfTarget(node), (each) => properties.some(([taken]) => taken === each));
    if (node.definitionName !== undefined) refer(node);
    else properties.push([name, standalone(node)]);
    if (field && shapeOf(field.group).required.includes(field.name)) required.push(name);
  }
  const definitions: [string, JsonValue][] = [];
  for (const [node, name] of names) definitions.push([name, standalone(node)]);
  const schema = {
    ...(required.length > 0 && { required }),
    properties: objectFromEntries(properties),
    ...(definitions.length > 0 && { $defs: objectFromEntries(definitions) }),
  };
  return printDocument(inDialect(schema, '2020-12'), 'yaml');
}

function pastedSchema(text: string): JsonObject | undefined {
  try {
    const { value } = parseDocument(text);
    const schema = valueAt(value, schemaPathOf(value));
    return isJsonObject(schema) && isJsonObject(schema.properties) ? schema : undefined;
  } catch (error) {
    if (error instanceof ContractError) return undefined;
    throw error;
  }
}

/** Adds the pasted definitions, and gives the fields with their references pointing at them. */
function adoptSchema(draft: Draft, schema: JsonObject): NewField[] {
  const { schemaPath, dialect } = draft.contract;
  const homes = new Map<string, Path>();
  const adopt = (value: JsonValue): JsonValue =>
    rewriteSchema(inDialect(value, dialect), [], (each) => {
      const home = typeof each.$ref === 'string' ? homes.get(each.$ref) : undefined;
      return home ? { ...each, $ref: referenceTo(home, schemaPath) } : each;
    });
  const definitions = ['$defs', 'definitions'].flatMap((section) => {
    const entries = schema[section];
    return (isJsonObject(entries) ? entriesOf(entries) : []).map(([name, value]) => ({
      name,
      value,
      address: referenceTo([section, name], []),
    }));
  });
  for (const { name, address } of definitions) homes.set(address, [...definitionsPath(draft), name]);
  // A definition that the contract already has, word for word, is used rather than repeated.
  const fresh = definitions.filter(
    ({ address, value }) => !jsonEqual(draft.get(homes.get(address) ?? []), adopt(value)),
  );
  for (const { name, address } of fresh) homes.set(address, freeDefinitionPath(draft, name));
  for (const { address, value } of fresh) draft.set(homes.get(address) ?? [], adopt(value));
  draft.selection = [...homes.values()];
  const required = [schema.required ?? []].flat();
  return entriesOf(schema.properties as JsonObject).map(([name, value]) => ({
    name,
    schema: adopt(value),
    required: required.includes(name),
  }));
}

/** Fields that were copied from a contract, or names that were copied from a spreadsheet. */
export function paste(draft: Draft, { to, text }: IntentOf<'paste'>): void {
  const schema = pastedSchema(text);
  const fields = schema
    ? adoptSchema(draft, schema)
    : pastedRows(text, (word) => typeNamed(word) !== undefined).map(({ name, type, required, description }) => ({
        name,
        required,
        schema: {
          ...schemaFor(draft, typeNamed(type ?? '') ?? 'text', to.parent),
          ...(description && { description }),
        },
      }));
  if (fields.length === 0 && !schema) throw new Error('There is nothing to paste. Copy fields, or a column of names.');
  if (fields.length === 0) return;
  const group = containerOf(draft.node(to.parent));
  const taken = new Set<string>();
  const renamed = fields.map((field) => {
    const name = freeName(field.name, (each) => taken.has(each) || isFieldOf(draft, group, each));
    taken.add(name);
    return { ...field, name };
  });
  addFields(draft, to, renamed);
}
