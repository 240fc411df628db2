import { type Contract, type JsonValue, viewOf } from '@covenant/contract';
import { type Site, validateAtSite } from '@covenant/model';
import type { Formula } from '../logic/formula.ts';
import type { Logic } from '../logic/logic.ts';
import { choicesFormula, tangleOf } from './choices.ts';
import { throughSteps } from './conversions.ts';
import { fieldsFormula, siblingTangleOf } from './fields.ts';
import { itemsFormula } from './items.ts';
import type { NodeClasses } from './node-classes.ts';
import { seenInside } from './pullback.ts';
import { effectsBeneath } from './reach.ts';
import { assertionsFormula, rulesFormula } from './rules.ts';

/** How a site is read in the place where it is used. */
export interface Reading {
  /** The object above states the rules that read its other fields. */
  readonly held?: boolean;
  /** It is a branch, and the site that it is merged into decides about undeclared keys. */
  readonly merged?: boolean;
}

/**
 * Turns the plan that a model runs into formulas over raw input, so that conversions, aliases and rules are part
 * of what is compared.
 *
 * Where the parts of a site act on each other in ways that the formulas do not follow, the site is tangled. An
 * exact translation then knows only that the site equals itself. A rough one ignores the tangle: it is good for
 * finding examples, which both models confirm, and never for a proof.
 */
export class Translation {
  readonly logic: Logic;
  readonly isExact: boolean;
  /** Whether a tangle has been met, so that a rough translation would differ. */
  metTangle = false;
  readonly #classes: NodeClasses;
  readonly #effects = new Map<Contract, Uint8Array>();

  constructor(logic: Logic, classes: NodeClasses, isExact: boolean) {
    this.logic = logic;
    this.#classes = classes;
    this.isExact = isExact;
  }

  /** Equal for sites, of any contract, that judge alike. */
  keyOf({ heads, plan, shape }: Site): string {
    // The rules in "this or null" go by the format and the coercions of the whole.
    const isPart = heads.some((node) => plan.workOf(node) !== 0) && shape?.nullable;
    const nulls = isPart ? `?${shape.format} ${shape.coercions.map(({ name }) => name)}` : '';
    const dialect = plan.contract.dialect === '2019-09' ? "'" : '';
    return `${plan.mode === 'test' ? 't' : 's'}${heads.map((node) => this.#classes.get(node))}${nulls}${dialect}`;
  }

  /** Whether the site or anything beneath it has one of these effects. */
  has({ heads, plan }: Site, effect: number): boolean {
    const effects = this.#effects.get(plan.contract) ?? effectsBeneath(viewOf(plan.contract).nodes);
    this.#effects.set(plan.contract, effects);
    return heads.some(({ id }) => ((effects[id] ?? 0) & effect) !== 0);
  }

  /** The raw values that the site accepts. */
  accepts(site: Site, reading: Reading = {}): Formula {
    const key = `${this.keyOf(site)}${reading.held ? 'h' : ''}${reading.merged ? 'm' : ''}`;
    if (site.nodes.every(({ raw }) => raw === true) && site.conversions.length === 0) return this.logic.always;
    if (site.forbidsKey) return this.logic.never;
    return this.logic.lazy(key, () => {
      const tangle = tangleOf(this, site) ?? siblingTangleOf(this, site);
      const translate = (): Formula => throughSteps(this.logic, site, this.#body(site, reading));
      return tangle === undefined
        ? translate()
        : this.tangled(key, tangle, (value) => validateAtSite(site, value).ok, translate);
    });
  }

  /** Stands for a condition that has no exact formula. */
  tangled(key: string, label: string, test: (value: JsonValue) => boolean, rough: () => Formula): Formula {
    this.metTangle = true;
    return this.isExact ? this.logic.box({ key: `tangle ${key}`, label, exact: false, test }) : rough();
  }

  /** What the site asks of a value that has been through its own steps. */
  #body(site: Site, reading: Reading): Formula {
    const { logic } = this;
    const unresolved = site.never?.unresolved;
    if (unresolved !== undefined) {
      return logic.box({
        key: `ref ${unresolved}`,
        label: `${unresolved}, which is not available`,
        exact: false,
        test: () => false,
      });
    }
    return logic.all([
      seenInside(this, site, assertionsFormula(this, site)),
      site.hasFields ? fieldsFormula(this, site, reading) : logic.always,
      site.hasItems ? itemsFormula(this, site, reading) : logic.always,
      choicesFormula(this, site, reading),
      rulesFormula(this, site, reading),
    ]);
  }
}
