import type { Syntax } from '../contract.ts';
import { entriesWithin, isBlock, printPiece, type TextTree } from './text-tree.ts';

/** The habits of a text, which new text follows. */
export interface Style {
  readonly syntax: Syntax;
  readonly newline: string;
  /** One level of indentation. */
  readonly step: string;
  /** How far a block list stands in from its key. */
  readonly listIndent: number;
  /** Whether lists of plain values are written `[a, b]`. */
  readonly flowLists: boolean;
  /** What stands inside the braces of a one-line map. */
  readonly padding: string;
  readonly colon: string;
  readonly quote: '"' | "'";
}

export function newlineOf(text: string): string {
  return /\r?\n/.exec(text)?.[0] ?? '\n';
}

/** Each habit is taken from the first place that shows it. */
export function styleOf({ root, syntax }: TextTree, text: string): Style {
  const seen: { -readonly [Habit in keyof Style]?: Style[Habit] } = {};
  for (const { value, keyText, between } of entriesWithin(root)) {
    if (syntax === 'json' && keyText && /^ ?: ?$/.test(between)) seen.colon ??= between;
    if (value.kind === 'leaf') {
      if (value.text[0] === '"' || value.text[0] === "'") seen.quote ??= value.text[0];
      continue;
    }
    const first = value.entries[0];
    if (!first) continue;
    if (value.kind === 'list' && first.value.kind === 'leaf') {
      seen.flowLists ??= value.flow && !printPiece(value).includes('\n');
    }
    if (value.flow && value.kind === 'map' && !first.gap.includes('\n')) seen.padding ??= first.gap;
    if (value.flow && syntax === 'json') seen.step ??= /\n([ \t]+)$/.exec(first.gap)?.[1];
    if (value.flow || value.kind === 'list') continue;
    for (const { value: child } of value.entries) {
      if (!isBlock(child) || child.compact) continue;
      if (child.kind === 'list') seen.listIndent ??= child.column - value.column;
      else seen.step ??= ' '.repeat(child.column - value.column);
    }
  }
  const step = seen.step ?? '  ';
  return {
    syntax,
    newline: newlineOf(text),
    step,
    listIndent: seen.listIndent ?? step.length,
    flowLists: seen.flowLists ?? true,
    padding: seen.padding ?? (seen.colon === ':' ? '' : ' '),
    colon: seen.colon ?? ': ',
    quote: seen.quote ?? "'",
  };
}
