import type { Path } from '@covenant/contract';
import type { FieldPlan, Site } from '@covenant/model';
import { valueKey } from '../logic/formula.ts';
import { branchesOf, isUnion } from './choices.ts';
import { applyStep, convertingSteps, stepKey } from './conversions.ts';
import { Effect } from './reach.ts';
import type { Translation } from './translation.ts';

const shaping = Effect.converts | Effect.fills | Effect.hasFormat;
const deepest = 6;

/**
 * Equal for sites that make the same cleaned value of every input that both accept, and that expressions read
 * alike. It leaves out limits and choices, so that a check still equals itself when one of those changes.
 */
export function outputKey(translation: Translation, site: Site | undefined, depth = 0): string {
  if (!site || !translation.has(site, shaping)) return '';
  if (depth > deepest || site.onError || site.validations.some((step) => step.isRegistered))
    return translation.keyOf(site);
  const steps = convertingSteps(site).map(
    (step) => `${stepKey(site, step)}>${valueKey(applyStep(step, null) ?? null)}`,
  );
  const parts = [steps.join('|'), site.shape?.format ?? ''];
  for (const choice of site.choices) {
    if (isUnion(choice) && choice.nullable) parts.push(outputKey(translation, choice.nullable.valueBranch, depth + 1));
    else if (branchesOf(choice).some((branch) => translation.has(branch, shaping))) return translation.keyOf(site);
  }
  if (site.hasItems) {
    if (site.array.sweepers.length > 0) return translation.keyOf(site);
    parts.push(...[site.array.rest, ...site.array.prefix].map((item) => outputKey(translation, item, depth + 1)));
  }
  if (site.hasFields) {
    const { list, rest, extra, hasPatterns, sweepers } = site.object;
    if (hasPatterns || sweepers.length > 0 || extra === 'ignore' || outputKey(translation, rest, depth + 1))
      return translation.keyOf(site);
    const fields = list
      .map((field) => [field.name, fieldKey(translation, site, field, [], depth)])
      .filter(([, key]) => key);
    parts.push(fields.length > 0 ? `{${fields.map((entry) => JSON.stringify(entry)).sort()}}` : '');
  }
  return parts.some(Boolean) ? `(${parts})` : '';
}

/** The same, for what an expression finds at a path of the site's object. */
export function readKey(translation: Translation, site: Site, path: Path, depth = 0): string {
  const [name, ...rest] = path;
  const isPlain = convertingSteps(site).length === 0 || depth === 0;
  if (name === undefined || !isPlain || (depth > 0 && site.choices.length > 0))
    return outputKey(translation, site, depth);
  const field = site.object.fields.get(String(name));
  if (field) return fieldKey(translation, site, field, rest, depth);
  const isShaped = translation.has(site, shaping) && (site.object.aliased.length > 0 || site.object.extra === 'ignore');
  return isShaped ? translation.keyOf(site) : outputKey(translation, site.object.undeclared(String(name)), depth + 1);
}

function fieldKey(translation: Translation, holder: Site, field: FieldPlan, rest: Path, depth: number): string {
  if (field.computed !== undefined || field.site.onError) return translation.keyOf(holder);
  const hasDefault = field.default !== undefined || field.freshDefault !== undefined;
  const fallback = hasDefault
    ? `=${field.freshDefault ?? valueKey(field.default ?? null)} ${field.site.config.validate_default}`
    : '';
  const names = field.inputNames ? JSON.stringify(field.inputNames) : '';
  return names + fallback + readKey(translation, field.site, rest, depth + 1);
}
