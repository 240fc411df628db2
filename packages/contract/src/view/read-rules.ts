import { entriesOf, isJsonObject, type JsonObject, type JsonValue } from '../json.ts';
import type { Check, Place, RuleUse } from './schema-node.ts';

function within({ path, file }: Place, ...steps: (string | number)[]): Place {
  return { path: [...path, ...steps], file };
}

function wording({ message, severity }: JsonObject): Pick<RuleUse, 'message' | 'severity'> {
  return {
    message: typeof message === 'string' ? message : undefined,
    severity: severity === 'warning' ? 'warning' : 'error',
  };
}

function ruleUse(name: string, written: JsonValue | undefined, place: Place): RuleUse {
  const all = isJsonObject(written) ? written : {};
  const { message: _message, severity: _severity, ...options } = all;
  return { name, options, ...wording(all), ...place };
}

/** A name, `{ name, ...options }`, or a list of them. */
export function readCoercions(value: JsonValue | undefined, place: Place): RuleUse[] {
  if (Array.isArray(value)) return value.flatMap((step, index) => readCoercions(step, within(place, index)));
  if (typeof value === 'string') return [ruleUse(value, undefined, place)];
  if (!isJsonObject(value)) return [];
  const { name, ...options } = value;
  return typeof name === 'string' ? [ruleUse(name, options, place)] : [];
}

const mainOptions = new Map([
  ['min_length', 'threshold'],
  ['max_length', 'threshold'],
  ['greater_than_or_equal_to', 'threshold'],
  ['less_than_or_equal_to', 'threshold'],
  ['is_positive', 'threshold'],
  ['only_allow', 'allowed_values'],
  ['matches_regex', 'pattern'],
]);

/** PyCharter also reads `min_length: 3` and `min_length: { value: 3 }`. */
function spelledOut(name: string, written: JsonValue): JsonValue {
  const main = mainOptions.get(name);
  if (main === undefined || written === null || typeof written === 'boolean') return written;
  if (!isJsonObject(written)) return { [main]: written };
  const { value, ...others } = written;
  return value === undefined || main in written ? written : { [main]: value, ...others };
}

export function readValidations(value: JsonValue | undefined, place: Place): RuleUse[] {
  return isJsonObject(value)
    ? entriesOf(value).map(([name, options]) => ruleUse(name, spelledOut(name, options), within(place, name)))
    : [];
}

function readChecks(value: JsonValue | undefined, place: Place): Check[] {
  return (Array.isArray(value) ? value : []).flatMap((check, index) => {
    if (!isJsonObject(check) || typeof check.rule !== 'string') return [];
    const field = typeof check.field === 'string' ? check.field : undefined;
    return [{ rule: check.rule, field, ...wording(check), ...within(place, index) }];
  });
}

export interface InlineRules {
  readonly coercions: RuleUse[];
  readonly validations: RuleUse[];
  readonly checks: Check[];
}

/** The rules that are written in a schema, PyCharter's list form included. */
export function readInlineRules(schema: JsonObject, place: Place): InlineRules {
  const { coercion, validations, 'x-checks': checks, 'x-validators': listed } = schema;
  const rules = {
    coercions: coercion ? readCoercions(coercion, within(place, 'coercion')) : [],
    validations: validations ? readValidations(validations, within(place, 'validations')) : [],
    checks: checks ? readChecks(checks, within(place, 'x-checks')) : [],
  };
  for (const [index, entry] of Array.isArray(listed) ? listed.entries() : []) {
    if (!isJsonObject(entry) || typeof entry.name !== 'string') continue;
    const isCoercion = entry.pre === true || entry.name.startsWith('coerce_');
    rules[isCoercion ? 'coercions' : 'validations'].push(
      ruleUse(entry.name, entry.params, within(place, 'x-validators', index)),
    );
  }
  return rules;
}
