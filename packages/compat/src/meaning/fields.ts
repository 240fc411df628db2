import type { SchemaNode } from '@covenant/contract';
import type { FieldPlan, Site } from '@covenant/model';
import type { Formula } from '../logic/formula.ts';
import { beforeRenaming, hasPlainAliases } from './aliases.ts';
import { isUnion } from './choices.ts';
import { aboutOutput, seenInside } from './pullback.ts';
import { Effect, siblingsRead } from './reach.ts';
import { defaultFormula } from './rules.ts';
import type { Reading, Translation } from './translation.ts';
import { unevaluatedFields } from './unevaluated.ts';

/** The sites whose validations run on a field's value whatever it is, null aside. */
export function ruleSitesOf(site: Site): Site[] {
  const filled = site.choices.flatMap((choice) =>
    isUnion(choice) && choice.nullable?.nullBranch ? choice.nullable.valueBranch : [],
  );
  return [site, ...filled.flatMap(ruleSitesOf)];
}

/** Why the fields of an object cannot be judged one by one, if so. */
export function siblingTangleOf(translation: Translation, site: Site): string | undefined {
  const own = site.validations.find((step) => step.isRegistered);
  if (own) return `the registered rule ${own.name}`;
  if (!site.hasFields) return undefined;
  if (!hasPlainAliases(site)) return 'an alias that counts from the end of a list';
  const undeclared = site.nodes.flatMap(undeclaredNodesOf).map((node) => site.plan.siteOf([node], site));
  if (
    undeclared.length > 1 &&
    undeclared.some((each) => translation.has(each, Effect.converts | Effect.judgesTogether | Effect.forbidsExtras))
  ) {
    return 'clean-up steps or checks on fields that have no fixed name';
  }
  const isHidden = site.object.list.some(
    ({ site: child }) => translation.has(child, Effect.readsSiblings) && !readsPlainly(translation, child),
  );
  return isHidden || undeclared.some((each) => translation.has(each, Effect.readsSiblings))
    ? 'a rule that reads other fields'
    : undefined;
}

function undeclaredNodesOf(node: SchemaNode): SchemaNode[] {
  const nodes = [...(node.patternProperties?.values() ?? []), node.additionalProperties, node.unevaluatedProperties];
  return nodes.filter((each): each is SchemaNode => each !== undefined && !each.never);
}

/** Whether every rule that reads siblings is on the field itself and says which. */
function readsPlainly(translation: Translation, site: Site): boolean {
  return ruleSitesOf(site).every(
    (each) =>
      !each.onError &&
      !each.hasItems &&
      each.choices.every((choice) => isUnion(choice) && choice.nullable?.nullBranch) &&
      each.validations.every(({ use }) => !use || siblingsRead(use) !== 'all') &&
      !(each.hasFields && translation.has(each, Effect.converts | Effect.fills)),
  );
}

export function fieldsFormula(translation: Translation, site: Site, reading: Reading): Formula {
  const { logic } = translation;
  const { object } = site;
  function raw(statement: Formula): Formula {
    return beforeRenaming(translation, site, statement) ?? aboutOutput(translation, site, statement);
  }
  function present(name: string): Formula {
    return seenInside(translation, site, logic.has(name));
  }
  const declared = object.list.flatMap((field) => {
    if (field.computed !== undefined) return [];
    const isRequired = object.required.has(field.name);
    const { onError } = field.site;
    const hasFallback = onError === 'default' && (field.default !== undefined || field.freshDefault !== undefined);
    const recovers = hasFallback || (onError !== undefined && !isRequired);
    const absent = raw(logic.field(field.name, logic.never));
    return [
      recovers ? logic.always : raw(logic.field(field.name, fieldValue(translation, field, reading))),
      isRequired ? logic.not(absent) : logic.implies(absent, defaultFormula(translation, field)),
    ];
  });
  const dependents = object.dependents.flatMap((node) =>
    [...(node.dependentRequired ?? [])].map(([given, names]) =>
      logic.implies(present(given), logic.all(names.map(present))),
    ),
  );
  const names = object.names && logic.fields(logic.not(translation.accepts(object.names)), logic.never);
  return logic.when('object', [
    ...declared,
    ...[...object.required.keys()].filter((name) => !object.fields.has(name)).map(present),
    ...undeclaredFormulas(translation, site, reading).map(raw),
    ...dependents,
    names ? seenInside(translation, site, withoutComputed(translation, site, names)) : logic.always,
    unevaluatedFields(translation, site, raw),
  ]);
}

function fieldValue(translation: Translation, { site }: FieldPlan, { merged = false }: Reading): Formula {
  return translation.accepts(site, { held: translation.has(site, Effect.readsSiblings), merged });
}

function withoutComputed({ logic }: Translation, { object }: Site, names: Formula): Formula {
  const computed = object.list.filter((field) => field.computed !== undefined).map(({ name }) => name);
  return names.op === 'fields' ? logic.fields(logic.without(names.names, logic.among(computed)), names.value) : names;
}

/** Each is one `fields` statement about the renamed record. A declared field's site already holds these. */
function undeclaredFormulas(translation: Translation, site: Site, reading: Reading): Formula[] {
  const { logic } = translation;
  const { object, plan } = site;
  const undeclared = logic.not(logic.among([...object.fields.keys()]));
  function value(node: SchemaNode): Formula {
    const child = plan.siteOf([node], site);
    return child.onError ? logic.always : translation.accepts(child);
  }
  const formulas: Formula[] = [];
  const allPatterns: Formula[] = [];
  for (const node of site.nodes) {
    const patterns = [...(node.patternProperties ?? [])].map(([source, child]) => ({
      names: logic.pattern(source),
      child,
    }));
    allPatterns.push(...patterns.map(({ names }) => names));
    for (const { names, child } of patterns) formulas.push(logic.fields(logic.all([undeclared, names]), value(child)));
    const unmatched = logic.without(undeclared, logic.any(patterns.map(({ names }) => names)));
    if (node.additionalProperties) formulas.push(logic.fields(unmatched, value(node.additionalProperties)));
  }
  if (object.extra === 'forbid' && !reading.merged) {
    const known = logic.among([...object.fields.keys(), ...object.required.keys()]);
    formulas.push(logic.fields(logic.not(logic.any([known, ...allPatterns])), logic.never));
  }
  return formulas;
}
