import type { JsonValue, Path } from '../json.ts';

export interface Range {
  readonly start: number;
  readonly end: number;
}

/** Where a value is written, with the same for everything in it. */
export interface Span {
  readonly start: number;
  end: number;
  key?: Range;
  children?: Map<string | number, Span>;
}

export interface SpannedValue {
  readonly value: JsonValue;
  readonly span: Span;
}

/** A fault in the text itself. `parseDocument` gives it a line and column. */
export class TextFault extends Error {
  readonly code: string;
  readonly range: Range;

  constructor(code: string, message: string, range: Range) {
    super(message);
    this.code = code;
    this.range = range;
  }
}

/** The range to mark for a path: a scalar itself, the key of a collection, or the nearest parent that is written. */
export function rangeOf(root: Span, path: Path, onKey: boolean): Range {
  let span = root;
  for (const step of path) {
    const child = span.children?.get(step) ?? span.children?.get(typeof step === 'number' ? `${step}` : Number(step));
    if (!child) break;
    span = child;
  }
  const isEmpty = span.start === span.end;
  if (span.key && (onKey || span.children || isEmpty)) return span.key;
  const [first] = span.children?.values() ?? [];
  return first?.key ?? span;
}

export function pathAtOffset(root: Span, offset: number): Path {
  const path: (string | number)[] = [];
  let span: Span | undefined = root;
  while (span?.children) {
    const entries: [string | number, Span][] = [...span.children];
    const found = entries.findLast(([, child]) => (child.key ?? child).start <= offset && offset <= child.end);
    if (found) path.push(found[0]);
    span = found?.[1];
  }
  return path;
}
