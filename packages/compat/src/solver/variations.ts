import { isJsonObject, type JsonObject, type JsonValue, type Path, setOwn } from '@covenant/contract';
import { type Formula, kindOf } from '../logic/formula.ts';
import { seemsToFit } from '../logic/truth.ts';
import { demandOnField } from './objects.ts';
import { isOpaque, type Literals, leadsOf } from './outcome.ts';
import type { Task } from './solver.ts';

const valuesPerField = 4;
const mostVariations = 400;

/** Other values to try when a built one fails something that can only be run, such as a cross-field check. */
export function* variationsOf(
  task: Task,
  literals: Literals,
  built: JsonValue,
  inputs: readonly JsonValue[],
): Generator<JsonValue> {
  const boxes = literals.flatMap((literal) => leadsOf(literal) ?? []);
  const hints = [...new Set(boxes.flatMap((box) => box.hints ?? []))];
  yield* [...inputs, ...hints].filter((value) => kindOf(value) === task.kind);
  if (Array.isArray(built)) {
    const { solver, logic, name } = task;
    const plain = literals.filter((literal) => !isOpaque(literal));
    for (const length of [1, 2, 3]) {
      const longer = solver.solveMany(logic.all([...plain, logic.size('array', length)]), name, valuesPerField);
      yield* longer;
    }
  }
  if (!isJsonObject(built)) return;

  const reads = boxes.flatMap((box) => box.reads ?? []);
  const names = [...new Set(reads.flatMap((path) => path.slice(0, 1).map(String)))];
  const options = names.map((name) => {
    const within = reads.filter(([first]) => first === name).map((path) => path.slice(1));
    return valuesFor(task, demandOnField(task, literals, name), name, within, hints);
  });
  const combinations = options.reduce((product, { length }) => product * length, 1);
  // A stride that shares no factor with the count spreads a limited number of tries over every field.
  const stride = combinations <= mostVariations ? 1 : 7919;
  for (let attempt = 0; attempt < Math.min(combinations, mostVariations); attempt++) {
    yield withFields(built, names, options, attempt * stride);
  }
}

/** `undefined` stands for leaving the field out. */
function valuesFor(
  { solver, logic }: Task,
  demand: Formula,
  name: string,
  within: readonly Path[],
  hints: readonly JsonValue[],
): (JsonValue | undefined)[] {
  function holding(path: Path, leaf: Formula): Formula {
    return path.reduceRight<Formula>(
      (inner, step) => logic.without(logic.kind('object'), logic.field(String(step), logic.not(inner))),
      leaf,
    );
  }
  const filled = logic.all([demand, ...within.map((path) => holding(path, logic.not(logic.kind('null'))))]);
  const hinted = within
    .filter((path) => path.length > 0)
    .flatMap((path) => hints.map((hint) => holding(path, logic.among([hint]))))
    .flatMap((wish) => solver.solveMany(logic.all([filled, wish]), name, 1));
  const direct = hints.filter((hint) => seemsToFit(filled, hint));
  const nulls = seemsToFit(demand, null) ? [null] : [];
  return [...new Set([...solver.solveMany(filled, name, valuesPerField), ...direct, ...hinted, undefined, ...nulls])];
}

function withFields(
  built: JsonObject,
  names: readonly string[],
  options: readonly (readonly (JsonValue | undefined)[])[],
  combination: number,
): JsonObject {
  const varied = { ...built };
  let rest = combination;
  for (const [index, name] of names.entries()) {
    const values = options[index] ?? [];
    const value = values[rest % values.length];
    rest = Math.floor(rest / values.length);
    if (value === undefined) delete varied[name];
    else setOwn(varied, name, value);
  }
  return varied;
}
