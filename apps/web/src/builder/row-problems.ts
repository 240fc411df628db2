import { type Problem, toPointer } from '@covenant/contract';
import { useMemo } from 'react';
import { useAnalysis } from '../worker/analysis-store.ts';
import { type Outline, rowAt } from './outline/outline.ts';

/** Lint by the row that it is about. A rule from a rule section counts for the field that it is on. */
export function useRowProblems(outline: Outline): ReadonlyMap<string, readonly Problem[]> {
  const problems = useAnalysis((state) => state.problems);
  return useMemo(() => {
    const byRow = new Map<string, Problem[]>();
    for (const problem of problems.filter(({ file }) => file === undefined)) {
      const pointer = toPointer(problem.path);
      const row =
        rowAt(outline, pointer) ??
        [...outline.rows.values()].find(({ coercions, validations }) =>
          [...coercions, ...validations].some(({ path }) => `${pointer}/`.startsWith(`${toPointer(path)}/`)),
        );
      if (row) byRow.set(row.id, [...(byRow.get(row.id) ?? []), problem]);
    }
    return byRow;
  }, [outline, problems]);
}
