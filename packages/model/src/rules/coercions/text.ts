import type { JsonObject } from '@covenant/contract';
import { compilePattern } from '../../patterns/pattern.ts';
import { fromPythonPattern } from '../../patterns/python.ts';
import { textOption } from '../options.ts';
import { patternRule } from '../pattern-rule.ts';
import { type Coercion, Refusal, type RuleFunction } from '../rule.ts';

function textCoercion(name: string, label: string, description: string, change: (text: string) => unknown): Coercion {
  return {
    name,
    label,
    description: `${description} Values that are not text pass.`,
    fits: ['string'],
    accepts: ['string'],
    options: [],
    build: () => (value) => (typeof value === 'string' ? change(value) : value),
  };
}

export const coerceToLowercase = textCoercion(
  'coerce_to_lowercase',
  'Make lower case',
  'Turns capital letters into small ones.',
  (text) => text.toLowerCase(),
);

export const coerceToUppercase = textCoercion(
  'coerce_to_uppercase',
  'Make upper case',
  'Turns small letters into capital ones.',
  (text) => text.toUpperCase(),
);

export const coerceToStrippedString = textCoercion(
  'coerce_to_stripped_string',
  'Trim spaces',
  'Removes white space from both ends.',
  (text) => text.trim(),
);

const notBase64 = new Refusal('Must be Base64 that holds UTF-8 text.', 'base64_decode');

export const decodeBase64 = textCoercion(
  'decode_base64',
  'Decode Base64',
  'Turns Base64, standard or URL-safe, into the UTF-8 text that it holds.',
  (text) => {
    try {
      const bytes = Uint8Array.from(atob(text.replaceAll('-', '+').replaceAll('_', '/')), (byte) => byte.charCodeAt(0));
      return new TextDecoder('utf-8', { fatal: true, ignoreBOM: true }).decode(bytes);
    } catch {
      return notBase64;
    }
  },
);

export const replace: Coercion = {
  name: 'replace',
  label: 'Find and replace',
  description: 'Replaces every match of a regular expression. Values that are not text pass.',
  accepts: ['string'],
  options: [
    {
      name: 'pattern',
      label: 'Find',
      description: 'A regular expression.',
      kind: 'pattern',
      required: true,
      example: '[^0-9]',
    },
    {
      name: 'replacement',
      label: 'Replace with',
      description: 'The new text, where $1 is the first group of the match. Nothing by default.',
      kind: 'text',
      default: '',
      example: '',
    },
  ],
  build(options: JsonObject): RuleFunction {
    const { source, ignoreCase } = fromPythonPattern(textOption(options, 'pattern') ?? '');
    const pattern = compilePattern(source, ignoreCase);
    const replacement = textOption(options, 'replacement') ?? '';
    return patternRule((text) => pattern.replaceAll(text, replacement));
  },
};
