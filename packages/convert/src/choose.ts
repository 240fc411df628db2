import { nearest } from '@covenant/contract';

/** The error for a name that is not on offer, with the likeliest one. */
export function unknownChoice(what: string, given: unknown, choices: readonly string[]): Error {
  const guess = nearest(String(given), choices);
  const hint = guess ? ` Did you mean "${guess}"?` : '';
  return new Error(`There is no ${what} "${String(given)}".${hint} Choose from ${choices.join(', ')}.`);
}
