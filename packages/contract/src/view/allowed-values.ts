import type { JsonValue } from '../json.ts';
import type { Shape } from './shape.ts';

/** The values of `enum`, `const` or an `only_allow` rule that refuses the others, with null where it passes. */
export function allowedValues({ choices, nullable, validations }: Shape): readonly JsonValue[] | undefined {
  if (choices) return nullable ? [...choices, null] : choices;
  const rule = validations.find(({ name, severity }) => name === 'only_allow' && severity === 'error');
  const listed = rule?.options.allowed_values;
  return Array.isArray(listed) ? listed.filter((value) => value !== null || nullable) : undefined;
}
