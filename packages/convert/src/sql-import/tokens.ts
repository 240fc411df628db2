import { ImportError } from '../importer.ts';

export interface Token {
  /** A `name` is quoted, a `word` is not, and a `group` is all between two brackets. */
  readonly kind: 'word' | 'name' | 'string' | 'number' | 'symbol' | 'group';
  /** Without quotes and escapes. For a group, its opening bracket. */
  readonly text: string;
  readonly children: Token[];
  readonly line: number;
  readonly start: number;
  end: number;
}

// The data of a COPY, white space, comments, and psql's own commands.
const skipped = /(?<=FROM stdin;)[\s\S]*?\n\\\.|\s+|--.*|\/\*[\s\S]*?\*\/|\/\/.*|#(?=\s).*|(?<=^|\n)#.*|\\[a-z].*/iy;
const word = /[\p{L}_@#][\p{L}\p{N}\p{M}_$#@]*/uy;
const number = /(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?(?![\p{L}_])/iuy;
const symbol = /::|<>|<=|>=|!=|==|\|\||!?~~?\*?|[\s\S]/uy;
const quoteStart = /([enr]|_utf8\w*|_latin1)?('''(?!')(?=.*''')|"""|['"`])/iy;
const dollarQuoted = /(\$[a-z_]*\$)([\s\S]*?)\1/iy;
// SQL Server's `[name]`, as against `int[3]` and `ARRAY ['a']`.
const bracketed = /(?<![\w\]]|array\s)\[(?=[^\]'\n]*\p{L}|(?<=[(,.]\s{0,40}\[)\d)([^\]\n]+)\]/iuy;
const escapes: Readonly<Record<string, string>> = { n: '\n', r: '\r', t: '\t' };

/** Splits SQL of any common dialect into tokens, nested by their brackets. */
export function tokenize(sql: string, backslashes: boolean): Token[] {
  const top: Token[] = [];
  const open: Token[] = [];
  let line = 1;
  for (let start = 0; start < sql.length; ) {
    const [kind, text, end] = scan(sql, start, backslashes, line);
    if (kind === 'symbol' && (text === ')' || text === ']')) {
      const group = open.pop();
      if (!group) throw new ImportError(`Line ${line}: This "${text}" closes nothing.`);
      group.end = end;
    } else if (kind) {
      const opens = kind === 'symbol' && (text === '(' || text === '[');
      const token: Token = { kind: opens ? 'group' : kind, text, children: [], line, start, end };
      (open.at(-1)?.children ?? top).push(token);
      if (opens && open.push(token) > 100) throw new ImportError(`Line ${line}: Brackets are nested over 100 deep.`);
    }
    for (; start < end; start++) if (sql[start] === '\n') line++;
  }
  const [unclosed] = open;
  if (unclosed) throw new ImportError(`Line ${unclosed.line}: This "${unclosed.text}" is never closed.`);
  return top;
}

function scan(
  sql: string,
  start: number,
  backslashes: boolean,
  line: number,
): [Token['kind'] | undefined, string, number] {
  function match(pattern: RegExp): RegExpExecArray | null {
    pattern.lastIndex = start;
    return pattern.exec(sql);
  }
  if (match(skipped)) return [undefined, '', skipped.lastIndex];
  const opening = match(quoteStart);
  if (opening) {
    const prefix = opening[1]?.toLowerCase();
    const quote = !backslashes && opening[2]?.length === 3 ? opening[2].charAt(0) : (opening[2] ?? "'");
    const escaping = quote !== '`' && (prefix === 'e' || (backslashes && prefix !== 'r'));
    const [text, end] = scanQuoted(sql, start + (prefix?.length ?? 0) + quote.length, quote, escaping, line);
    return [quote === '`' || (quote === '"' && !prefix) ? 'name' : 'string', text, end];
  }
  const dollar = match(dollarQuoted);
  if (dollar) return ['string', dollar[2] ?? '', dollarQuoted.lastIndex];
  const name = match(bracketed);
  if (name) return ['name', name[1] ?? '', bracketed.lastIndex];
  for (const [kind, pattern] of [
    ['number', number],
    ['word', word],
  ] as const) {
    if (match(pattern)) return [kind, sql.slice(start, pattern.lastIndex), pattern.lastIndex];
  }
  return ['symbol', match(symbol)?.[0] ?? '', symbol.lastIndex];
}

function scanQuoted(sql: string, from: number, quote: string, escaping: boolean, line: number): [string, number] {
  let text = '';
  for (let at = from; at < sql.length; at++) {
    if (escaping && sql[at] === '\\') {
      const escaped = sql.charAt(++at);
      text += escapes[escaped] ?? escaped;
    } else if (!sql.startsWith(quote, at)) text += sql[at];
    else if (quote.length === 1 && sql[at + 1] === quote) text += sql[at++];
    else return [text, at + quote.length];
  }
  throw new ImportError(`Line ${line}: This ${quote} is never closed.`);
}
