import {
  allowsType,
  constantsOf,
  gather,
  isJsonNumber,
  type JsonType,
  type JsonValue,
  jsonEqual,
  type Limits,
  type Place,
  type RuleUse,
  typeOfValue,
} from '@covenant/contract';
import { compilePattern, findValidation, formats, fromPythonPattern } from '@covenant/model';
import { listOf } from '../drafting/schemas.ts';
import { formatOf, laxTargetsOf, readsSiblings, typedFormats } from './conversions.ts';
import { Effect } from './effects.ts';
import { formatGaps } from './formats.ts';
import { declaredTypesOf, type Site } from './site.ts';
import { type BoundKeyword, json, keywordOf, type Limit, pattern, type Step, step } from './value.ts';

/** All that the keywords without a subschema, and the validations, ask of a value. */
export interface Demands {
  readonly limits: Limit[];
  readonly formats: string[];
  /** The only values that pass. */
  constants: readonly JsonValue[] | undefined;
  isUnique: boolean;
  minProperties: number | undefined;
  maxProperties: number | undefined;
  /** The validations that no limit can stand for. */
  readonly rules: Step[];
}

const boundTypes: Record<BoundKeyword, JsonType> = {
  minimum: 'number',
  exclusiveMinimum: 'number',
  maximum: 'number',
  exclusiveMaximum: 'number',
  multipleOf: 'number',
  minLength: 'string',
  maxLength: 'string',
  minItems: 'array',
  maxItems: 'array',
};
const boundKeywords = Object.keys(boundTypes) as BoundKeyword[];

export function limitsOn(type: JsonType, { limits }: Demands): Limit[] {
  const wanted = type === 'integer' ? 'number' : type;
  return limits.filter(({ keyword }) => (keyword === 'pattern' ? 'string' : boundTypes[keyword]) === wanted);
}

function addBound(limits: Limit[], added: Extract<Limit, { bound: unknown }>): void {
  const { keyword, bound } = added;
  if (bound === 0 && (keyword === 'minLength' || keyword === 'minItems')) return;
  const at = limits.findIndex((limit) => limit.keyword === keyword && limit.message === added.message);
  const present = limits[at];
  if (!present || present.keyword === 'pattern' || (keyword === 'multipleOf' && present.bound !== bound)) {
    limits.push(added);
  } else if (/min/i.test(keyword) === bound > present.bound) limits[at] = added;
}

function addLimits(demands: Demands, limits: Limits, place: Place, message?: string): void {
  for (const keyword of boundKeywords) {
    const bound = limits[keyword];
    if (bound !== undefined) addBound(demands.limits, { keyword, bound, message });
  }
  const source = limits.pattern;
  if (source !== undefined && !demands.limits.some((limit) => 'pattern' in limit && limit.pattern.source === source)) {
    demands.limits.push({ keyword: 'pattern', pattern: pattern(source, place), message });
  }
  demands.isUnique ||= limits.uniqueItems === true;
  if (limits.minProperties) demands.minProperties = Math.max(limits.minProperties, demands.minProperties ?? 0);
  if (limits.maxProperties !== undefined) {
    demands.maxProperties = Math.min(limits.maxProperties, demands.maxProperties ?? limits.maxProperties);
  }
}

function narrow(demands: Demands, allowed: readonly JsonValue[] | undefined): void {
  if (!allowed) return;
  const kept =
    demands.constants ?? allowed.filter((each, at) => allowed.findIndex((other) => jsonEqual(each, other)) === at);
  demands.constants = kept.filter((each) => allowed.some((other) => jsonEqual(each, other)));
}

function ruleStep(use: RuleUse): Step {
  const { name, options } = use;
  const message = use.message === undefined ? undefined : json(use.message);
  if (name === 'expression') {
    const rule = String(options.rule);
    return step('meets', [
      { kind: 'formula', rule, place: use, role: 'test' },
      json(use.message ?? `Must meet the rule ${rule}.`),
    ]);
  }
  if (name === 'only_allow') return step(name, [json(options.allowed_values ?? [])], { message });
  if (name === 'matches_regex') {
    const { source, ignoreCase } = fromPythonPattern(String(options.pattern));
    return step(name, [pattern(`^(?:${source})`, use, ignoreCase)], { message });
  }
  const given = Object.entries(options).map(([option, value]) => [option, json(value)]);
  return step(name, [], { ...Object.fromEntries(given), message });
}

