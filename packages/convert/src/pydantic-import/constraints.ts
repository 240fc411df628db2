import { isJsonNumber, isJsonObject, type JsonObject, type JsonValue } from '@covenant/contract';
import { fromPythonPattern } from '@covenant/model';
import { listOf, objectOf } from '../drafting/schemas.ts';
import { type Context, lose, type Options } from './context.ts';
import { quoted } from './syntax.ts';
import { constantOf } from './values.ts';

/** Gives undefined where the constraint does not fit the schema. */
type Constraint = (schema: JsonObject, value: JsonValue) => JsonObject | undefined;

export function isOfType(schema: JsonObject, ...types: readonly string[]): boolean {
  return [schema.type].flat().some((type) => types.includes(String(type)));
}

export function withSettings(schema: JsonObject, settings: JsonObject): JsonObject {
  return { ...schema, 'x-config': { ...objectOf(schema['x-config']), ...settings } };
}

function withRule(schema: JsonObject, name: string, options: JsonObject): JsonObject {
  const rules = objectOf(schema.validations);
  return { ...schema, validations: { ...rules, [name]: { ...objectOf(rules[name]), ...options } } };
}

function withCondition(schema: JsonObject, condition: string): JsonObject {
  const earlier = objectOf(objectOf(schema.validations).expression).rule;
  return withRule(schema, 'expression', { rule: earlier ? `${earlier} && ${condition}` : condition });
}

function asNumber(value: JsonValue): number | bigint | undefined {
  if (isJsonNumber(value)) return value;
  return typeof value === 'string' && /^-?\d+(?:\.\d+)?$/.test(value) ? Number(value) : undefined;
}

function bound(keyword: string, operator: string, decimalRule?: string): Constraint {
  return (schema, value) => {
    const threshold = asNumber(value);
    if (threshold === undefined) {
      const isMoment = /^date/.test(String(schema.format)) && /^\d{4}-[\d:TZ-]+$/.test(String(value));
      return isMoment ? withCondition(schema, `value ${operator} "${value}"`) : undefined;
    }
    if (schema.format !== 'decimal')
      return isOfType(schema, 'integer', 'number') ? { ...schema, [keyword]: threshold } : undefined;
    return decimalRule
      ? withRule(schema, decimalRule, { threshold })
      : withCondition(schema, `value ${operator} ${value}${operator === '%' ? ' == 0' : ''}`);
  };
}

function length(side: 'min' | 'max'): Constraint {
  return (schema, value) => {
    const unit = Object.entries({ string: 'Length', array: 'Items', object: 'Properties' }).find(([type]) =>
      isOfType(schema, type),
    );
    return unit && Number.isInteger(value) ? { ...schema, [side + unit[1]]: value } : undefined;
  };
}

function pattern(schema: JsonObject, value: JsonValue, isAnchored: boolean): JsonObject | undefined {
  if (typeof value !== 'string' || !isOfType(schema, 'string')) return undefined;
  const { source, ignoreCase } = fromPythonPattern(value);
  if (!isAnchored && !ignoreCase) return { ...schema, pattern: source };
  // This rule knows Python's flag, and matches from the start.
  const needsLead = !isAnchored && (!source.startsWith('^') || source.includes('|'));
  return withRule(schema, 'matches_regex', { pattern: needsLead ? `(?i)[\\s\\S]*?(?:${source})` : value });
}

function coercion(name: string): Constraint {
  return (schema, value) => {
    if (!value) return schema;
    return { ...schema, coercion: schema.coercion ? [schema.coercion, name].flat() : name };
  };
}

const digits = (option: string): Constraint => {
  return (schema, value) => withRule(schema, 'decimal_digits', { [option]: value });
};
const setting = (name: string): Constraint => {
  return (schema, value) => withSettings(schema, { [name]: value });
};

const constraints = new Map<string, Constraint>(
  Object.entries({
    gt: bound('exclusiveMinimum', '>', 'is_positive'),
    ge: bound('minimum', '>=', 'greater_than_or_equal_to'),
    lt: bound('exclusiveMaximum', '<'),
    le: bound('maximum', '<=', 'less_than_or_equal_to'),
    multiple_of: bound('multipleOf', '%'),
    min_length: length('min'),
    max_length: length('max'),
    min_items: length('min'),
    max_items: length('max'),
    unique_items: (schema, value) => (value ? { ...schema, uniqueItems: true } : schema),
    max_digits: digits('max_digits'),
    decimal_places: digits('decimal_places'),
    pattern: (schema, value) => pattern(schema, value, false),
    regex: (schema, value) => pattern(schema, value, true),
    strip_whitespace: coercion('coerce_to_stripped_string'),
    to_lower: coercion('coerce_to_lowercase'),
    to_upper: coercion('coerce_to_uppercase'),
    strict: (schema, value) =>
      isOfType(schema, 'array', 'object') ? schema : withSettings(schema, { mode: value ? 'strict' : 'lax' }),
    allow_inf_nan: setting('allow_inf_nan'),
    coerce_numbers_to_str: setting('coerce_numbers_to_str'),
  } satisfies Record<string, Constraint>),
);

export function isConstraint(name: string): boolean {
  return constraints.has(name);
}

/** The schema with those of the options that limit or clean its values. */
export function constrain(schema: JsonObject, options: Options, context: Context): JsonObject {
  let constrained = schema;
  for (const [name, written] of options) {
    const constraint = constraints.get(name);
    const value = constantOf(written);
    if (!constraint || value === null) continue;
    const result = value === undefined ? undefined : inEachBranch(constrained, (branch) => constraint(branch, value));
    if (result) constrained = result;
    else lose(context, `The limit ${name}=${quoted(written.expression)} is not carried over.`);
  }
  if (constrained.pattern && [constrained.coercion].flat().some((step) => /case$/.test(String(step))))
    lose(context, 'The pattern is matched after the change of case. Pydantic matches it before.');
  return constrained;
}

function inEachBranch(
  schema: JsonObject,
  apply: (branch: JsonObject) => JsonObject | undefined,
): JsonObject | undefined {
  if (!schema.anyOf) return apply(schema);
  const branches = listOf(schema.anyOf).map((branch) =>
    isJsonObject(branch) && branch.type !== 'null' ? inEachBranch(branch, apply) : branch,
  );
  return branches.every((branch) => branch !== undefined) ? { ...schema, anyOf: branches } : undefined;
}
