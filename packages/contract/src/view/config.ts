import { getOwn, isJsonObject, type JsonValue } from '../json.ts';
import type { Config } from './schema-node.ts';

export const defaultConfig: Config = {
  mode: 'strict',
  formats: 'assert',
  extra: 'allow',
  str_strip_whitespace: false,
  str_to_lower: false,
  str_to_upper: false,
  str_min_length: null,
  str_max_length: null,
  coerce_numbers_to_str: false,
  alias_generator: null,
  populate_by_name: true,
  validate_default: false,
  hide_input_in_errors: false,
  frozen: false,
  fail_fast: false,
  from_attributes: false,
  allow_inf_nan: false,
};

export const configChoices = {
  mode: ['strict', 'lax'],
  formats: ['assert', 'annotate'],
  extra: ['allow', 'ignore', 'forbid'],
  alias_generator: ['camel', 'pascal', 'snake', null],
} as const satisfies { [Setting in keyof Config]?: readonly Config[Setting][] };

function isSetting(name: string, value: unknown): boolean {
  const choices = getOwn<readonly unknown[]>(configChoices, name);
  if (choices) return choices.includes(value);
  const fallback = getOwn<unknown>({ ...defaultConfig }, name);
  return fallback === null
    ? value === null || typeof value === 'number'
    : typeof fallback === 'boolean' && typeof value === 'boolean';
}

/** `inherited` with the valid settings of `declared`. The contract's check reports the others. */
export function overrideConfig(inherited: Config, declared: JsonValue | undefined): Config {
  if (!isJsonObject(declared)) return inherited;
  return {
    ...inherited,
    ...Object.fromEntries(Object.entries(declared).filter(([name, value]) => isSetting(name, value))),
  };
}
