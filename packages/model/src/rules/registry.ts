import type { JsonObject } from '@covenant/contract';
import { nullableTwin } from './coercions/conversion.ts';
import { coerceToDate, coerceToDatetime } from './coercions/dates.ts';
import { expressionCoercion } from './coercions/expression.ts';
import { coerceToBytes, coerceToFloat, coerceToInteger } from './coercions/numbers.ts';
import { coerceToBoolean, coerceToString, coerceToUuid } from './coercions/scalars.ts';
import {
  coerceEmptyToNull,
  coerceToJson,
  coerceToList,
  coerceToNone,
  mapValues,
  parseJsonText,
} from './coercions/structure.ts';
import {
  coerceToLowercase,
  coerceToStrippedString,
  coerceToUppercase,
  decodeBase64,
  replace,
} from './coercions/text.ts';
import {
  type Coercion,
  Refusal,
  type RuleDefinition,
  type RuleFunction,
  type RuleScope,
  type Validation,
} from './rule.ts';
import { isUnique, onlyAllow, onlyAllowIf } from './validations/choices.ts';
import { hasNoTimezone, hasTimezone, isFuture, isPast } from './validations/dates.ts';
import { expressionValidation } from './validations/expression.ts';
import { decimalDigits, greaterThanOrEqualTo, isPositive, lessThanOrEqualTo } from './validations/numbers.ts';
import { maxLength, minLength } from './validations/sizes.ts';
import * as text from './validations/text.ts';

function byName<T extends RuleDefinition>(definitions: readonly T[]): Map<string, T> {
  return new Map(definitions.map((definition) => [definition.name, definition]));
}

const coercionTable = byName<Coercion>([
  coerceToString,
  coerceToInteger,
  coerceToFloat,
  coerceToBoolean,
  coerceToDatetime,
  coerceToDate,
  coerceToUuid,
  nullableTwin(coerceToString, 'text'),
  nullableTwin(coerceToInteger, 'a whole number'),
  nullableTwin(coerceToFloat, 'a number'),
  nullableTwin(coerceToBoolean, 'yes or no'),
  nullableTwin(coerceToDatetime, 'a date and time'),
  nullableTwin(coerceToUuid, 'a UUID'),
  coerceToStrippedString,
  coerceToLowercase,
  coerceToUppercase,
  coerceToList,
  coerceEmptyToNull,
  coerceToNone,
  coerceToJson,
  parseJsonText,
  decodeBase64,
  coerceToBytes,
  mapValues,
  replace,
  expressionCoercion,
]);

const validationTable = byName<Validation>([
  minLength,
  maxLength,
  greaterThanOrEqualTo,
  lessThanOrEqualTo,
  isPositive,
  decimalDigits,
  onlyAllow,
  onlyAllowIf,
  text.nonEmptyString,
  text.noCapitalCharacters,
  text.noSpecialCharacters,
  text.isAlphanumeric,
  text.isNumericString,
  text.isEmail,
  text.isUrl,
  text.matchesRegex,
  isUnique,
  isPast,
  isFuture,
  hasTimezone,
  hasNoTimezone,
  expressionValidation,
]);

/** The built-in coercions, then the registered ones. */
export function coercions(): readonly Coercion[] {
  return [...coercionTable.values()];
}

export function validations(): readonly Validation[] {
  return [...validationTable.values()];
}

export function findCoercion(name: string): Coercion | undefined {
  return coercionTable.get(name);
}

export function findValidation(name: string): Validation | undefined {
  return validationTable.get(name);
}

/** Gives the converted value, or throws to refuse. */
export type CustomCoercion = (value: unknown, options: JsonObject) => unknown;
/** Makes a check that gives the value to go on with, or throws to refuse. */
export type CustomValidation = (options: JsonObject) => (value: unknown, scope: RuleScope) => unknown;

/** Adds a coercion for the contracts that are read from now on. */
export function registerCoercion(name: string, coerce: CustomCoercion): void {
  coercionTable.set(name, {
    ...customDefinition(coercionTable, name, coerce),
    build: (options) => refusingOnThrow(name, (value) => coerce(value, options)),
  });
}

/** Adds a validation for the contracts that are read from now on. Null passes without reaching it. */
export function registerValidation(name: string, factory: CustomValidation): void {
  validationTable.set(name, {
    ...customDefinition(validationTable, name, factory),
    readsScope: true,
    describe: () => `passes ${name}`,
    problem(options: JsonObject): string | undefined {
      try {
        return typeof factory(options) === 'function' ? undefined : 'Its factory must return a function.';
      } catch (error) {
        return messageOf(error);
      }
    },
    build(options: JsonObject): RuleFunction {
      const check = refusingOnThrow(name, factory(options));
      return (value, scope) => (value === null ? value : check(value, scope));
    },
  });
}

function customDefinition(table: ReadonlyMap<string, RuleDefinition>, name: string, code: unknown): RuleDefinition {
  if (typeof name !== 'string' || name === '' || typeof code !== 'function') {
    throw new TypeError('A rule is registered with a name and a function.');
  }
  const taken = table.get(name);
  // Exports and comparisons rely on what a built-in name means.
  if (taken && !taken.registered) throw new Error(`"${name}" is a built-in rule. Register yours under another name.`);
  return { name, label: name, description: 'A rule that was registered in code.', options: [], registered: true };
}

function refusingOnThrow(name: string, run: RuleFunction): RuleFunction {
  return (value, scope) => {
    try {
      const result = run(value, scope);
      if (!(result instanceof Promise)) return result === undefined ? value : result;
      // Left alone, its rejection would end the process.
      result.catch(() => undefined);
      return new Refusal(`The rule ${name} returned a promise, but rules must be synchronous.`);
    } catch (error) {
      return new Refusal(messageOf(error) || `Was refused by the rule ${name}.`);
    }
  };
}

function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
