/** Step 3: the standard keywords, on a value that has been prepared. It changes nothing. */
import type { SchemaNode } from '@covenant/contract';
import { type Fault, fault, isTypeFault, pathOf, typeFault } from '../errors/fault.ts';
import { PatternTimeout } from '../keywords/assertions.ts';
import type { Choice, Negation } from '../plan/choices.ts';
import type { Site } from '../plan/site.ts';
import { checkFields, extraFault } from './check-fields.ts';
import { checkItems } from './check-items.ts';
import { conditionalBranch, readsFaultyField } from './conditions.ts';
import { unevaluatedKeys } from './evaluated.ts';
import type { Key, Run } from './run.ts';
import { passes } from './trials.ts';
import { checkUnion } from './unions.ts';
import { isRecord } from './values.ts';

export function check(site: Site, value: unknown, run: Run): boolean {
  const mark = run.peek();
  if (mark?.closed) return !mark.failed;
  if (site.never) return run.refuse(neverFault(site.never, value));
  const isContainer = Array.isArray(value) || isRecord(value);
  const misfit = isContainer ? undefined : foreignValueFault(site, value);
  if (misfit) return run.refuse(misfit);

  let ok = checkAssertions(site, value, isContainer, run);
  if (!ok && (run.quiet || run.peek()?.closed)) return false;
  if (isContainer && Array.isArray(value)) ok = (!site.hasItems || checkItems(site, value, run)) && ok;
  else if (isContainer && site.hasFields) ok = checkFields(site, value as Record<string, unknown>, run) && ok;
  for (const choice of site.choices) {
    if (!ok && (run.quiet || !isContainer)) return false;
    ok = checkChoice(choice, site, value, run) && ok;
  }
  if (!isContainer || (!ok && run.quiet)) return ok;
  return checkUnevaluated(site, value, run) && ok;
}

function checkAssertions(site: Site, value: unknown, isContainer: boolean, run: Run): boolean {
  let ok = true;
  try {
    for (const assertion of site.assertions) {
      if (assertion.holds(value)) continue;
      if (run.quiet) return false;
      const found = assertion.explain(value);
      if (!isContainer || isTypeFault(found)) return run.refuse(found);
      ok = run.fail(found);
    }
  } catch (error) {
    if (!(error instanceof PatternTimeout) || run.isTrial) throw error;
    return run.refuse({ ...error.fault, input: value });
  }
  return ok;
}

function neverFault(node: SchemaNode, value: unknown): Fault {
  if (node.unresolved === undefined) return fault('not_allowed', {}, value, pathOf(node));
  return fault('unresolved_reference', { reference: node.unresolved }, value, pathOf(node, '$ref'));
}

/** What JSON cannot hold, where the keywords would take it for a number or an object. */
function foreignValueFault(site: Site, value: unknown): Fault | undefined {
  if (typeof value === 'number') {
    if (Number.isFinite(value) || site.config.allow_inf_nan) return undefined;
    const isNumeric = site.types?.some((type) => type === 'number' || type === 'integer');
    return isNumeric ? fault('finite_number', {}, value) : undefined;
  }
  if (typeof value !== 'object' || value === null) return undefined;
  if (site.types ? !site.types.includes('object') : !site.hasFields) return undefined;
  const node = site.nodes.find((each) => each.properties) ?? (site.nodes[0] as SchemaNode);
  return typeFault(site.types ?? ['object'], value, node);
}

function checkChoice(choice: Choice, site: Site, value: unknown, run: Run): boolean {
  if (choice.kind === 'not') return checkNegation(choice, value, run);
  if (choice.kind === 'union') return checkUnion(choice, site, value, run);
  const branch = conditionalBranch(choice, value, run);
  return !branch || check(branch, value, run);
}

function checkNegation({ node, test }: Negation, value: unknown, run: Run): boolean {
  if (readsFaultyField(test, run) || !passes(test, value, run)) return true;
  if (run.quiet) return false;
  const asksOnlyPresence = isRecord(value) && test.hasFields && test.object.list.length + test.choices.length === 0;
  const fields = asksOnlyPresence ? [...test.object.required.keys()] : [];
  const found = fault('not_allowed', fields.length > 0 ? { fields } : {}, value, pathOf(node, 'not'));
  return typeof value === 'object' && value !== null ? run.fail(found) : run.refuse(found);
}

function checkUnevaluated(site: Site, value: unknown, run: Run): boolean {
  let ok = true;
  for (const { swept, keys } of unevaluatedKeys(site, value, run)) {
    for (const key of keys) {
      const child = (value as Record<Key, unknown>)[key];
      run.enter(key);
      const isExtra = typeof key === 'string' && swept.forbidsKey;
      ok = (isExtra ? run.refuse(extraFault(site, key, value, swept.never)) : check(swept, child, run)) && ok;
      run.leave();
      if (!ok && run.quiet) return false;
    }
  }
  return ok;
}
