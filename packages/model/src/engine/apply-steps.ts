import { type Fault, refusalFault } from '../errors/fault.ts';
import { Lossy, Refusal, type RuleScope } from '../language.ts';
import type { Step } from '../plan/steps.ts';
import type { Run } from './run.ts';

export const noScope: RuleScope = { fieldName: undefined, data: undefined, context: undefined };

/** Runs coercions or validations in turn, up to the first that refuses the value. */
export function applySteps(
  steps: readonly Step[],
  input: unknown,
  run: Run,
  stage: 'coercion' | 'validation',
): unknown {
  let value = input;
  for (const step of steps) {
    const result = step.readsScope ? applyInScope(step, value, run) : step.apply(value, noScope);
    const remark =
      typeof result === 'object' && (result instanceof Refusal || result instanceof Lossy) ? result : undefined;
    const isError = remark instanceof Refusal && step.use?.severity !== 'warning';
    const before = value;
    if (!(remark instanceof Refusal)) value = remark ? remark.value : result;
    if (run.trace) {
      const msg = remark && (step.use?.message ?? remark.msg);
      run.tracing?.push({ stage, name: step.name, label: step.label, ok: !isError, value, ...(msg && { msg }) });
    }
    if (!remark) continue;
    const fault = faultOf(remark, step, before);
    if (!isError) run.warn(fault);
    else {
      run.refuse(fault);
      break;
    }
  }
  return value;
}

function faultOf(remark: Refusal | Lossy, { name, use, isRegistered }: Step, input: unknown): Fault {
  const fault =
    remark instanceof Refusal
      ? refusalFault(remark, name, use, input)
      : { ...refusalFault(new Refusal(remark.msg), 'lossy_coercion', use, input), wording: remark.msg };
  return isRegistered ? { ...fault, mayQuoteData: true } : fault;
}

/** A rule that reads a faulty sibling has no say: the sibling's own error is the one to report. */
function applyInScope(step: Step, value: unknown, run: Run): unknown {
  const { scope } = run.session;
  const faulty = run.session.faultyFields;
  if (!faulty || !scope.data) return step.apply(value, scope);
  let readsFaulty = false;
  function note(key: string | symbol): void {
    readsFaulty ||= key !== scope.fieldName && faulty?.has(key) === true;
  }
  const data = new Proxy(scope.data, {
    get(target, key): unknown {
      note(key);
      return Reflect.get(target, key);
    },
    getOwnPropertyDescriptor(target, key): PropertyDescriptor | undefined {
      note(key);
      return Reflect.getOwnPropertyDescriptor(target, key);
    },
  });
  const result = step.apply(value, { ...scope, data });
  return readsFaulty ? value : result;
}
