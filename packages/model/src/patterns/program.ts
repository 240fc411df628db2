import type { AST } from '@eslint-community/regexpp';
import { loadRegexParser } from '#libraries';
import { atomRegExp } from './cost.ts';

/** One step of a pattern. Registers hold the two ends of each group, then where each loop's turn began. */
export type Step =
  | { readonly op: 'match' }
  | { readonly op: 'character'; readonly holds: RegExp; readonly backward: boolean; readonly next: Step }
  | { readonly op: 'fork'; readonly id: number; first: Step; second: Step }
  | { readonly op: 'save' | 'advanced'; readonly register: number; readonly next: Step }
  | { readonly op: 'forget'; readonly groups: readonly number[]; readonly next: Step }
  | { readonly op: 'boundary'; readonly holds: RegExp; readonly next: Step }
  | { readonly op: 'look'; readonly body: Step; readonly negate: boolean; readonly next: Step }
  | { readonly op: 'again'; readonly group: number; readonly backward: boolean; readonly next: Step };

export interface Program {
  readonly start: Step;
  readonly groupNames: readonly (string | null)[];
  readonly hasBackreference: boolean;
  readonly flags: string;
}

const match: Step = { op: 'match' };
const largestProgram = 200_000;

class TooLarge extends Error {}

/** Spells a pattern out as steps, or gives `undefined` when its counted repeats are too many for that. */
export function programOf(pattern: AST.Pattern, flags: string): Program | undefined {
  const groups = groupsIn(pattern);
  const tests = new Map<AST.Node, RegExp>();
  const loopRegisters = new Map<AST.Node, number>();
  let hasBackreference = false;
  let size = 0;

  function either(alternatives: readonly AST.Alternative[], next: Step, backward: boolean): Step {
    return alternatives
      .map(({ elements }) =>
        (backward ? elements : elements.toReversed()).reduce((rest, element) => stepOf(element, rest, backward), next),
      )
      .reduceRight((second, first) => ({ op: 'fork', id: size++, first, second }));
  }

  function repeat(loop: AST.Quantifier, next: Step, backward: boolean): Step {
    const inner = groupsIn(loop.element).map((group) => groups.indexOf(group));
    const register = loopRegisters.get(loop) ?? groups.length * 2 + loopRegisters.size;
    loopRegisters.set(loop, register);
    const turn = (rest: Step): Step => {
      const body = stepOf(loop.element, rest, backward);
      return inner.length > 0 ? { op: 'forget', groups: inner, next: body } : body;
    };
    const optionalTurn = (rest: Step | undefined): Step => {
      const fork: Step = { op: 'fork', id: size++, first: next, second: next };
      const body: Step = { op: 'save', register, next: turn({ op: 'advanced', register, next: rest ?? fork }) };
      fork[loop.greedy ? 'first' : 'second'] = body;
      return fork;
    };
    let rest = next;
    if (Number.isFinite(loop.max)) for (let count = loop.min; count < loop.max; count++) rest = optionalTurn(rest);
    else rest = optionalTurn(undefined);
    for (let count = 0; count < loop.min; count++) rest = turn(rest);
    return rest;
  }

  function stepOf(element: AST.Element, next: Step, backward: boolean): Step {
    if (size++ > largestProgram) throw new TooLarge();
    switch (element.type) {
      case 'Group':
        return either(element.alternatives, next, backward);
      case 'CapturingGroup': {
        const register = groups.indexOf(element) * 2;
        const close: Step = { op: 'save', register: register + (backward ? 0 : 1), next };
        return {
          op: 'save',
          register: register + (backward ? 1 : 0),
          next: either(element.alternatives, close, backward),
        };
      }
      case 'Quantifier':
        return repeat(element, next, backward);
      case 'Backreference':
        hasBackreference = true;
        return { op: 'again', group: groups.indexOf(element.resolved as AST.CapturingGroup), backward, next };
      case 'Assertion': {
        if (!('alternatives' in element)) return { op: 'boundary', holds: new RegExp(element.raw, `${flags}y`), next };
        const body = either(element.alternatives, match, element.kind === 'lookbehind');
        return { op: 'look', body, negate: element.negate, next };
      }
      default: {
        const holds = tests.get(element) ?? atomRegExp(element, `${flags}y`);
        tests.set(element, holds);
        return { op: 'character', holds, backward, next };
      }
    }
  }

  try {
    const start = either(pattern.alternatives, match, false);
    return { start, groupNames: groups.map(({ name }) => name), hasBackreference, flags };
  } catch (error) {
    if (error instanceof TooLarge) return undefined;
    throw error;
  }
}

function groupsIn(node: AST.Node): AST.CapturingGroup[] {
  const groups: AST.CapturingGroup[] = [];
  loadRegexParser().visitRegExpAST(node, { onCapturingGroupEnter: (group) => groups.push(group) });
  return groups;
}
