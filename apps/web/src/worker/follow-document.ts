import type { Problem } from '@covenant/contract';
import { errorMessage } from '../api/error-message.ts';
import { chooseModel, useDocument } from '../document/document-store.ts';
import { fetchReferences } from '../document/stored-references.ts';
import { noAnalysis, useAnalysis } from './analysis-store.ts';
import { runTask } from './run-task.ts';
import { sameValue } from './same-value.ts';
import { type ContractSource, tasksOf } from './task.ts';

type AnalysisTasks = typeof import('./analysis.task.ts');
const tasks = tasksOf<AnalysisTasks>('worker/analysis');
const backgroundTasks = tasksOf<AnalysisTasks>('worker/analysis', { lane: 'background' });

const pauseBeforeLint = 300;
let current = new AbortController();

function problemAtTop(severity: Problem['severity'], code: string, msg: string): Problem {
  return { severity, code, msg, path: [], line: 1, column: 1, endLine: 1, endColumn: 2 };
}

async function lint(source: ContractSource, signal: AbortSignal): Promise<void> {
  const problems = await runTask(backgroundTasks.lint, undefined, { source, signal }).catch((error: unknown) => [
    problemAtTop('warning', 'lint_failed', `The contract could not be checked for mistakes. ${errorMessage(error)}`),
  ]);
  if (!signal.aborted) useAnalysis.setState({ problems });
}

async function analyse(source: ContractSource, signal: AbortSignal): Promise<void> {
  const { text } = source;
  const reading = await runTask(tasks.read, undefined, { source, signal });
  if ('summary' in reading) {
    useAnalysis.setState((before) => ({
      status: 'ok',
      text,
      good: source,
      summary: sameValue(before.summary, reading.summary) ? before.summary : reading.summary,
      // Earlier lint stays until the new arrives, or the list would blink at each key.
      problems: before.status === 'ok' ? before.problems : [],
    }));
    setTimeout(() => void lint(source, signal), pauseBeforeLint);
    return;
  }
  if (source.model !== undefined) {
    // The chosen model may have been renamed or removed, which is no fault of the text.
    const whole = await runTask(tasks.read, undefined, { source: { ...source, model: undefined }, signal });
    if ('summary' in whole) return chooseModel(undefined);
  }
  const refusals = await fetchReferences(reading.storedReferences, signal);
  if (signal.aborted) return;
  const problems = reading.problems.map((problem) => {
    const refusal = refusals.find(({ uri }) => problem.msg.includes(uri));
    return refusal ? { ...problem, msg: refusal.msg } : problem;
  });
  useAnalysis.setState({ status: 'broken', text, problems });
}

/** Analyses the document as it is now, and drops any work on what it was. */
export function analyseDocument(): void {
  const { id, text, schemas, model } = useDocument.getState();
  if (id === '') return;
  current.abort();
  current = new AbortController();
  const { signal } = current;
  analyse({ text, schemas, model }, signal).catch((error: unknown) => {
    if (signal.aborted) return;
    const problem = problemAtTop('error', 'unreadable', `The contract could not be read. ${errorMessage(error)}`);
    useAnalysis.setState({ status: 'broken', text, problems: [problem] });
  });
}

export function followDocument(): void {
  useDocument.subscribe((state, before) => {
    if (state.id !== before.id) useAnalysis.setState(noAnalysis);
    if ((['id', 'text', 'schemas', 'model'] as const).some((key) => state[key] !== before[key])) analyseDocument();
  });
}
