/**
 * Keywords judge a value after its fields and items have been renamed and converted. These functions take a
 * formula about that prepared value and give the formula about the raw input. They hold wherever the preparation
 * succeeds, which the site's own formula sees to.
 */
import type { JsonValue } from '@covenant/contract';
import { type Site, validateAtSite } from '@covenant/model';
import type { Formula } from '../logic/formula.ts';
import { seemsToFit } from '../logic/truth.ts';
import { beforeRenaming } from './aliases.ts';
import { convertingChoices, isUnion, touchedByBranches } from './choices.ts';
import { throughSteps } from './conversions.ts';
import { outputKey } from './output-key.ts';
import { Effect } from './reach.ts';
import type { Translation } from './translation.ts';

type Rewrite = (statement: Formula) => Formula;

/** Rewrites every statement at the top level of a formula. */
export function rewrite(translation: Translation, formula: Formula, change: Rewrite): Formula {
  const { logic } = translation;
  const done = new Map<Formula, Formula>();
  function visit(part: Formula): Formula {
    let result = done.get(part);
    if (result) return result;
    if (part.op === 'all') result = logic.all(part.parts.map(visit));
    else if (part.op === 'not') result = logic.not(visit(part.inner));
    else result = part.op === 'lazy' ? visit(part.force()) : change(part);
    done.set(part, result);
    return result;
  }
  return visit(formula);
}

/** A statement about what the site makes of a value, where no formula over the input says the same. */
export function aboutOutput(translation: Translation, site: Site, statement: Formula): Formula {
  function test(value: JsonValue): boolean {
    const result = validateAtSite(site, value);
    return seemsToFit(statement, result.ok ? (result.value as JsonValue) : value);
  }
  const key = `${statement.id} ${outputKey(translation, site)}`;
  return translation.tangled(key, 'a rule about values that are cleaned first', test, () => statement);
}

/** From the raw value at a site. Only with `isAlone` is the formula false where the site's own steps refuse. */
export function seenThrough(
  translation: Translation,
  site: Site | undefined,
  formula: Formula,
  isAlone = false,
): Formula {
  const { logic } = translation;
  const isConstant = formula === logic.always || formula === logic.never;
  if (!site?.converts || !translation.has(site, Effect.converts) || (isConstant && !isAlone)) return formula;
  return logic.lazy(`seen ${formula.id} ${translation.keyOf(site)}`, () =>
    throughSteps(logic, site, seenInside(translation, site, formula)),
  );
}

/** From the value that has been through the site's own steps. */
export function seenInside(translation: Translation, site: Site, formula: Formula): Formula {
  const { logic } = translation;
  const [choice] = convertingChoices(translation, site);
  if (!choice || formula === logic.always) return seenBesideBranches(translation, site, formula);
  if (isUnion(choice) && choice.nullable?.nullBranch && !site.hasFields && !site.hasItems) {
    const isNull = logic.kind('null');
    const filled = seenThrough(translation, choice.nullable.valueBranch, formula);
    return logic.any([logic.all([isNull, formula]), logic.without(filled, isNull)]);
  }
  const touched = touchedByBranches(translation, site);
  return rewrite(translation, formula, (statement) => {
    const isWhole = /^(fields|box|converted)$/.test(statement.op);
    const isTouched = touched === 'all' || (statement.op === 'field' ? touched.has(statement.name) : isWhole);
    return isTouched ? aboutOutput(translation, site, statement) : seenBesideBranches(translation, site, statement);
  });
}

/** As `seenInside`, but leaving out what the site's branches convert. */
export function seenBesideBranches(translation: Translation, site: Site, formula: Formula): Formula {
  const { logic } = translation;
  if (!site.converts || !(site.hasFields || site.hasItems) || !translation.has(site, Effect.converts)) return formula;
  return rewrite(translation, formula, (statement) => {
    const converted = beforeConverting(translation, site, statement);
    const renamed = converted && site.hasFields ? beforeRenaming(translation, site, converted) : converted;
    if (renamed) return renamed;
    const isContainer = logic.any([logic.kind('array'), logic.kind('object')]);
    return logic.any([
      logic.without(statement, isContainer),
      logic.all([isContainer, aboutOutput(translation, site, statement)]),
    ]);
  });
}

function beforeConverting(translation: Translation, site: Site, statement: Formula): Formula | undefined {
  const { logic } = translation;
  function converts(child: Site | undefined): boolean {
    return child !== undefined && translation.has(child, Effect.converts);
  }
  const { object, array } = site;
  const itemSites = [...array.prefix, array.rest];
  const sweeps = object.sweepers.length + array.sweepers.length > 0;
  const dropsItems = itemSites.some((item) => item?.onError);
  switch (statement.op) {
    case 'field': {
      const child = object.at(statement.name);
      if (child?.onError || (!child && sweeps)) return undefined;
      const isComputed = object.fields.get(statement.name)?.computed !== undefined;
      return isComputed ? statement : logic.field(statement.name, seenThrough(translation, child, statement.value));
    }
    case 'fields':
    case 'size': {
      if (statement.op === 'size' && statement.kind !== 'object')
        return statement.kind === 'array' && dropsItems ? undefined : statement;
      const isAboutNames = statement.op === 'size' || statement.value === logic.never;
      const children = [...object.list.map((field) => field.site), object.rest];
      if (isAboutNames)
        return site.plan.recovers && (object.hasPatterns || children.some((child) => child?.onError))
          ? undefined
          : statement;
      return sweeps || object.hasPatterns || children.some(converts) ? undefined : statement;
    }
    case 'item':
      return dropsItems || sweeps
        ? undefined
        : logic.item(statement.index, seenThrough(translation, array.at(statement.index), statement.value));
    case 'some':
      if (dropsItems || sweeps || (statement.start < array.prefix.length && itemSites.some(converts))) return undefined;
      return logic.some(statement.start, seenThrough(translation, array.rest, statement.value), statement.least);
    case 'unique':
      return sweeps || itemSites.some(converts) ? undefined : statement;
    case 'box':
    case 'converted':
      return undefined;
    default:
      return statement;
  }
}
