import type { SchemaNode } from '@covenant/contract';
import { type Site, validateAtSite } from '@covenant/model';
import type { Formula } from '../logic/formula.ts';
import { seemsToFit } from '../logic/truth.ts';
import { isUnion } from './choices.ts';
import { Effect } from './reach.ts';
import type { Translation } from './translation.ts';

/** A site whose keywords count as having evaluated something, whenever `guard` holds. */
interface Evaluator {
  readonly guard: Formula;
  readonly site: Site;
}

/** Every subset of the conditional evaluators is a case of its own. */
const mostConditional = 7;

function evaluatorsOf(translation: Translation, site: Site, guard: Formula): Evaluator[] {
  const { logic } = translation;
  function under(condition: Formula, branch: Site | undefined): Evaluator[] {
    return branch ? evaluatorsOf(translation, branch, logic.all([guard, condition])) : [];
  }
  const conditional = site.choices.flatMap((choice) => {
    if (isUnion(choice)) return choice.branches.flatMap((branch) => under(translation.accepts(branch), branch));
    if (choice.kind === 'dependent') return under(logic.has(choice.field), choice.branch);
    if (choice.kind !== 'if') return [];
    const test = translation.accepts(choice.test);
    return [...under(test, choice.test), ...under(test, choice.whenTrue), ...under(logic.not(test), choice.whenFalse)];
  });
  return [{ guard, site }, ...conditional];
}

/** Holds when, for some set of evaluators whose guards hold, what they leave over fits. */
function forSomeSubset<T extends { readonly guard: Formula }>(
  translation: Translation,
  site: Site,
  evaluators: readonly T[],
  leftOverFits: (active: readonly T[]) => Formula,
): Formula {
  const { logic } = translation;
  const conditional = evaluators.filter(({ guard }) => guard !== logic.always);
  if (conditional.length > mostConditional) {
    const label = 'unevaluated keywords over so many alternatives';
    return translation.tangled(
      translation.keyOf(site),
      label,
      (value) => validateAtSite(site, value).ok,
      () => leftOverFits(evaluators),
    );
  }
  let subsets: T[][] = [evaluators.filter(({ guard }) => guard === logic.always)];
  for (const evaluator of conditional) subsets = subsets.flatMap((subset) => [subset, [...subset, evaluator]]);
  return logic.any(subsets.map((active) => logic.all([...active.map(({ guard }) => guard), leftOverFits(active)])));
}

function sweepsToo(site: Site, asking: SchemaNode, keyword: 'unevaluatedProperties' | 'unevaluatedItems'): boolean {
  return site.nodes.some((node) => node !== asking && node[keyword]);
}

/** `raw` takes a statement about the renamed record to one about the input. */
export function unevaluatedFields(translation: Translation, site: Site, raw: (statement: Formula) => Formula): Formula {
  const { logic } = translation;
  const formulas = site.object.sweepers.map((node) => {
    const swept = site.plan.siteOf([node.unevaluatedProperties ?? node], site);
    const value = translation.accepts(swept);
    const evaluators = evaluatorsOf(translation, site.plan.siteOf([node], site.holder), logic.always).map(
      ({ guard, site: each }) => {
        const takesAll = each.object.rest !== undefined || sweepsToo(each, node, 'unevaluatedProperties');
        const patterns = each.nodes.flatMap(({ patternProperties }) => [...(patternProperties?.keys() ?? [])]);
        return {
          guard,
          named: each.object.fields,
          others: takesAll ? logic.always : logic.any(patterns.map((source) => logic.pattern(source))),
        };
      },
    );
    const names = [...new Set(evaluators.flatMap(({ named }) => [...named.keys()]))];
    const ofNamed = names.map((name) => {
      const guards = evaluators
        .filter(({ named, others }) => named.has(name) || seemsToFit(others, name))
        .map(({ guard }) => guard);
      return logic.any([...guards, raw(logic.field(name, value))]);
    });
    const general = evaluators.filter(({ others }) => others !== logic.never);
    const ofOthers = forSomeSubset(translation, site, general, (active) =>
      raw(logic.fields(logic.not(logic.any([logic.among(names), ...active.map(({ others }) => others)])), value)),
    );
    return guarded(translation, site, swept, logic.all([...ofNamed, ofOthers]));
  });
  return logic.all(formulas);
}

export function unevaluatedItems(translation: Translation, site: Site): Formula {
  const { logic } = translation;
  const countsContains = site.plan.contract.dialect !== '2019-09';
  const formulas = site.array.sweepers.map((node) => {
    const swept = site.plan.siteOf([node.unevaluatedItems ?? node], site.holder);
    const evaluators = evaluatorsOf(translation, site.plan.siteOf([node], site.holder), logic.always)
      .filter((each) => each.site.hasItems)
      .map(({ guard, site: each }) => ({
        guard,
        count:
          each.array.rest || sweepsToo(each, node, 'unevaluatedItems')
            ? Number.POSITIVE_INFINITY
            : each.array.prefix.length,
        matched: countsContains ? each.array.containers.map(({ test }) => translation.accepts(test)) : [],
      }));
    const formula = forSomeSubset(translation, site, evaluators, (active) => {
      const start = Math.max(0, ...active.map(({ count }) => count));
      const value = logic.any([translation.accepts(swept), ...active.flatMap(({ matched }) => matched)]);
      return Number.isFinite(start) ? logic.items(start, value) : logic.always;
    });
    return guarded(translation, site, swept, formula);
  });
  return logic.all(formulas);
}

/** What is swept after other keywords have converted or judged it is more than the formula follows. */
function guarded(translation: Translation, site: Site, swept: Site, formula: Formula): Formula {
  const isPlain =
    swept.forbidsKey && !site.hasItems ? site.object.sweepers.every((node) => node === site.nodes[0]) : false;
  if (isPlain || !translation.has(site, Effect.converts | Effect.judges)) return formula;
  const label = 'unevaluated keywords beside clean-up steps or rules';
  return translation.tangled(
    translation.keyOf(site),
    label,
    (value) => validateAtSite(site, value).ok,
    () => formula,
  );
}
