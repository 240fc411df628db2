import {
  formatPath,
  getOwn,
  isJsonObject,
  type JsonObject,
  type JsonValue,
  objectFromEntries,
  type Path,
  rewriteSchema,
} from '@covenant/contract';
import {
  type DraftField,
  defined,
  fieldKeywords,
  listOf,
  orNull,
  referenceTo,
  textOf,
  unlessEmpty,
} from '../drafting/schemas.ts';
import { ImportError, type Imported, type Sources } from '../importer.ts';
import { Losses } from '../losses.ts';
import { NameScope } from '../naming.ts';
import { carriedKeywords } from './carried-keywords.ts';
import { defaultOf, logicalSchema } from './import-values.ts';

interface Context {
  readonly losses: Losses;
  /** By full name: where each named type is declared, found before any is read so that order does not matter. */
  readonly declared: Map<string, { readonly key: string; uses: number }>;
  readonly definitions: Map<string, JsonObject>;
}

const primitives: Readonly<Record<string, JsonObject>> = {
  null: { type: 'null' },
  boolean: { type: 'boolean' },
  int: { type: 'integer', minimum: -(2 ** 31), maximum: 2 ** 31 - 1 },
  long: { type: 'integer' },
  float: { type: 'number' },
  double: { type: 'number' },
  string: { type: 'string' },
  bytes: { type: 'string', format: 'base64' },
};
const namedKinds = ['record', 'error', 'enum', 'fixed'];

export function importAvro(sources: Sources): Imported {
  const context: Context = { losses: new Losses(), declared: new Map(), definitions: new Map() };
  // A file holds one type, a list of types, or a protocol with its `types`.
  const tops = sources.flatMap(({ data }): [JsonValue, Path, string][] => {
    if (Array.isArray(data)) return data.map((type, index) => [type, [index], '']);
    if (!isJsonObject(data) || !data.protocol) return [[data ?? null, [], '']];
    return listOf(data.types).map((type, index) => [type, ['types', index], textOf(data.namespace) ?? '']);
  });
  const keys = new NameScope();
  for (const [type, , namespace] of tops) declare(type, namespace, keys, context);
  const schemas = tops.map(([type, path, namespace]) => schemaOf(type, path, namespace, context));
  const records = schemas.filter((schema) => definitionOf(schema, context)?.schema.type === 'object');
  const root = records.find((schema) => definitionOf(schema, context)?.uses === 1) ?? records[0] ?? schemas[0];
  if (!root) throw new ImportError('The Avro file declares no type.');
  const [first] = tops[schemas.indexOf(root)] ?? [];
  const namespace = isJsonObject(first) && first.name ? splitName(fullName(first, ''))[0] : '';
  return {
    document: defined({ schema: assemble(root, schemas, context), metadata: namespace ? { namespace } : undefined }),
    losses: context.losses.list,
  };
}

function definitionOf(
  schema: JsonObject,
  context: Context,
): { key: string; uses: number; schema: JsonObject } | undefined {
  const declared = context.declared.get(textOf(schema.$ref) ?? '');
  const definition = declared && context.definitions.get(declared.key);
  return declared && definition && { ...declared, schema: definition };
}

/** A type that is used once is written where it is used; the others become `$defs`. */
function assemble(root: JsonObject, tops: readonly JsonObject[], context: Context): JsonObject {
  const rootKey = definitionOf(root, context)?.key;
  const shared = [...context.declared].filter(
    ([name, { key, uses }]) => key !== rootKey && (uses > 1 || tops.some((top) => top.$ref === name)),
  );
  function resolve(schema: JsonObject): JsonObject {
    return rewriteSchema(schema, [], ({ $ref, ...rest }) => {
      const found = $ref === undefined ? undefined : definitionOf({ $ref }, context);
      if (!found) return rest;
      if (found.key === rootKey) return { $ref: '#', ...rest };
      return shared.some(([name]) => name === $ref)
        ? { ...referenceTo(found.key), ...rest }
        : { ...resolve(found.schema), ...rest };
    }) as JsonObject;
  }
  const definitions = shared.map(([, { key }]) => [key, resolve(context.definitions.get(key) ?? {})] as const);
  return defined({
    title: rootKey,
    ...resolve(definitionOf(root, context)?.schema ?? root),
    $defs: unlessEmpty(objectFromEntries(definitions)),
  });
}

function fullName(type: JsonObject, enclosing: string): string {
  const name = String(type.name);
  const namespace = textOf(type.namespace) ?? enclosing;
  return name.includes('.') || !namespace ? name : `${namespace}.${name}`;
}

