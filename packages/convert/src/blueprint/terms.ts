import type { Shape } from '@covenant/contract';
import type { TermType } from './formula-words.ts';

/** How tightly a term holds together, from the loosest. */
export const Level = { choice: 0, or: 1, and: 2, not: 3, comparison: 4, sum: 5, product: 6, sign: 7, atom: 8 } as const;

/** A piece of an expression in the target's language. */
export interface Term {
  readonly text: string;
  readonly level: number;
  readonly type: TermType;
  /** Whether working it out can throw. */
  readonly fails: boolean;
  /** Known to be a whole number, on which the language's own arithmetic is exact. */
  readonly isWhole?: boolean;
  readonly shape?: Shape | undefined;
}

/** Thrown for a part of an expression that has no translation. The message names the part. */
export class Untranslatable extends Error {}

export function atom(text: string, type: TermType = 'unknown'): Term {
  return { text, level: Level.atom, type, fails: false };
}

/** The term's text, in brackets unless it holds together at this level. */
export function within(level: number, term: Term): string {
  return term.level >= level ? term.text : `(${term.text})`;
}

const kindTypes: Partial<Record<Shape['kind'], TermType>> = {
  string: 'text',
  integer: 'number',
  number: 'number',
  boolean: 'boolean',
  array: 'list',
  object: 'map',
};

export function typeOfShape(shape: Shape | undefined): TermType {
  return (shape?.types && kindTypes[shape.kind]) ?? 'unknown';
}

const unitMilliseconds: Record<string, number> = { d: 86_400_000, h: 3_600_000, m: 60_000, s: 1000, ms: 1 };

const units = Object.entries({ days: 86_400_000, hours: 3_600_000, minutes: 60_000, seconds: 1000 });

/** A CEL duration such as `1h30m`, in the largest unit that it is a whole number of. */
export function lengthOf(text: string): [count: number, unit: string] {
  if (!/^-?(?:\d+(?:\.\d+)?(?:ms|[dhms]))+$/.test(text)) throw new Untranslatable(`duration("${text}")`);
  const parts = [...text.matchAll(/([\d.]+)([a-z]+)/g)];
  const length = parts.reduce((sum, [, amount, unit = '']) => sum + Number(amount) * (unitMilliseconds[unit] ?? 0), 0);
  const [unit, size] = units.find(([, each]) => length % each === 0) ?? ['milliseconds', 1];
  return [(text.startsWith('-') ? -length : length) / size, unit];
}
