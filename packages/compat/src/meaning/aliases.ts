import type { Path } from '@covenant/contract';
import type { FieldPlan, Site } from '@covenant/model';
import type { Formula } from '../logic/formula.ts';
import type { Logic } from '../logic/logic.ts';
import { seemsToFit, truth, truthOf } from '../logic/truth.ts';
import type { Translation } from './translation.ts';

/** A value that has something at the path, and that something fits. */
export function holdsAt(logic: Logic, path: Path, value: Formula): Formula {
  return path.reduceRight<Formula>((inner, step) => {
    const misfit = logic.not(inner);
    const inObject = logic.without(logic.kind('object'), logic.field(String(step), misfit));
    return typeof step === 'number'
      ? logic.any([logic.without(logic.kind('array'), logic.item(step, misfit)), inObject])
      : inObject;
  }, value);
}

/** Whether `beforeRenaming` can follow these aliases. */
export function hasPlainAliases({ object }: Site): boolean {
  return object.aliased.every(({ inputNames = [] }) =>
    inputNames.flat().every((step) => typeof step === 'string' || step >= 0),
  );
}

/**
 * Takes one statement about a record whose aliases have become field names, and gives it about the record as it
 * came. `undefined` means that no formula says it.
 */
export function beforeRenaming(translation: Translation, site: Site, statement: Formula): Formula | undefined {
  const { logic } = translation;
  const { aliased, fields } = site.object;
  if (aliased.length === 0) return statement;
  if (statement.op === 'field') return fieldBefore(logic, site, statement.name, statement.value);
  if (statement.op === 'size' && statement.kind === 'object') return undefined;
  if (statement.op !== 'fields') return statement;

  const sources = aliased.flatMap(({ inputNames = [] }) => inputNames.map(([first]) => String(first)));
  const special = [...new Set([...aliased.map(({ name }) => name), ...sources.filter((name) => !fields.has(name))])];
  if (special.some((name) => truthOf(statement.names, name) % truth.yes !== 0)) return undefined;
  return logic.all([
    logic.fields(logic.without(statement.names, logic.among(special)), statement.value),
    ...special
      .filter((name) => seemsToFit(statement.names, name))
      .map((name) => fieldBefore(logic, site, name, statement.value)),
  ]);
}

function fieldBefore(logic: Logic, { object }: Site, name: string, value: Formula): Formula {
  const field = object.fields.get(name);
  if (field?.inputNames) {
    const misfits = field.inputNames.map((path, index) =>
      takenFrom(logic, field, index, holdsAt(logic, path, logic.not(value))),
    );
    return logic.without(logic.kind('object'), logic.any(misfits));
  }
  if (field) return logic.field(name, value);
  // An alias that gave a field its value is spent. One that lost to an earlier name stays, as an undeclared key.
  const spent = usesOf(object.aliased, name).map(([each, path, index]) =>
    takenFrom(logic, each, index, holdsAt(logic, path, logic.always)),
  );
  return logic.any([logic.field(name, value), ...spent]);
}

const uses = new WeakMap<readonly FieldPlan[], Map<string, [FieldPlan, Path, number][]>>();

function usesOf(aliased: readonly FieldPlan[], source: string): readonly [FieldPlan, Path, number][] {
  let bySource = uses.get(aliased);
  if (!bySource) {
    bySource = new Map();
    for (const field of aliased) {
      for (const [index, path] of (field.inputNames ?? []).entries()) {
        bySource.set(String(path[0]), [...(bySource.get(String(path[0])) ?? []), [field, path, index]]);
      }
    }
    uses.set(aliased, bySource);
  }
  return bySource.get(source) ?? [];
}

/** The condition holds, and no name before the one at this index is there. */
function takenFrom(logic: Logic, { inputNames = [] }: FieldPlan, index: number, condition: Formula): Formula {
  const earlier = inputNames.slice(0, index).map((path) => holdsAt(logic, path, logic.always));
  return logic.without(condition, logic.any(earlier));
}
