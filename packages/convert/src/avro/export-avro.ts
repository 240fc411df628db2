import {
  type Contract,
  type Field,
  isJsonObject,
  type JsonObject,
  type JsonType,
  type JsonValue,
  printDocument,
  type Shape,
  typeOfValue,
} from '@covenant/contract';
import { defined, objectOf, textOf, unlessEmpty } from '../drafting/schemas.ts';
import type { ExportOptions, TextExport } from '../exporter.ts';
import { headerLines } from '../header.ts';
import { Losses } from '../losses.ts';
import { loweredLimitsOf } from '../lowered-limits.ts';
import { NameScope, pascalCase, toAscii } from '../naming.ts';
import { tablesOf } from '../tables.ts';
import { remainingKeywords, reportUnhandled } from '../unhandled.ts';
import { carriedKeywords } from './carried-keywords.ts';

interface Context {
  readonly losses: Losses;
  readonly typeNames: NameScope;
  /** The name of each record and enum that has been declared, by what it was made from. */
  readonly declared: Map<string, string>;
  readonly open: Set<Shape>;
}

// `__proto__` is legal too, but breaks JavaScript's Avro library.
const legalName = /^(?!__proto__$)[A-Za-z_]\w*$/;
const primitives = ['null', 'boolean', 'int', 'long', 'float', 'double', 'bytes', 'string'];
const logicalTypes = new Map<string | undefined, JsonObject>([
  ['date', { type: 'int', logicalType: 'date' }],
  ['date-time', { type: 'long', logicalType: 'timestamp-micros' }],
  ['uuid', { type: 'string', logicalType: 'uuid' }],
]);
const structure = ['type', 'properties', 'required', 'items', 'default', 'anyOf', 'discriminator'];

export function exportAvro(contract: Contract, options: ExportOptions): TextExport {
  const context: Context = {
    losses: new Losses(),
    typeNames: new NameScope({ reserved: [...primitives, 'array', 'map'] }),
    declared: new Map(),
    open: new Set(),
  };
  const namespace = textOf(contract.metadata.namespace);
  const tops = tablesOf(contract).flatMap(({ name, shape }, index) => {
    const wanted = index === 0 ? (options.name ?? name) : name;
    if (context.declared.has(identityOf(shape))) return [];
    const [only, ...others] = branchesOf(shape, wanted, context, wanted);
    if (isJsonObject(only) && only.type === 'record' && others.length === 0) return [only];
    context.losses.add(
      shape.node,
      'An Avro schema is usually a record, so this value is wrapped in one, as its field "value".',
    );
    const type = others.length > 0 ? [only ?? 'null', ...others] : (only ?? 'null');
    return [{ type: 'record', name: context.typeNames.claim(typeName(wanted)), fields: [{ name: 'value', type }] }];
  });
  const losses = context.losses.list;
  const records = tops.map(({ type, name, ...rest }, index) =>
    defined({
      type,
      name,
      namespace: namespace?.split('.').every((part) => legalName.test(part)) ? namespace : undefined,
      $comment: index === 0 ? headerLines(contract, losses).filter(Boolean) : undefined,
      ...rest,
    }),
  );
  return { text: printDocument(records.length === 1 ? (records[0] ?? {}) : records, 'json'), losses };
}

function typeName(wanted: string): string {
  return legalName.test(wanted) ? wanted : pascalCase(toAscii(wanted), 'Record');
}

/** Two shapes are one named type when the same nodes give them their fields or choices. */
function identityOf(shape: Shape): string {
  return (
    shape.parts
      .filter(
        (part) =>
          part.properties ??
          part.required ??
          part.enum ??
          part.const ??
          (shape.choices && (part.anyOf ?? part.oneOf ?? part.validations[0])),
      )
      .map(({ id }) => id)
      .join() || `of ${shape.node.id}`
  );
}

/** The Avro types that a value can have, as the branches of a union. Null is left to the caller. */
function branchesOf(shape: Shape, hint: string, context: Context, exactName?: string): JsonValue[] {
  const { losses, open } = context;
  const handled = new Set(structure);
  const name = exactName ?? shape.definition?.definitionName ?? pascalCase(toAscii(shape.title ?? hint), 'Record');
  const isUnion =
    shape.branches.length > 0 &&
    shape.fields.length === 0 &&
    (shape.kind === 'union' || shape.branches.every((branch) => branch.fields.length > 0));
  const types = shape.types ?? (shape.kind === 'any' || shape.kind === 'union' ? undefined : [shape.kind as JsonType]);
  let branches: JsonValue[];
  if (open.has(shape) || (!isUnion && !types)) {
    losses.add(shape.node, 'Avro has no type for this value, so it is written as JSON text.');
    return ['string'];
  }
  if (shape.fields.length === 0) open.add(shape);
  if (isUnion) {
    if (shape.unions[0]?.discriminator) handled.add('oneOf');
    branches = mergeBranches(
      shape.branches.flatMap((branch, index) =>
        branchesOf(branch, `${name} ${tagOf(shape, branch) ?? index + 1}`, context),
      ),
      shape,
      context,
    );
  } else {
    handled.delete('anyOf');
    branches = (types ?? [])
      .filter((type) => type !== 'null')
      .map((type) => typeOf(type, shape, name, handled, context));
  }
  open.delete(shape);
  if (shape.unions.length > 1) handled.delete('anyOf');
  reportUnhandled(shape, handled, losses, (keyword) => `Avro does not apply ${keyword}.`);
  return mergeBranches(branches, shape, context);
}

