import { type JsonObject, type JsonType, type JsonValue, objectFromEntries } from '@covenant/contract';
import { isPersonal, mayBePersonal } from './column-names.ts';
import type { ValueSurvey } from './value-survey.ts';

const typeOrder: readonly JsonType[] = ['object', 'array', 'string', 'number', 'integer', 'boolean', 'null'];
const fewestRowsForChoices = 50;
const fewestRowsForKey = 3;

/** Says what kind of values were seen, and never how large or how long they were. */
export function draftSchema(survey: ValueSurvey, path: readonly string[] = []): JsonObject {
  const types = typeOrder.filter(
    (type) => survey.types.has(type) && !(type === 'integer' && survey.types.has('number')),
  );
  const filled = types.filter((type) => type !== 'null');
  const [only] = types;
  if (only === undefined || filled.length === 0) return {};
  const schema: JsonObject = { type: types.length === 1 ? only : types };
  const isText = filled.length === 1 && only === 'string';
  if (isText && survey.format) schema.format = survey.format;
  else if (isText && survey.coercion === undefined) Object.assign(schema, survey.dateTexts?.keywords());
  const choices = isText && !schema.format ? choicesOf(survey, path) : undefined;
  if (choices) schema.enum = survey.types.has('null') ? [...choices, null] : choices;
  if (survey.coercion !== undefined && filled.length === 1) schema.coercion = survey.coercion;
  if (schema.format === 'email' || isPersonal(path.at(-1) ?? '')) schema['x-classification'] = 'pii';
  if (survey.truncated) return schema;
  if (survey.items?.present) schema.items = draftSchema(survey.items, path);
  return survey.fields.size === 0 || isMap(survey, path) ? schema : { ...schema, ...draftFields(survey, path) };
}

function draftFields(survey: ValueSurvey, path: readonly string[]): JsonObject {
  const fields = [...survey.fields];
  const required = fields
    .filter(([, field]) => survey.objects > 0 && field.present === survey.objects)
    .map(([name]) => name);
  const key = path.length === 0 ? likelyKey(survey) : undefined;
  return {
    ...(required.length > 0 ? { required } : {}),
    ...(key === undefined ? {} : { 'x-primary-key': [key] }),
    properties: objectFromEntries(fields.map(([name, field]) => [name, draftSchema(field, [...path, name])])),
  };
}

/** Keys that are data, such as addresses or ids, must not become field names. */
function isMap({ fields, objects }: ValueSurvey, path: readonly string[]): boolean {
  const names = [...fields.keys()];
  if (names.some((name) => /^[^\s@]+@[^\s@]+\.\w+$|^[\da-f]{8}-[\da-f]{4}-/i.test(name))) return true;
  const rare = [...fields.values()].filter(({ present }) => present <= objects / 10).length;
  return path.length > 0 && names.length > 30 && rare > names.length * 0.9;
}

/** A short list of words that many rows repeat, none of them so rare that others like it may be unseen. */
function choicesOf({ distinct, texts }: ValueSurvey, path: readonly string[]): JsonValue[] | undefined {
  if (!distinct || distinct.size < 2 || texts < Math.max(fewestRowsForChoices, distinct.size * 10)) return undefined;
  const values = [...distinct.keys()];
  const isLabel = (value: string): boolean =>
    value.length <= 24 && /^\p{L}[\p{L}\d _/&+-]*$/u.test(value) && !/\d{3}/.test(value);
  const looksLikeNames =
    values.filter((value) => /^\p{Lu}\p{Ll}+(?: \p{Lu}\p{Ll}+)+$/u.test(value)).length * 2 >= values.length;
  if (mayBePersonal(path.at(-1) ?? '') || looksLikeNames || !values.every(isLabel)) return undefined;
  return [...distinct.values()].every((count) => count >= 3) ? values.sort() : undefined;
}

function likelyKey({ fields, objects }: ValueSurvey): string | undefined {
  const candidates = [...fields].filter(
    ([name, { keys, present, types }], index) =>
      keys !== undefined &&
      present === objects &&
      types.size === 1 &&
      (types.has('integer') || types.has('string')) &&
      !isPersonal(name) &&
      // Further right, an id that is unique in a few rows is as likely to point at another table.
      objects >= (index === 0 || name.toLowerCase() === 'id' ? fewestRowsForKey : fewestRowsForChoices),
  );
  return (candidates.find(([name]) => name.toLowerCase() === 'id') ?? candidates[0])?.[0];
}
