import {
  entriesOf,
  fromPointer,
  isJsonObject,
  type JsonObject,
  type JsonValue,
  objectFromEntries,
  type Path,
  rewriteSchema,
  toPointer,
  valueAt,
} from '@covenant/contract';
import { levelExclusiveBounds } from '../drafting/exclusive-bounds.ts';
import { defined, listOf, objectOf, orNull, referenceTo, textOf, unlessEmpty, without } from '../drafting/schemas.ts';
import { versionText } from '../drafting/version-text.ts';
import { ImportError, type Imported, type Sources } from '../importer.ts';
import { Losses } from '../losses.ts';
import { NameScope, pascalCase } from '../naming.ts';
import { bodiesOf } from './bodies.ts';

interface Context {
  readonly document: JsonObject;
  /** 3.0 and Swagger have a dialect of their own; from 3.1 on a schema is JSON Schema 2020-12. */
  readonly oldDialect: boolean;
  readonly losses: Losses;
  readonly names: NameScope;
  /** The `$defs` name of each schema, by its pointer in the document. Grows as references lead elsewhere. */
  readonly wanted: Map<string, string>;
}

export function importOpenApi([{ data, text }]: Sources): Imported {
  const document = objectOf(data);
  const version = String(document.openapi ?? document.swagger);
  if (!/^[23]/.test(version)) throw new ImportError('The document has no `openapi` version of 3.x at its top.');
  const context: Context = {
    document,
    oldDialect: /^(?:2|3$|3\.0)/.test(version),
    losses: new Losses(),
    names: new NameScope(),
    wanted: new Map(),
  };
  const home = document.swagger ? ['definitions'] : ['components', 'schemas'];
  for (const [name] of entriesOf(objectOf(valueAt(document, home))))
    context.wanted.set(toPointer([...home, name]), context.names.claim(name));
  const bodies = bodiesOf(document);
  if (context.wanted.size === 0)
    for (const { path, name } of bodies) context.wanted.set(toPointer(path), context.names.claim(name));
  const definitions: [string, JsonValue][] = [];
  for (const [pointer, name] of context.wanted) {
    const path = fromPointer(pointer);
    definitions.push([
      name,
      rewriteSchema(valueAt(document, path) ?? {}, path, (schema, at) => level(schema, at, context)),
    ]);
  }
  const models = definitions.filter(
    ([, schema]) =>
      isJsonObject(schema) && ['properties', 'allOf', 'oneOf', 'anyOf', '$ref'].some((key) => key in schema),
  );
  // The components are often in alphabetical order, so the operations show better what the API is about.
  const sent = bodies.flatMap(({ path, isError }) => {
    const body = objectOf(valueAt(document, path));
    const name = context.wanted.get(String(body.$ref ?? objectOf(body.items).$ref).slice(1));
    return isError ? [] : models.filter(([other]) => other === name);
  });
  const root = sent[0] ?? models[0] ?? definitions[0];
  if (!root) throw new ImportError(`The document has no schemas under ${home.join('.')}, and none in its operations.`);
  const info = objectOf(document.info);
  const contact = objectOf(info.contact);
  const envelope = defined({
    schema: { ...referenceTo(root[0]), $defs: objectFromEntries(definitions) },
    metadata: unlessEmpty(
      defined({
        name: info.title,
        version: versionText(info.version, text),
        description: info.description,
      }),
    ),
    ownership: unlessEmpty(defined({ owner: contact.name, contact: contact.email ?? contact.url })),
  });
  return { document: envelope, losses: context.losses.list };
}

function level(written: JsonObject, path: Path, context: Context): JsonObject {
  const ignoresSiblings = context.oldDialect && written.$ref !== undefined;
  let schema = ignoresSiblings
    ? defined({ $ref: written.$ref, description: written.description, nullable: written.nullable })
    : written;
  if (typeof schema.$ref === 'string') schema = defined({ ...schema, $ref: relocate(schema.$ref, path, context) });
  if (schema.example !== undefined)
    schema = { ...without(schema, 'example'), examples: [...listOf(schema.examples), schema.example] };
  if (schema.format === 'byte') schema = { ...schema, format: 'base64' };
  if (schema.type === 'file') schema = { ...schema, type: 'string' };
  // Without a union beside it, a discriminator only hints at the schemas that extend this one.
  const union = schema.oneOf ?? schema.anyOf;
  const propertyName = objectOf(schema.discriminator).propertyName;
  schema = defined({
    ...schema,
    discriminator: union && propertyName ? { propertyName } : undefined,
    ...pinTags(schema, context),
  });
  schema = levelExclusiveBounds(schema);
  if (!context.oldDialect) return schema;
  const plain = without(schema, 'nullable', 'x-nullable');
  return schema.nullable === true || schema['x-nullable'] === true ? orNull(plain) : plain;
}

/** OpenAPI picks a branch by its name or by `mapping`. A contract does so by a constant, so each branch gets one. */
function pinTags(schema: JsonObject, context: Context): JsonObject {
  const { propertyName, mapping } = objectOf(schema.discriminator);
  const keyword = schema.oneOf ? 'oneOf' : 'anyOf';
  if (typeof propertyName !== 'string' || !schema[keyword]) return {};
  const branches = listOf(schema[keyword]).map((branch) => {
    const [pointer, name] =
      [...context.wanted].find(([, key]) => referenceTo(key).$ref === objectOf(branch).$ref) ?? [];
    if (pointer === undefined || name === undefined) return branch;
    const declared = objectOf(valueAt(context.document, [...fromPointer(pointer), 'properties', propertyName]));
    if (declared.const !== undefined || listOf(declared.enum).length === 1) return branch;
    const tags = entriesOf(objectOf(mapping))
      .filter(([, target]) => target === name || target === `#${pointer}`)
      .map(([tag]) => tag);
    const pinned: JsonObject = tags.length > 1 ? { enum: tags } : { const: tags[0] ?? name };
    return { ...objectOf(branch), required: [propertyName], properties: objectFromEntries([[propertyName, pinned]]) };
  });
  return { [keyword]: branches };
}

function relocate(reference: string, path: Path, { document, wanted, names, losses }: Context): string | undefined {
  if (/^#[^/]/.test(reference)) return reference;
  const steps = reference.startsWith('#/') ? fromPointer(decodeSafely(reference.slice(1))) : undefined;
  if (!steps || valueAt(document, steps) === undefined) {
    losses.add({ path }, `${reference} is not in this document, so any value is accepted here.`, '$ref');
    return undefined;
  }
  const pointer = toPointer(steps);
  const name = wanted.get(pointer) ?? names.claim(pascalCase(steps.findLast((step) => step !== 'schema') ?? ''));
  wanted.set(pointer, name);
  return textOf(referenceTo(name).$ref);
}

function decodeSafely(fragment: string): string {
  try {
    return decodeURIComponent(fragment);
  } catch {
    return fragment;
  }
}
