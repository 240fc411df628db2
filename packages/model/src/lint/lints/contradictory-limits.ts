import {
  type Finding,
  isJsonNumber,
  type JsonNumber,
  type Limits,
  type Place,
  type SchemaNode,
  shapeOf,
  typesOf,
} from '@covenant/contract';
import { findValidation } from '../../rules/registry.ts';
import { warning, within } from '../findings.ts';
import { forEachNode } from './lint.ts';

const code = 'contradictory_limits';

interface Bound {
  readonly value: JsonNumber;
  readonly keyword: string;
  /** As the user wrote it: the keyword, or the rule that amounts to it. */
  readonly name: string;
  readonly place: Place;
  readonly node: SchemaNode;
}

const ranges: readonly (readonly [noun: string, lower: (keyof Limits)[], upper: (keyof Limits)[]])[] = [
  ['number', ['minimum', 'exclusiveMinimum'], ['maximum', 'exclusiveMaximum']],
  ['text', ['minLength'], ['maxLength']],
  ['list', ['minItems'], ['maxItems']],
  ['group', ['minProperties'], ['maxProperties']],
];
const keywords = ranges.flatMap(([, lower, upper]) => [...lower, ...upper]);

function boundsOf(node: SchemaNode, outer: SchemaNode): Bound[] {
  const bounds: Bound[] = [];
  for (const keyword of keywords) {
    const value = node[keyword];
    if (isJsonNumber(value)) bounds.push({ value, keyword, name: keyword, place: within(node, keyword), node });
  }
  for (const use of node.validations.filter(({ severity }) => severity === 'error')) {
    for (const [keyword, value] of Object.entries(
      findValidation(use.name)?.lower?.(use.options, typesOf(outer)) ?? {},
    )) {
      if (isJsonNumber(value)) bounds.push({ value, keyword, name: use.name, place: use, node });
    }
  }
  return bounds;
}

function leavesNothing(lower: Bound, upper: Bound, isWhole: boolean): boolean {
  const [lowOpen, highOpen] = [lower, upper].map(({ keyword }) => keyword.startsWith('exclusive'));
  if (lower.value > upper.value || (lower.value >= upper.value && (lowOpen || highOpen))) return true;
  const [low, high] = [Number(lower.value), Number(upper.value)];
  if (!isWhole || Math.max(Math.abs(low), Math.abs(high)) > Number.MAX_SAFE_INTEGER) return false;
  return (lowOpen ? Math.floor(low) + 1 : Math.ceil(low)) > (highOpen ? Math.ceil(high) - 1 : Math.floor(high));
}

function clash(noun: string, lower: Bound, upper: Bound, node: SchemaNode): Finding {
  const isSwapped =
    lower.value > upper.value && [lower, upper].every((bound) => bound.node === node && bound.name === bound.keyword);
  const edits = [
    { op: 'set', path: lower.place.path, value: upper.value },
    { op: 'set', path: upper.place.path, value: lower.value },
  ] as const;
  const place = [lower, upper].find((bound) => bound.node === node)?.place ?? node;
  const msg = `No ${noun} can meet both ${lower.name} ${lower.value} and ${upper.name} ${upper.value}.`;
  return warning(code, place, msg, { fix: isSwapped ? { title: 'Swap the two limits', edits } : undefined });
}

function rangeClashes(node: SchemaNode): Finding[] {
  const { parts, kind } = shapeOf(node);
  const bounds = parts.flatMap((part) => boundsOf(part, node));
  if (bounds.length < 2) return [];
  // A clash inside one part is reported there.
  const isOurs = (lower: Bound, upper: Bound): boolean =>
    lower.node === node || upper.node === node || (lower.node !== upper.node && node.allOf !== undefined);
  const found = ranges.flatMap(([noun, lowerKeywords, upperKeywords]) => {
    const among = (names: readonly string[]): Bound[] => bounds.filter(({ keyword }) => names.includes(keyword));
    const isWhole = noun === 'number' && kind === 'integer';
    return among(lowerKeywords).flatMap((lower) =>
      among(upperKeywords)
        .filter((upper) => isOurs(lower, upper) && leavesNothing(lower, upper, isWhole))
        .map((upper) => clash(isWhole ? 'whole number' : noun, lower, upper, node)),
    );
  });
  return found.slice(0, 1);
}

function otherClashes(node: SchemaNode): Finding[] {
  const { required = [], maxProperties, minContains, maxContains, allOf, ref, validations, format, config } = node;
  const findings: Finding[] = [];
  if (maxProperties !== undefined && required.length > maxProperties) {
    findings.push(
      warning(
        code,
        within(node, 'maxProperties'),
        `${required.length} fields are required, but maxProperties allows ${maxProperties}.`,
      ),
    );
  }
  if (minContains !== undefined && maxContains !== undefined && minContains > maxContains) {
    findings.push(
      warning(
        code,
        within(node, 'minContains'),
        `No list can meet both minContains ${minContains} and maxContains ${maxContains}.`,
      ),
    );
  }
  const parts = [...(allOf ?? []), ...(ref ? [ref] : [])];
  if (parts.length > 0 && typesOf(node)?.length === 0 && parts.every((part) => typesOf(part)?.length !== 0)) {
    findings.push(
      warning(
        code,
        within(node, allOf ? 'allOf' : '$ref'),
        'These schemas have no type in common, so no value can pass.',
        { onKey: true },
      ),
    );
  }
  const has = (name: string): boolean => validations.some((use) => use.name === name && use.severity === 'error');
  const needsZone =
    (format === 'date-time' || format === 'time') && config.mode === 'strict' && config.formats === 'assert';
  for (const use of validations) {
    if (use.name === 'is_future' && has('is_past'))
      findings.push(warning(code, use, 'No time can meet both is_past and is_future.', { onKey: true }));
    if (use.name === 'has_no_timezone' && (needsZone || has('has_timezone'))) {
      const other = needsZone ? `format ${format}, which needs a zone outside lax mode,` : 'has_timezone';
      findings.push(warning(code, use, `No time can meet both ${other} and has_no_timezone.`, { onKey: true }));
    }
  }
  return findings;
}

export const contradictoryLimits = forEachNode((node) => [...rangeClashes(node), ...otherClashes(node)]);