function tagOf({ unions }: Shape, branch: Shape): string | undefined {
  return textOf(branch.fields.find(({ name }) => name === unions[0]?.discriminator)?.shape.choices?.[0]);
}

/** A union may hold each unnamed type only once. */
function mergeBranches(branches: readonly JsonValue[], shape: Shape, context: Context): JsonValue[] {
  const merged = new Map<JsonValue | undefined, JsonValue>();
  for (const branch of branches) {
    const kind = isJsonObject(branch) ? (branch.name ?? branch.type) : branch;
    const earlier = merged.get(kind);
    if (earlier === undefined) merged.set(kind, branch);
    else if (isJsonObject(branch) && (kind === 'array' || kind === 'map')) {
      // One list of either kind of item, so that every type declared within stays declared.
      const key = kind === 'array' ? 'items' : 'values';
      merged.set(kind, {
        type: kind,
        [key]: unionOf(mergeBranches([objectOf(earlier)[key] ?? [], branch[key] ?? []].flat(), shape, context)),
      });
    } else if (
      primitives.includes(String(kind)) &&
      earlier !== branch &&
      JSON.stringify(earlier) !== JSON.stringify(branch)
    ) {
      context.losses.add(shape.node, `An Avro union holds one ${kind}, so its logical type is left out.`);
      merged.set(kind, String(kind));
    }
  }
  return [...merged.values()];
}

function unionOf(branches: readonly JsonValue[]): JsonValue {
  return branches.length > 1 ? [...branches] : (branches[0] ?? 'null');
}

function valueType(shape: Shape | undefined, hint: string, owner: Shape, context: Context): JsonValue {
  if (shape) return unionOf([...(shape.nullable ? ['null'] : []), ...branchesOf(shape, hint, context)]);
  context.losses.add(owner.node, 'Avro has no type for any value, so what this holds is written as JSON text.');
  return 'string';
}

function typeOf(type: JsonType, shape: Shape, name: string, handled: Set<string>, context: Context): JsonValue {
  const limits = loweredLimitsOf(shape);
  const { max_digits: precision, decimal_places: scale } =
    shape.validations.find((rule) => rule.name === 'decimal_digits')?.options ?? {};
  if (type === 'number' && typeof precision === 'number' && typeof scale === 'number' && precision > 0)
    return { type: 'bytes', logicalType: 'decimal', precision, scale };
  if (type === 'number') return 'double';
  if (type === 'integer') {
    if (limits.minimum === -(2 ** 31) && limits.maximum === 2 ** 31 - 1) handled.add('minimum').add('maximum');
    return Number(limits.minimum ?? limits.exclusiveMinimum) >= -(2 ** 31) &&
      Number(limits.maximum ?? limits.exclusiveMaximum) < 2 ** 31
      ? 'int'
      : 'long';
  }
  if (type === 'string') return textType(shape, limits.enum, name, handled, context);
  if (type === 'array' && shape.prefixItems.length > 0) {
    const members = [...shape.prefixItems, ...(shape.items && shape.items.kind !== 'never' ? [shape.items] : [])];
    return {
      type,
      items: unionOf(
        mergeBranches(
          members.flatMap((item, index) => valueType(item, `${name} ${index + 1}`, shape, context)),
          shape,
          context,
        ),
      ),
    };
  }
  if (type === 'array') return { type, items: valueType(shape.items, `${name} item`, shape, context) };
  if (type !== 'object') return type;
  if (shape.extra === 'forbid' || shape.fields.length === 0)
    handled.add('additionalProperties').add('unevaluatedProperties');
  if (shape.required.some((key) => !shape.fields.some((field) => field.name === key))) handled.delete('required');
  if (shape.fields.length === 0 && shape.extra !== 'forbid')
    return { type: 'map', values: valueType(shape.values, `${name} value`, shape, context) };
  return named(shape, 'record', name, context, () => {
    const names = new NameScope({
      separator: '_',
      reserved: shape.fields.map((field) => field.name).filter((key) => legalName.test(key)),
    });
    return {
      fields: shape.fields.map((field) =>
        fieldOf(field, legalName.test(field.name) ? field.name : names.claim(fieldName(field.name)), context),
      ),
    };
  });
}

function fieldName(name: string): string {
  return toAscii(name)
    .replace(/\W+/g, '_')
    .replace(/^(?=\d|$|__proto__$)/, '_');
}

