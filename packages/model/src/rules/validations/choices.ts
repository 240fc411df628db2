import {
  getOwn,
  isJsonObject,
  type JsonObject,
  type JsonValue,
  jsonEqual,
  nearest,
  stringifyJson,
} from '@covenant/contract';
import { listOption, listValues, textOption } from '../options.ts';
import { isBlank } from '../readers/words.ts';
import { Refusal, type RuleFunction, type RuleSite, type Validation } from '../rule.ts';

function allowedOf(options: JsonObject): JsonValue[] {
  return listOption(options, 'allowed_values') ?? [];
}

export const onlyAllow: Validation = {
  name: 'only_allow',
  label: 'One of these values',
  description: 'The value must be in the list. This is the one rule that null does not pass, unless it is listed.',
  options: [
    {
      name: 'allowed_values',
      label: 'Values',
      description: 'The values that are allowed.',
      kind: 'values',
      required: true,
      example: ['new', 'paid'],
    },
  ],
  describe: (options) => `one of ${listValues(allowedOf(options))}`,
  lower: (options) => ({ enum: allowedOf(options) }),
  build(options: JsonObject, { shape }: RuleSite): RuleFunction {
    const allowed = allowedOf(options);
    const exact = new Set<unknown>(allowed);
    const words = allowed.filter((value) => typeof value === 'string');
    const msg = `Must be ${allowed.length > 1 ? 'one of ' : ''}${listValues(allowed)}.`;
    // The nearest value would give away most of a secret.
    const suggests = !shape?.secret && !shape?.config.hide_input_in_errors;
    return (value) => {
      if (exact.has(value)) return value;
      if (typeof value !== 'string' && allowed.some((each) => jsonEqual(each, value))) return value;
      const suggestion = suggests && typeof value === 'string' ? nearest(value, words) : undefined;
      const hint = suggestion === undefined ? '' : ` Did you mean ${stringifyJson(suggestion)}?`;
      return new Refusal(msg + hint, undefined, { allowed_values: allowed });
    };
  },
};

function conditionOf({ condition }: JsonObject): { field: string; value: JsonValue } {
  const written = isJsonObject(condition) ? condition : {};
  return { field: textOption(written, 'field') ?? '', value: written.value ?? null };
}

function describeCondition(options: JsonObject): string {
  const { field, value } = conditionOf(options);
  return `filled only when ${field} is ${stringifyJson(value)}`;
}

export const onlyAllowIf: Validation = {
  name: 'only_allow_if',
  label: 'Only when another field is',
  description:
    'The field may be filled only while a field beside it has a given value. Null and blank text count as not filled.',
  readsScope: true,
  options: [
    {
      name: 'condition',
      label: 'Condition',
      description: 'The other field, and the value that it must have.',
      kind: 'condition',
      required: true,
      example: { field: 'status', value: 'cancelled' },
    },
  ],
  describe: describeCondition,
  build(options: JsonObject): RuleFunction {
    const condition = conditionOf(options);
    const refusal = new Refusal(`May be ${describeCondition(options)}.`, undefined, { condition });
    return (value, { data }) => {
      if (value === null || isBlank(value)) return value;
      return jsonEqual((data && getOwn(data, condition.field)) ?? null, condition.value) ? value : refusal;
    };
  },
};

/** Text that is the same for two values exactly when they are equal as JSON. */
function fingerprint(value: unknown): string {
  if (typeof value === 'string') return JSON.stringify(value);
  if (Array.isArray(value)) return `[${value.map(fingerprint)}]`;
  if (value instanceof Date) return `@${value.getTime()}`;
  if (!isJsonObject(value)) return String(Number.isInteger(value) ? BigInt(value as number) : value);
  return `{${Object.keys(value)
    .sort()
    .map((key) => JSON.stringify(key) + fingerprint(value[key]))}}`;
}

function checkUnique(items: readonly unknown[]): unknown {
  const firstIndexes = new Map<string, number>();
  for (const [index, item] of items.entries()) {
    const key = fingerprint(item);
    const first = firstIndexes.get(key);
    if (first !== undefined) {
      return new Refusal(`Must not repeat an item: items ${first + 1} and ${index + 1} are the same.`, undefined, {
        first,
        index,
      });
    }
    firstIndexes.set(key, index);
  }
  return items;
}

export const isUnique: Validation = {
  name: 'is_unique',
  label: 'No repeated items',
  description: 'The items of one list must all differ. For values that differ from row to row, use x-unique.',
  fits: ['array'],
  options: [],
  describe: () => 'no repeated items',
  lower: () => ({ uniqueItems: true }),
  build: () => (value) => {
    try {
      return Array.isArray(value) ? checkUnique(value) : value;
    } catch {
      return new Refusal('Is nested too deeply to compare its items.', 'recursion_loop');
    }
  },
};
