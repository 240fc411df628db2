import { gather, type JsonValue } from '@covenant/contract';
import { truth, truthOf } from '../logic/truth.ts';
import { solveArray } from './arrays.ts';
import { inputsForConversions } from './conversions.ts';
import { numbersFor } from './numbers.ts';
import { solveObject } from './objects.ts';
import { affirmed, fitsAll, isOpaque, judged, type Literals, leadsOf, type Outcome, type Witness } from './outcome.ts';
import type { Task } from './solver.ts';
import { stringsFor } from './strings.ts';
import { variationsOf } from './variations.ts';

/** Values to try. The generator returns true when no other value can fit. */
export type Candidates = Generator<JsonValue, boolean>;

const longText = 120;

/** Finds a value of the task's kind that fits every literal. */
export function solveLiterals(task: Task, literals: Literals): Outcome {
  const finite = finiteValues(task, literals);
  if (finite) return firstFitting(task, literals, only(task, finite));
  const inputs = inputsForConversions(task, literals);
  if (!inputs) return undefined;
  const hints = gather(literals, (literal) => leadsOf(literal)?.hints);
  const leads = [...inputs, ...hints];
  if (task.kind === 'number') return firstFitting(task, literals, numbersFor(task, literals, leads));
  if (task.kind === 'string') return firstFitting(task, literals, stringsFor(task, literals, leads));

  const built = task.kind === 'array' ? solveArray(task, literals) : solveObject(task, literals);
  return built && !built.doubt ? meetingOpaque(task, literals, built, inputs) : built;
}

function finiteValues({ kind }: Task, literals: Literals): JsonValue[] | undefined {
  if (kind === 'null') return [null];
  if (kind === 'boolean') return [true, false];
  const [shortest] = affirmed(literals, 'among').sort((left, right) => left.values.size - right.values.size);
  return shortest && [...shortest.values.values()];
}

function* only({ solver, name, kind }: Task, values: readonly JsonValue[]): Candidates {
  yield* solver.style.suggest(name, kind).filter((value) => values.includes(value));
  yield* values;
  return true;
}

function firstFitting({ solver, kind }: Task, literals: Literals, candidates: Candidates): Outcome {
  let guess: JsonValue | undefined;
  let undecided: JsonValue | undefined;
  for (let next = candidates.next(); ; next = candidates.next()) {
    if (next.done) {
      if (next.value && undecided === undefined) return undefined;
      const witness = judged(literals, undecided ?? guess ?? (kind === 'number' ? 0 : kind === 'string' ? '' : null));
      return witness.doubt ? witness : { ...witness, doubt: { path: [], about: 'this mix of limits' } };
    }
    solver.deadline.check();
    const { value } = next;
    let lowest: number = truth.yes;
    for (const literal of literals) {
      lowest = Math.min(lowest, truthOf(literal, value));
      if (lowest === truth.no) break;
    }
    if (lowest >= truth.likelyYes) return { value, bulky: typeof value === 'string' && value.length > longText };
    if (lowest === truth.likelyNo) undecided ??= value;
    guess ??= value;
  }
}

/** An array or object is built without regard to what can only be run, and then varied until that holds too. */
function meetingOpaque(task: Task, literals: Literals, built: Witness, inputs: readonly JsonValue[]): Witness {
  const opaque = literals.filter(isOpaque);
  if (fitsAll(opaque, built.value)) return built;
  for (const value of variationsOf(task, literals, built.value, inputs)) {
    task.solver.deadline.checkNow();
    if (fitsAll(opaque, value) && fitsAll(literals, value)) return { ...built, value };
  }
  return judged(opaque, built.value);
}
