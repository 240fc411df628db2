// ECMA-262 patterns for Python's `re`, and for the Rust engine that Pydantic runs a plain `pattern` on.
import { compilePattern } from '@covenant/model';
import { type AST, RegExpParser } from '@eslint-community/regexpp';
import { Untranslatable } from '../blueprint/terms.ts';

type Engine = 're' | 'rust';

const spaces = '\\t-\\r \\xa0\\u1680\\u2000-\\u200a\\u2028\\u2029\\u202f\\u205f\\u3000\\ufeff';
const everything = '[\\s\\S]';
// The Rust engine unrolls counted repeats, and refuses a pattern that grows too large.
const mostRepeatsInRust = 100;

function escaped(code: number): string {
  const hex = code.toString(16);
  return code > 0xffff
    ? `\\U${hex.padStart(8, '0')}`
    : code > 0xff
      ? `\\u${hex.padStart(4, '0')}`
      : `\\x${hex.padStart(2, '0')}`;
}

const knownProperties = new Map<string, string>();

/** `re` knows no Unicode properties, so they are spelt out. */
function rangesOf(property: string): string {
  const known = knownProperties.get(property);
  if (known !== undefined) return known;
  const test = new RegExp(property, 'u');
  let ranges = '';
  for (let code = 0; code <= 0x10ffff; code++) {
    const start = code;
    while (code <= 0x10ffff && test.test(String.fromCodePoint(code))) code++;
    if (code > start) ranges += code - 1 > start ? `${escaped(start)}-${escaped(code - 1)}` : escaped(start);
  }
  knownProperties.set(property, ranges);
  return ranges;
}

function widthOf(node: AST.Element | AST.Alternative): number {
  if (node.type === 'Alternative') return node.elements.reduce((sum, element) => sum + widthOf(element), 0);
  if (node.type === 'Quantifier') return node.min === node.max ? node.min * widthOf(node.element) : Number.NaN;
  if (node.type === 'Backreference') return Number.NaN;
  if (node.type !== 'Group' && node.type !== 'CapturingGroup') return node.type === 'Assertion' ? 0 : 1;
  const widths = node.alternatives.map(widthOf);
  return widths.every((width) => width === widths[0]) ? (widths[0] ?? 0) : Number.NaN;
}

class PatternWriter {
  readonly #engine: Engine;
  readonly #groups: AST.CapturingGroup[] = [];

  constructor(engine: Engine) {
    this.#engine = engine;
  }

  alternatives({ alternatives }: { alternatives: readonly AST.Alternative[] }, repeats: number): string {
    return alternatives.map(({ elements }) => elements.map((node) => this.#element(node, repeats)).join('')).join('|');
  }

  #needsRe(): void {
    if (this.#engine === 'rust') throw new Untranslatable();
  }

  #element(node: AST.Element, repeats: number): string {
    switch (node.type) {
      case 'Character':
        return this.#character(node.value, /[$()*+.?[\\\]^{|}]/);
      case 'CharacterSet':
        if (node.kind === 'any') return '[^\\n\\r\\u2028\\u2029]';
        return node.kind === 'property' && this.#isNative(node)
          ? node.raw
          : `[${node.negate ? '^' : ''}${this.#members(node)}]`;
      case 'CharacterClass':
        return this.#characterClass(node);
      case 'Group':
        return `(?:${this.alternatives(node, repeats)})`;
      case 'CapturingGroup': {
        this.#groups.push(node);
        return `(${/^\w+$/.test(node.name ?? '') ? `?P<${node.name}>` : ''}${this.alternatives(node, repeats)})`;
      }
      case 'Quantifier': {
        const count = repeats * Math.max(1, Number.isFinite(node.max) ? node.max : node.min);
        if (count > mostRepeatsInRust) this.#needsRe();
        if (count > 2 ** 31) throw new Untranslatable('so many repeats');
        return this.#element(node.element, count) + node.raw.slice(node.element.raw.length);
      }
      case 'Assertion':
        return this.#assertion(node, repeats);
      case 'Backreference': {
        this.#needsRe();
        const [group] = [node.resolved].flat();
        const number = group && group.end <= node.start ? this.#groups.indexOf(group) + 1 : 0;
        // In ECMA-262 a group that took no part matches the empty text.
        return number === 0 ? '(?:)' : `(?(${number})\\${number})`;
      }
      default:
        throw new Untranslatable('set operations');
    }
  }

  #assertion(node: AST.Assertion, repeats: number): string {
    if (node.kind === 'start') return '^';
    if (node.kind === 'end') return this.#engine === 're' ? '\\Z' : '$';
    this.#needsRe();
    if (!('alternatives' in node)) return `(?a:${node.raw})`;
    const sign = 'negate' in node && node.negate ? '!' : '=';
    if (node.kind === 'lookahead') return `(?${sign}${this.alternatives(node, repeats)})`;
    if (node.alternatives.map(widthOf).some(Number.isNaN)) throw new Untranslatable('a look-behind of varying length');
    const each = node.alternatives.map((one) => `(?<${sign}${this.alternatives({ alternatives: [one] }, repeats)})`);
    return sign === '!' || each.length === 1 ? each.join('') : `(?:${each.join('|')})`;
  }

