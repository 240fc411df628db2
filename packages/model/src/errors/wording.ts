import { type JsonType, stringifyJson } from '@covenant/contract';

const valuesShown = 12;
const charactersShown = 60;

const typeWords: Readonly<Record<JsonType, string>> = {
  null: 'null',
  boolean: 'true or false',
  integer: 'a whole number',
  number: 'a number',
  string: 'text',
  array: 'a list',
  object: 'a group of fields',
};

/** A value of the contract, as it appears in a sentence. */
export function quote(value: unknown): string {
  const text = stringifyJson(value);
  return text.length > charactersShown ? `${text.slice(0, charactersShown)}…` : text;
}

export function joinWords(words: readonly string[], conjunction: 'and' | 'or'): string {
  return words.length < 2 ? words.join('') : `${words.slice(0, -1).join(', ')} ${conjunction} ${words.at(-1)}`;
}

export function listValues(values: readonly unknown[]): string {
  if (values.length <= valuesShown) return joinWords(values.map(quote), 'or');
  const shown = values.slice(0, valuesShown - 2).map(quote);
  return `${shown.join(', ')} or one of ${values.length - shown.length} more`;
}

export function listTypes(types: readonly JsonType[]): string {
  const distinct = types.includes('number') ? types.filter((type) => type !== 'integer') : types;
  return joinWords(
    distinct.map((type) => typeWords[type]),
    'or',
  );
}

export function count(amount: number, noun: string): string {
  return `${amount} ${noun}${amount === 1 ? '' : 's'}`;
}

export function didYouMean(suggestion: unknown): string {
  return suggestion === undefined ? '' : ` Did you mean ${quote(suggestion)}?`;
}
