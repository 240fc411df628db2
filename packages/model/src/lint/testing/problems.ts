import { applyEdits, ContractError, type Problem } from '@covenant/contract';
import { expect } from 'vitest';
import { lintContract, parseContract } from '../../index.ts';

export function problemsOf(text: string): readonly Problem[] {
  try {
    return lintContract(parseContract(text));
  } catch (error) {
    if (error instanceof ContractError) return error.problems;
    throw error;
  }
}

/** A contract with one fault: its code, the text that is marked, words of the message, and whether it has a fix. */
export type Case = readonly [text: string, code: string, marked: string, words: string, isFixable?: true];

export function expectOneProblem([text, code, marked, words, isFixable]: Case): void {
  const problems = problemsOf(text);
  expect(problems.map((problem) => problem.code)).toEqual([code]);
  const [{ line, column, msg, fix }] = problems as [Problem];
  expect(msg).toContain(words);
  expect(text.split('\n')[line - 1]?.slice(column - 1, column - 1 + marked.length)).toBe(marked);
  expect(fix !== undefined).toBe(isFixable === true);
  if (fix) expect(problemsOf(applyEdits(text, fix.edits))).toEqual([]);
}
