import type { Finding, Problem } from '../problem.ts';
import type { ParsedDocument } from '../text/parse-document.ts';

/** A contract's documents by their name in findings; its own has none. */
export type Documents = ReadonlyMap<string | undefined, ParsedDocument>;

/** Gives findings their line and column, in the order of the text. One place can be several nodes, so repeats go. */
export function locateIn(documents: Documents, findings: readonly Finding[]): Problem[] {
  const problems = new Map<string, Problem>();
  for (const { onKey, file, ...finding } of findings) {
    const { line = 1, column = 1, endLine = 1, endColumn = 1 } = documents.get(file)?.locate(finding.path, onKey) ?? {};
    const key = JSON.stringify([file, line, column, finding.msg]);
    if (problems.get(key)?.severity === 'error') continue;
    problems.set(key, { ...finding, ...(file !== undefined && { file }), line, column, endLine, endColumn });
  }
  return [...problems.values()].sort(
    (left, right) =>
      (left.file ?? '').localeCompare(right.file ?? '') || left.line - right.line || left.column - right.column,
  );
}
