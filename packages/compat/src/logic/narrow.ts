import { type Formula, type FormulaOf, type Kind, kindOf } from './formula.ts';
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

/** What the formula says of one kind of value: no `kind` or `lazy` is left at its top level. */
export function narrow(logic: Logic, formula: Formula, kind: Kind): Formula {
  switch (formula.op) {
    case 'all':
    case 'among': {
      const memory = logic.narrowed[kind];
      let result = memory.get(formula.id);
      if (!result) {
        result = formula.op === 'all' ? narrowParts(logic, formula.parts, kind) : narrowValues(logic, formula, kind);
        memory.set(formula.id, result);
      }
      return result;
    }
    case 'not':
      return logic.not(narrow(logic, formula.inner, kind));
    case 'lazy':
      return narrow(logic, formula.force(), kind);
    case 'kind':
      return formula.kind === kind ? logic.always : logic.never;
    case 'size':
      return formula.kind === kind ? formula : logic.never;
    default:
      return (kindOfStatement[formula.op] ?? kind) === kind ? formula : logic.never;
  }
}

function narrowParts(logic: Logic, parts: readonly Formula[], kind: Kind): Formula {
  const kept: Formula[] = [];
  for (const part of parts) {
    const narrowed = narrow(logic, part, kind);
    if (narrowed === logic.never) return narrowed;
    if (narrowed !== logic.always) kept.push(narrowed);
  }
  return logic.all(kept);
}

function narrowValues(logic: Logic, formula: FormulaOf<'among'>, kind: Kind): Formula {
  const values = [...formula.values.values()].filter((value) => kindOf(value) === kind);
  return values.length === formula.values.size ? formula : logic.among(values);
}
