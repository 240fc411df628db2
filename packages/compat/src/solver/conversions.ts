import type { JsonValue } from '@covenant/contract';
import { type Conversion, kindOf } from '../logic/formula.ts';
import { narrow } from '../logic/narrow.ts';
import { affirmed, denied, type Literals } from './outcome.ts';
import type { Task } from './solver.ts';

const outputsTried = 3;

/**
 * Reasons about what comes out of each conversion that is known to succeed. Returns inputs that are worth
 * trying, or `undefined` when nothing can come out.
 */
export function inputsForConversions({ solver, logic, kind, name }: Task, literals: Literals): JsonValue[] | undefined {
  const wanted = affirmed(literals, 'converted');
  const unwanted = denied(literals, 'converted');
  const conversions = new Map([...wanted, ...unwanted].map(({ conversion }) => [conversion.key, conversion]));
  const inputs: JsonValue[] = [];
  for (const conversion of conversions.values()) {
    const succeeds =
      wanted.some((literal) => literal.conversion.key === conversion.key) ||
      conversion.total.some((set) => literals.includes(set) || narrow(logic, set, kind) === logic.always);
    const output = logic.all([
      conversion.range,
      ...wanted.filter((literal) => agrees(literal.conversion, conversion)).map(({ value }) => value),
      ...unwanted.filter((literal) => agrees(literal.conversion, conversion)).map(({ value }) => logic.not(value)),
    ]);
    const outcome = solver.solve(output, name);
    if (!outcome && succeeds) return undefined;
    const outputs = outcome ? [outcome.value, ...solver.solveMany(output, name, outputsTried).slice(1)] : [];
    inputs.push(...outputs.flatMap((value) => conversion.spellings(value)));
  }
  return inputs.filter((value) => kindOf(value) === kind);
}

function agrees(other: Conversion, succeeding: Conversion): boolean {
  return other.key === succeeding.key || other.extends.includes(succeeding.key);
}
