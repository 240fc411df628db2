import { ContractError, type JsonValue, stringifyJson } from '@covenant/contract';
import { fromObject, type Model } from '@covenant/model';
import { diffContracts } from '../diff-contracts.ts';
import type { Verdict } from '../diff-result.ts';
import { Draw, RandomSchemas, randomValue } from './random-contracts.ts';

export interface Trial {
  readonly verdicts: readonly Verdict[];
  /** What the verdicts got wrong. */
  readonly faults: readonly string[];
  readonly pair: readonly JsonValue[];
}

const pool = new Draw(1);
export const records = Array.from({ length: 1500 }, () => randomValue(pool));

function load(schema: JsonValue): Model | undefined {
  try {
    return fromObject(schema, { engine: 'interpreted' });
  } catch (error) {
    if (error instanceof ContractError) return undefined;
    throw error;
  }
}

/** Compares a random contract with an edit of it, and holds the verdicts against records made without either. */
export function runTrial(seed: number, extended: boolean): Trial | undefined {
  const schemas = new RandomSchemas(new Draw(seed), extended);
  const schema = schemas.schema();
  const pair = [schema, schemas.edited(schema)];
  const [before, after] = pair.map(load);
  if (!before || !after) return undefined;
  const diff = diffContracts(before, after);
  const faults: string[] = [];
  for (const [{ verdict, example }, from, to] of [
    [diff.backward, before, after],
    [diff.forward, after, before],
  ] as const) {
    const isBreak = (record: unknown) => from.validate(record).ok && !to.validate(record).ok;
    const contradiction = verdict === 'compatible' ? records.find(isBreak) : undefined;
    const side = from === before ? 'backward' : 'forward';
    if (contradiction !== undefined) faults.push(`${side} is not compatible: ${stringifyJson(contradiction)}`);
    if (/breaking|conditional/.test(verdict) && !isBreak(example)) faults.push(`the ${side} example is no break`);
  }
  return { verdicts: [diff.backward.verdict, diff.forward.verdict], faults, pair };
}