function addValidation(demands: Demands, use: RuleUse, site: Site): void {
  const rule = findValidation(use.name);
  const { losses, effects } = site.builder;
  if (use.severity === 'warning' || (site.isField && readsSiblings(use))) return;
  if (rule?.registered || readsSiblings(use)) {
    const reason = rule?.registered ? 'is your own code' : 'reads other fields from inside a list or a choice';
    losses.add(use, `${use.name} ${reason}, so it is not run.`);
    return;
  }
  const lowered = rule?.lower?.(use.options, site.types);
  const boundsDecimalText = formatOf(site.parts) === 'decimal' && rule?.fitsFormats && allowsType(site.types, 'string');
  // A validation sees the defaults inside its value, and a keyword does not.
  const isAboutContent =
    lowered && ['enum', 'uniqueItems', 'minProperties', 'maxProperties'].some((key) => key in lowered);
  const needsOwnStep = isAboutContent && (use.message !== undefined || effects.beneath(site.parts) & Effect.fills);
  if (!lowered || boundsDecimalText || needsOwnStep) demands.rules.push(ruleStep(use));
  else if (lowered.enum) narrow(demands, listOf(lowered.enum));
  else addLimits(demands, lowered, use, use.message);
}

export function demandsOf(site: Site): Demands {
  const { parts, config } = site;
  const demands: Demands = {
    limits: [],
    formats: [],
    constants: undefined,
    isUnique: false,
    minProperties: undefined,
    maxProperties: undefined,
    rules: [],
  };
  for (const part of parts) {
    addLimits(demands, part, keywordOf(part, 'pattern'));
    narrow(demands, constantsOf(part));
    const { format = 'password' } = part;
    const isAsserted = config.formats === 'assert' && format !== 'password' && formats.has(format);
    if (!isAsserted || demands.formats.includes(format) || !allowsType(site.types, 'string')) continue;
    // Lax conversion is the check of these, since it gives spellings that the format refuses.
    if (/time|duration/.test(format) && laxTargetsOf(parts, config).some((target) => target === format)) continue;
    demands.formats.push(format);
    const gap = formatGaps.get(format);
    if (gap) site.builder.losses.add(part, gap, 'format');
  }
  if (declaredTypesOf(parts)?.includes('string') && !typedFormats.has(formatOf(parts))) {
    const configured = (keyword: 'minLength' | 'maxLength', bound: number | null): void => {
      if (bound !== null && parts.every((part) => part[keyword] === undefined))
        addBound(demands.limits, { keyword, bound });
    };
    configured('minLength', config.str_min_length);
    configured('maxLength', config.str_max_length);
  }
  for (const use of gather(parts, (part) => part.validations)) addValidation(demands, use, site);
  return demands;
}

function meetsLimit(constant: string | number | bigint, limit: Limit): boolean | undefined {
  if (limit.keyword === 'pattern') return compilePattern(limit.pattern.source).test(String(constant));
  if (limit.keyword === 'multipleOf') return undefined;
  const size = typeof constant === 'string' ? [...constant].length : constant;
  if (limit.keyword.startsWith('exclusive') && jsonEqual(size, limit.bound)) return false;
  return /min/i.test(limit.keyword) ? size >= limit.bound : size <= limit.bound;
}

/** The constants that pass the other limits too, where that can be told here and each can be written as a literal. */
export function literalsOf(demands: Demands): (string | number | boolean | null)[] | undefined {
  const literals: (string | number | boolean | null)[] = [];
  for (const constant of demands.constants ?? []) {
    if ((typeof constant === 'object' && constant !== null) || typeof constant === 'bigint') return undefined;
    const verdicts =
      typeof constant === 'string' || isJsonNumber(constant)
        ? limitsOn(typeOfValue(constant), demands).map((limit) => meetsLimit(constant, limit))
        : [];
    if (verdicts.includes(undefined)) return undefined;
    const isWellFormed =
      typeof constant !== 'string' || demands.formats.every((name) => formats.get(name)?.check(constant));
    if (isWellFormed && !verdicts.includes(false)) literals.push(constant);
  }
  return demands.constants && literals;
}
