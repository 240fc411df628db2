import { getOwn, setOwn } from '@covenant/contract';
import { type ColumnOptions, DataError, formats, printable, type ReadOptions } from '@covenant/data';
import { type Command, InvalidArgumentError, Option } from 'commander';
import { UsageError } from '../exit.ts';

export interface ReadingFlags extends Omit<ReadOptions, 'decimal' | 'dateOrder' | 'columns'> {
  readonly decimal?: readonly string[];
  readonly dateOrder?: readonly string[];
  readonly column?: readonly string[];
}

const words: Readonly<Record<string, string>> = {
  tab: '\t',
  '\\t': '\t',
  comma: ',',
  semicolon: ';',
  pipe: '|',
  point: '.',
  dot: '.',
};

export function collect(value: string, values: string[] = []): string[] {
  return [...values, value];
}

export function wholeNumber(text: string): number {
  if (!/^\d+$/.test(text)) throw new InvalidArgumentError('It must be a whole number.');
  return Number(text);
}

/** Adds the options that replace the reader's guesses. */
export function withReadingOptions(command: Command): Command {
  return command
    .addOption(new Option('--format <format>', 'the format of the data').choices([...formats, 'tsv']))
    .option('--encoding <name>', 'the text encoding, such as windows-1252')
    .option('--separator <character>', 'what separates cells: a character, or tab, comma, semicolon or pipe', symbolOf)
    .option('--sheet <name>', "a workbook's sheet, by name or number")
    .option('--header-row <line>', 'the line with the column names; 0 where there is none', wholeNumber)
    .option('--last-row <line>', 'the line with the last row of data, above a total or a footer', wholeNumber)
    .option('--decimal <[column=]mark>', 'the decimal mark, point or comma, of one column or all; repeatable', collect)
    .option('--date-order <[column=]order>', 'dmy, mdy or ymd, for one column or all; repeatable', collect);
}

export function readOptionsOf(flags: ReadingFlags): ReadOptions {
  const { exact, format, encoding, separator, sheet, headerRow, lastRow } = flags;
  const general: ColumnOptions = {};
  const columns: Record<string, ColumnOptions> = {};
  const entries = [
    ['decimal', flags.decimal],
    ['dateOrder', flags.dateOrder],
    ['field', flags.column],
  ] as const;
  for (const [option, values = []] of entries) {
    for (const entry of values) {
      const cut = entry.lastIndexOf('=');
      const value = { [option]: option === 'decimal' ? symbolOf(entry.slice(cut + 1)) : entry.slice(cut + 1) };
      if (cut >= 0) setOwn(columns, entry.slice(0, cut), { ...getOwn(columns, entry.slice(0, cut)), ...value });
      else if (option === 'field') throw new UsageError(`--column takes COLUMN=FIELD, not "${entry}".`);
      else Object.assign(general, value);
    }
  }
  return { exact, format, encoding, separator, sheet, headerRow, lastRow, ...general, columns };
}

/** Puts a reader's question in terms of flags. */
export function asUsageError(error: unknown): never {
  if (!(error instanceof DataError)) throw error;
  const { problem, question } = error;
  if (!question) throw new UsageError(printable(problem));
  const flag = `--${question.option.replace(/[A-Z]/g, '-$&').toLowerCase()}`;
  const choices = question.answers.map(({ value, label }) => {
    const word = question.option === 'decimal' ? (value === ',' ? 'comma' : 'point') : value;
    return {
      text: printable(`${flag} ${shellWord(question.column === undefined ? word : `${question.column}=${word}`)}`),
      label,
    };
  });
  const width = Math.max(...choices.map(({ text }) => text.length));
  const lines = choices.map(({ text, label }) => `  ${text.padEnd(width)}  ${label}`);
  throw new UsageError([printable(problem), 'Choose with one of:', ...lines].join('\n'));
}

function symbolOf(word: string): string {
  return getOwn(words, word.toLowerCase()) ?? word;
}

function shellWord(text: string): string {
  return /^[\w=.-]+$/.test(text) ? text : `'${text.replaceAll("'", `'\\''`)}'`;
}
