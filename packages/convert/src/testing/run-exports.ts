import { spawnSync } from 'node:child_process';
import { resolve } from 'node:path';
import { type Contract, type JsonValue, jsonEqual, parseJson, stringifyJson } from '@covenant/contract';
import { createModel } from '@covenant/model';
import { transformWithOxc } from 'vite';
import { expect } from 'vitest';
import { z } from 'zod';
import { exportContract, type Loss } from '../index.ts';

export type Validator = 'zod' | 'pydantic';
export type Verdict = { ok: boolean; value?: unknown };

export interface Trial {
  readonly name: string;
  readonly contract: Contract;
  readonly inputs: readonly JsonValue[];
  readonly byAlias?: boolean;
}

export interface Outcome extends Trial {
  readonly text: string;
  readonly losses: readonly Loss[];
  /** One for each input, or why the module did not load or run. */
  readonly verdicts: Verdict[] | string;
}

export const validators: readonly Validator[] = ['zod', 'pydantic'];

export function hasPydantic(): boolean {
  if (spawnSync('python3', ['-c', 'import pydantic']).status === 0) return true;
  if (process.env.CI === 'true') throw new Error('These tests need python3 with Pydantic 2.');
  console.warn('There is no python3 with Pydantic 2. Skipping the tests that need it.');
  return false;
}

export function runPython(args: readonly string[], input: string): string {
  const { stdout, stderr, status } = spawnSync('python3', args, { input, encoding: 'utf8', maxBuffer: 2 ** 28 });
  if (status !== 0) throw new Error(stderr);
  return stdout;
}

/** The schema that a module exports as `Subject`. */
export async function loadZod(text: string): Promise<z.ZodType> {
  const { code } = await transformWithOxc(text, 'schemas.ts');
  const body = code.replace(/^import \{ z \}.*|^export \{.*|^export /gm, '');
  return new Function('z', `"use strict";${body}\nreturn Subject;`)(z);
}

async function runZod(text: string, inputs: readonly JsonValue[]): Promise<Outcome['verdicts']> {
  try {
    const schema = await loadZod(text);
    return inputs
      .map((input) => schema.safeParse(input))
      .map(({ success, data }) => (success ? { ok: true, value: data } : { ok: false }));
  } catch (error) {
    return String(error);
  }
}

/** Exports each contract, and runs the module on its inputs. All Python modules share one process. */
export async function runExports(target: Validator, trials: readonly Trial[]): Promise<Outcome[]> {
  const exported = await Promise.all(
    trials.map(async (trial) => ({ ...trial, ...(await exportContract(trial.contract, target, { name: 'Subject' })) })),
  );
  const jobs = exported.map(({ text, inputs, byAlias }) => ({
    source: text,
    inputs: [...inputs],
    byAlias: byAlias ?? null,
  }));
  const verdicts =
    target === 'zod'
      ? await Promise.all(exported.map(({ text, inputs }) => runZod(text, inputs)))
      : (parseJson(
          runPython([resolve(import.meta.dirname, 'run-models.py')], stringifyJson(jobs)),
        ) as Outcome['verdicts'][]);
  return exported.map((trial, index) => ({ ...trial, verdicts: verdicts[index] ?? 'It did not run.' }));
}

function show({ ok, value }: Verdict): string {
  return ok ? stringifyJson(value as JsonValue) : 'refused';
}

/** Each input on which the export's verdict or cleaned value is not the model's. Pydantic's is compared as dumped. */
export function disagreements(
  target: Validator,
  { name, contract, inputs, verdicts, byAlias = false }: Outcome,
): string[] {
  if (typeof verdicts === 'string') return [`${name}: ${verdicts}`];
  const model = createModel(contract);
  return inputs.flatMap((input, index) => {
    const result = model.validate(input);
    const cleaned = result.ok && (target === 'zod' ? result.value : model.dump(result.value, { byAlias }));
    const [ours, theirs] = [{ ok: result.ok, value: cleaned }, verdicts[index] as Verdict];
    const agrees = ours.ok === theirs.ok && (!ours.ok || jsonEqual(ours.value, theirs.value));
    return agrees ? [] : `${name}: ${stringifyJson(input)} gives ${show(theirs)}, but the model ${show(ours)}`;
  });
}

export async function expectAgreement(target: Validator, trials: readonly Trial[]): Promise<void> {
  const outcomes = await runExports(target, trials);
  expect(outcomes.flatMap((outcome) => disagreements(target, outcome))).toEqual([]);
  expect(outcomes.flatMap(({ losses }) => losses)).toEqual([]);
}
