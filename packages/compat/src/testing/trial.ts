import { ContractError, type JsonObject, type JsonValue, stringifyJson } from '@covenant/contract';
import { fromObject, type Model } from '@covenant/model';
import { diffContracts } from '../diff-contracts.ts';
import type { Diff } from '../diff-result.ts';
import { Draw } from './draw.ts';
import { type Family, RandomSchemas } from './random-contracts.ts';
import { isAllDeclared, nearValue } from './random-records.ts';

export interface Trial {
  readonly diff: Diff;
  /** What the verdicts got wrong. */
  readonly faults: readonly string[];
  readonly pair: readonly JsonValue[];
}

export function loadIfLegal(schema: unknown): Model | undefined {
  try {
    return fromObject(schema, { engine: 'interpreted' });
  } catch (error) {
    if (error instanceof ContractError) return undefined;
    throw error;
  }
}

/** Holds both verdicts against their own examples, and against records that the prover had no part in. */
export function faultsOf(diff: Diff, before: Model, after: Model, records: readonly JsonValue[]): string[] {
  const sides = [
    ['backward', before, after],
    ['forward', after, before],
  ] as const;
  return sides.flatMap(([side, from, to]) => {
    const { verdict, example, acrossRows, model } = diff[side];
    function isBreak(record: unknown): boolean {
      return from.validate(record).ok && !to.validate(record).ok;
    }
    if (/breaking|conditional/.test(verdict) && !acrossRows && !model && !isBreak(example))
      return `the ${side} example is no break`;
    if (verdict === 'breaking' || verdict === 'unknown') return [];
    const schema = from.contract.document as JsonObject;
    const contradiction = records.find(
      (record) => (verdict === 'compatible' || isAllDeclared(schema, record)) && isBreak(record),
    );
    return contradiction === undefined ? [] : `${side} is not ${verdict}: ${stringifyJson(contradiction)}`;
  });
}

/** Compares a random contract with an edit of it. Gives `undefined` where one of them is not legal. */
export function runTrial(seed: number, family: Family, recordCount = 150): Trial | undefined {
  const draw = new Draw(seed);
  const schemas = new RandomSchemas(draw, family);
  const schema = schemas.contract();
  const pair = [schema, schemas.edited(draw.next() < 0.25 ? schemas.edited(schema) : schema)];
  const [before, after] = pair.map(loadIfLegal);
  if (!before || !after) return undefined;
  const diff = diffContracts(before, after);
  const records = Array.from({ length: recordCount }, () => nearValue(draw, draw.of(pair)));
  return { diff, faults: faultsOf(diff, before, after, records), pair };
}
