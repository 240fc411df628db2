import { gather } from '@covenant/contract';

/** Source text that can break at its brackets, or before each of its methods. */
export type Code = string | Group | readonly Code[];

interface Group {
  readonly open: string;
  readonly items: readonly Code[];
  readonly close: string;
  /** Its width on one line; infinite where it must break. */
  readonly width: number;
  /** Goes inside the brackets on one line, and `separator` between the items. */
  readonly padding: string;
  readonly separator: string;
  /** The items are a value and the methods called on it, with no brackets around them. */
  readonly isChain?: boolean;
}

export interface PageStyle {
  readonly width: number;
  readonly indent: string;
}

function widthOf(code: Code): number {
  if (typeof code === 'string') return code.includes('\n') ? Number.POSITIVE_INFINITY : code.length;
  return 'open' in code ? code.width : code.reduce((sum: number, part) => sum + widthOf(part), 0);
}

export function group(
  open: string,
  items: readonly Code[],
  close: string,
  { padding = '', separator = ',', breaks = false } = {},
): Code {
  if (items.length === 0) return open + close;
  const width =
    widthOf(items) + (items.length - 1) * (separator.length + 1) + (open + close + padding + padding).length;
  return { open, items, close, padding, separator, width: breaks ? Number.POSITIVE_INFINITY : width };
}

export function chain(items: readonly Code[]): Code {
  if (items.length < 2) return items;
  return { open: '', items, close: '', padding: '', separator: '', width: widthOf(items), isChain: true };
}

/** A call. A last argument that has brackets of its own keeps them on the lines of the call's. */
export function call(name: string, args: readonly Code[]): Code {
  const last = args.at(-1);
  const others = args.slice(0, -1);
  const hugs = typeof last === 'object' && 'open' in last && /^[[{]$/.test(last.open) && widthOf(others) < 90;
  return hugs ? [`${name}(${others.map((arg) => `${flat(arg)}, `).join('')}`, last, ')'] : group(`${name}(`, args, ')');
}

export function flat(code: Code): string {
  if (typeof code === 'string') return code;
  if (!('open' in code)) return code.reduce((text: string, part) => text + flat(part), '');
  const { open, items, close, padding, separator, isChain } = code;
  return open + padding + items.map(flat).join(isChain ? '' : `${separator} `) + padding + close;
}

function piecesOf(code: Code): (string | Group)[] {
  return typeof code === 'string' || 'open' in code ? [code] : gather(code, piecesOf);
}

/** The width of what must stay on the line before these pieces can break. */
function widthToBreak([first, ...others]: readonly (string | Group)[]): number {
  return typeof first === 'string' ? first.length + widthToBreak(others) : (first?.open.length ?? 0);
}

/** The code as it stands at an indentation, with a line for each item of a group that does not fit. */
export function render(code: Code, style: PageStyle, margin = '', start = margin.length): string {
  if (start + widthOf(code) < style.width) return flat(code);
  const pieces = piecesOf(code);
  let text = '';
  let column = start;
  for (const [index, piece] of pieces.entries()) {
    let written: string;
    if (typeof piece === 'string') written = piece.replace(/\n(?!\n)/g, `\n${margin}`);
    else {
      const fits = column + piece.width + widthToBreak(pieces.slice(index + 1, index + 4)) < style.width;
      const isBrief = piece.items.length === 1 && piece.width < 30;
      written = fits || isBrief ? flat(piece) : broken(piece, style, margin, column);
    }
    text += written;
    const lineStart = written.lastIndexOf('\n');
    column = lineStart < 0 ? column + written.length : written.length - lineStart - 1;
  }
  return text;
}

function broken(
  { open, items, close, separator, isChain }: Group,
  style: PageStyle,
  margin: string,
  column: number,
): string {
  const inner = margin + style.indent;
  if (!isChain) {
    return `${open}\n${items.map((item) => `${inner}${render(item, style, inner)}${separator}\n`).join('')}${margin}${close}`;
  }
  const [head = '', ...methods] = items;
  const first = render(head, style, margin, column);
  // What follows a closing bracket on a line of its own stays there.
  if (first.includes('\n')) return first + render(methods, style, margin, first.length - first.lastIndexOf('\n') - 1);
  return first + methods.map((method) => `\n${inner}${render(method, style, inner)}`).join('');
}
