import { limitKeywords, type Shape, stringifyJson } from '@covenant/contract';
import { findValidation } from '@covenant/model';

function sentence(phrase: string): string {
  return `${phrase.charAt(0).toUpperCase()}${phrase.slice(1)}.`;
}

/** The lines of a value's doc comment: its description, its rules in words, then its limits as tags. */
export function annotationsOf(shape: Shape): (string | undefined)[] {
  const rules = shape.validations
    .filter(({ name, severity }) => name !== 'only_allow' && severity === 'error')
    .map(({ name, options }) => sentence(findValidation(name)?.describe(options, shape.types) ?? name));
  return [
    shape.description,
    ...rules,
    ...shape.checks.map(({ rule }) => `Checked: \`${rule}\``),
    shape.computed && `Computed as \`${shape.computed}\``,
    shape.kind === 'integer' && !shape.choices ? '@integer' : undefined,
    ...limitKeywords.map((keyword) => (shape[keyword] === undefined ? undefined : `@${keyword} ${shape[keyword]}`)),
    shape.default === undefined || shape.secret ? undefined : `@default ${stringifyJson(shape.default)}`,
    shape.deprecated ? '@deprecated' : undefined,
  ];
}
