import type { JsonValue, RuleUse } from '@covenant/contract';
import {
  compileExpression,
  convertLax,
  type FieldPlan,
  fieldReads,
  findValidation,
  formats,
  laxTargetOf,
  optionsOf,
  parseExpression,
  Refusal,
  type Site,
  type Step,
  validateAtSite,
} from '@covenant/model';
import { type BlackBox, type Formula, type Measure, valueKey } from '../logic/formula.ts';
import { holdsAt } from './aliases.ts';
import { noScope } from './conversions.ts';
import { decimalBoundFormula, decimalDigitsFormula } from './digits.ts';
import { expressionFormula, type Scope } from './expression-formula.ts';
import { canonical, constantsIn, isReadAsText, labelOf, resultOf } from './expressions.ts';
import { objectRules } from './object-rules.ts';
import { outputKey } from './output-key.ts';
import { aboutOutput, rewrite, seenInside } from './pullback.ts';
import { Effect, readsSiblings } from './reach.ts';
import type { Reading, Translation } from './translation.ts';
import { type ValueKeywords, valueFormula, valueKeywordNames } from './value-keywords.ts';

const ruleHints: readonly JsonValue[] = [
  '2001-03-14',
  '2099-03-14',
  '2001-03-14T09:30:00Z',
  '2099-03-14T09:30:00Z',
  '2025-03-14T09:30:00',
  1.25,
  1.125,
  1.0625,
  123_456_789.123_456,
];

/** The keywords that hold no subschema, and the settings that act like them. */
export function assertionsFormula({ logic }: Translation, site: Site): Formula {
  const { config } = site;
  const parts = site.nodes.map((node) => valueFormula(logic, node));
  if (site.isPlainText) {
    const minLength = site.first('minLength') === undefined ? config.str_min_length : null;
    const maxLength = site.first('maxLength') === undefined ? config.str_max_length : null;
    parts.push(
      valueFormula(logic, { ...(minLength !== null && { minLength }), ...(maxLength !== null && { maxLength }) }),
    );
  }
  for (const { format } of config.formats === 'assert' ? site.nodes : []) {
    if (format === undefined || format === 'password' || !formats.has(format)) continue;
    const target = site.isLax ? laxTargetOf('string', format) : undefined;
    const spellings = [logic.format(format)];
    if (target !== undefined && target !== 'string') {
      const test = (value: JsonValue): boolean => convertLax(value, target) === value;
      spellings.push(
        logic.box({
          key: `lax ${target}`,
          label: `the lax spellings of ${format}`,
          exact: true,
          test,
          hints: ruleHints,
        }),
      );
    }
    parts.push(logic.when('string', [logic.any(spellings)]));
  }
  return logic.all(parts);
}

/** Validations, checks and computed fields: all that can refuse a value after the standard keywords. */
export function rulesFormula(translation: Translation, site: Site, { held }: Reading): Formula {
  const { logic } = translation;
  const validations = site.validations
    .filter(({ use }) => use?.severity === 'error' && !(held && readsSiblings(use)))
    .map((step) => validationFormula(translation, site, step));
  const hasObjectRules = translation.has(site, Effect.judgesTogether) && (site.hasFields || site.hasRules);
  return logic.all([
    ...validations,
    hasObjectRules ? logic.when('object', objectRules(translation, site)) : logic.always,
  ]);
}

/** The standard keywords that a validation equals on this site. */
export function loweredKeywords(use: RuleUse, format: string | undefined): ValueKeywords | undefined {
  const rule = findValidation(use.name);
  const lowered = rule?.lower?.(
    optionsOf(rule, use.options),
    format === 'decimal' && rule.fitsFormats ? ['string'] : undefined,
  );
  return lowered && Object.keys(lowered).every((keyword) => valueKeywordNames.has(keyword))
    ? (lowered as ValueKeywords)
    : undefined;
}

