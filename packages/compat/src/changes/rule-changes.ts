import { type Check, type Config, jsonEqual, type RuleUse, type Shape } from '@covenant/contract';
import { findValidation, optionsOf } from '@covenant/model';
import type { ChangeDirection } from '../diff-result.ts';
import { valueKey } from '../logic/formula.ts';
import { canonical } from '../meaning/expressions.ts';
import { loweredKeywords } from '../meaning/rules.ts';
import { differences, type Pair } from './pair.ts';
import { listed, restated, shown } from './words.ts';

/** Coercions, validations, checks and keys. */
export function noteRuleChanges(pair: Pair): void {
  noteCoercions(pair);
  noteValidations(pair);
  noteChecks(pair);
  noteKeys(pair);
}

function useKey({ name, options, severity }: RuleUse): string {
  const rule = findValidation(name);
  return `${name} ${valueKey(rule ? optionsOf(rule, options) : options)} ${severity}`;
}

function noteCoercions({ before, after, subject, note }: Pair): void {
  const [was, is] = [before, after].map(({ coercions }) =>
    coercions.map(({ name, options }) => (Object.keys(options).length > 0 ? `${name} ${shown(options)}` : name)),
  ) as [string[], string[]];
  if (String(before.coercions.map(useKey)) === String(after.coercions.map(useKey))) return;
  if (is.length === 0) note('coercion', 'output', `${subject} is no longer cleaned with ${listed(was)}`);
  else
    note(
      'coercion',
      'output',
      `${subject} is now cleaned with ${listed(is)}${was.length > 0 ? ` (was ${listed(was)})` : ''}`,
    );
}

/** Rules that equal a limit or a list of choices are told as those. */
function ownRules(shape: Shape): RuleUse[] {
  return shape.validations.filter((use) => {
    const lowered = use.severity === 'error' && loweredKeywords(use, shape.format);
    return !lowered || lowered.pattern !== undefined;
  });
}

function noteValidations({ before, after, subject, note, walk }: Pair): void {
  function phrase({ name, options }: RuleUse): string {
    const rule = findValidation(name);
    return rule?.describe(optionsOf(rule, options), after.types) ?? name;
  }
  const { added, removed } = differences(ownRules(before), ownRules(after), useKey);
  for (const use of added) {
    const old = removed.find(({ name, severity }) => name === use.name && severity === use.severity);
    const was = old ? ` (was ${phrase(old)})` : '';
    if (old) removed.splice(removed.indexOf(old), 1);
    if (use.severity === 'warning') note('validation', 'output', `${subject} has a new warning: ${phrase(use)}${was}`);
    else
      note(
        'validation',
        old ? walk.directionOf(before, after) : 'stricter',
        `${subject} has a new rule: ${phrase(use)}${was}`,
      );
  }
  for (const use of removed) {
    const isWarning = use.severity === 'warning';
    note(
      'validation',
      isWarning ? 'output' : 'looser',
      `${subject} no longer has the ${isWarning ? 'warning' : 'rule'}: ${phrase(use)}`,
    );
  }
  for (const use of after.validations) {
    const old = before.validations.find((each) => useKey(each) === useKey(use));
    if (old && old.message !== use.message)
      note('message', 'wording', `The message of ${use.name} on ${subject} changed`);
  }
}

function checkKey({ rule, severity }: Check): string {
  return `${severity} ${canonical(rule)}`;
}

function noteChecks({ before, after, subject, note }: Pair): void {
  const { added, removed } = differences(before.checks, after.checks, checkKey);
  for (const { rule, severity } of added) {
    if (severity === 'warning') note('check', 'output', `${subject} now gives a warning unless ${rule}`);
    else note('check', 'stricter', `${subject} must now meet the check ${rule}`);
  }
  for (const { rule, severity } of removed) {
    if (severity === 'warning') note('check', 'output', `${subject} no longer gives a warning unless ${rule}`);
    else note('check', 'looser', `${subject} no longer has to meet the check ${rule}`);
  }
  for (const check of after.checks) {
    const old = before.checks.find((each) => checkKey(each) === checkKey(check));
    if (old && (old.message !== check.message || old.field !== check.field))
      note('message', 'wording', `The message of the check ${check.rule} changed`);
  }
}

function noteKeys({ before, after, subject, note }: Pair): void {
  const [was = [], is = []] = [before.primaryKey, after.primaryKey];
  if (valueKey(was.toSorted()) !== valueKey(is.toSorted())) {
    const direction = was.length === 0 ? 'stricter' : is.length === 0 ? 'looser' : 'both';
    const msg =
      is.length > 0
        ? `is now ${listed(is)}${was.length > 0 ? ` (was ${listed(was)})` : ''}`
        : `was removed (was ${listed(was)})`;
    note('key', direction, `The primary key of ${subject} ${msg}`);
  }
  const { added, removed } = differences(before.uniqueKeys ?? [], after.uniqueKeys ?? [], (names) =>
    valueKey(names.toSorted()),
  );
  for (const names of added) note('key', 'stricter', `${listed(names)} must now be unique across rows`);
  for (const names of removed)
    note('key', 'looser', `${listed(names)} no longer ${names.length > 1 ? 'have' : 'has'} to be unique across rows`);
  if (before.references === after.references) return;
  if (after.references === undefined)
    note('reference', 'looser', `${subject} no longer has to be found in ${before.references}`);
  else
    note(
      'reference',
      before.references === undefined ? 'stricter' : 'both',
      `${subject} must now be found in ${after.references}`,
    );
}

/** The direction of turning a setting on, or raising it. `extra` and aliases are told where they take effect. */
const settingDirections: Readonly<Partial<Record<keyof Config, ChangeDirection>>> = {
  mode: 'looser',
  formats: 'looser',
  str_strip_whitespace: 'output',
  str_to_lower: 'output',
  str_to_upper: 'output',
  str_min_length: 'stricter',
  str_max_length: 'looser',
  coerce_numbers_to_str: 'looser',
  validate_default: 'stricter',
  hide_input_in_errors: 'output',
  frozen: 'output',
  fail_fast: 'output',
  from_attributes: 'output',
  allow_inf_nan: 'looser',
};
const settings = Object.entries(settingDirections) as [keyof Config, ChangeDirection][];

function levelOf(name: keyof Config, value: Config[keyof Config]): number {
  if (value === null) return name === 'str_max_length' ? Number.POSITIVE_INFINITY : 0;
  return typeof value === 'string' ? Number(value === 'lax' || value === 'annotate') : Number(value);
}

/** A setting is inherited, so `told` keeps each change to the outermost place that has it. */
export function noteSettingChanges({ before, after, subject, note }: Pair, told: Set<string>): void {
  for (const [name, raising] of settings) {
    const [was, is] = [before.config[name], after.config[name]];
    if (jsonEqual(was, is) || told.has(`${name} ${was} ${is}`)) continue;
    told.add(`${name} ${was} ${is}`);
    const isRaised = levelOf(name, is) > levelOf(name, was);
    const direction = raising === 'output' || isRaised ? raising : raising === 'looser' ? 'stricter' : 'looser';
    note('setting', direction, restated(`The setting ${name} of ${subject}`, was ?? undefined, is ?? undefined));
  }
}
