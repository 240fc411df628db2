import { compilePattern } from '@covenant/model';
import { CharBase, CharSet, Words } from 'refa';
import type { Deadline } from '../deadline.ts';
import { type Automaton, automataOf, automatonOfTexts, endMark, lastCodePoint } from './automaton.ts';
import { Matcher } from './matcher.ts';

export interface TextQuery {
  readonly matching: readonly string[];
  readonly avoiding: readonly string[];
  readonly excluded: readonly string[];
  /** Lengths in code points. */
  readonly least: number;
  readonly most: number;
}

/** A pattern as the indexes of its matchers, and whether the text must match it. */
interface Condition {
  readonly all: readonly number[];
  readonly none: readonly number[];
  readonly wanted: boolean;
}

/** The states of all matchers together. State 0 is the start; `next` has one entry for each class of letters. */
type Graph = readonly { readonly accepts: boolean; readonly next: readonly number[] }[];

interface LetterClass {
  readonly sample: number;
  readonly readable: string;
}

const mostStates = 20_000;
const comfortableLength = 5;
const readableLetters = ['abcdefghijklmnopqrstuvwxyz', '1234567890', 'ABCDEFGHIJKLMNOPQRSTUVWXYZ', '-_. :/@+'].join('');

/**
 * Texts that may meet the query, or `none` as a proof that no text does. Whatever an automaton cannot express is
 * left out of the question, which can only let more texts in: the caller runs the real patterns on them.
 */
export function findText(query: TextQuery, deadline: Deadline): string[] | 'none' | 'too large' {
  const { matchers, conditions } = conditionsOf(query);
  const classes = letterClassesOf(matchers);
  const graph = explore(matchers, conditions, classes, deadline);
  if (!graph) return 'too large';

  const finishing = finishingStates(graph, query.most, deadline);
  const lengths: number[] = [];
  const last = Math.min(query.most, query.least + finishing.distinct + comfortableLength);
  for (let length = query.least; length <= last; length++) if (finishing.within(length)[0]) lengths.push(length);
  const [shortest] = lengths;
  if (shortest === undefined) return 'none';
  const chosen = [
    lengths.find((length) => length >= comfortableLength),
    shortest,
    ...lengths.slice(1, 3),
    lengths.at(-1),
  ];
  return [...new Set(chosen)]
    .filter((length) => length !== undefined)
    .flatMap((length) =>
      [classes, classes.toReversed()].map((order) => spell(graph, classes, order, finishing, length)),
    );
}

function conditionsOf({ matching, avoiding, excluded }: TextQuery): { matchers: Matcher[]; conditions: Condition[] } {
  const matchers: Matcher[] = [];
  const conditions: Condition[] = [];
  function enlist(automata: readonly Automaton[]): number[] {
    return automata.map((automaton) => matchers.push(new Matcher(automaton)) - 1);
  }
  for (const [index, source] of [...matching, ...avoiding].entries()) {
    const wanted = index < matching.length;
    const automata = automataOf(source, compilePattern(source).unicode);
    if (!automata || !(wanted || automata.all.every(({ exact }) => exact))) continue;
    const none = wanted ? automata.none.filter(({ exact }) => exact) : automata.none;
    conditions.push({ all: enlist(automata.all), none: enlist(none), wanted });
  }
  if (excluded.length > 0) conditions.push({ all: enlist([automatonOfTexts(excluded)]), none: [], wanted: false });
  return { matchers, conditions };
}

/** Letters that no matcher tells apart, the most readable class first. */
function letterClassesOf(matchers: readonly Matcher[]): LetterClass[] {
  const planes = [
    CharSet.fromRange(endMark, { min: 0, max: 0xffff }),
    CharSet.fromRange(endMark, { min: 0x1_0000, max: lastCodePoint }),
  ];
  const { sets } = new CharBase(new Set([...planes, ...matchers.flatMap((matcher) => matcher.letterSets())]));
  const classes = sets
    .filter((set) => !set.has(endMark) && !set.has(endMark - 1))
    .map((set) => {
      const sample = Words.pickMostReadableCharacter(set) ?? 0;
      const readable = [...readableLetters].filter((letter) => set.has(letter.charCodeAt(0))).join('');
      return { sample, readable };
    });
  function rank({ readable, sample }: LetterClass): number {
    return readable
      ? readableLetters.indexOf(readable.charAt(0))
      : readableLetters.length + (sample < 32 ? lastCodePoint : sample);
  }
  return classes.sort((left, right) => rank(left) - rank(right));
}

function explore(
  matchers: readonly Matcher[],
  conditions: readonly Condition[],
  classes: readonly LetterClass[],
  deadline: Deadline,
): Graph | undefined {
  const queue = [matchers.map(({ start }) => start)];
  const ids = new Map([[String(queue[0]), 0]]);
  const graph: Graph[number][] = [];
  for (const states of queue) {
    deadline.check();
    if (queue.length > mostStates) return undefined;
    const accepting = matchers.map((matcher, index) => matcher.accepts(states[index] ?? 0));
    const accepts = conditions.every(
      ({ all, none, wanted }) => (all.every((at) => accepting[at]) && !none.some((at) => accepting[at])) === wanted,
    );
    const next = classes.map(({ sample }) => {
      const target = matchers.map((matcher, index) => matcher.step(states[index] ?? 0, sample));
      const id = ids.get(String(target)) ?? queue.push(target) - 1;
      ids.set(String(target), id);
      return id;
    });
    graph.push({ accepts, next });
  }
  return graph;
}

interface Finishing {
  /** How many different answers `within` has. After that they repeat. */
  readonly distinct: number;
  /** For each state, whether some text of exactly this length leads from it to acceptance. */
  within(length: number): Uint8Array;
}

function finishingStates(graph: Graph, most: number, deadline: Deadline): Finishing {
  const layers: Uint8Array[] = [];
  const seen = new Map<string, number>();
  const decoder = new TextDecoder();
  let layer = Uint8Array.from(graph, ({ accepts }) => Number(accepts));
  let loopStart: number | undefined;
  while (layers.length <= most && loopStart === undefined) {
    deadline.check();
    const previous = layer;
    seen.set(decoder.decode(layer), layers.push(layer) - 1);
    layer = Uint8Array.from(graph, ({ next }) => Number(next.some((target) => previous[target])));
    loopStart = seen.get(decoder.decode(layer));
  }
  const start = loopStart ?? 0;
  return {
    distinct: layers.length,
    within: (length) => layers[length < start ? length : start + ((length - start) % (layers.length - start))] ?? layer,
  };
}

function spell(
  graph: Graph,
  classes: readonly LetterClass[],
  preference: readonly LetterClass[],
  finishing: Finishing,
  length: number,
): string {
  const order = [...preference.filter(({ readable }) => readable), ...classes].map((each) => classes.indexOf(each));
  let text = '';
  let state = 0;
  let run = 0;
  let previous = -1;
  for (let left = length; left > 0; left--) {
    const next = graph[state]?.next ?? [];
    const reachable = finishing.within(left - 1);
    const index = order.find((candidate) => reachable[next[candidate] ?? 0]) ?? 0;
    const { readable = '', sample = 0 } = classes[index] ?? {};
    run = index === previous ? run + 1 : 0;
    // "ABC-12345" reads better than "AAA-11111".
    const alphabet = /^([a-z]+|\d+|[A-Z]+|.)/.exec(readable)?.[0];
    text += alphabet ? alphabet.charAt(run % alphabet.length) : String.fromCodePoint(sample);
    [state, previous] = [next[index] ?? 0, index];
  }
  return text;
}
