import { formats } from '../../language.ts';
import { type ErrorKind, errorCatalogue } from '../catalogue.ts';

const notPydantic = [
  'format',
  'pattern_timeout',
  'unique_items',
  'contains',
  'union_ambiguous',
  'not_allowed',
  'unresolved_reference',
];

const ruleCodes: [string[], string][] = [
  [
    ['int_parsing', 'float_parsing', 'bool_parsing', 'decimal_parsing', 'uuid_parsing'],
    'Text that does not spell such a value',
  ],
  [['int_parsing_size'], 'A whole number with too many digits'],
  [['int_from_float'], 'In lax mode, a number with a fraction where a whole number is wanted'],
  [
    [
      'date_parsing',
      'datetime_parsing',
      'time_parsing',
      'time_delta_parsing',
      'date_from_datetime_parsing',
      'datetime_from_date_parsing',
    ],
    'A value that is no such date, time or duration',
  ],
  [['date_from_datetime_inexact'], 'In lax mode, a time other than midnight where a date is wanted'],
  [
    ['date_type', 'datetime_type', 'time_type', 'time_delta_type', 'uuid_type', 'decimal_type'],
    'A value of a type that cannot be converted',
  ],
  [['base64_decode', 'string_unicode'], 'Text that is not Base64, or bytes that are not UTF-8'],
  [['byte_size', 'byte_size_unit'], 'A size or a unit that `coerce_to_bytes` cannot read'],
  [['lossy_coercion'], 'A warning: the coercion worked, but dropped information'],
  [['check_failed'], 'An entry of `x-checks` is false'],
  [['expression_error'], 'An expression could not be worked out, as in a division by zero'],
];

const code = (name: string) => `\`${name}\``;

function table(header: string[], rows: string[][]) {
  return [header, header.map(() => '---'), ...rows].map((cells) => `| ${cells.join(' | ')} |`).join('\n');
}

export function errorsPage() {
  const keywordRows = Object.entries<ErrorKind<never>>(errorCatalogue as never).map(
    ([name, { description, example, message }]) => [
      code(name),
      description.replace(/\.$/, ''),
      Object.keys(example).map(code).join(', '),
      message(example)
        .replace(/\^\S+/, (pattern) => code(pattern))
        .replace(/https:\S+/, code),
    ],
  );
  const formatsByCode = new Map<string, string[]>();
  for (const { name, error } of formats.values()) formatsByCode.set(error, [...(formatsByCode.get(error) ?? []), name]);
  return `# Errors

<!-- Made from packages/model/src/errors/. To update it: npx vitest run packages/model/src/errors --update -->

Every error and warning about data has the same form.

${table(
  ['Key', 'Holds'],
  [
    ['`type`', 'A code from this page, or the name of the [rule](rules.md) that failed'],
    ['`loc`', "The field names and indexes that lead to the value. An alias appears as its field's name"],
    ['`msg`', 'A sentence that says what was expected. Built-in ones never quote the value'],
    [
      '`input`',
      'The value after coercion; for `missing`, the object that lacks it. Secrets are masked. Absent under `hide_input_in_errors`',
    ],
    [
      '`ctx`',
      'The figures behind the sentence, and `schema_path`: where the refusing keyword or rule is in the contract',
    ],
  ],
)}

Errors come in the order of the contract's fields. A text, number or boolean gets one error at most, from the first
step that refuses it. A failed union reports the branch that its tag picks, or else the one that knows most of the
record's fields. Under \`x-on-error\` the error becomes a warning with \`ctx.recovered\`.

The codes are Pydantic's. It has none for ${notPydantic.map(code).join(', ')}, or for the last three under
[Conversions and expressions](#conversions-and-expressions).

## Keywords and settings

${table(['Code', 'Given for', 'In `ctx`', 'Example'], keywordRows)}

## Formats

${table(
  ['Code', 'Formats'],
  [...formatsByCode].map(([error, names]) => [code(error), names.map(code).join(', ')]),
)}

## Conversions and expressions

Coercions and lax mode give these, and also the type codes above. Any other refusal has the rule's name as its code.

${table(
  ['Code', 'Given for'],
  ruleCodes.map(([codes, meaning]) => [codes.map(code).join(', '), meaning]),
)}
`;
}
