import {
  entriesOf,
  type Field,
  isJsonObject,
  type JsonObject,
  type JsonValue,
  jsonEqual,
  objectFromEntries,
  type Shape,
} from '@covenant/contract';
import { defined, listOf, objectOf, unlessEmpty, without } from '../drafting/schemas.ts';
import type { Losses } from '../losses.ts';
import { loweredLimitsOf } from '../lowered-limits.ts';
import { allFieldsOf, type Table } from '../tables.ts';
import { remainingKeywords, reportUnhandled } from '../unhandled.ts';
import { type Demands, qualityOf } from './export-quality.ts';
import {
  classificationOf,
  type Demand,
  declaredTypeOf,
  demandsOf,
  isShorthand,
  logicalTypeOf,
  mainRelationshipOf,
  optionKeywords,
  ourEngine,
  residueKeyword,
} from './vocabulary.ts';

export interface Context {
  readonly losses: Losses;
  /** A contract that came from ODCS gets no entry that it did not have, unless an edit calls for it. */
  readonly imported: boolean;
  readonly open: Set<Shape['parts'][number]>;
  /** How many more nested properties may be written: shared definitions can multiply without end. */
  budget: number;
}

const alwaysCovered = [
  'type',
  'enum',
  'const',
  'title',
  'description',
  'examples',
  'validations',
  'x-checks',
  'x-classification',
  'version',
  residueKeyword,
];
const objectKeywords = ['properties', 'required', 'x-primary-key', 'x-unique'];

export function residueOf(shape: Shape): JsonObject {
  return objectOf(shape.parts.map(({ raw }) => objectOf(raw)[residueKeyword]).find(isJsonObject));
}

export function writeTable({ name, shape }: Table, context: Context): JsonObject {
  const residue = residueOf(shape);
  if (shape.kind !== 'object' && allFieldsOf(shape).length === 0)
    context.losses.add(shape.node, 'An ODCS table is an object, and this schema describes something else.');
  return defined({
    name,
    ...(context.imported ? {} : { logicalType: 'object', physicalType: 'table' }),
    description: shape.description,
    ...residue,
    businessName: shape.title === name ? residue.businessName : (shape.title ?? residue.businessName),
    properties: writeProperties(shape, context) ?? residue.properties,
    quality: qualityOf(shape, residue, { uniqueKeys: compositeKeysOf(shape) }, context.losses),
    customProperties: customPropertiesOf(shape, residue, objectKeywords, context),
  });
}

function compositeKeysOf(shape: Shape): (readonly string[])[] {
  const stated = demandsOf(residueOf(shape));
  return (shape.uniqueKeys ?? []).filter(
    (key) => key.length > 1 || stated.some((demand) => demand.kind === 'unique' && jsonEqual(demand.fields, key)),
  );
}

function writeProperties(shape: Shape, context: Context): JsonValue[] | undefined {
  const owner = shape.parts.find((part) => part.properties) ?? shape.node;
  if (context.open.has(owner) || (context.open.size > 0 && context.budget <= 0)) {
    context.losses.add(
      shape.node,
      'ODCS has no references, so the fields of a recursive or much repeated group are not listed again.',
    );
    return undefined;
  }
  context.open.add(owner);
  const properties = allFieldsOf(shape).map((field) => writeField(field, shape, context));
  context.open.delete(owner);
  return unlessEmpty(properties);
}

function writeField(field: Field, parent: Shape, context: Context): JsonObject {
  const { name, shape } = field;
  const residue = residueOf(shape);
  const listed = listOf(objectOf(residueOf(parent).logicalTypeOptions).required).includes(name);
  // An imported field allows null only because ODCS says "optional" that way, so making it required overrides that.
  const filled = field.required && (!shape.nullable || shape.kind === 'any' || (context.imported && !listed));
  if (field.required && shape.nullable && !listed && shape.kind !== 'any')
    context.losses.add(field.node, 'ODCS cannot say that a field must be present but may be null.');
  if (!field.required && !shape.nullable)
    context.losses.add(field.node, 'In ODCS an optional field may also be null, which the contract refuses.');
  const unique =
    Boolean(parent.uniqueKeys?.some((key) => jsonEqual(key, [name]))) &&
    !compositeKeysOf(parent).some((key) => jsonEqual(key, [name]));
  const keyIndex = parent.primaryKey?.indexOf(name) ?? -1;
  const { properties, items, quality, customProperties, ...head } = writeValue(shape, { filled, unique }, context);
  return defined({
    name,
    ...head,
    required: flagOf(filled, residue, 'required', 'filled'),
    unique: flagOf(unique, residue, 'unique', 'unique'),
    primaryKey: keyIndex >= 0 || residue.primaryKey,
    primaryKeyPosition: keyPositionOf(keyIndex, parent, residue, context),
    properties,
    items,
    quality,
    customProperties,
  });
}

/** A flag stays as it was written while a quality check says the same, or while it is off. */
function flagOf(holds: boolean, residue: JsonObject, flag: string, demand: Demand['kind']): JsonValue | undefined {
  if (!holds) return residue[flag] === true ? undefined : residue[flag];
  return demandsOf(residue).some(({ kind }) => kind === demand) ? residue[flag] : true;
}

function keyPositionOf(
  index: number,
  parent: Shape,
  residue: JsonObject,
  { imported }: Context,
): JsonValue | undefined {
  const written = residue.primaryKeyPosition;
  if (index < 0) return written === undefined ? undefined : -1;
  const key = parent.primaryKey ?? [];
  const positions = new Map(
    parent.fields.map((field) => [field.name, Number(residueOf(field.shape).primaryKeyPosition ?? -1)]),
  );
  const rank = (name: string): number =>
    (positions.get(name) ?? -1) < 0 ? Number.MAX_SAFE_INTEGER : Number(positions.get(name));
  const implied = [...positions.keys()]
    .filter((name) => key.includes(name))
    .sort((left, right) => rank(left) - rank(right));
  const hasGap = typeof written === 'number' && written > key.length;
  return imported && jsonEqual(implied, key) && !hasGap && (written !== -1 || residue.primaryKey !== false)
    ? written
    : index + 1;
}

