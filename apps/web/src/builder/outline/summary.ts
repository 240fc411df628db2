import type { JsonNumber, JsonValue, RuleUse, Shape } from '@covenant/contract';
import { findValidation, optionsOf } from '@covenant/model';
import { commonPatterns } from './common-patterns.ts';
import { fieldTypes, type TypeId } from './field-types.ts';
import { plain } from './type-of.ts';

function range(low: JsonNumber | undefined, high: JsonNumber | undefined, unit = ''): string | undefined {
  const suffix = unit && ` ${unit}${(high ?? low) === 1 ? '' : 's'}`;
  if (low !== undefined && high !== undefined) return `${low === high ? low : `${low} to ${high}`}${suffix}`;
  if (low !== undefined) return `at least ${low}${suffix}`;
  return high === undefined ? undefined : `at most ${high}${suffix}`;
}

function describeRule(use: RuleUse): string {
  const rule = findValidation(use.name);
  const words = rule ? rule.describe(optionsOf(rule, use.options)) : use.name;
  return use.severity === 'warning' ? `warns unless ${words}` : words;
}

function describeValue(value: JsonValue): string {
  return typeof value === 'boolean' ? (value ? 'yes' : 'no') : plain(value) || '""';
}

function describeChoices({ choices }: Shape): string | undefined {
  if (!choices) return undefined;
  const listed = choices.slice(0, 6).map(plain).join(', ');
  if (choices.length === 1) return `always ${listed}`;
  return choices.length <= 6 && listed.length <= 32 ? listed : `${choices.length} values`;
}

function describePattern({ pattern, examples: [example] = [] }: Shape): string | undefined {
  if (!pattern) return undefined;
  const common = commonPatterns.find((each) => each.pattern === pattern);
  return common?.words ?? (typeof example === 'string' ? `pattern, as in ${example}` : `matches ${pattern}`);
}

/** A field's limits and rules in a few words, less what its type's name already says. */
export function summaryOf(shape: Shape, type: TypeId | undefined): string {
  const implied = type ? fieldTypes[type].schema : {};
  const phrases = [
    shape.computed && `= ${shape.computed}`,
    describeChoices(shape),
    range(shape.minimum, shape.maximum),
    shape.exclusiveMinimum !== undefined && `above ${shape.exclusiveMinimum}`,
    shape.exclusiveMaximum !== undefined && `below ${shape.exclusiveMaximum}`,
    shape.multipleOf !== implied.multipleOf && shape.multipleOf && `steps of ${shape.multipleOf}`,
    range(shape.minLength, shape.maxLength, 'character'),
    range(shape.minItems, shape.maxItems, 'item'),
    shape.format !== implied.format && shape.format,
    shape.pattern !== implied.pattern && describePattern(shape),
    ...shape.validations.map(describeRule),
    shape.default !== undefined && shape.default !== null && `default ${describeValue(shape.default)}`,
    shape.references && `→ ${shape.references}`,
    shape.checks.length > 0 && `${shape.checks.length} check${shape.checks.length === 1 ? '' : 's'}`,
  ];
  return [...new Set(phrases.filter(Boolean))].join(' · ');
}
