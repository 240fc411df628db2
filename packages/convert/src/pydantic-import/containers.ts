import { isJsonObject, type JsonObject, jsonEqual } from '@covenant/contract';
import { defined, listOf, orNull, unlessEmpty, without } from '../drafting/schemas.ts';
import { isOfType } from './constraints.ts';
import { type Context, lose } from './context.ts';

type Container = (held: readonly JsonObject[], context: Context) => JsonObject;

const list: Container = ([item = {}]) => defined({ type: 'array', items: unlessEmpty(item) });

const set: Container = (held, context) => {
  lose(context, 'A set drops repeated items. The list keeps them.');
  return list(held, context);
};

const json: Container = ([held], context) => {
  lose(context, 'Besides JSON text, the field accepts the value that such text would hold.');
  return { ...held, coercion: 'parse_json' };
};

const map: Container = ([key = {}, value = {}], context) =>
  defined({ type: 'object', propertyNames: keysOf(key, context), additionalProperties: unlessEmpty(value) });

/** A key of JSON is always text. */
function keysOf(key: JsonObject, context: Context): JsonObject | undefined {
  if (isOfType(key, 'integer', 'number', 'boolean')) {
    if (!jsonEqual(key, { type: 'integer' })) lose(context, 'The limits of the keys are not carried over.');
    return isOfType(key, 'integer') ? { pattern: '^[+-]?[0-9]+$' } : undefined;
  }
  return unlessEmpty(without(key, 'type'));
}

export function tupleOf(held: readonly JsonObject[]): JsonObject {
  return defined({ type: 'array', prefixItems: unlessEmpty([...held]), minItems: held.length, maxItems: held.length });
}

export function unionOf(held: readonly JsonObject[]): JsonObject {
  const flat = held.flatMap((schema) =>
    schema.anyOf && Object.keys(schema).length === 1 ? listOf(schema.anyOf).filter(isJsonObject) : [schema],
  );
  if (flat.some((schema) => !unlessEmpty(schema))) return {};
  const values = flat.filter(
    (schema, index) => schema.type !== 'null' && flat.findIndex((other) => jsonEqual(other, schema)) === index,
  );
  const [only = { type: 'null' }] = values;
  const union = values.length > 1 ? { anyOf: values } : only;
  return flat.some((schema) => schema.type === 'null') ? orNull(union) : union;
}

/** Has the field named `propertyName` pick the branch. */
export function discriminated(schema: JsonObject, propertyName: string): JsonObject {
  const branches = listOf(schema.anyOf).filter(isJsonObject);
  const models = branches.filter((branch) => branch.type !== 'null');
  if (models.length < 2) return schema;
  const union = { oneOf: models, discriminator: { propertyName } };
  return { ...without(schema, 'anyOf'), ...(models.length < branches.length ? orNull(union) : union) };
}

const kinds: readonly (readonly [names: string, build: Container])[] = [
  ['list List conlist Sequence MutableSequence Iterable Collection deque Deque', list],
  ['set Set conset frozenset FrozenSet confrozenset AbstractSet MutableSet', set],
  ['dict Dict Mapping MutableMapping OrderedDict defaultdict DefaultDict', map],
  ['Counter', ([key = {}], context) => map([key, { type: 'integer' }], context)],
  ['Union', unionOf],
  ['Optional', (held) => unionOf([...held, { type: 'null' }])],
  ['Json', json],
  ['Secret', ([held]) => ({ ...held, 'x-secret': true })],
  ['OnErrorOmit', ([held]) => ({ ...held, 'x-on-error': 'omit' })],
  ['SkipValidation', () => ({})],
  ['Final Required NotRequired ReadOnly InitVar SerializeAsAny', ([held = {}]) => held],
];

/** The types that are made of others. */
export const containers: ReadonlyMap<string, Container> = new Map(
  kinds.flatMap(([names, build]) => names.split(' ').map((name) => [name, build] as const)),
);
