import { getOwn, isJsonObject, type JsonValue, type Path } from '@covenant/contract';
import { isScalar } from '../logic/formula.ts';

/**
 * The record with each single value as the contract would clean it, so 12 in place of "12". The value at `spared`
 * stays as it is, since its spelling may be the point.
 */
export function plainer(value: JsonValue, cleaned: JsonValue | undefined, spared?: Path): JsonValue {
  if (spared?.length === 0 || cleaned === undefined) return value;
  const within = (step: string | number): Path | undefined => (spared?.[0] === step ? spared.slice(1) : undefined);
  if (Array.isArray(value) && Array.isArray(cleaned))
    return value.map((item, index) => plainer(item, cleaned[index], within(index)));
  if (isJsonObject(value) && isJsonObject(cleaned))
    return Object.fromEntries(
      Object.entries(value).map(([key, item]) => [key, plainer(item, getOwn(cleaned, key), within(key))]),
    );
  return isScalar(value) && isScalar(cleaned) ? cleaned : value;
}
