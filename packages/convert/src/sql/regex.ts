import { compilePattern } from '@covenant/model';
import { type AST, RegExpParser } from '@eslint-community/regexpp';

/** What a database's regular expressions can do. */
export interface RegexFlavour {
  readonly lookaround: boolean;
  readonly wordBoundary: readonly [at: string, notAt: string];
  readonly properties: 'unicode' | 'posix' | 'none';
  readonly maxRepeat: number;
  /** How an invisible character is written: `\u00a0`, `\x{a0}`, or as itself. */
  readonly escape: 'unicode' | 'braces' | 'none';
  readonly end?: string;
}

class Untranslatable extends Error {}

const shortEscapes: Readonly<Record<number, string>> = { 9: '\\t', 10: '\\n', 13: '\\r' };
// ECMAScript's `\s`, which is wider than that of any database.
const spaces = [
  [9, 13],
  [32],
  [0xa0],
  [0x1680],
  [0x2000, 0x200a],
  [0x2028, 0x2029],
  [0x202f],
  [0x205f],
  [0x3000],
  [0xfeff],
];
const posixClasses: Readonly<Record<string, string>> = {
  L: 'alpha',
  Lu: 'upper',
  Ll: 'lower',
  N: 'digit',
  Nd: 'digit',
};

/** An ECMAScript pattern in a database's syntax, or `undefined` where that has no equal. */
export function translatePattern(source: string, flavour: RegexFlavour): string | undefined {
  try {
    const pattern = new RegExpParser().parsePattern(source, 0, source.length, {
      unicode: compilePattern(source).unicode,
    });
    return alternatives(pattern.alternatives, flavour, 1);
  } catch (error) {
    if (error instanceof Untranslatable || error instanceof SyntaxError) return undefined;
    throw error;
  }
}

function refuse(): never {
  throw new Untranslatable();
}

function alternatives(list: readonly AST.Alternative[], flavour: RegexFlavour, repeats: number): string {
  return list.map(({ elements }) => elements.map((item) => element(item, flavour, repeats)).join('')).join('|');
}

function element(node: AST.Element, flavour: RegexFlavour, repeats: number): string {
  switch (node.type) {
    case 'Character':
      return character(node.value, /[$()*+.?[\\\]^{|}]/, flavour);
    case 'CharacterSet':
      if (node.kind === 'any') return '[^\\n\\r]';
      return `[${node.negate ? '^' : ''}${setMembers(node, flavour)}]`;
    case 'CharacterClass':
      return characterClass(node, flavour);
    case 'Group':
    case 'CapturingGroup':
      return node.type === 'Group' && node.modifiers
        ? refuse()
        : `(${alternatives(node.alternatives, flavour, repeats)})`;
    case 'Quantifier': {
      // Engines unroll counted repeats, and RE2 bounds the product of nested ones.
      const count = Math.max(1, Number.isFinite(node.max) ? node.max : node.min);
      if (
        count > flavour.maxRepeat ||
        (count * repeats > 1000 && flavour.maxRepeat <= 1000) ||
        node.element.type === 'Assertion'
      )
        refuse();
      const quantifier = node.raw.slice(node.element.raw.length);
      return element(node.element, flavour, count * repeats) + (node.greedy ? quantifier : quantifier.slice(0, -1));
    }
    case 'Assertion':
      return assertion(node, flavour, repeats);
    default:
      return refuse();
  }
}

function assertion(node: AST.Assertion, flavour: RegexFlavour, repeats: number): string {
  switch (node.kind) {
    case 'start':
      return '^';
    case 'end':
      return flavour.end ?? '$';
    case 'word':
      return flavour.wordBoundary[node.negate ? 1 : 0];
    default:
      if (!flavour.lookaround) refuse();
      return `(?${node.kind === 'lookbehind' ? '<' : ''}${node.negate ? '!' : '='}${alternatives(node.alternatives, flavour, repeats)})`;
  }
}

function character(code: number, special: RegExp, { escape: style }: RegexFlavour): string {
  const text = String.fromCodePoint(code);
  if (code >= 0xd800 && code <= 0xdfff) refuse();
  if (special.test(text)) return `\\${text}`;
  if (text === ' ' || !/[\p{C}\p{Z}]/u.test(text)) return text;
  const hex = code.toString(16);
  if (style === 'none') return shortEscapes[code] ?? (code === 0 ? refuse() : text);
  return (
    shortEscapes[code] ??
    (style === 'braces' ? `\\x{${hex}}` : code > 0xffff ? `\\U${hex.padStart(8, '0')}` : `\\u${hex.padStart(4, '0')}`)
  );
}

function range(codes: readonly number[], flavour: RegexFlavour): string {
  return codes.map((code) => character(code, /[[\\\]^&-]/, flavour)).join('-');
}

/** What goes between the brackets, without regard to negation. */
function setMembers(node: AST.EscapeCharacterSet | AST.UnicodePropertyCharacterSet, flavour: RegexFlavour): string {
  if (node.kind === 'digit') return '0-9';
  if (node.kind === 'word') return 'A-Za-z0-9_';
  if (node.kind !== 'property') return spaces.map((codes) => range(codes, flavour)).join('');
  const category = node.key === 'General_Category' && /^[A-Z][a-z]?$/.test(node.value ?? '') ? node.value : undefined;
  if (category && flavour.properties === 'unicode') return `\\p{${category}}`;
  const posix = flavour.properties === 'posix' && posixClasses[category ?? ''];
  return posix ? `[:${posix}:]` : refuse();
}

function characterClass(node: AST.CharacterClass, flavour: RegexFlavour): string {
  const members: string[] = [];
  const complements: string[] = [];
  for (const item of node.elements) {
    if (item.type === 'Character') members.push(range([item.value], flavour));
    else if (item.type === 'CharacterClassRange') members.push(range([item.min.value, item.max.value], flavour));
    else if (item.type !== 'CharacterSet') refuse();
    else (item.negate ? complements : members).push(setMembers(item, flavour));
  }
  if (members.length + complements.length === 0 || (node.negate && complements.length > 0)) refuse();
  const sets = [
    ...(members.length > 0 ? [`[${node.negate ? '^' : ''}${members.join('')}]`] : []),
    ...complements.map((set) => `[^${set}]`),
  ];
  return sets.length > 1 ? `(${sets.join('|')})` : sets.join('');
}
