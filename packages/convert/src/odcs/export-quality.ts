import {
  type JsonObject,
  type JsonValue,
  jsonEqual,
  objectFromEntries,
  type RuleUse,
  type Shape,
} from '@covenant/contract';
import { findValidation } from '@covenant/model';
import { defined, listOf, objectOf, unlessEmpty } from '../drafting/schemas.ts';
import type { Losses } from '../losses.ts';
import { loweredLimitsOf, lowerRule } from '../lowered-limits.ts';
import { capitalise } from '../naming.ts';
import { remainingKeywords, validationEntry } from '../unhandled.ts';
import { type Demand, demandOf, logicalTypeOf, optionKeywords, ourEngine } from './vocabulary.ts';

/** What the object around a value asks of it, and the value's own keys of several fields. */
export interface Demands {
  readonly filled?: boolean;
  readonly unique?: boolean;
  readonly uniqueKeys?: readonly (readonly string[])[];
}

const onlyOurs = 'ODCS has no metric for this rule. It is a custom check, which only Covenant runs.';

/** The imported checks that still hold, then one for each rule that they do not cover. */
export function qualityOf(shape: Shape, residue: JsonObject, demands: Demands, losses: Losses): JsonValue | undefined {
  const allowed = loweredLimitsOf(shape).enum;
  const choices = Array.isArray(allowed) ? allowed.filter((choice) => choice !== null) : undefined;
  function stillHolds(demand: Demand | undefined): boolean {
    if (demand?.kind === 'filled') return demands.filled !== false;
    if (demand?.kind === 'pattern')
      return demand.pattern === shape.pattern || listOf(residue.otherPatterns).includes(demand.pattern);
    if (demand?.kind === 'enum') return choices !== undefined;
    if (demand?.kind !== 'unique') return true;
    return demand.fields.length > 0
      ? Boolean(demands.uniqueKeys?.some((key) => jsonEqual(key, demand.fields)))
      : demands.unique !== false;
  }
  const kept = listOf(residue.quality).filter((check) => stillHolds(demandOf(check)));
  const stated = kept.map(demandOf);
  const listing = stated.findIndex((demand) => demand?.kind === 'enum');
  const listed = stated[listing];
  if (choices && listed?.kind === 'enum' && !jsonEqual(listed.values, choices))
    kept[listing] = { ...objectOf(kept[listing]), arguments: { validValues: choices } };
  const added = [
    ...(choices && !listed
      ? [{ metric: 'invalidValues', arguments: { validValues: choices }, mustBe: 0, dimension: 'conformity' }]
      : []),
    ...(demands.uniqueKeys ?? [])
      .filter((key) => !stated.some((demand) => demand?.kind === 'unique' && jsonEqual(demand.fields, key)))
      .map((key) => ({
        metric: 'duplicateValues',
        arguments: { properties: [...key] },
        mustBe: 0,
        dimension: 'uniqueness',
      })),
    ...shape.validations.map((rule) => validationCheck(rule, shape, losses)),
    ...crossFieldChecks(shape, losses),
  ];
  return unlessEmpty([...kept, ...added]) ?? (jsonEqual(residue.quality, []) ? [] : undefined);
}

function validationCheck(rule: RuleUse, shape: Shape, losses: Losses): JsonObject {
  const lowered = rule.severity === 'error' ? lowerRule(rule, shape) : undefined;
  const limits = loweredLimitsOf(shape);
  const options: readonly string[] = optionKeywords.get(logicalTypeOf(shape.kind, shape.format)) ?? [];
  const isSaid = ([keyword, value]: [string, JsonValue]): boolean =>
    keyword === 'enum' || (options.includes(keyword) && (typeof value !== 'string' || value === limits[keyword]));
  if (!lowered || !Object.entries(lowered).every(isSaid)) losses.add(rule, onlyOurs);
  return defined({
    name: rule.name,
    description: rule.message ?? capitalise(findValidation(rule.name)?.describe(rule.options) ?? rule.name),
    type: 'custom',
    engine: ourEngine,
    implementation: { validations: objectFromEntries([validationEntry(rule)]) },
    dimension: 'conformity',
    severity: rule.severity,
  });
}

function crossFieldChecks(shape: Shape, losses: Losses): JsonObject[] {
  if (shape.checks.length === 0) return [];
  const written = listOf(remainingKeywords(shape, new Set())['x-checks']);
  return shape.checks.map((check, index) => {
    losses.add(check, onlyOurs);
    const implementation = { 'x-checks': written.slice(index, index + 1) };
    return {
      description: check.message ?? check.rule,
      type: 'custom',
      engine: ourEngine,
      implementation,
      dimension: 'consistency',
      severity: check.severity,
    };
  });
}
