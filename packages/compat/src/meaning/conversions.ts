import { type JsonType, type JsonValue, stringifyJson } from '@covenant/contract';
import type { Site, Step } from '@covenant/model';
import { Lossy, laxTargetOf, Refusal, type RuleScope } from '@covenant/model';
import { type Conversion, type Formula, type Kind, valueKey } from '../logic/formula.ts';
import type { Logic } from '../logic/logic.ts';
import { readingsOf, spellingsOf } from './spellings.ts';
import { typeFormula } from './value-keywords.ts';

/** What is known of a step without running it. Leaving a fact out is always safe. */
interface Facts {
  readonly keeps?: Formula;
  readonly domain?: Formula;
  readonly total?: readonly Formula[];
  readonly range?: Formula;
}

export const noScope: RuleScope = { fieldName: undefined, data: undefined, context: undefined };

/** The settings that are a coercion under another name. */
const sameAs = new Map([
  ['str_strip_whitespace', 'coerce_to_stripped_string'],
  ['str_to_lower', 'coerce_to_lowercase'],
  ['str_to_upper', 'coerce_to_uppercase'],
]);
const keptTexts = new Map([
  ['coerce_to_stripped_string', '^(?:\\S(?:[\\s\\S]*\\S)?)?$'],
  ['coerce_to_lowercase', '^[\\x00-@\\[-\\x7f]*$'],
  ['coerce_to_uppercase', '^[\\x00-`\\{-\\x7f]*$'],
]);

/** The steps of a site that can change a JSON value, or refuse one that its keywords would take. */
export function convertingSteps(site: Site): Step[] {
  const steps = site.conversions.filter(({ name, use }) => {
    if (use || name !== 'lax') return use !== undefined || name !== 'from_attributes';
    return laxTargets(site).some((target) => target !== 'string' || site.config.coerce_numbers_to_str);
  });
  const onlyTidiesText = steps.every(({ name, use }) => !use && sameAs.has(name));
  return onlyTidiesText && site.types?.includes('string') === false ? [] : steps;
}

function laxTypes(site: Site): readonly JsonType[] {
  return (site.types ?? site.possibleTypes ?? []).filter((type) => type !== 'null');
}

function laxTargets(site: Site): string[] {
  const format = site.config.formats === 'assert' ? site.first('format') : undefined;
  return laxTypes(site).flatMap((type) => laxTargetOf(type, format) ?? []);
}

/** Equal for steps that do the same to every value but null. */
export function stepKey(site: Site, { name, use }: Step): string {
  const { allow_inf_nan, coerce_numbers_to_str } = site.config;
  if (name === 'lax' && !use) {
    return `lax ${laxTypes(site)} ${laxTargets(site)} ${site.types !== undefined} ${allow_inf_nan} ${coerce_numbers_to_str}`;
  }
  const options = use && Object.keys(use.options).length > 0 ? valueKey(use.options) : '';
  const nonFinite = name.endsWith('_float') && site.shape?.config.allow_inf_nan ? ' inf' : '';
  return `${sameAs.get(name) ?? name} ${options}${use?.severity === 'warning' ? ' warning' : ''}${nonFinite}`;
}

export function applyStep({ apply, use }: Step, value: JsonValue): JsonValue | undefined {
  const result = apply(value, noScope);
  if (result instanceof Refusal) return use?.severity === 'warning' ? value : undefined;
  return (result instanceof Lossy ? result.value : result) as JsonValue | undefined;
}

/** The inputs that come through the site's own steps as something that fits. */
export function throughSteps(logic: Logic, site: Site, result: Formula): Formula {
  return convertingSteps(site).reduceRight((inner, step) => {
    const conversion = conversionOf(logic, site, step);
    // Whether null passes depends on the field and not on the step, so it is asked apart.
    const ofNull = applyStep(step, null);
    const onNull = { ...conversion, key: `null ${step.isRegistered ? conversion.key : stringifyJson(ofNull ?? null)}` };
    const unknownOfNull = logic.converted(
      { ...onNull, keeps: logic.never, domain: logic.always, total: [], range: logic.always },
      inner,
    );
    const knownOfNull = ofNull === null ? inner : logic.never;
    return logic.any([
      logic.without(logic.converted(conversion, inner), logic.kind('null')),
      logic.all([logic.kind('null'), step.isRegistered || (ofNull ?? null) !== null ? unknownOfNull : knownOfNull]),
    ]);
  }, result);
}

/** Values that certainly come through the site's own steps as they went in. */
export function untouchedBy(logic: Logic, site: Site): Formula {
  const isNull = logic.kind('null');
  return logic.all(
    convertingSteps(site).map((step) => {
      const { keeps } = conversionOf(logic, site, step);
      return !step.isRegistered && applyStep(step, null) === null
        ? logic.any([keeps, isNull])
        : logic.without(keeps, isNull);
    }),
  );
}

