import type { DictionaryField } from './dictionary.ts';

/** Starts a rule whose rest is best shown as code. */
export const patternLead = 'Matches the pattern ';

/** All that is known of a field's values, one statement a line. */
export function notesOf(field: DictionaryField): string[] {
  const { choices, examples } = field;
  return [
    ...(choices.length > 0 ? [`${choices.length > 1 ? 'One of' : 'Always'}: ${choices.join(', ')}`] : []),
    ...field.rules,
    ...(field.default === undefined ? [] : [`Default: ${field.default}`]),
    ...(examples.length > 0 ? [`For example: ${examples.join(', ')}`] : []),
    ...(field.handling.length > 0 ? [`Handling: ${field.handling.join('; ')}`] : []),
  ];
}

export function presenceOf({ presence, nullable }: DictionaryField): string {
  return [presence, nullable && (presence ? 'may be null' : 'May be null')].filter(Boolean).join(', ');
}
