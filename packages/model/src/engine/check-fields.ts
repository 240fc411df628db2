import { formatPath, type SchemaNode } from '@covenant/contract';
import { type Fault, fault, messageOf, pathOf } from '../errors/fault.ts';
import type { Site } from '../plan/site.ts';
import { check } from './check.ts';
import type { Run } from './run.ts';
import { convertAndCheck, countFaults, passes } from './trials.ts';
import { type Fields, hasField } from './values.ts';

export function checkFields(site: Site, record: Fields, run: Run): boolean {
  const { object } = site;
  const { session } = run;
  const { holder, fieldName } = session;
  let ok = !run.quiet || checkPresence(site, record, run);
  let requiredFound = 0;
  for (const key in record) {
    if (!ok && run.quiet) break;
    const value = record[key];
    const field = object.fields.get(key);
    // A computed field is output only: whatever the input has under its name is replaced.
    if (value === undefined || field?.computed !== undefined) continue;
    if (field?.isRequired) requiredFound++;
    const child = field ? field.site : object.undeclared(key);
    if (!child && !object.names) continue;
    session.holder = record;
    session.fieldName = key;
    run.enter(key);
    if (object.names && !passes(object.names, key, run)) ok = refuseName(object.names, key, value, run);
    else if (child?.forbidsKey) ok = !run.quiet && run.refuse(extraFault(site, key, record, child.never));
    else if (child) ok = check(child, value, run) && ok;
    run.leave();
  }
  session.holder = holder;
  session.fieldName = fieldName;
  const mayLack = requiredFound < object.required.size || object.dependents.length > 0;
  return (run.quiet || !mayLack || checkPresence(site, record, run)) && ok;
}

function checkPresence(site: Site, record: Fields, run: Run): boolean {
  const { required, dependents } = site.object;
  let ok = true;
  for (const name of required.keys()) {
    if (hasField(record, name)) continue;
    if (run.quiet) return false;
    ok = run.refuseAt(name, missingFault(site, name, record, required.get(name) as SchemaNode));
  }
  for (const node of dependents) {
    for (const [given, names] of node.dependentRequired ?? []) {
      for (const name of hasField(record, given) ? names : []) {
        if (!hasField(record, name)) ok = run.refuseAt(name, missingFault(site, name, record, node, given));
      }
    }
  }
  return ok;
}

function missingFault(site: Site, name: string, record: Fields, node: SchemaNode, requiredBy?: string): Fault {
  const names = site.object.fields.get(name)?.inputNames?.map(formatPath);
  const ctx = {
    ...(requiredBy !== undefined && { required_by: requiredBy }),
    ...(names && !names.includes(name) && { aliases: names }),
  };
  const candidates = (): string[] => Object.keys(record).filter((key) => !site.outline.object.fields.has(key));
  const path = requiredBy === undefined ? pathOf(node, 'required') : undefined;
  return { ...fault('missing', ctx, record, path), ofParent: true, near: { key: 'similar', word: name, candidates } };
}

export function extraFault(site: Site, key: string, record: unknown, closing: SchemaNode | undefined): Fault {
  const fields = record as Fields;
  const candidates = (): string[] =>
    site.outline.object.list
      .filter(({ name, computed }) => !hasField(fields, name) && computed === undefined)
      .flatMap(({ name, inputNames }) => inputNames?.map(formatPath) ?? name);
  const base = fault('extra_forbidden', {}, fields[key], closing && pathOf(closing));
  return { ...base, near: { key: 'suggestion', word: key, candidates } };
}

function refuseName(names: Site, key: string, value: unknown, run: Run): false {
  if (run.quiet) return false;
  const trial = run.fork();
  countFaults(names, convertAndCheck(names, key, run), trial);
  const cause = trial.root?.faults[0];
  const reason = cause ? messageOf(cause, cause.ctx) : '';
  return run.refuse(fault('invalid_key', { reason }, value, cause?.schemaPath));
}