  #character(code: number, special: RegExp): string {
    const text = String.fromCodePoint(code);
    if (code >= 0xd800 && code <= 0xdfff) this.#needsRe();
    if (special.test(text)) return `\\${text}`;
    return text === '"' || (text !== ' ' && /[\p{C}\p{Z}]/u.test(text)) ? escaped(code) : text;
  }

  #isNative({ key, value }: AST.UnicodePropertyCharacterSet): boolean {
    return this.#engine === 'rust' && key === 'General_Category' && /^(?!Cs)[A-Z][a-z]?$/.test(value ?? '');
  }

  /** What goes between the brackets, without regard to negation. */
  #members(node: AST.EscapeCharacterSet | AST.UnicodePropertyCharacterSet): string {
    if (node.kind !== 'property') return { digit: '0-9', word: 'A-Za-z0-9_', space: spaces }[node.kind];
    const property = node.raw.replace('\\P', '\\p');
    if (this.#isNative(node)) return property;
    this.#needsRe();
    return rangesOf(property);
  }

  #characterClass(node: AST.CharacterClass): string {
    const member = (code: number): string => this.#character(code, /[[\\\]^&~|-]/);
    const complements: string[] = [];
    const members = node.elements
      .map((item) => {
        if (item.type === 'Character') return member(item.value);
        if (item.type === 'CharacterClassRange') return `${member(item.min.value)}-${member(item.max.value)}`;
        if (item.type !== 'CharacterSet') throw new Untranslatable('set operations');
        if (item.negate) complements.push(`[^${this.#members(item)}]`);
        return item.negate ? '' : this.#members(item);
      })
      .join('');
    if (members !== '' && complements.length === 0) return `[${node.negate ? '^' : ''}${members}]`;
    this.#needsRe();
    const union = [...(members === '' ? [] : [`[${members}]`]), ...complements].join('|') || '(?!)';
    return node.negate ? `(?:(?!${union})${everything})` : `(?:${union})`;
  }
}

function written(source: string, engine: Engine): string {
  const { unicode } = compilePattern(source);
  const tree = new RegExpParser({ ecmaVersion: 2024 }).parsePattern(source, 0, source.length, { unicode });
  const text = new PatternWriter(engine).alternatives(tree, 1);
  if (engine === 'rust' && text.includes('\\p{') && /\{\d\d/.test(text)) throw new Untranslatable();
  return `r"${text}"`;
}

/** Throws an `Untranslatable` that names what `re` cannot do. */
export function compiledPattern(source: string, ignoreCase = false): string {
  return `re.compile(${written(source, 're')}${ignoreCase ? ', re.IGNORECASE' : ''})`;
}

/** For `Field(pattern=...)`: text wherever the Rust engine, which cannot hang, can run it. */
export function fieldPattern(source: string): string {
  try {
    return written(source, 'rust');
  } catch (error) {
    if (error instanceof Untranslatable) return compiledPattern(source);
    throw error;
  }
}

/** A JavaScript replacement text, with its `$1` and `$<name>`, as `re.sub` takes it. */
export function replacementTemplate(replacement: string, source: string): string {
  const groups = (new RegExp(`${source}|`, compilePattern(source).unicode ? 'u' : '').exec('')?.length ?? 1) - 1;
  return replacement.replace(/\\|\$(?:([$&])|(\d\d?)|<(\w+)>)/g, (token, sign, number, name) => {
    if (token === '\\') return '\\\\';
    if (sign) return sign === '$' ? '$' : '\\g<0>';
    if (name) return source.includes(`(?<${name}>`) ? `\\g<${name}>` : token;
    if (Number(number) >= 1 && Number(number) <= groups) return `\\g<${Number(number)}>`;
    return number[0] !== '0' && Number(number[0]) <= groups ? `\\g<${number[0]}>${number[1]}` : token;
  });
}
