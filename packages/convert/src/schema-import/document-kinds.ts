import { isJsonObject, type JsonValue, nearest, subschemaKeywords, subschemaMapKeywords } from '@covenant/contract';

const jsonTypes = ['object', 'array', 'string', 'number', 'integer', 'boolean', 'null'];
const annotations = ['title', 'description', 'default', 'examples', 'version'];
const assertion =
  /^(?:[$].*|x-.*|type|enum|const|format|pattern|required|multipleOf|uniqueItems|dependentRequired|coercion|validations|(?:min|max)(?:imum|Length|Items|Properties|Contains)|exclusiveM(?:in|ax)imum)$/;
const ruleName = /^(?:coerce_|parse_json$|decode_base64$|map_values$|replace$|expression$)/;

export function isJsonSchema(data: JsonValue | undefined): boolean {
  if (!isJsonObject(data)) return false;
  if (data.type !== undefined)
    return (
      [data.type].flat().every((type) => jsonTypes.includes(String(type))) ||
      '$schema' in data ||
      isJsonObject(data.properties)
    );
  const keys = Object.keys(data);
  return (
    ['$schema', '$ref', '$defs', 'definitions', 'properties', 'allOf', 'anyOf', 'oneOf', 'enum'].some(
      (key) => key in data,
    ) ||
    (keys.every(isKeyword) && !keys.every((key) => annotations.includes(key)))
  );
}

function isKeyword(key: string): boolean {
  const applies = subschemaKeywords.has(key) || subschemaMapKeywords.has(key);
  return applies || annotations.includes(key) || assertion.test(key);
}

/** Whether this cannot be a record of data, such as a GeoJSON feature or a settings file that names its `$schema`. */
export function isPlainlySchema(data: JsonValue | undefined): boolean {
  if (!isJsonObject(data)) return false;
  if (/json-schema\.org|self-desc/.test(String(data.$schema))) return true;
  const isForeign = (type: JsonValue): boolean =>
    !jsonTypes.includes(String(type)) && !nearest(String(type), jsonTypes);
  if ([data.type ?? []].flat().some(isForeign)) return false;
  const held = [
    ...[data.properties, data.$defs, data.definitions].flatMap((map) => (isJsonObject(map) ? Object.values(map) : [])),
    ...[data.allOf ?? [], data.anyOf ?? [], data.oneOf ?? [], data.type === 'array' ? (data.items ?? []) : []].flat(),
  ];
  if (held.some((schema) => isJsonObject(schema) && isJsonSchema(schema))) return true;
  return (
    Object.keys(data).every(isKeyword) &&
    (data.type !== undefined || data.$ref !== undefined || held.every(isJsonObject))
  );
}

/** Which of PyCharter's separate files this is, by content first and then by name. */
export function partKindOf(
  data: JsonValue | undefined,
  fileName: string,
): 'coercion_rules' | 'validation_rules' | 'metadata' | undefined {
  if (!isJsonObject(data) || isJsonObject(data.schema) || isJsonSchema(data)) return undefined;
  if (
    ['owner', 'team', 'contact', 'ownership', 'governance_rules'].some((key) => key in data) &&
    !/coerc|valid/i.test(fileName) &&
    !data.rules
  )
    return 'metadata';
  const rules = Object.entries(isJsonObject(data.rules) ? data.rules : data).filter(
    ([key]) => data.rules || !['version', 'description'].includes(key),
  );
  const isCoercion = ([, rule]: [string, JsonValue]): boolean =>
    [rule].flat().every((step) => ruleName.test(String(isJsonObject(step) ? step.name : step)));
  if (rules.length > 0 && rules.every(isCoercion)) return 'coercion_rules';
  if (/coerc/i.test(fileName)) return 'coercion_rules';
  if (/meta/i.test(fileName)) return 'metadata';
  if (/valid/i.test(fileName) || isJsonObject(data.rules)) return 'validation_rules';
  return rules.length > 0 && rules.every(([, rule]) => isJsonObject(rule)) ? 'validation_rules' : 'metadata';
}
