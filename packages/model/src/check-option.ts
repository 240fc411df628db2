import { configChoices, dialects } from '@covenant/contract';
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
