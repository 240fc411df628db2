import {
  entriesOf,
  formatPath,
  isJsonObject,
  type JsonObject,
  type JsonValue,
  objectFromEntries,
  type Path,
} from '@covenant/contract';
import { patternProblem } from '@covenant/model';
import {
  defined,
  fieldKeywords,
  listOf,
  objectOf,
  orNull,
  textOf,
  unlessEmpty,
  without,
  zonelessDateTime,
  zonelessTime,
} from '../drafting/schemas.ts';
import { ImportError } from '../importer.ts';
import type { Losses } from '../losses.ts';
import { upgradeElement } from './upgrade.ts';
import {
  classificationOf,
  declaredTypeOf,
  demandOf,
  demandsOf,
  mainRelationshipOf,
  optionKeywords,
  ourEngine,
  residueKeyword,
  temporalTypes,
} from './vocabulary.ts';

export function namedElement(value: JsonValue, path: Path): JsonObject & { name: string } {
  if (!isJsonObject(value) || value.name === undefined || value.name === null)
    throw new ImportError(`${formatPath(path)}: This entry has no name.`);
  return { ...upgradeElement(value), name: String(value.name) };
}

export function schemaOfTable(table: JsonObject, path: Path, losses: Losses): JsonObject {
  reportUnenforced(table, path, losses);
  return defined({
    description: table.description,
    type: 'object',
    ...objectKeywords(table, path, losses),
    ...ourKeywords(table),
    [residueKeyword]: unlessEmpty(residueOf(table, ['name', 'description'])),
  });
}

function objectKeywords(element: JsonObject, path: Path, losses: Losses): JsonObject {
  const properties = listOf(element.properties).map((property, index) =>
    namedElement(property, [...path, 'properties', index]),
  );
  const fields = properties.map((property, index) => {
    const required = property.required === true || demandsOf(property).some(({ kind }) => kind === 'filled');
    return {
      name: property.name,
      required,
      schema: schemaOfProperty(property, required, [...path, 'properties', index], losses),
    };
  });
  const keywords = fieldKeywords(fields, formatPath(path));
  const key = properties
    .filter((property) => property.primaryKey === true)
    .sort((left, right) => positionOf(left) - positionOf(right));
  const uniqueKeys = [
    ...properties
      .filter((property) => property.unique === true || demandsOf(property).some(({ kind }) => kind === 'unique'))
      .map(({ name }) => [name]),
    ...demandsOf(element).flatMap((demand) =>
      demand.kind === 'unique' && demand.fields.length > 0 ? [demand.fields] : [],
    ),
  ];
  return defined({
    required: unlessEmpty([
      ...new Set([...listOf(keywords.required), ...listOf(objectOf(element.logicalTypeOptions).required)]),
    ]),
    properties: keywords.properties,
    'x-primary-key': unlessEmpty(key.map(({ name }) => name)),
    'x-unique': unlessEmpty(uniqueKeys),
  });
}

function positionOf({ primaryKeyPosition }: JsonObject): number {
  return typeof primaryKeyPosition === 'number' && primaryKeyPosition >= 0
    ? primaryKeyPosition
    : Number.MAX_SAFE_INTEGER;
}

function schemaOfProperty(property: JsonObject, required: boolean, path: Path, losses: Losses): JsonObject {
  const implied = property.properties ? 'object' : property.items ? 'array' : undefined;
  const logical = declaredTypeOf(property) ?? implied;
  const options = entriesOf(objectOf(property.logicalTypeOptions));
  const lifted = options.filter(([key, value]) => isKeyword(logical, key, value));
  const demands = demandsOf(property);
  const typed = defined({
    ...typeKeywords(logical, property),
    pattern: demands.find((demand) => demand.kind === 'pattern')?.pattern,
    ...objectFromEntries(lifted),
    enum: demands.find((demand) => demand.kind === 'enum')?.values,
  });
  for (const [key] of options.filter((option) => !lifted.includes(option) && /imum$|^pattern$/.test(option[0]))) {
    losses.add(
      { path: [...path, 'logicalTypeOptions'] },
      'This limit is kept for export, but data is not checked against it.',
      key,
    );
  }
  reportUnenforced(property, path, losses);
  // A field has one `pattern`. Further ones stay checks, and are marked so that export does not take them for stale.
  const patterns = demands.flatMap((demand) => (demand.kind === 'pattern' ? demand.pattern : []));
  const otherPatterns = patterns.slice(lifted.some(([key]) => key === 'pattern') ? 0 : 1);
  if (otherPatterns.length > 0)
    losses.add({ path }, 'A second pattern is kept for export, but data is not checked against it.', 'quality');
  const { items } = property;
  const hasItems = logical === 'array' && isJsonObject(items);
  const classification = classificationOf(property.classification);
  const relationship = mainRelationshipOf(property);
  const spent = [
    ...['description', 'businessName', 'examples', 'logicalTypeOptions'],
    ...(path.at(-1) === 'items' ? [] : ['name', ...flagsSpentBy(property)]),
    ...(hasItems ? ['items'] : []),
    ...(classification && classification === property.classification ? ['classification'] : []),
    // It stays beside a physical type, to show later whether that still fits the field.
    ...(property.physicalType === undefined && typed.type ? ['logicalType'] : []),
  ];
  const residue = defined({
    ...residueOf(property, spent),
    otherPatterns: unlessEmpty(otherPatterns),
    ...(logical && property.logicalType === undefined ? { logicalType: null } : {}),
    logicalTypeOptions:
      options.length === 0
        ? property.logicalTypeOptions
        : unlessEmpty(objectFromEntries(options.filter((option) => !lifted.includes(option)))),
  });
  return defined({
    title: property.businessName,
    description: property.description,
    ...(required ? typed : orNull(typed)),
    examples: Array.isArray(property.examples) ? property.examples : undefined,
    ...(logical === 'object' ? objectKeywords(property, path, losses) : {}),
    items: hasItems ? schemaOfProperty(upgradeElement(items), true, [...path, 'items'], losses) : undefined,
    'x-classification': classification,
    'x-references': relationship?.to,
    ...ourKeywords(property),
    [residueKeyword]: unlessEmpty(
      logical === 'object' ? residue : defined({ ...residue, properties: property.properties }),
    ),
  });
}

