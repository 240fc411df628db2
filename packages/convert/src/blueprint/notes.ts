import type { Shape } from '@covenant/contract';
import { findValidation } from '@covenant/model';

/** What the contract says about a value that a validator of one record does not act on. */
export function notesOf(shape: Shape | undefined): string[] {
  if (!shape) return [];
  const warnings = [
    ...shape.validations
      .filter(({ severity }) => severity === 'warning')
      .map(({ name, options }) => `it is ${findValidation(name)?.describe(options, shape.types) ?? name}`),
    ...shape.checks.filter(({ severity }) => severity === 'warning').map(({ rule }) => rule),
  ];
  const keys = [...(shape.primaryKey ? [shape.primaryKey] : []), ...(shape.uniqueKeys ?? [])];
  return [
    ...warnings.map((warning) => `The contract warns, but does not refuse, unless ${warning}.`),
    ...(shape.references ? [`Refers to ${shape.references}, which one record cannot show.`] : []),
    ...keys.map((key) => `Unique across a data set, which one record cannot show: ${key.join(', ')}.`),
  ];
}
