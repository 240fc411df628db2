import { CharSet, type Concatenation, type Element, JS, NFA, type NoParent } from 'refa';

export const lastCodePoint = 0x10_ffff;
// refa has no automata for `^` and `$`, so they become two letters beyond Unicode that are read at the ends only.
export const startMark = lastCodePoint + 1;
export const endMark = lastCodePoint + 2;

const mostNodes = 5000;
const mostCached = 500;
const surrogates = { min: 0xd800, max: 0xdfff };

export interface Automaton {
  readonly nfa: NFA;
  /** False when something such as a look-behind was left out, so that it accepts more than the pattern. */
  readonly exact: boolean;
  /** The pattern is legal only without the Unicode flag, so it reads a character beyond 0xFFFF as two. */
  readonly readsUnits: boolean;
}

/** A text matches when it is in every automaton of `all` and in none of `none`. */
export interface PatternAutomata {
  readonly all: readonly Automaton[];
  readonly none: readonly Automaton[];
}

type Alternatives = readonly NoParent<Concatenation>[];

const cache = new Map<string, PatternAutomata | undefined>();

/** Gives `undefined` for a pattern that is too large or that refa cannot read. */
export function automataOf(source: string, unicode: boolean): PatternAutomata | undefined {
  if (cache.has(source)) return cache.get(source);
  if (cache.size >= mostCached) cache.clear();
  let automata: PatternAutomata | undefined;
  try {
    const parser = JS.Parser.fromLiteral({ source, flags: unicode ? 'u' : '' });
    const { expression } = parser.parse({ assertions: 'parse', backreferences: 'unknown', simplify: false });
    automata = splitLookaheads(expression.alternatives, !unicode);
  } catch {
    automata = undefined;
  }
  cache.set(source, automata);
  return automata;
}

/** `^(?=a)(?!b)c` is `^a` and not `^b` and `^c`, which is how nearly all real patterns use look-ahead. */
function splitLookaheads(alternatives: Alternatives, readsUnits: boolean): PatternAutomata {
  const [start, ...rest] = alternatives.length === 1 ? (alternatives[0]?.elements ?? []) : [];
  if (!start || anchorOf(start) !== startMark) return { all: [build(alternatives, readsUnits)], none: [] };
  const all: Automaton[] = [];
  const none: Automaton[] = [];
  for (let next = rest[0]; next?.type === 'Assertion' && next.kind === 'ahead' && !anchorOf(next); next = rest[0]) {
    const inner = sequence([start, { type: 'Alternation', alternatives: next.alternatives }]);
    (next.negate ? none : all).push(build([inner], readsUnits));
    rest.shift();
  }
  return { all: [...all, build([sequence([start, ...rest])], readsUnits)], none };
}

function build(source: Alternatives, readsUnits: boolean): Automaton {
  let exact = true;
  function rewrite(alternatives: Alternatives): NoParent<Concatenation>[] {
    return alternatives.map(({ elements }) => sequence(elements.flatMap(rewriteElement)));
  }
  function rewriteElement(element: NoParent<Element>): NoParent<Element>[] {
    if (element.type === 'Alternation' || element.type === 'Quantifier') {
      return [{ ...element, alternatives: rewrite(element.alternatives) }];
    }
    if (element.type === 'CharacterClass') {
      const { characters } = element;
      if (readsUnits && !characters.isSupersetOf(surrogates) && !characters.isDisjointWith(surrogates)) {
        throw new RangeError('The pattern tells surrogates apart.');
      }
      return [letters(characters.resize(endMark))];
    }
    const anchor = anchorOf(element);
    if (anchor) return [letters(CharSet.fromCharacter(endMark, anchor))];
    exact = false;
    if (element.type === 'Assertion') return [];
    const anything = sequence([letters(CharSet.fromRange(endMark, { min: 0, max: lastCodePoint }))]);
    return [{ type: 'Quantifier', lazy: false, min: 0, max: Number.POSITIVE_INFINITY, alternatives: [anything] }];
  }
  const nfa = NFA.fromRegex(rewrite(source), { maxCharacter: endMark }, {}, new NFA.LimitedNodeFactory(mostNodes));
  return { nfa, exact, readsUnits };
}

/** refa reads `^` as "no character behind" and `$` as "no character ahead". */
function anchorOf(element: NoParent<Element>): number | undefined {
  if (element.type !== 'Assertion' || !element.negate || element.alternatives.length !== 1) return undefined;
  const [only, other] = element.alternatives[0]?.elements ?? [];
  if (other || only?.type !== 'CharacterClass' || !only.characters.isAll) return undefined;
  return element.kind === 'behind' ? startMark : endMark;
}

function sequence(elements: NoParent<Element>[]): NoParent<Concatenation> {
  return { type: 'Concatenation', elements };
}

function letters(characters: CharSet): NoParent<Element> {
  return { type: 'CharacterClass', characters };
}

/** Accepts exactly these texts. */
export function automatonOfTexts(texts: readonly string[]): Automaton {
  const words = texts.map((text) => [startMark, ...[...text].map((letter) => letter.codePointAt(0) ?? 0), endMark]);
  return { nfa: NFA.fromWords(words, { maxCharacter: endMark }), exact: true, readsUnits: false };
}
