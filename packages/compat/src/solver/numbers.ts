import { isJsonNumber, type JsonNumber, type JsonValue } from '@covenant/contract';
import { fromScaled, placesOf, toScaled } from '../logic/decimal.ts';
import type { Candidates } from './literals.ts';
import { affirmed, denied, type Literals } from './outcome.ts';
import type { Task } from './solver.ts';

/** In units of the last decimal place in play. Both ends are included. */
interface Range {
  readonly low: bigint | undefined;
  readonly high: bigint | undefined;
}

const stepsTried = 64;
/** Places added to those of the limits, so that there is room between any two of them. */
const finerPlaces = 3;

export function* numbersFor({ solver, name }: Task, literals: Literals, leads: readonly JsonValue[]): Candidates {
  const floors = affirmed(literals, 'above');
  const ceilings = denied(literals, 'above');
  const steps = affirmed(literals, 'multiple').map(({ of }) => of);
  const barredSteps = denied(literals, 'multiple').map(({ of }) => of);
  const written = [...[...floors, ...ceilings].map(({ limit }) => limit), ...steps, ...barredSteps];
  if (written.some((value) => typeof value === 'number' && !Number.isFinite(value))) return false;

  const places = Math.max(0, ...written.map(placesOf)) + finerPlaces;
  const lows = floors.map(({ limit, orEqual }) => toScaled(limit, places) + (orEqual ? 0n : 1n));
  const highs = ceilings.map(({ limit, orEqual }) => toScaled(limit, places) - (orEqual ? 1n : 0n));
  const range: Range = { low: lows.sort(ascending).at(-1), high: highs.sort(ascending)[0] };
  if (range.low !== undefined && range.high !== undefined && range.low > range.high) return true;
  const step = steps.map((value) => toScaled(value, places)).reduce(leastCommonMultiple, 1n);
  if (steps.length > 0 && barredSteps.some((barred) => step % toScaled(barred, places) === 0n)) return true;

  const suggestions = [...leads, ...solver.style.suggest(name, 'number')].filter(isJsonNumber);
  yield* suggestions;
  const count = denied(literals, 'among').reduce((sum, { values }) => sum + values.size, stepsTried);
  if (steps.length > 0) return yield* multiplesIn(range, step, places, count);
  for (let unit = 10n ** BigInt(places); unit > 1n; unit /= 10n) {
    yield* multiplesIn(range, unit, places, count);
    yield* multiplesIn(range, unit / 2n, places, count);
  }
  const exhausted = yield* multiplesIn(range, 1n, places, count);
  return exhausted && range.low === range.high;
}

/** Outward from the one nearest to zero. Returns whether that was all of them. */
function* multiplesIn(range: Range, step: bigint, places: number, count: number): Generator<JsonNumber, boolean> {
  const first = range.low === undefined ? undefined : -floorDivide(-range.low, step);
  const last = range.high === undefined ? undefined : floorDivide(range.high, step);
  let up = first !== undefined && first > 1n ? first : 1n;
  let down = last !== undefined && last < 0n ? last : 0n;
  let exact = true;
  for (let tried = 0; tried < count; tried++) {
    const factors = [last === undefined || up <= last ? up++ : undefined];
    factors.push(first === undefined || down >= first ? down-- : undefined);
    if (factors.every((factor) => factor === undefined)) return exact;
    for (const factor of factors) {
      if (factor === undefined) continue;
      const value = fromScaled(factor * step, places);
      exact &&= placesOf(value) <= places && toScaled(value, places) === factor * step;
      yield value;
    }
  }
  return false;
}

function ascending(left: bigint, right: bigint): number {
  return left < right ? -1 : Number(left > right);
}

function floorDivide(value: bigint, divisor: bigint): bigint {
  return value / divisor - (value % divisor < 0n ? 1n : 0n);
}

function leastCommonMultiple(left: bigint, right: bigint): bigint {
  let [divisor, rest] = [left, right];
  while (rest !== 0n) [divisor, rest] = [rest, divisor % rest];
  return (left / divisor) * right;
}
