import { type Classification, isJsonObject, type JsonObject, type JsonValue, type Shape } from '@covenant/contract';
import { patternProblem } from '@covenant/model';
import { listOf, objectOf, textOf } from '../drafting/schemas.ts';
import { schemaOfPlainType } from '../sql-import/column-types.ts';

/** On a field or table: what its ODCS source said that a contract has no keyword for. */
export const residueKeyword = 'x-odcs';
/** The name under which ODCS stores, as custom properties and checks, what only a contract can say. */
export const ourEngine = 'covenant';

const bounds = ['minimum', 'exclusiveMinimum', 'maximum', 'exclusiveMaximum', 'multipleOf'] as const;

/** The `logicalTypeOptions` that are JSON Schema's keywords of the same name. */
export const optionKeywords = new Map<string | undefined, readonly (keyof Shape & string)[]>([
  ['string', ['minLength', 'maxLength', 'pattern', 'format']],
  ['integer', bounds],
  ['number', bounds],
  ['array', ['minItems', 'maxItems', 'uniqueItems']],
  ['object', ['minProperties', 'maxProperties']],
]);

export const temporalTypes = new Map<JsonValue | undefined, string>([
  ['date', 'date'],
  ['date-time', 'timestamp'],
  ['time', 'time'],
]);

export function logicalTypeOf(type: JsonValue | undefined, format: JsonValue | undefined): string | undefined {
  if (type === 'string') return temporalTypes.get(format) ?? type;
  return type === 'boolean' || optionKeywords.has(textOf(type)) ? textOf(type) : undefined;
}

/** A property's logical type: the declared one, else that of its physical type. */
export function declaredTypeOf({ logicalType, physicalType }: JsonObject): string | undefined {
  if (typeof logicalType === 'string') return logicalType;
  const physical = schemaOfPlainType({
    name: String(physicalType)
      .toLowerCase()
      .replace(/\s*[(<[].*/, ''),
    args: [],
  });
  return logicalTypeOf(physical?.type, physical?.format);
}

export function classificationOf(written: JsonValue | undefined): Classification | undefined {
  const word = textOf(written)?.toLowerCase() ?? '';
  if (word === 'public' || word === 'internal') return word;
  if (/^(?:pii|personal)/.test(word)) return 'pii';
  return /confidential|restricted|secret|sensitive|private/.test(word) ? 'confidential' : undefined;
}

/** What a quality check demands of every row, where it is a library metric that tolerates no fault. */
export type Demand =
  | { readonly kind: 'filled' }
  | { readonly kind: 'unique'; readonly fields: JsonValue[] }
  | { readonly kind: 'enum'; readonly values: JsonValue[] }
  | { readonly kind: 'pattern'; readonly pattern: string };

export function demandOf(check: JsonValue): Demand | undefined {
  if (!isJsonObject(check) || (check.mustBe ?? check.mustBeLessOrEqualTo) !== 0) return undefined;
  if (/^(?:warn|info)/i.test(String(check.severity))) return undefined;
  const { properties, validValues, pattern } = objectOf(check.arguments);
  if (check.metric === 'nullValues') return { kind: 'filled' };
  if (check.metric === 'duplicateValues') return { kind: 'unique', fields: listOf(properties) };
  if (check.metric !== 'invalidValues') return undefined;
  if (Array.isArray(validValues)) return { kind: 'enum', values: validValues.filter((value) => value !== null) };
  return typeof pattern === 'string' && !patternProblem(pattern) ? { kind: 'pattern', pattern } : undefined;
}

export function demandsOf({ quality }: JsonObject): Demand[] {
  return listOf(quality).flatMap((check) => demandOf(check) ?? []);
}

/** The relationship that `x-references` stands for: the first that names one field in shorthand. */
export function mainRelationshipOf({ relationships }: JsonObject): JsonObject | undefined {
  return listOf(relationships)
    .filter(isJsonObject)
    .find(({ to }) => typeof to === 'string' && isShorthand(to));
}

export function isShorthand(reference: string): boolean {
  return /^[A-Za-z_]\w*\.[A-Za-z_]\w*$/.test(reference);
}

export function membersOf(team: JsonValue | undefined): JsonObject[] {
  return listOf(isJsonObject(team) ? team.members : team).filter(isJsonObject);
}

export function isOwner(member: JsonObject): boolean {
  return /owner/i.test(String(member.role)) && member.dateOut === undefined;
}

/** The top-level entries that go to `metadata` under the same name. */
export const metadataKeys = ['name', 'id', 'version', 'status', 'domain', 'dataProduct', 'tenant', 'tags'];
