import {
  isJsonNumber,
  type JsonObject,
  type JsonValue,
  jsonEqual,
  limitKeywords,
  type RuleUse,
  type Shape,
} from '@covenant/contract';
import { findValidation } from '@covenant/model';
import { defined, listOf } from './drafting/schemas.ts';

/** The standard keywords that give the same verdict as a validation, where there are such. */
export function lowerRule(rule: RuleUse, shape: Shape): JsonObject | undefined {
  return findValidation(rule.name)?.lower?.(rule.options, shape.types);
}

/** Adds the keywords, keeping the tighter of two limits. Gives false where two values cannot be joined. */
export function tighten(schema: JsonObject, keywords: JsonObject): boolean {
  let joined = true;
  for (const [keyword, value] of Object.entries(keywords)) {
    const present = schema[keyword];
    if (present === undefined) schema[keyword] = value;
    else if (isJsonNumber(present) && isJsonNumber(value) && keyword !== 'multipleOf')
      schema[keyword] = /min/i.test(keyword) === value > present ? value : present;
    else if (keyword === 'enum')
      schema.enum = listOf(present).filter((kept) => listOf(value).some((other) => jsonEqual(kept, other)));
    else joined &&= jsonEqual(present, value);
  }
  return joined;
}

/** The shape's limits and choices (as `enum`), tightened by each validation that can be said as one. */
export function loweredLimitsOf(shape: Shape): JsonObject {
  const limits = defined({
    ...Object.fromEntries(limitKeywords.map((keyword): [string, JsonValue | undefined] => [keyword, shape[keyword]])),
    enum: shape.choices && [...shape.choices],
  });
  for (const rule of shape.validations) if (rule.severity === 'error') tighten(limits, lowerRule(rule, shape) ?? {});
  return limits;
}
