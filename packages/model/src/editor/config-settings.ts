import { type Config, configChoices, defaultConfig, getOwn, type JsonValue } from '@covenant/contract';
import { choice, count, either, flag, type KeyForm, nothing } from './value-forms.ts';

export interface ConfigSetting extends KeyForm {
  readonly name: keyof Config;
  readonly label: string;
  readonly kind: 'boolean' | 'count' | 'choice';
  readonly choices?: readonly JsonValue[] | undefined;
  readonly default: JsonValue;
}

// biome-ignore format: a table
const wording: Record<keyof Config, readonly [label: string, description: string]> = {
  mode: ['Conversion', 'strict takes values as they are. lax converts them as Pydantic does, so that "12" is a whole number.'],
  formats: ['Formats', 'assert checks each format. annotate treats it as a note.'],
  extra: ['Undeclared fields', 'allow keeps them, ignore drops them and forbid refuses them.'],
  str_strip_whitespace: ['Trim text', 'Removes white space from both ends of all text.'],
  str_to_lower: ['Lower-case text', 'Turns all text into lower case.'],
  str_to_upper: ['Upper-case text', 'Turns all text into upper case.'],
  str_min_length: ['Shortest text', 'The fewest characters that any text may have.'],
  str_max_length: ['Longest text', 'The most characters that any text may have.'],
  coerce_numbers_to_str: ['Numbers as text', 'Lets a text field take a number, which becomes text.'],
  alias_generator: ['Naming style of input', 'Gives each field another input name in this style: orderId, OrderId or order_id.'],
  populate_by_name: ['Accept own names', 'Whether a field that has other names is still found under its own.'],
  validate_default: ['Check defaults', 'Runs defaults through the same steps as given values.'],
  hide_input_in_errors: ['Hide values in errors', 'Leaves the faulty value out of each error.'],
  frozen: ['Read-only results', 'Freezes the cleaned value, and makes assign refuse changes.'],
  fail_fast: ['Stop at the first error', 'Reports one error rather than all.'],
  from_attributes: ['Read class instances', 'Reads fields from class instances and getters too.'],
  allow_inf_nan: ['Allow infinity and NaN', 'Lets a number be infinite or not a number.'],
};

/** The settings of `x-config`. */
export const configSettings: readonly ConfigSetting[] = Object.entries(wording).map(([key, [label, description]]) => {
  const name = key as keyof Config;
  const choices = getOwn<readonly JsonValue[]>(configChoices, name);
  const kind = choices ? 'choice' : defaultConfig[name] === null ? 'count' : 'boolean';
  const form = choices ? choice(...choices) : kind === 'count' ? either(count.expects, count, nothing) : flag;
  return { name, label, description, kind, choices, form, default: defaultConfig[name] };
});
