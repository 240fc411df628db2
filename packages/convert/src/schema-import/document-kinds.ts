import { isJsonObject, type JsonValue } from '@covenant/contract';

const jsonTypes = ['object', 'array', 'string', 'number', 'integer', 'boolean', 'null'];
const ruleName = /^(?:coerce_|parse_json$|decode_base64$|map_values$|replace$|expression$)/;

export function isJsonSchema(data: JsonValue | undefined): boolean {
  if (!isJsonObject(data)) return false;
  if (data.type !== undefined)
    return (
      [data.type].flat().every((type) => jsonTypes.includes(String(type))) ||
      '$schema' in data ||
      isJsonObject(data.properties)
    );
  return ['$schema', '$ref', '$defs', 'definitions', 'properties', 'allOf', 'anyOf', 'oneOf', 'enum'].some(
    (keyword) => keyword in data,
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
