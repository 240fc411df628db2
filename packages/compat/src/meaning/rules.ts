import { formatPath, type JsonValue, type Path, type RuleUse, toPointer } from '@covenant/contract';
import {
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
import { type BlackBox, type Formula, valueKey } from '../logic/formula.ts';
import { noScope } from './conversions.ts';
import { canFail, constantsIn } from './expressions.ts';
import { ruleSitesOf } from './fields.ts';
import { outputKey, readKey } from './output-key.ts';
import { aboutOutput, rewrite, seenInside } from './pullback.ts';
import { Effect, readsSiblings, siblingsRead } from './reach.ts';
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

function validationFormula(translation: Translation, site: Site, step: Step): Formula {
  const { logic } = translation;
  const { use, name, apply } = step;
  if (!use) return logic.always;
  const lowered = loweredKeywords(use, site.shape?.format);
  const key = `${name} ${valueKey(use.options)} ${site.shape?.format} ${name === 'expression' ? outputKey(translation, site) : ''}`;
  const box: BlackBox = {
    key: readsSiblings(use) ? `${key} ${translation.keyOf(site)}` : key,
    label: `the rule ${name === 'expression' ? use.options.rule : name}`,
    exact: !/^is_(past|future)$/.test(name) && !readsSiblings(use) && !/\bnow\b|\btoday\b/.test(key),
    hints: [...(name === 'expression' ? constantsIn(String(use.options.rule)) : nearThreshold(use)), ...ruleHints],
    test: (value) => !(apply(value, noScope) instanceof Refusal),
  };
  const formula = lowered ? valueFormula(logic, lowered) : logic.any([logic.kind('null'), logic.box(box)]);
  if (!translation.has(site, Effect.fills) || !(site.outline.hasFields || site.outline.hasItems))
    return seenInside(translation, site, formula);
  // Validations see a list or an object with its defaults filled in.
  return rewrite(translation, formula, (statement) => {
    const looksInside =
      statement.op === 'size' ? statement.kind === 'object' : /^(fields?|item|some|unique|box)$/.test(statement.op);
    return looksInside ? aboutOutput(translation, site, statement) : seenInside(translation, site, statement);
  });
}

function nearThreshold({ options: { threshold } }: RuleUse): JsonValue[] {
  return typeof threshold === 'number' ? [threshold, threshold + 1, threshold - 1].map(String) : [];
}

function objectRules(translation: Translation, site: Site): Formula[] {
  const rules: Formula[] = [];
  function add(
    name: string,
    label: string,
    reads: readonly Path[],
    hints: JsonValue[],
    refuses: (path: string, loc: Path) => boolean,
  ): void {
    const key = `${name} ${reads.map((path) => JSON.stringify([path, readKey(translation, site, path)]))}`;
    function test(value: JsonValue): boolean {
      const result = validateAtSite(site, value);
      return (
        result.ok || !result.errors.some(({ ctx, loc }) => refuses(toPointer((ctx?.schema_path ?? []) as Path), loc))
      );
    }
    const inputs = reads.flatMap(([first, ...rest]) =>
      (site.object.fields.get(String(first))?.inputNames ?? [[first ?? '']])
        .slice(0, 1)
        .map((path) => [...path, ...rest]),
    );
    rules.push(translation.logic.box({ key, label, exact: false, reads: inputs, hints, test }));
  }
  for (const { rule, severity, path } of site.nodes.flatMap((node) => node.checks)) {
    if (severity === 'error')
      add(
        `check ${canonical(rule)}`,
        `the check ${rule}`,
        pathsIn(rule),
        constantsIn(rule),
        (at) => at === toPointer(path),
      );
  }
  for (const field of site.object.list) {
    const { name, computed } = field;
    if (computed !== undefined && canFail(computed, site.shape)) {
      add(
        `computed ${canonical(computed)}`,
        `whether ${computed} can fail`,
        pathsIn(computed),
        [0, ...constantsIn(computed)],
        (_, loc) => formatPath(loc) === name,
      );
    }
    for (const use of siblingRulesOf(translation, field)) {
      const reads = siblingsRead(use);
      const hints =
        use.name === 'expression'
          ? constantsIn(String(use.options.rule))
          : [Object(use.options.condition).value ?? null];
      const paths = [[name], ...(reads === 'all' ? [[]] : reads)];
      add(
        `${use.name} ${valueKey(use.options)}`,
        `the rule ${use.name} on ${name}`,
        paths,
        hints,
        (at) => at === toPointer(use.path),
      );
    }
  }
  return rules;
}

function siblingRulesOf(translation: Translation, { site, computed }: FieldPlan): RuleUse[] {
  if (computed !== undefined || !translation.has(site, Effect.readsSiblings)) return [];
  const uses = ruleSitesOf(site).flatMap(({ validations }) => validations.flatMap(({ use }) => use ?? []));
  return uses.filter(readsSiblings);
}

function pathsIn(expression: string): Path[] {
  return fieldReads(parseExpression(expression)).map(({ path }) => path);
}

/** The same for expressions that differ only in spacing, quotes or brackets. */
export function canonical(expression: string): string {
  return JSON.stringify(parseExpression(expression), (key, value: unknown) => {
    if (key === 'start' || key === 'end' || key === 'nameStart') return undefined;
    return typeof value === 'bigint' ? `${value}n` : value;
  });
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