function writeValue(shape: Shape, demands: Demands, context: Context): JsonObject {
  context.budget--;
  const logical = logicalTypeOf(shape.kind, shape.format);
  const written = residueOf(shape);
  const stillFits = shape.kind === 'any' || (declaredTypeOf(written) ?? logical) === logical;
  const residue = stillFits ? written : without(written, 'logicalType', 'physicalType', 'logicalTypeOptions');
  const limits = loweredLimitsOf(shape);
  const patternIsCheck =
    !listOf(residue.otherPatterns).includes(shape.pattern ?? null) &&
    demandsOf(residue).some((demand) => demand.kind === 'pattern' && demand.pattern === shape.pattern);
  const keywords = optionKeywords.get(logical) ?? [];
  const options = objectFromEntries(
    entriesOf(limits).filter(
      ([key]) => keywords.some((keyword) => keyword === key) && !(key === 'pattern' && patternIsCheck),
    ),
  );
  const covered = [
    ...keywords,
    ...(logical === 'object' ? objectKeywords : []),
    ...(logical === 'array' && shape.prefixItems.length === 0 ? ['items'] : []),
    ...(shape.kind === 'string' ? ['format'] : []),
    ...(shape.references && isShorthand(shape.references) ? ['x-references'] : []),
    ...(patternIsCheck ? ['pattern'] : []),
    // The import adds these to read values without a zone, which ODCS accepts as they are.
    ...(context.imported && logical === 'time' ? ['x-config'] : []),
    ...(context.imported &&
    logical === 'timestamp' &&
    shape.coercions.length === 1 &&
    shape.coercions[0]?.name === 'coerce_to_datetime'
      ? ['coercion']
      : []),
  ];
  if (shape.kind === 'mixed' && !shape.choices)
    context.losses.add(shape.node, 'An ODCS property has one type, so this one is left without.', 'type');
  for (const part of shape.parts.filter(({ pattern }) => pattern !== undefined && pattern !== shape.pattern))
    context.losses.add(part, 'An ODCS property has one pattern.', 'pattern');
  const logicalType = residue.logicalType === undefined ? logical : (residue.logicalType ?? undefined);
  const required = logical === 'object' ? requiredOptionOf(shape, residue) : undefined;
  const allOptions = defined({
    ...objectOf(residue.logicalTypeOptions),
    ...options,
    ...(logical === 'object' && { required }),
  });
  return defined({
    businessName: shape.title,
    logicalType,
    description: shape.description,
    ...without(residue, 'logicalType', 'otherPatterns'),
    logicalTypeOptions: unlessEmpty(allOptions) ?? (jsonEqual(residue.logicalTypeOptions, {}) ? {} : undefined),
    classification:
      classificationOf(residue.classification) === shape.classification
        ? residue.classification
        : (shape.classification ?? (shape.secret ? 'confidential' : undefined)),
    examples: shape.examples && !shape.secret ? [...shape.examples] : undefined,
    relationships: relationshipsOf(shape, residue),
    properties: (logical === 'object' ? writeProperties(shape, context) : undefined) ?? residue.properties,
    items: covered.includes('items') && shape.items ? writeItems(shape, shape.items, context) : residue.items,
    quality: qualityOf(shape, residue, { ...demands, uniqueKeys: compositeKeysOf(shape) }, context.losses),
    customProperties: customPropertiesOf(shape, residue, covered, context),
  });
}

function writeItems(list: Shape, items: Shape, context: Context): JsonObject | undefined {
  if (context.open.has(items.node)) {
    context.losses.add(list.node, 'ODCS has no references, so the items of a recursive list are not described again.');
    return undefined;
  }
  const holdsFields = items.kind === 'object';
  if (!holdsFields) context.open.add(items.node);
  const written = writeValue(items, { filled: true }, context);
  if (!holdsFields) context.open.delete(items.node);
  return written;
}

function requiredOptionOf(shape: Shape, residue: JsonObject): JsonValue[] | undefined {
  const listed = listOf(objectOf(residue.logicalTypeOptions).required).filter((name) =>
    shape.required.includes(String(name)),
  );
  const undeclared = shape.required.filter((name) => !shape.fields.some((field) => field.name === name));
  return unlessEmpty([...new Set([...listed, ...undeclared])]);
}

function relationshipsOf({ references }: Shape, residue: JsonObject): JsonValue | undefined {
  const main = mainRelationshipOf(residue);
  const to = references && isShorthand(references) ? references : undefined;
  if (main?.to === to) return residue.relationships;
  const others = listOf(residue.relationships).filter((relationship) => relationship !== main);
  return unlessEmpty([...(to ? [{ type: 'foreignKey', ...main, to }] : []), ...others]);
}

function customPropertiesOf(
  shape: Shape,
  residue: JsonObject,
  covered: readonly string[],
  { losses }: Context,
): JsonValue | undefined {
  const handled = new Set([...alwaysCovered, ...covered]);
  const remaining = remainingKeywords(shape, handled);
  reportUnhandled(
    shape,
    handled,
    losses,
    (keyword) => `ODCS has no word for ${keyword}, so other tools will not apply it.`,
  );
  return unlessEmpty(remaining)
    ? [...listOf(residue.customProperties), { property: ourEngine, value: remaining }]
    : residue.customProperties;
}
