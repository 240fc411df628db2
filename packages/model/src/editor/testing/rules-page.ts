import { stringifyJson } from '@covenant/contract';
import { expressionFunctions } from '../../expression/functions.ts';
import { formats } from '../../formats/formats.ts';
import { coercions, validations } from '../../rules/registry.ts';
import type { RuleDefinition, RuleOption } from '../../rules/rule.ts';
import { configSettings } from '../config-settings.ts';
import { extensionKeywords } from '../extension-keywords.ts';

function table(head: readonly string[], rows: readonly (readonly string[])[]): string {
  const line = (cells: readonly string[]): string =>
    `| ${cells.map((cell) => cell.replaceAll('|', '\\|')).join(' | ')} |`;
  return [line(head), `|${'---|'.repeat(head.length)}`, ...rows.map(line)].join('\n');
}

const code = (text: string): string => `\`${text}\``;
const json = (value: unknown): string => code(stringifyJson(value));

/** Markdown takes a pair of dollar signs for mathematics. */
const prose = (text: string): string => text.replaceAll('$', '\\$');

function optionCell({ name, required, description, example }: RuleOption): string {
  return `${code(name)}${required ? ' (required)' : ''}: ${prose(description)} Example: ${json(example)}`;
}

function ruleTable(rules: readonly RuleDefinition[]): string {
  const rows = rules
    .filter(({ registered }) => !registered)
    .map(({ name, label, fits, description, options }) => [
      `${code(name)}<br>${label}`,
      fits?.join(', ') ?? 'any',
      prose(description),
      options.map(optionCell).join('<br>'),
    ]);
  return table(['Name', 'For', 'Does', 'Options'], rows);
}

/** The text of docs/rules.md. */
export function rulesPage(): string {
  const sections = [
    '# Rules',
    'Every coercion, validation, keyword, setting, format and function. [The contract format](format.md) says how they fit together.',
    '<!-- Made from the definitions. To update it: npx vitest run rules-page --update -->',
    '## Coercions',
    ruleTable(coercions()),
    '## Validations',
    'Each also takes `message` and `severity: warning`. A value of another type than the rule is for passes, and so does null, except under `only_allow`.',
    ruleTable(validations()),
    '## Keywords',
    table(
      ['Keyword', 'On', 'Meaning', 'Example'],
      extensionKeywords.map(({ name, on, description, example }) => [
        code(name),
        on.join(', '),
        description,
        json(example),
      ]),
    ),
    '## Settings of `x-config`',
    table(
      ['Setting', 'Default', 'Meaning'],
      configSettings.map((setting) => {
        const choices = setting.choices ? ` One of ${setting.choices.map(json).join(', ')}.` : '';
        return [code(setting.name), json(setting.default), setting.description + choices];
      }),
    ),
    '## Formats',
    'Any other name is a note, and checks nothing.',
    table(
      ['Format', 'The text must be', 'Example', 'Error type'],
      Array.from(formats.values(), ({ name, description, example, error }) => [
        code(name),
        description,
        code(example),
        code(error),
      ]),
    ),
    '## Functions in expressions',
    table(
      ['Function', 'Gives'],
      expressionFunctions.map(({ signature, description }) => [code(signature), description]),
    ),
  ];
  return `${sections.join('\n\n')}\n`;
}
