import type { AST } from '@eslint-community/regexpp';

/** The characters that something can start with: a bit for each ASCII character, and one for all others. */
type Starts = bigint;
const beyondAscii = 1n << 128n;
const anything = (beyondAscii << 1n) - 1n;

/** The most steps that the native engine, which cannot be interrupted, may need for one text. */
const stepsAllowed = 2_000_000;
const textLengths = [1_000_000, 100_000, 10_000, 1000, 300, 100, 60, 30, 20, 10];

interface Opening {
  readonly starts: Starts;
  readonly canBeEmpty: boolean;
}

/** What makes a backtracking engine go over the same text more than once. */
interface Choices {
  /** For each choice that the next character does not settle, how many ways it can go. */
  readonly forks: number[];
  readonly lookarounds: Choices[];
  exponential: boolean;
  /** Whether one attempt can read a stretch as long as the text. */
  unbounded: boolean;
}

interface Context {
  readonly choices: Choices;
  readonly flags: string;
  readonly repeated: boolean;
  /** A look-behind reads from right to left, where first characters settle nothing. */
  readonly backward: boolean;
}

/**
 * The longest text on which a backtracking engine is sure to finish quickly: `Infinity` for a pattern that
 * needs linear time, and -1 for one that may need exponential time. The estimate errs on the safe side.
 */
export function safeTextLength(pattern: AST.Pattern, flags: string): number {
  const choices = choicesOf(pattern.alternatives, flags, false);
  const anchored = pattern.alternatives.every(startsAnchored);
  const steps = (length: number): number => stepsOf(choices, length) * (anchored ? 1 : length);
  const huge = 2 ** 30;
  if (steps(huge) <= huge * 200) return Number.POSITIVE_INFINITY;
  return textLengths.find((length) => steps(length) <= stepsAllowed) ?? -1;
}

function stepsOf(choices: Choices, length: number): number {
  if (choices.exponential) return Number.POSITIVE_INFINITY;
  const paths = choices.forks.reduce((product, ways) => product * Math.min(ways, length + 1), 1);
  const perStep = choices.lookarounds.reduce((sum, inner) => sum + stepsOf(inner, length), 1);
  return paths * (choices.unbounded ? length : 1) * perStep;
}

function startsAnchored({ elements: [first] }: AST.Alternative): boolean {
  if (first?.type === 'Group' || first?.type === 'CapturingGroup') return first.alternatives.every(startsAnchored);
  return first?.type === 'Assertion' && first.kind === 'start';
}

function choicesOf(alternatives: readonly AST.Alternative[], flags: string, backward: boolean): Choices {
  const choices: Choices = { forks: [], lookarounds: [], exponential: false, unbounded: false };
  visitAlternatives(alternatives, 0n, { choices, flags, backward, repeated: false });
  return choices;
}

function fork(ways: number, { choices, repeated }: Context): void {
  if (repeated) choices.exponential = true;
  else choices.forks.push(ways);
}

function visitAlternatives(alternatives: readonly AST.Alternative[], after: Starts, context: Context): void {
  let taken = 0n;
  let emptyWays = 0;
  let overlap = context.backward;
  for (const alternative of alternatives) {
    let next = after;
    for (const element of alternative.elements.toReversed()) {
      visit(element, next, context);
      const { starts, canBeEmpty } = openingOf(element, context.flags);
      next = canBeEmpty ? starts | next : starts;
    }
    if (openingOf(alternative, context.flags).canBeEmpty) emptyWays++;
    overlap ||= (taken & next) !== 0n;
    taken |= next;
  }
  if (alternatives.length > 1 && (overlap || emptyWays > 1)) fork(alternatives.length, context);
}

function visit(element: AST.Element, after: Starts, context: Context): void {
  if (element.type === 'Group' || element.type === 'CapturingGroup') {
    visitAlternatives(element.alternatives, after, context);
  } else if (element.type === 'Quantifier') {
    const { starts, canBeEmpty } = openingOf(element.element, context.flags);
    const repeats = element.max > 1;
    if (element.max > 100 || (repeats && context.repeated)) context.choices.unbounded = true;
    if (element.max > element.min && (canBeEmpty || context.backward || (starts & after) !== 0n)) {
      fork(element.max - element.min + 1, context);
    }
    visit(element.element, repeats ? starts | after : after, { ...context, repeated: context.repeated || repeats });
  } else if (element.type === 'Backreference') {
    context.choices.lookarounds.push({ forks: [], lookarounds: [], exponential: false, unbounded: true });
  } else if (element.type === 'Assertion' && 'alternatives' in element) {
    context.choices.lookarounds.push(choicesOf(element.alternatives, context.flags, element.kind === 'lookbehind'));
  }
}

const openings = new WeakMap<AST.Node, Opening>();

function openingOf(node: AST.Element | AST.Alternative, flags: string): Opening {
  const opening = openings.get(node) ?? findOpening(node, flags);
  openings.set(node, opening);
  return opening;
}

function findOpening(node: AST.Element | AST.Alternative, flags: string): Opening {
  switch (node.type) {
    case 'Alternative': {
      let starts = 0n;
      for (const element of node.elements) {
        const opening = openingOf(element, flags);
        starts |= opening.starts;
        if (!opening.canBeEmpty) return { starts, canBeEmpty: false };
      }
      return { starts, canBeEmpty: true };
    }
    case 'Group':
    case 'CapturingGroup': {
      const each = node.alternatives.map((alternative) => openingOf(alternative, flags));
      return {
        starts: each.reduce((all, { starts }) => all | starts, 0n),
        canBeEmpty: each.some(({ canBeEmpty }) => canBeEmpty),
      };
    }
    case 'Quantifier': {
      const { starts, canBeEmpty } = openingOf(node.element, flags);
      return { starts, canBeEmpty: canBeEmpty || node.min === 0 };
    }
    case 'Assertion':
      return { starts: 0n, canBeEmpty: true };
    case 'Backreference':
      return { starts: anything, canBeEmpty: true };
    default:
      return { starts: startsOf(node, flags), canBeEmpty: false };
  }
}

export type Atom = AST.Character | AST.CharacterClass | AST.CharacterSet | AST.ExpressionCharacterClass;

/** A native test of one character, so that every engine here agrees on what a class holds. */
export function atomRegExp(atom: Atom, flags: string): RegExp {
  if (atom.type !== 'Character') return new RegExp(atom.raw, flags);
  const hex = atom.value.toString(16);
  return new RegExp(flags.includes('u') ? `\\u{${hex}}` : `\\u${hex.padStart(4, '0')}`, flags);
}

function startsOf(atom: Atom, flags: string): Starts {
  if (atom.type === 'Character' && !flags.includes('i')) return 1n << BigInt(Math.min(atom.value, 128));
  const native = atomRegExp(atom, flags);
  let starts = /^\.$|^\[\^|\\[DSWspPux0-7]|[^ -~]/.test(atom.raw) ? beyondAscii : 0n;
  for (let code = 0; code < 128; code++) if (native.test(String.fromCharCode(code))) starts |= 1n << BigInt(code);
  return starts;
}