function splitName(full: string): [namespace: string, name: string] {
  const dot = full.lastIndexOf('.');
  return [full.slice(0, Math.max(dot, 0)), full.slice(dot + 1)];
}

function declare(type: JsonValue | undefined, enclosing: string, keys: NameScope, context: Context): void {
  if (Array.isArray(type)) for (const branch of type) declare(branch, enclosing, keys, context);
  if (!isJsonObject(type)) return;
  const named = namedKinds.includes(textOf(type.type) ?? '') && typeof type.name === 'string';
  const full = fullName(type, enclosing);
  if (named && !context.declared.has(full))
    context.declared.set(full, { key: keys.claim(splitName(full)[1]), uses: 0 });
  for (const held of [type.type, type.items, type.values, type.fields])
    declare(held, named ? splitName(full)[0] : enclosing, keys, context);
}

function refuse(path: Path, cause: string): never {
  throw new ImportError(`${formatPath(path) || 'The Avro schema'}: ${cause}`);
}

/** Until `assemble`, a `$ref` holds a type's full name. */
function use(name: string, namespace: string, path: Path, context: Context): JsonObject {
  const full = [`${namespace}.${name}`, name].find((candidate) => context.declared.has(candidate));
  const declared = context.declared.get(full ?? '');
  if (!full || !declared)
    refuse(path, `The type "${name}" is not declared. Import the file that declares it together with this one.`);
  declared.uses++;
  return { $ref: full };
}

function schemaOf(type: JsonValue | undefined, path: Path, namespace: string, context: Context): JsonObject {
  if (typeof type === 'string') return getOwn(primitives, type) ?? use(type, namespace, path, context);
  if (Array.isArray(type)) {
    const branches = type.flatMap((branch, index) =>
      branch === 'null' ? [] : [schemaOf(branch, [...path, index], namespace, context)],
    );
    const union = branches.length > 1 ? { anyOf: branches } : (branches[0] ?? { type: 'null' });
    return type.includes('null') ? orNull(union) : union;
  }
  if (!isJsonObject(type)) return refuse(path, 'A type is missing here.');
  const logical = logicalSchema(type, path, context.losses);
  if (!namedKinds.includes(textOf(type.type) ?? ''))
    return { ...(logical ?? unnamedSchema(type, path, namespace, context)), ...carriedKeywords(type) };
  if (typeof type.name !== 'string') refuse(path, `This ${type.type} has no name.`);
  const full = fullName(type, namespace);
  const schema = logical ?? namedSchema(type, path, splitName(full)[0], context);
  context.definitions.set(
    context.declared.get(full)?.key ?? full,
    defined({ description: textOf(type.doc), ...schema }),
  );
  return use(full, '', path, context);
}

function unnamedSchema(type: JsonObject, path: Path, namespace: string, context: Context): JsonObject {
  if (type.type === 'array')
    return { type: 'array', items: schemaOf(type.items, [...path, 'items'], namespace, context) };
  if (type.type === 'map')
    return { type: 'object', additionalProperties: schemaOf(type.values, [...path, 'values'], namespace, context) };
  return schemaOf(type.type, [...path, 'type'], namespace, context);
}

function namedSchema(type: JsonObject, path: Path, namespace: string, context: Context): JsonObject {
  if (type.type === 'enum')
    return { type: 'string', enum: unlessEmpty(listOf(type.symbols)) ?? refuse(path, 'This enum has no symbols.') };
  if (type.type === 'fixed') {
    const length = 4 * Math.ceil(Number(type.size) / 3);
    return length >= 0
      ? { ...primitives.bytes, minLength: length, maxLength: length }
      : refuse(path, 'This fixed type has no size.');
  }
  if (!Array.isArray(type.fields)) refuse(path, 'This record has no list of fields.');
  const fields = type.fields.map((field, index) => fieldOf(field, [...path, 'fields', index], namespace, context));
  return { type: 'object', ...fieldKeywords(fields, `The record ${type.name}`) };
}

function fieldOf(field: JsonValue, path: Path, namespace: string, context: Context): DraftField {
  if (!isJsonObject(field) || typeof field.name !== 'string') refuse(path, 'This field has no name.');
  if (field.logicalType !== undefined) {
    context.losses.add(
      { path },
      'Avro ignores a logical type that stands beside the type instead of inside it, and so does the import.',
      'logicalType',
    );
  }
  const schema = defined({
    ...schemaOf(field.type, [...path, 'type'], namespace, context),
    ...defined({ description: textOf(field.doc) }),
    ...carriedKeywords(field),
    default: defaultOf(field, path, context.losses),
    'x-aliases': unlessEmpty(listOf(field.aliases)),
  });
  return { name: textOf(field['x-name']) ?? field.name, schema, required: field.default === undefined };
}
