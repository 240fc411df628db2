import { isJsonObject, type JsonObject, type JsonValue } from '@covenant/contract';
import { levelExclusiveBounds } from '../drafting/exclusive-bounds.ts';
import { defined, listOf, objectOf, textOf, without } from '../drafting/schemas.ts';

const metrics = new Map<JsonValue | undefined, string>([
  ['nullCheck', 'nullValues'],
  ['nullValues', 'nullValues'],
  ['missingValues', 'missingValues'],
  ['validValues', 'invalidValues'],
  ['invalidValues', 'invalidValues'],
  ['duplicateCount', 'duplicateValues'],
  ['duplicateValues', 'duplicateValues'],
  ['rowCount', 'rowCount'],
]);

/** Rewrites the two things in a 3.0 table or property that 3.1 no longer allows. */
export function upgradeElement(element: JsonObject): JsonObject {
  const { logicalTypeOptions, quality } = element;
  return defined({
    ...element,
    logicalTypeOptions: isJsonObject(logicalTypeOptions)
      ? levelExclusiveBounds(logicalTypeOptions)
      : logicalTypeOptions,
    quality: Array.isArray(quality) ? quality.map((check) => upgradeCheck(objectOf(check))) : quality,
  });
}

function upgradeCheck(check: JsonObject): JsonObject {
  if (check.rule === undefined || check.metric !== undefined) return check;
  const metric = metrics.get(check.rule);
  const hasOperator = Object.keys(check).some((key) => key.startsWith('must'));
  if (!metric || (metric === 'rowCount' && !hasOperator)) {
    return defined({
      type: 'custom',
      engine: 'odcs-3.0',
      description: textOf(check.description),
      implementation: check,
    });
  }
  return defined({
    metric,
    ...without(check, 'rule', 'validValues'),
    arguments: check.validValues ? { validValues: listOf(check.validValues) } : check.arguments,
    mustBe: hasOperator ? check.mustBe : 0,
  });
}
