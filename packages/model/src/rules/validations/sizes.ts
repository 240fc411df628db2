import { isJsonObject, type JsonObject } from '@covenant/contract';
import { counted, numberOption } from '../options.ts';
import { Refusal, type RuleFunction, type Validation } from '../rule.ts';
import { keywordsFor } from './lowering.ts';

function codePointCount(text: string): number {
  let count = 0;
  for (let at = 0; at < text.length; at += (text.codePointAt(at) ?? 0) > 0xffff ? 2 : 1) count++;
  return count;
}

function lengthRule(end: 'min' | 'max'): Validation {
  const words = end === 'min' ? 'at least' : 'at most';
  const thresholdOf = (options: JsonObject): number => Number(numberOption(options, 'threshold') ?? 0);
  return {
    name: `${end}_length`,
    label: end === 'min' ? 'Shortest length' : 'Longest length',
    description: `Text must have ${words} this many characters (code points), a list this many items, a group this many keys.`,
    fits: ['string', 'array', 'object'],
    options: [
      {
        name: 'threshold',
        label: 'Length',
        description: 'The length, which is itself allowed.',
        kind: 'count',
        required: true,
        example: end === 'min' ? 1 : 100,
      },
    ],
    describe: (options, types) => {
      const unit = types?.includes('string') === false ? (types.includes('array') ? 'item' : 'key') : 'character';
      return `${words} ${counted(thresholdOf(options), unit)}`;
    },
    lower: (options, types) =>
      keywordsFor(types, {
        string: { [`${end}Length`]: thresholdOf(options) },
        array: { [`${end}Items`]: thresholdOf(options) },
        object: { [`${end}Properties`]: thresholdOf(options) },
      }),
    build(options: JsonObject): RuleFunction {
      const threshold = thresholdOf(options);
      const [least, most] = end === 'min' ? [threshold, Number.POSITIVE_INFINITY] : [0, threshold];
      const judge = (value: unknown, length: number, unit: string): unknown =>
        length >= least && length <= most
          ? value
          : new Refusal(`Must have ${words} ${counted(threshold, unit)}.`, undefined, { threshold });
      return (value) => {
        if (typeof value === 'string') return judge(value, codePointCount(value), 'character');
        if (Array.isArray(value)) return judge(value, value.length, 'item');
        return isJsonObject(value) ? judge(value, Object.keys(value).length, 'key') : value;
      };
    },
  };
}

export const minLength = lengthRule('min');
export const maxLength = lengthRule('max');
