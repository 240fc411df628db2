import { isJsonNumber, type JsonNumber, type SchemaNode } from '@covenant/contract';
import { type Fault, fault, pathOf, suggesting, typeFault } from '../errors/fault.ts';
import { compilePattern, convertLax, formats, laxTargetOf } from '../language.ts';
import type { Site } from '../plan/site.ts';
import { compileKeywords, type ValueKeyword } from './ata-adapter.ts';
import { isMultipleOf } from './multiple-of.ts';

/** Standard keywords that look at one value and hold no subschema. */
export interface Assertion {
  /** Set on the assertion that the adapter answers, which generated code can answer for itself. */
  readonly node?: SchemaNode;
  readonly format?: string;
  holds(value: unknown): boolean;
  explain(value: unknown): Fault;
}

/** A pattern ran out of steps. Like `TooDeep`, it must not pass for a refusal inside `not` or a union. */
export class PatternTimeout extends Error {
  readonly fault: Fault;

  constructor(pattern: string) {
    super(`The pattern ${pattern} timed out.`);
    this.fault = fault('pattern_timeout', { pattern }, undefined);
  }
}

export function assertionsOf(site: Site): Assertion[] {
  const { nodes } = site;
  return [
    ...nodes.map(valueAssertion),
    configuredLength(site),
    ...nodes.flatMap((node) => [multipleAssertion(node), formatAssertion(node, site), patternAssertion(node)]),
  ].filter((assertion) => assertion !== undefined);
}

function valueAssertion(node: SchemaNode): Assertion | undefined {
  const test = compileKeywords(node);
  return test && { node, holds: test.holds, explain: (value) => keywordFault(node, test.culprit(value), value) };
}

/** `str_min_length` and `str_max_length`, which a field's own limit overrides. */
function configuredLength(site: Site): Assertion | undefined {
  const { str_min_length: min, str_max_length: max } = site.config;
  if ((min === null && max === null) || !site.isPlainText) return undefined;
  const minLength = min === null || site.first('minLength') !== undefined ? undefined : min;
  const maxLength = max === null || site.first('maxLength') !== undefined ? undefined : max;
  const test = compileKeywords({ minLength, maxLength });
  if (!test) return undefined;
  return {
    holds: test.holds,
    explain: (value) =>
      test.culprit(value) === 'minLength'
        ? fault('string_too_short', { min_length: minLength ?? 0 }, value)
        : fault('string_too_long', { max_length: maxLength ?? 0 }, value),
  };
}

function keywordFault(node: SchemaNode, keyword: ValueKeyword, value: unknown): Fault {
  const path = pathOf(node, keyword);
  const limit = node[keyword] as JsonNumber;
  const size = { actual_length: typeof value === 'object' && value ? Object.keys(value).length : 0 };
  const unit = Array.isArray(value) ? 'item' : 'field';
  switch (keyword) {
    case 'types':
      return typeFault(node.types ?? [], value, node);
    case 'const':
    case 'enum': {
      const allowed = keyword === 'enum' ? (node.enum ?? []) : [node.const ?? null];
      return suggesting(fault(keyword === 'enum' ? 'enum' : 'literal_error', { allowed }, value, path), value, allowed);
    }
    case 'uniqueItems':
      return fault('unique_items', {}, value, path);
    case 'minimum':
      return fault('greater_than_equal', { ge: limit }, value, path);
    case 'exclusiveMinimum':
      return fault('greater_than', { gt: limit }, value, path);
    case 'maximum':
      return fault('less_than_equal', { le: limit }, value, path);
    case 'exclusiveMaximum':
      return fault('less_than', { lt: limit }, value, path);
    case 'minLength':
      return fault('string_too_short', { min_length: Number(limit) }, value, path);
    case 'maxLength':
      return fault('string_too_long', { max_length: Number(limit) }, value, path);
    case 'minItems':
    case 'minProperties':
      return fault('too_short', { min_length: Number(limit), ...size, unit }, value, path);
    case 'maxItems':
    case 'maxProperties':
      return fault('too_long', { max_length: Number(limit), ...size, unit }, value, path);
  }
}

function multipleAssertion(node: SchemaNode): Assertion | undefined {
  const { multipleOf } = node;
  if (multipleOf === undefined || multipleOf <= 0 || multipleOf === Number.POSITIVE_INFINITY) return undefined;
  return {
    holds: (value) => !isJsonNumber(value) || isMultipleOf(value, multipleOf),
    explain: (value) => fault('multiple_of', { multiple_of: multipleOf }, value, pathOf(node, 'multipleOf')),
  };
}

export function patternTest(source: string): (text: string) => boolean {
  const pattern = compilePattern(source);
  const { native } = pattern;
  if (native) return (text) => native.test(text);
  return (text) => {
    try {
      return pattern.test(text);
    } catch {
      throw new PatternTimeout(source);
    }
  };
}

function patternAssertion(node: SchemaNode): Assertion | undefined {
  const { pattern } = node;
  if (pattern === undefined) return undefined;
  const matches = patternTest(pattern);
  return {
    holds: (value) => typeof value !== 'string' || matches(value),
    explain: (value) => fault('string_pattern_mismatch', { pattern }, value, pathOf(node, 'pattern')),
  };
}

function formatAssertion(node: SchemaNode, site: Site): Assertion | undefined {
  const format = node.format === undefined || site.config.formats === 'annotate' ? undefined : formats.get(node.format);
  if (!format) return undefined;
  const target = site.isLax ? laxTargetOf('string', format.name) : undefined;
  // Lax mode gives Pydantic's spelling of a value, such as a time with no zone, which the strict format refuses.
  const holds: Assertion['holds'] =
    target === undefined || target === 'string'
      ? (value): boolean => typeof value !== 'string' || format.check(value)
      : (value): boolean => typeof value !== 'string' || format.check(value) || convertLax(value, target) === value;
  const ctx = { format: format.name, expected: format.description, example: format.example };
  return {
    format: format.name,
    holds,
    explain: (value) => ({ ...fault('format', ctx, value, pathOf(node, 'format')), type: format.error }),
  };
}
