import type { JsonObject } from '@covenant/contract';
import { compilePattern } from '../../patterns/pattern.ts';
import { fromPythonPattern } from '../../patterns/python.ts';
import { listOption, textOption } from '../options.ts';
import { patternRule } from '../pattern-rule.ts';
import { Refusal, type RuleFunction, type Validation } from '../rule.ts';

interface TextRule extends Pick<Validation, 'name' | 'label' | 'description'> {
  readonly phrase: string;
  readonly msg: string;
  /** Both the check and its `pattern` keyword, so the two cannot differ. It must run in linear time. */
  readonly pattern: string;
}

function textRule({ name, label, description, phrase, msg, pattern }: TextRule): Validation {
  return {
    name,
    label,
    description,
    fits: ['string'],
    options: [],
    describe: () => phrase,
    lower: () => ({ pattern }),
    build(): RuleFunction {
      const native = new RegExp(pattern, 'u');
      const refusal = new Refusal(msg);
      return (value) => (typeof value !== 'string' || native.test(value) ? value : refusal);
    },
  };
}

export const noCapitalCharacters = textRule({
  name: 'no_capital_characters',
  label: 'No capital letters',
  description: 'Text must have no capital letter of any alphabet.',
  phrase: 'no capital letters',
  msg: 'Must not have capital letters.',
  pattern: '^\\P{Lu}*$',
});

export const noSpecialCharacters = textRule({
  name: 'no_special_characters',
  label: 'No special characters',
  description: 'Text may have only ASCII letters, digits and white space.',
  phrase: 'only the letters A to Z, digits and spaces',
  msg: 'May have only the letters A to Z, digits and spaces.',
  pattern: '^[a-zA-Z0-9\\s]*$',
});

export const nonEmptyString = textRule({
  name: 'non_empty_string',
  label: 'Not blank',
  description: 'Text must have something other than white space.',
  phrase: 'not blank',
  msg: 'Must not be blank.',
  pattern: '\\S',
});

export const isEmail = textRule({
  name: 'is_email',
  label: 'E-mail address',
  description: 'Text must be an everyday e-mail address: ASCII, with a dot in its domain.',
  phrase: 'an e-mail address',
  msg: 'Must be an e-mail address, such as name@example.com.',
  pattern: '^[a-zA-Z0-9._%+-]+@[a-zA-Z0-9.-]+\\.[a-zA-Z]{2,}$',
});

export const isAlphanumeric = textRule({
  name: 'is_alphanumeric',
  label: 'Letters and digits only',
  description: 'Text must be one or more letters and digits of any alphabet, with no spaces.',
  phrase: 'only letters and digits',
  msg: 'Must be letters and digits only, with no spaces.',
  pattern: '^[\\p{L}\\p{N}]+$',
});

export const isNumericString = textRule({
  name: 'is_numeric_string',
  label: 'A number as text',
  description: 'Text must be digits, with an optional minus sign and fraction.',
  phrase: 'a number written as text',
  msg: 'Must be a number written in digits, such as 42 or -3.5.',
  pattern: '^-?[0-9]+(\\.[0-9]+)?$',
});

function anchoredPatternOf(options: JsonObject): { source: string; ignoreCase: boolean } {
  const { source, ignoreCase } = fromPythonPattern(textOption(options, 'pattern') ?? '');
  return { source: source.startsWith('^') && !source.includes('|') ? source : `^(?:${source})`, ignoreCase };
}

export const matchesRegex: Validation = {
  name: 'matches_regex',
  label: 'Matches a pattern',
  description: 'Text must match a regular expression from its start. End the pattern with $ to match all of it.',
  fits: ['string'],
  options: [
    {
      name: 'pattern',
      label: 'Pattern',
      description: 'A regular expression.',
      kind: 'pattern',
      required: true,
      example: '[A-Z]{3}-[0-9]+$',
    },
  ],
  describe: (options) => `matches ${textOption(options, 'pattern')} from its start`,
  lower(options: JsonObject): JsonObject | undefined {
    const { source, ignoreCase } = anchoredPatternOf(options);
    return ignoreCase ? undefined : { pattern: source };
  },
  build(options: JsonObject): RuleFunction {
    const { source, ignoreCase } = anchoredPatternOf(options);
    const pattern = compilePattern(source, ignoreCase);
    const refusal = new Refusal(`Must match the pattern ${options.pattern}.`, undefined, { pattern: options.pattern });
    return patternRule((text) => (pattern.test(text) ? text : refusal));
  },
};

const webSchemes = ['http', 'https'];

function schemesOf(options: JsonObject): string[] {
  return (listOption(options, 'schemes') ?? webSchemes).map((scheme) => String(scheme).toLowerCase());
}

function describeUrl(options: JsonObject): string {
  const starts = schemesOf(options).map((scheme) => `${scheme}://`);
  return `an address that starts with ${starts.join(' or ')}`;
}

function urlPatternOf(options: JsonObject): string {
  const alternatives = schemesOf(options).map((scheme) => {
    const anyCase = scheme.replace(/[a-z+.]/g, (letter) => `[${letter}${letter.toUpperCase()}]`);
    // Only a web address needs a host: sqlite:///data.db has none.
    return `${anyCase}://${webSchemes.includes(scheme) ? '[^\\s/$.?#:]' : '\\S'}`;
  });
  return `^(?:${alternatives.join('|')})\\S*$`;
}

export const isUrl: Validation = {
  name: 'is_url',
  label: 'Web or database address',
  description: 'Text must be an address with one of the given schemes and no white space.',
  fits: ['string'],
  options: [
    {
      name: 'schemes',
      label: 'Schemes',
      description: 'What may stand before ://, such as postgresql.',
      kind: 'texts',
      default: webSchemes,
      example: ['https'],
    },
  ],
  problem: (options) =>
    schemesOf(options).length > 0 && schemesOf(options).every((scheme) => /^[a-z][a-z\d+.-]*$/.test(scheme))
      ? undefined
      : 'List one or more schemes such as https, without "://".',
  describe: describeUrl,
  lower: (options) => ({ pattern: urlPatternOf(options) }),
  build(options: JsonObject): RuleFunction {
    const native = new RegExp(urlPatternOf(options), 'u');
    const refusal = new Refusal(`Must be ${describeUrl(options)}.`, undefined, { schemes: schemesOf(options) });
    return (value) => (typeof value !== 'string' || native.test(value) ? value : refusal);
  },
};
