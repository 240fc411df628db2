/**
 * The compiled path: one pass of generated code that cleans a valid record. It never explains a fault, so every
 * error and warning comes from the interpreter, and the two paths cannot word anything differently.
 */
import { PatternTimeout } from '../keywords/assertions.ts';
import { findCoercion, findValidation } from '../language.ts';
import type { Plan } from '../plan/plan.ts';
import { isCovered } from './coverage.ts';
import { Emitter, NotCompilable, unsure } from './emitter.ts';
import { js } from './program.ts';

export { unsure };

/** Gives the cleaned value, or `unsure`. */
export type Cleaner = (input: unknown) => unknown;

/** `undefined` where generated code would not help, or is not allowed. */
export function compile(plan: Plan): Cleaner | undefined {
  const rules = plan.view.nodes.flatMap(({ coercions, validations }) => [
    ...coercions.map(({ name }) => findCoercion(name)),
    ...validations.map(({ name }) => findValidation(name)),
  ]);
  // A team's own rule may keep state, so it must not see a faulty record twice.
  if (rules.some((rule) => rule?.registered)) return undefined;
  const emitter = new Emitter(rules.some((rule) => rule?.readsScope));
  const { program, giveUp } = emitter;
  try {
    if (!isCovered(plan.root)) return undefined;
    const body = emitter.value(plan.root, js`input`);
    return program.link(js`function (input) {
      const depth = -1;
      try { ${body}\nreturn input; }
      catch (error) { if (error instanceof ${program.constant(PatternTimeout)} || error instanceof RangeError) ${giveUp} throw error; }
    }`) as Cleaner | undefined;
  } catch (error) {
    if (error instanceof NotCompilable || error instanceof PatternTimeout || error instanceof RangeError)
      return undefined;
    throw error;
  }
}
