import type { CharSet, NFA } from 'refa';
import { type Automaton, endMark, startMark } from './automaton.ts';

type Nodes = ReadonlySet<NFA.Node>;

const matched = 0;

/** Runs an automaton as a search anywhere in a text, numbering its states as they are met. */
export class Matcher {
  readonly start: number;
  readonly #automaton: Automaton;
  readonly #nodeIds = new Map<NFA.Node, number>();
  readonly #stateIds = new Map<string, number>();
  readonly #states: { readonly nodes: Nodes; readonly accepts: boolean; readonly next: Map<number, number> }[] = [
    { nodes: new Set(), accepts: true, next: new Map() },
  ];

  constructor(automaton: Automaton) {
    this.#automaton = automaton;
    for (const node of automaton.nfa.nodes()) this.#nodeIds.set(node, this.#nodeIds.size);
    this.start = this.#stateOf(across([automaton.nfa.initial], [startMark]), [startMark, endMark]);
  }

  /** Every set of letters that the automaton tells from the rest. */
  letterSets(): CharSet[] {
    return [...this.#nodeIds.keys()].flatMap((node) => [...node.out.values()]);
  }

  accepts(state: number): boolean {
    return this.#states[state]?.accepts === true;
  }

  step(state: number, letter: number): number {
    const splits = this.#automaton.readsUnits && letter > 0xffff;
    return splits ? this.#stepOnce(this.#stepOnce(state, 0xd800), 0xdc00) : this.#stepOnce(state, letter);
  }

  #stepOnce(id: number, letter: number): number {
    const state = this.#states[id];
    if (id === matched || !state) return matched;
    let next = state.next.get(letter);
    if (next === undefined) {
      const nodes = new Set([this.#automaton.nfa.initial]);
      for (const node of state.nodes)
        for (const [target, letters] of node.out) if (letters.has(letter)) nodes.add(target);
      next = this.#stateOf(nodes, [endMark]);
      state.next.set(letter, next);
    }
    return next;
  }

  #stateOf(nodes: Nodes, closingMarks: readonly number[]): number {
    if (this.#hasFinal(nodes)) return matched;
    const key = `${closingMarks.length} ${[...nodes].map((node) => this.#nodeIds.get(node)).sort()}`;
    let id = this.#stateIds.get(key);
    if (id === undefined) {
      id = this.#states.push({ nodes, accepts: this.#hasFinal(across(nodes, closingMarks)), next: new Map() }) - 1;
      this.#stateIds.set(key, id);
    }
    return id;
  }

  #hasFinal(nodes: Nodes): boolean {
    return [...nodes].some((node) => this.#automaton.nfa.finals.has(node));
  }
}

/** These nodes and all that they reach by the marks alone, which take up no room in the text. */
function across(nodes: Iterable<NFA.Node>, marks: readonly number[]): Nodes {
  const reached = new Set(nodes);
  for (const node of reached) {
    for (const [target, letters] of node.out) if (marks.some((mark) => letters.has(mark))) reached.add(target);
  }
  return reached;
}
