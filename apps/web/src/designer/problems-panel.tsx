import type { Problem } from '@covenant/contract';
import { CircleX, TriangleAlert, Wrench } from 'lucide-react';
import type { ReactNode } from 'react';
import { edit } from '../document/edit-queue.ts';
import { revealInCode } from '../document/view-store.ts';
import { Button } from '../ui/button.tsx';
import { useAnalysis } from '../worker/analysis-store.ts';

const mostShown = 200;

export function ProblemsPanel(): ReactNode {
  const problems = useAnalysis((state) => state.problems);
  return (
    <section id="problems" aria-label="Problems" className="max-h-[30dvh] shrink-0 overflow-y-auto border-t py-1">
      {problems.length === 0 && (
        <p className="px-4 py-2 text-muted">
          No problems. Errors in the text and likely mistakes, such as limits that contradict, are listed here.
        </p>
      )}
      <ul>
        {problems.slice(0, mostShown).map((problem) => (
          <ProblemRow key={`${problem.file}:${problem.line}:${problem.column}:${problem.msg}`} problem={problem} />
        ))}
      </ul>
      {problems.length > mostShown && <p className="px-4 py-1.5 text-muted">And {problems.length - mostShown} more.</p>}
    </section>
  );
}

function ProblemRow({ problem }: { readonly problem: Problem }): ReactNode {
  const { severity, msg, file, line, column, path, fix } = problem;
  const Icon = severity === 'error' ? CircleX : TriangleAlert;

  function applyFix(): void {
    // Lint is slow to return, and a second click would apply the fix to a text that it no longer fits.
    useAnalysis.setState(({ problems }) => ({ problems: problems.filter((other) => other !== problem) }));
    void edit(fix?.edits ?? []);
  }

  return (
    <li className="flex items-center gap-3 pr-3 hover:bg-subtle">
      <button
        type="button"
        disabled={file !== undefined}
        onClick={() => revealInCode(path, problem)}
        className="flex min-w-0 flex-1 items-start gap-2 py-1.5 pl-4 text-left"
      >
        <Icon
          role="img"
          aria-label={severity}
          className={`mt-0.75 size-3.5 ${severity === 'error' ? 'text-bad' : 'text-warn'}`}
        />
        <span className="min-w-0 break-words">
          {msg}{' '}
          <span className="ml-1 whitespace-nowrap text-faint text-xs">
            {file ? `${file}, line` : 'Line'} {line}, column {column}
          </span>
        </span>
      </button>
      {fix && file === undefined && (
        <Button size="sm" icon={Wrench} onClick={applyFix}>
          {fix.title}
        </Button>
      )}
    </li>
  );
}