function conversionOf(logic: Logic, site: Site, step: Step): Conversion {
  const key = stepKey(site, step);
  const isPlain = !step.isRegistered && step.use?.severity !== 'warning';
  const facts = isPlain ? factsOf(logic, site, step) : {};
  const isTwin = isPlain && /^coerce_to_nullable_(?!string)/.test(key);
  return {
    key,
    label: step.use ? `the clean-up step ${step.name}` : `the setting ${step.name === 'lax' ? 'mode: lax' : step.name}`,
    keeps: facts.keeps ?? logic.never,
    domain: facts.domain ?? logic.always,
    total: facts.total ?? [],
    range: facts.range ?? logic.always,
    extends: isTwin ? [key.replace('nullable_', '')] : [],
    exact: !step.isRegistered,
    apply: (value) => applyStep(step, value),
    spellings: (value) => spellingsOf(value, step),
  };
}

function factsOf(logic: Logic, site: Site, step: Step): Facts {
  const name = sameAs.get(step.name) ?? step.name;
  const text = logic.kind('string');
  function ofKinds(...kinds: Kind[]): Formula {
    return logic.any(kinds.map((kind) => logic.kind(kind)));
  }
  const kept = keptTexts.get(name);
  if (kept) return { keeps: logic.when('string', [logic.pattern(kept)]), total: [logic.always], range: text };
  if (name.startsWith('coerce_to_nullable_')) {
    const plain = factsOf(logic, site, { ...step, name: name.replace('nullable_', '') });
    const keeps = name.endsWith('string') ? logic.pattern('\\S') : (plain.keeps ?? logic.never);
    return { keeps, total: [logic.always], range: logic.any([plain.range ?? logic.always, logic.kind('null')]) };
  }
  const scalars = ofKinds('string', 'number', 'boolean');
  const readsIso = step.use?.options.format === undefined;
  switch (name) {
    case 'coerce_to_string':
      return { keeps: text, total: [logic.always], range: text };
    case 'coerce_numbers_to_str':
      return { keeps: logic.not(logic.kind('number')), total: [logic.always], range: text };
    case 'coerce_to_integer':
      return {
        keeps: logic.multiple(1),
        domain: scalars,
        total: [ofKinds('number', 'boolean')],
        range: logic.multiple(1),
      };
    case 'coerce_to_float':
      return {
        keeps: logic.kind('number'),
        domain: scalars,
        total: [logic.kind('boolean')],
        range: logic.kind('number'),
      };
    case 'coerce_to_boolean':
      return {
        keeps: logic.kind('boolean'),
        domain: scalars,
        total: [logic.kind('number')],
        range: logic.kind('boolean'),
      };
    case 'coerce_to_uuid': {
      const keeps = logic.all([logic.format('uuid'), logic.pattern('^[^A-F]*$')]);
      return { keeps, domain: text, total: [logic.format('uuid')], range: logic.format('uuid') };
    }
    case 'coerce_to_datetime': {
      const format = logic.format('date-time');
      return {
        keeps: logic.all([format, logic.pattern('^[^tz]*$')]),
        domain: ofKinds('string', 'number'),
        total: [format],
        range: format,
      };
    }
    case 'coerce_to_date':
      return {
        keeps: readsIso ? logic.format('date') : logic.never,
        domain: ofKinds('string', 'number'),
        range: logic.format('date'),
      };
    case 'coerce_to_bytes':
      return { keeps: logic.all([logic.multiple(1), logic.above(0, true)]), range: logic.multiple(1) };
    case 'coerce_to_list':
      return { keeps: logic.kind('array'), total: [logic.always], range: logic.kind('array') };
    case 'coerce_to_json':
      return { keeps: scalars, total: [logic.always], range: text };
    case 'coerce_empty_to_null': {
      const filled = [
        logic.pattern('\\S'),
        ofKinds('number', 'boolean'),
        logic.size('array', 1),
        logic.size('object', 1),
      ];
      return { keeps: logic.any(filled), total: [logic.always], range: logic.kind('null') };
    }
    case 'map_values':
      return mappingFacts(logic, Object(step.use?.options.mapping));
    case 'lax':
      return laxFacts(logic, site);
    default:
      return /^(coerce_to_none|parse_json|decode_base64|replace)$/.test(name) ? { keeps: logic.not(text) } : {};
  }
}

function mappingFacts(logic: Logic, mapping: Record<string, JsonValue>): Facts {
  const listed = Object.keys(mapping).flatMap((key) => [key, ...readingsOf(key)]);
  return { keeps: logic.not(logic.among(listed)), total: [logic.always], range: logic.among(Object.values(mapping)) };
}

function laxFacts(logic: Logic, site: Site): Facts {
  const types = laxTypes(site);
  const respells = laxTargets(site).some((target) => !types.includes(target as JsonType));
  const keeps = typeFormula(logic, respells ? types.filter((type) => type !== 'string') : types);
  return site.types && types.length === 1 ? { keeps, range: typeFormula(logic, types) } : { keeps };
}
