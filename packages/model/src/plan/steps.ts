import { allowsType, type JsonType, parseJson, type RuleUse, setOwn } from '@covenant/contract';
import { type Fields, hasType, isRecord } from '../engine/values.ts';
import { errorCatalogue } from '../errors/catalogue.ts';
import {
  type Coercion,
  convertLax,
  findCoercion,
  findValidation,
  laxTargetOf,
  Refusal,
  type RuleFunction,
  type Validation,
} from '../language.ts';
import type { Site } from './site.ts';

/** One coercion, validation or setting, ready to run on a value. */
export interface Step {
  readonly name: string;
  readonly label: string;
  readonly apply: RuleFunction;
  readonly use: RuleUse | undefined;
  readonly readsScope: boolean;
  /** A team's own code: it may keep state, and its messages may quote a secret. */
  readonly isRegistered: boolean;
}

function settingStep(name: string, label: string, apply: RuleFunction): Step {
  return { name, label, apply, use: undefined, readsScope: false, isRegistered: false };
}

function ruleStep(rule: Coercion | Validation | undefined, use: RuleUse, site: Site): Step {
  if (!rule) throw new TypeError(`The rule "${use.name}" is unknown. Make the contract with parseContract.`);
  const apply = rule.build(use.options, site.ruleSite);
  const { name } = use;
  return { name, label: rule.label, apply, use, readsScope: !!rule.readsScope, isRegistered: !!rule.registered };
}

export function validationsOf(site: Site): Step[] {
  return site.nodes.flatMap((node) => node.validations).map((use) => ruleStep(findValidation(use.name), use, site));
}

/** Step 2 of the order of work. */
export function conversionsOf(site: Site): Step[] {
  const uses = site.nodes.flatMap((node) => node.coercions);
  return [
    ...stringSettings(site, uses.length > 0),
    ...uses.map((use) => ruleStep(findCoercion(use.name), use, site)),
    site.plan.mode === 'strings' ? textToStructure(site) : undefined,
    site.isLax ? laxConversion(site) : undefined,
    site.config.from_attributes && (site.hasFields || site.types?.includes('object')) ? attributes(site) : undefined,
  ].filter((step) => step !== undefined);
}

function onText(change: (text: string) => string): RuleFunction {
  return (value) => (typeof value === 'string' ? change(value) : value);
}

function stringSettings(site: Site, hasCoercion: boolean): (Step | undefined)[] {
  const { config, types, nodes } = site;
  const isDescribed = nodes.some((node) => (node.enum ?? node.const ?? node.pattern ?? node.minLength) !== undefined);
  // As in Pydantic, a value of any type at all is left alone.
  if (!types && !isDescribed && !hasCoercion && !site.hasRules) return [];
  const keepsCase = site.hasTypedFormat || !allowsType(types, 'string');
  const takesNumbers = config.coerce_numbers_to_str && site.isPlainText && !allowsType(types, 'integer');
  const steps = [
    takesNumbers && settingStep('coerce_numbers_to_str', 'Numbers to text', numberToText),
    config.str_strip_whitespace &&
      settingStep(
        'str_strip_whitespace',
        'Trim spaces',
        onText((text) => text.trim()),
      ),
    config.str_to_lower &&
      !keepsCase &&
      settingStep(
        'str_to_lower',
        'Lower case',
        onText((text) => text.toLowerCase()),
      ),
    config.str_to_upper &&
      !keepsCase &&
      settingStep(
        'str_to_upper',
        'Upper case',
        onText((text) => text.toUpperCase()),
      ),
  ];
  return steps.map((step) => step || undefined);
}

function numberToText(value: unknown): unknown {
  return typeof value === 'bigint' || Number.isFinite(value) ? String(value) : value;
}

function laxConversion(site: Site): Step | undefined {
  const hasConstants = site.nodes.some((node) => node.enum ?? node.const !== undefined);
  const types = site.types ?? (hasConstants ? site.possibleTypes : undefined);
  if (!types) return undefined;
  const format = site.config.formats === 'assert' ? site.first('format') : undefined;
  const targets = types.flatMap((type) => laxTargetOf(type, format) ?? []);
  const respells = targets.some((target) => !types.includes(target as JsonType));
  // With a choice of types or values, the standard keywords word the refusal better than one target can.
  const explains = site.types !== undefined && types.filter((type) => type !== 'null').length === 1;
  return settingStep('lax', 'Lax conversion', (value) => {
    if (value === null && types.includes('null')) return value;
    if (types.some((type) => hasType(value, type)) && !(respells && typeof value === 'string')) return value;
    if (value instanceof Set && types.includes('array')) return [...value];
    if (value instanceof Map && types.includes('object')) return recordOfMap(value);
    for (const target of targets) {
      const converted = convertLax(value, target, site.config);
      if (explains || !(converted instanceof Refusal)) return converted;
    }
    return value;
  });
}

/** A query has `tag=a` for a list of one, and the environment holds lists and objects as JSON. */
function textToStructure({ types }: Site): Step | undefined {
  if (!types || types.includes('string') || !(types.includes('array') || types.includes('object'))) return undefined;
  return settingStep('text_to_structure', 'Read a list or group', (value) => {
    if (typeof value !== 'string') return value;
    const parsed = /^\s*[[{]/.test(value) ? tryJson(value) : undefined;
    if (types.some((type) => hasType(parsed, type))) return parsed;
    return types.includes('array') ? [value] : value;
  });
}

function recordOfMap(map: ReadonlyMap<unknown, unknown>): unknown {
  const entries = [...map];
  return entries.every(([key]) => typeof key === 'string' || typeof key === 'number')
    ? Object.fromEntries(entries)
    : map;
}

function tryJson(text: string): unknown {
  try {
    return parseJson(text);
  } catch {
    return undefined;
  }
}

/** Reads only what the contract asks for, as Pydantic does: a getter can be costly, and an instance can be cyclic. */
function attributes(site: Site): Step {
  const { list, required } = site.outline.object;
  const names = [
    ...list.flatMap(({ name, inputNames }) => inputNames?.map(([first]) => String(first)) ?? name),
    ...required.keys(),
  ];
  return settingStep('from_attributes', 'Read attributes', (value) => {
    if (typeof value !== 'object' || value === null || Array.isArray(value) || value instanceof Date) return value;
    if (isRecord(value)) return value;
    if (value instanceof Map) return recordOfMap(value);
    const record: Fields = list.length === 0 ? { ...value } : {};
    for (const name of names) {
      if (name in Object.prototype && !Object.hasOwn(value, name)) continue;
      try {
        const attribute = (value as Fields)[name];
        if (attribute !== undefined) setOwn<unknown>(record, name, attribute);
      } catch {
        return new Refusal(errorCatalogue.get_attribute_error.message({ name }), 'get_attribute_error', { name });
      }
    }
    return record;
  });
}
