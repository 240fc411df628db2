import type { Condition, Dependency } from '../plan/choices.ts';
import type { Site } from '../plan/site.ts';
import type { Run } from './run.ts';
import { passes } from './trials.ts';
import { hasField, isRecord } from './values.ts';

/** The branch of an `if` or a `dependentSchemas` entry that applies to the value. */
export function conditionalBranch(choice: Condition | Dependency, value: unknown, run: Run): Site | undefined {
  if (choice.kind === 'dependent') return isRecord(value) && hasField(value, choice.field) ? choice.branch : undefined;
  if (readsFaultyField(choice.test, run)) return undefined;
  return passes(choice.test, value, run) ? choice.whenTrue : choice.whenFalse;
}

/** The record is refused anyway, and a branch picked by a faulty field would only add errors that mislead. */
export function readsFaultyField(test: Site, run: Run): boolean {
  const children = test.hasFields ? run.peek()?.children : undefined;
  if (!children) return false;
  return test.object.list.some(({ name }) => {
    const mark = children.get(name);
    return mark?.failed && mark.closed;
  });
}
