import { configChoices, dialects, nearest } from '@covenant/contract';
import { listValues, quote } from './errors/wording.ts';

const choices = {
  mode: configChoices.mode,
  formats: configChoices.formats,
  dialect: dialects,
  engine: ['compiled', 'interpreted'],
} as const;

/** A misspelt option would otherwise fall back to its default unnoticed, and `engine` guards against code. */
export function checkOption(name: keyof typeof choices, value: unknown): void {
  const allowed: readonly unknown[] = choices[name];
  if (value === undefined || allowed.includes(value)) return;
  throw new TypeError(`The option ${name} is ${listValues(allowed)}, not ${quote(value)}.`);
}

const optionNames = {
  contract: 'name model mode formats schemas coercionRules validationRules metadata dialect baseUri engine'.split(' '),
  dump: 'include exclude byAlias excludeNone excludeUnset excludeDefaults revealSecrets'.split(' '),
};

/** Refuses near misses such as Python's `by_alias`. Other names pass, as callers hand on options of their own. */
export function checkOptionNames(kind: keyof typeof optionNames, options: object): void {
  const known = optionNames[kind];
  for (const name of Object.keys(options)) {
    const meant = known.includes(name) ? undefined : nearest(name, known);
    if (meant) throw new TypeError(`There is no option ${quote(name)}. Did you mean ${quote(meant)}?`);
  }
}
