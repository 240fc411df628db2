import type { AST } from '@eslint-community/regexpp';
import { loadRe2 } from '#libraries';

class NotRegular extends Error {}

/** A linear-time test with the pattern's ECMA-262 meaning, or `undefined` where RE2 cannot express that. */
export function linearTest(pattern: AST.Pattern, ignoreCase: boolean): ((text: string) => boolean) | undefined {
  const { RE2JS } = loadRe2();
  try {
    const compiled = RE2JS.compile(eitherOf(pattern.alternatives), ignoreCase ? RE2JS.CASE_INSENSITIVE : 0);
    return (text) => compiled.test(text);
  } catch {
    // Look-around, a back-reference, or more repeats than RE2 allows.
    return undefined;
  }
}

function eitherOf(alternatives: readonly AST.Alternative[]): string {
  return alternatives.map(({ elements }) => elements.map(translate).join('')).join('|');
}

function translate(element: AST.Element): string {
  switch (element.type) {
    case 'Character':
      return escaped(element.value);
    case 'CharacterSet':
      return classOf(membersOf(element), false);
    case 'CharacterClass':
      return classOf(element.elements.map(membersOf).join(''), element.negate);
    case 'Group':
    case 'CapturingGroup':
      return `(?:${eitherOf(element.alternatives)})`;
    case 'Quantifier':
      return `(?:${translate(element.element)}){${element.min},${Number.isFinite(element.max) ? element.max : ''}}`;
    case 'Assertion':
      if ('alternatives' in element) throw new NotRegular();
      return element.raw;
    default:
      throw new NotRegular();
  }
}

function classOf(members: string, negate: boolean): string {
  if (members === '') return `[${negate ? '' : '^'}${range(0, 0x10ffff)}]`;
  return `[${negate ? '^' : ''}${members}]`;
}

function membersOf(element: AST.CharacterClassElement | AST.CharacterSet): string {
  if (element.type === 'Character') return escaped(element.value);
  if (element.type === 'CharacterClassRange') return range(element.min.value, element.max.value);
  if (element.type !== 'CharacterSet') throw new NotRegular();
  return element.kind === 'digit' || element.kind === 'word' ? element.raw : spelledOut(element.raw);
}

const spelledSets = new Map<string, string>();

/** RE2 has its own idea of `.`, `\s` and property names, so the native engine is asked what they hold. */
function spelledOut(set: string): string {
  let members = spelledSets.get(set);
  if (members !== undefined) return members;
  members = '';
  const native = new RegExp(set, 'u');
  // Without a property, nothing changes past the byte-order mark.
  const last = /^\\p/i.test(set) ? 0x10ffff : 0xff00;
  let from = -1;
  for (let code = 0; code <= last; code++) {
    const inside = native.test(String.fromCodePoint(code));
    if (inside && from < 0) from = code;
    if (!inside && from >= 0) {
      members += range(from, code - 1);
      from = -1;
    }
  }
  if (from >= 0) members += range(from, 0x10ffff);
  spelledSets.set(set, members);
  return members;
}

function range(from: number, to: number): string {
  return `${escaped(from)}-${escaped(to)}`;
}

function escaped(code: number): string {
  return `\\x{${code.toString(16)}}`;
}
