import { type Formula, type Kind, kindOf, kinds } from './formula.ts';
import type { Logic } from './logic.ts';

const kindOfStatement: Readonly<Partial<Record<Formula['op'], Kind>>> = {
  above: 'number',
  multiple: 'number',
  pattern: 'string',
  format: 'string',
  field: 'object',
  fields: 'object',
  item: 'array',
  some: 'array',
  unique: 'array',
};

const narrowed = new Map(kinds.map((kind) => [kind, new WeakMap<Formula, Formula>()]));

/** What the formula says of one kind of value: no `kind` or `lazy` is left at its top level. */
export function narrow(logic: Logic, formula: Formula, kind: Kind): Formula {
  const memory = narrowed.get(kind);
  const result = memory?.get(formula) ?? narrowAnew(logic, formula, kind);
  memory?.set(formula, result);
  return result;
}

function narrowAnew(logic: Logic, formula: Formula, kind: Kind): Formula {
  switch (formula.op) {
    case 'all': {
      const parts: Formula[] = [];
      for (const part of formula.parts) {
        parts.push(narrow(logic, part, kind));
        if (parts.at(-1) === logic.never) return logic.never;
      }
      return logic.all(parts);
    }
    case 'not':
      return logic.not(narrow(logic, formula.inner, kind));
    case 'lazy':
      return narrow(logic, formula.force(), kind);
    case 'kind':
      return formula.kind === kind ? logic.always : logic.never;
    case 'among':
      return logic.among([...formula.values.values()].filter((value) => kindOf(value) === kind));
    case 'size':
      return formula.kind === kind ? formula : logic.never;
    default:
      return (kindOfStatement[formula.op] ?? kind) === kind ? formula : logic.never;
  }
}