/** What a validation asks of the value that it is given. */
function ruleFormula(translation: Translation, site: Site, use: RuleUse, apply: Step['apply']): Formula {
  const { logic } = translation;
  const { name, options } = use;
  const lowered = loweredKeywords(use, site.shape?.format);
  if (lowered) return valueFormula(logic, lowered);
  const bound = loweredKeywords(use, undefined);
  if (bound) return decimalBoundFormula(logic, bound);
  if (name === 'decimal_digits') return decimalDigitsFormula(logic, use);
  const text = name === 'expression' ? String(options.rule) : undefined;
  const key = `${name} ${valueKey(options)} ${site.shape?.format} ${text === undefined ? '' : outputKey(translation, site)}`;
  const box: BlackBox = {
    key: readsSiblings(use) ? `${key} ${translation.keyOf(site)}` : key,
    label: `the rule ${text ?? name}`,
    exact: !/^is_(past|future)$/.test(name) && !readsSiblings(use) && !/\bnow\b|\btoday\b/.test(key),
    hints: [...(text === undefined ? [] : constantsIn(text)), ...ruleHints],
    test: (value) => !(apply(value, noScope) instanceof Refusal),
  };
  const read = text === undefined ? undefined : expressionFormula(logic, text, valueScope(translation, site));
  return logic.any([logic.kind('null'), read ?? logic.box(box)]);
}

function validationFormula(translation: Translation, site: Site, { use, apply }: Step): Formula {
  const formula = use ? ruleFormula(translation, site, use, apply) : translation.logic.always;
  if (!translation.has(site, Effect.fills) || !(site.outline.hasFields || site.outline.hasItems))
    return seenInside(translation, site, formula);
  // Validations see a list or an object with its defaults filled in.
  return rewrite(translation, formula, (statement) => {
    const looksInside =
      statement.op === 'size'
        ? statement.kind === 'object'
        : /^(fields?|item|some|unique|box|converted)$/.test(statement.op);
    return looksInside ? aboutOutput(translation, site, statement) : seenInside(translation, site, statement);
  });
}

/** For an expression that reads nothing but `value`. */
function valueScope(translation: Translation, site: Site): Scope {
  const { logic } = translation;
  return {
    canFollow: ({ path, viaSelf }) => !viaSelf && path[0] === 'value',
    holds: ({ path }, value) => holdsAt(logic, path.slice(1), value),
    isPlain: ({ path }) => isReadAsText(site.shape, path.slice(1)),
    measure(text: string): Measure {
      const expression = compileExpression(text, { object: undefined, value: site.shape, hasValue: true });
      return {
        key: `value ${canonical(text)} ${site.shape?.format} ${outputKey(translation, site)}`,
        label: labelOf(text),
        // Run alone, a part is skipped at a missing field that the whole rule would read as null.
        exact: fieldReads(parseExpression(text)).every(({ path }) => path.length === 1),
        hints: [...constantsIn(text), ...ruleHints],
        apply: (value) => resultOf(expression.evaluate(undefined, value)),
        spellings: (result) => [result, String(result), 'x'.repeat(Math.min(Math.max(Number(result) || 0, 0), 1000))],
      };
    },
  };
}

/** Whether a record may leave the field out, as far as its default goes. */
export function defaultFormula(translation: Translation, { site, default: fixed, freshDefault }: FieldPlan): Formula {
  const { logic } = translation;
  if (!site.config.validate_default || (fixed === undefined && !freshDefault)) return logic.always;
  const now = new Date().toISOString();
  const value = freshDefault
    ? { now, today: now.slice(0, 10), uuid: formats.get('uuid4')?.example }[freshDefault]
    : fixed;
  const passes = validateAtSite(site, value).ok;
  if (!(freshDefault && site.hasRules) && !translation.has(site, Effect.readsSiblings))
    return passes ? logic.always : logic.never;
  return logic.box({
    key: `default ${translation.keyOf(site)}`,
    label: 'whether the default passes',
    exact: false,
    test: () => passes,
  });
}