/** The flags that export can write again from the contract. One that a quality check repeats must be remembered. */
function flagsSpentBy(property: JsonObject): string[] {
  const repeated = demandsOf(property).map(({ kind }) => (kind === 'filled' ? 'required' : kind));
  return (['required', 'primaryKey', 'unique'] as const).filter(
    (flag) => property[flag] === true && !repeated.some((kind) => kind === flag),
  );
}

function isKeyword(logical: string | undefined, key: string, value: JsonValue): boolean {
  if (!optionKeywords.get(logical)?.some((keyword) => keyword === key)) return false;
  if (key === 'pattern') return typeof value === 'string' && !patternProblem(value);
  return key !== 'format' || !temporalTypes.has(value);
}

function typeKeywords(logical: string | undefined, { logicalTypeOptions }: JsonObject): JsonObject {
  const { timezone, defaultTimezone } = objectOf(logicalTypeOptions);
  if (logical === 'date') return { type: 'string', format: 'date' };
  if (logical === 'time') return timezone === true ? { type: 'string', format: 'time' } : zonelessTime;
  if (logical !== 'timestamp')
    return logical === 'boolean' || optionKeywords.has(logical) ? { type: logical ?? null } : {};
  return timezone === true || defaultTimezone !== undefined
    ? { type: 'string', format: 'date-time' }
    : zonelessDateTime;
}

function isOurs(entry: JsonValue): boolean {
  return isJsonObject(entry) && (entry.engine === ourEngine || entry.property === ourEngine);
}

/** What an earlier export stored because ODCS has no word for it. */
function ourKeywords({ quality, customProperties }: JsonObject): JsonObject {
  const checks = listOf(quality)
    .filter(isOurs)
    .map((check) => objectOf(objectOf(check).implementation));
  return defined({
    ...objectOf(objectOf(listOf(customProperties).find(isOurs)).value),
    validations: unlessEmpty(objectFromEntries(checks.flatMap((check) => entriesOf(objectOf(check.validations))))),
    'x-checks': unlessEmpty(checks.flatMap((check) => listOf(check['x-checks']))),
  });
}

function residueOf(element: JsonObject, spent: readonly string[]): JsonObject {
  function others(list: JsonValue | undefined): JsonValue | undefined {
    return listOf(list).some(isOurs) ? unlessEmpty(listOf(list).filter((entry) => !isOurs(entry))) : list;
  }
  return defined({
    ...without(element, ...spent),
    properties: listOf(element.properties).length > 0 ? undefined : element.properties,
    quality: others(element.quality),
    customProperties: others(element.customProperties),
  });
}

function reportUnenforced(element: JsonObject, path: Path, losses: Losses): void {
  for (const [index, check] of listOf(element.quality).entries()) {
    if (demandOf(check) || isOurs(check)) continue;
    const what = textOf(objectOf(check).metric ?? objectOf(check).type) ?? 'quality';
    losses.add(
      { path: [...path, 'quality', index] },
      `This ${what} check is kept for export, but data is not checked against it.`,
    );
  }
  for (const [index, relationship] of listOf(element.relationships).entries()) {
    if (relationship === mainRelationshipOf(element) && objectOf(relationship).from === undefined) continue;
    losses.add(
      { path: [...path, 'relationships', index] },
      'This relationship is kept for export, but data is not checked against it.',
    );
  }
}
