import { childrenOfRow, type Outline, type Row } from '../outline/outline.ts';

export interface Completion {
  readonly text: string;
  readonly hint: string;
}

export interface Completions {
  /** Where the word that they replace starts. */
  readonly start: number;
  readonly options: readonly Completion[];
}

export interface ExpressionScope {
  readonly outline: Outline;
  readonly fields: readonly Row[];
  /** What `value` is, in a field's own rule. */
  readonly own?: Row | undefined;
}

const loopStart = /([\p{L}\p{N}_.]+)\.\w+\(\s*([\p{L}\p{N}_]+)\s*,/gu;

function membersOf(outline: Outline, row: Row | undefined): Row[] {
  const children = row ? childrenOfRow(outline, row) : [];
  return children.flatMap((child) =>
    child.role === 'field'
      ? [child]
      : child.role === 'items'
        ? childrenOfRow(outline, child).filter(({ role }) => role === 'field')
        : [],
  );
}

/** The fields and functions that could finish the word before the caret. */
export function completionsAt(before: string, { outline, fields, own }: ExpressionScope): Completions {
  const isInText = /["']/.test(before.replace(/"(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*'/g, ''));
  const [, lead = '', word = ''] = /((?:[\p{L}_][\p{L}\p{N}_]*\.)*)([\p{L}\p{N}_]*)$/u.exec(before) ?? [];
  const start = before.length - word.length;
  if (isInText || /^\d/.test(word)) return { start, options: [] };

  // In `lines.all(line, …)`, `line` stands for an item of `lines`, which is itself looked up in what comes before.
  const resolve = (steps: readonly string[], scope: string): Row[] =>
    steps.reduce(
      (rows, step, index) => {
        if (index > 0)
          return membersOf(
            outline,
            rows.find(({ name }) => name === step),
          );
        const loop = [...scope.matchAll(loopStart)].findLast(([, , variable]) => variable === step);
        if (loop?.[1]) return resolve(loop[1].split('.'), scope.slice(0, loop.index));
        return step === 'self'
          ? rows
          : membersOf(outline, step === 'value' && own ? own : rows.find(({ name }) => name === step));
      },
      [...fields],
    );

  const named = resolve(lead.split('.').slice(0, -1), before).filter(
    ({ name, spelling }) => lead === '' || name === spelling,
  );
  const functions = outline.catalogue.functions.filter(
    ({ name, signature }) => signature.includes(`.${name}(`) === (lead !== ''),
  );
  const all: (Completion & { name: string })[] = [
    ...(own && lead === '' ? [{ name: 'value', text: 'value', hint: 'this field’s value' }] : []),
    ...named.map(({ name, spelling, typeLabel }) => ({ name, text: spelling, hint: typeLabel })),
    ...functions.map(({ name, description }) => ({ name, text: `${name}(`, hint: description })),
  ];
  const wanted = word.toLowerCase();
  const starting = all.filter(({ name }) => name.toLowerCase().startsWith(wanted));
  const holding = all.filter(({ name }) => name.toLowerCase().indexOf(wanted) > 0);
  return { start, options: starting.some(({ text }) => text === word) ? [] : [...starting, ...holding].slice(0, 8) };
}