function textType(
  shape: Shape,
  choices: JsonValue | undefined,
  name: string,
  handled: Set<string>,
  context: Context,
): JsonValue {
  const symbols = Array.isArray(choices) ? [...new Set(choices.filter((choice) => choice !== null))] : [];
  if (symbols.length > 0 && symbols.every((symbol) => typeof symbol === 'string' && legalName.test(symbol))) {
    handled.add('enum').add('const');
    if (shape.validations.every((rule) => rule.name === 'only_allow' && rule.severity === 'error'))
      handled.add('validations');
    return named(shape, 'enum', name, context, () => ({ symbols }));
  }
  if (shape.choices && shape.parts.every((part) => part.enum === undefined && part.const === undefined))
    context.losses.add(shape.node, 'Avro does not apply these choices.');
  const logical = logicalTypes.get(shape.format) ?? (shape.format === 'base64' ? 'bytes' : undefined);
  if (logical) handled.add('format');
  return logical ?? 'string';
}

/** Declares a named type where it is first met, and gives only its name afterwards. */
function named(
  shape: Shape,
  type: 'record' | 'enum',
  wanted: string,
  { declared, typeNames }: Context,
  body: () => JsonObject,
): JsonValue {
  const identity =
    type === 'enum' ? `enum ${identityOf(shape)} ${shape.validations.length && shape.node.id}` : identityOf(shape);
  const known = declared.get(identity);
  if (known) return known;
  const name = typeNames.claim(typeName(wanted));
  declared.set(identity, name);
  return defined({ type, name, doc: type === 'record' ? shape.description : undefined, ...body() });
}

function fieldOf(field: Field, name: string, context: Context): JsonObject {
  const { shape, required } = field;
  const branches = branchesOf(shape, field.name, context);
  const fallback = defaultOf(shape, branches[0]);
  if (name !== field.name)
    context.losses.add(field.node, `Avro readers cannot use this name, so the field is ${name}.`);
  if (shape.default !== undefined && shape.default !== null && fallback === undefined)
    context.losses.add(field.node, 'This default cannot be written in Avro.', 'default');
  const isOptional = !required && fallback === undefined;
  if (isOptional && !shape.nullable)
    context.losses.add(field.node, 'In Avro null stands for an absent value, so a null is not refused.');
  const nulls = shape.nullable || isOptional ? ['null'] : [];
  const [first] = branches;
  const isPlain =
    branches.length === 1 && !(isJsonObject(first) && first.type === 'record') && shape.fields.length === 0;
  const said = [
    'x-aliases',
    ...(first === 'string' ? [] : ['format']),
    ...(first === 'string' || first === 'long' || first === 'int' ? [] : ['enum']),
  ];
  return defined({
    name,
    // A default must be of the union's first type.
    type: unionOf(fallback === undefined ? [...nulls, ...branches] : [...branches, ...nulls]),
    doc: shape.description,
    default: required ? undefined : (fallback ?? null),
    aliases: unlessEmpty(
      (shape.aliases ?? []).flatMap(([alias, ...deeper]) =>
        deeper.length === 0 && legalName.test(String(alias)) ? String(alias) : [],
      ),
    ),
    'x-name': name === field.name ? undefined : field.name,
    ...(isPlain ? carriedKeywords(remainingKeywords(shape, new Set(shape.secret ? [...said, 'examples'] : said))) : {}),
  });
}

function defaultOf({ default: value, secret, choices }: Shape, type: JsonValue | undefined): JsonValue | undefined {
  if (value === undefined || value === null || secret) return undefined;
  const { logicalType, type: kind = type, items } = objectOf(type);
  const time = typeof value === 'string' ? Date.parse(value) : Number.NaN;
  if (logicalType === 'date') return Number.isInteger(time / 86_400_000) ? time / 86_400_000 : undefined;
  if (logicalType === 'timestamp-micros')
    return Number.isSafeInteger(time * 1000) && /(?:Z|[+-]\d\d:\d\d)$/i.test(String(value)) ? time * 1000 : undefined;
  if (kind === 'array')
    return Array.isArray(value) && value.every((item) => fitsPrimitive(item, items)) ? value : undefined;
  if (kind === 'map') return isJsonObject(value) && Object.keys(value).length === 0 ? value : undefined;
  if (kind === 'enum') return [objectOf(type).symbols].flat().includes(value) ? value : undefined;
  // The name of an enum that was declared earlier.
  if (typeof type === 'string' && !primitives.includes(type))
    return typeof value === 'string' && choices?.includes(value) ? value : undefined;
  return fitsPrimitive(value, kind) ? value : undefined;
}

function fitsPrimitive(value: JsonValue, kind: JsonValue | undefined): boolean {
  const type = typeOfValue(value);
  if (type === 'integer')
    return (
      kind === 'double' ||
      (kind === 'long' && Math.abs(Number(value)) < 2 ** 53 - 1) ||
      (kind === 'int' && Math.abs(Number(value)) < 2 ** 31)
    );
  return type === 'number' ? kind === 'double' : (type === 'string' || type === 'boolean') && kind === type;
}
