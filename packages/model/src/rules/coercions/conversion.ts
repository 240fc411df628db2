import type { JsonObject } from '@covenant/contract';
import { meansNull } from '../readers/words.ts';
import { type Coercion, Lossy, Refusal, type RuleFunction, type RuleSite } from '../rule.ts';

/** What a conversion to a type does with null: it passes only where the field says that it may. */
export function nullOutcome({ shape }: RuleSite, refusal: Refusal): Refusal | null {
  return shape?.nullable && shape.kind !== 'any' ? null : refusal;
}

/** The twin of a conversion that gives null in place of an error. */
export function nullableTwin(conversion: Coercion, noun: string): Coercion {
  const dropped = new Lossy(null, `Could not be read as ${noun}, so it became null.`);
  const isText = conversion.name === 'coerce_to_string';
  return {
    name: conversion.name.replace('coerce_to_', 'coerce_to_nullable_'),
    label: `${conversion.label}, or empty`,
    description: `As ${conversion.name}, but null and blank text give null, and so does, with a warning, what cannot be converted.`,
    fits: conversion.fits,
    options: conversion.options,
    problem: conversion.problem,
    gives: [...(conversion.gives ?? []), 'null'],
    givesFormat: conversion.givesFormat,
    build(options: JsonObject, site: RuleSite): RuleFunction {
      const convert = conversion.build(options, site);
      return (value, scope) => {
        if (isText && typeof value === 'string') return value.trim() === '' ? null : value;
        const result = convert(value, scope);
        if (!(result instanceof Refusal)) return result;
        return meansNull(value) ? null : dropped;
      };
    },
  };
}
