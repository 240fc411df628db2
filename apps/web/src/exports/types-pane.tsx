import { lazy, type ReactNode, Suspense } from 'react';
import { revealInCode } from '../document/view-store.ts';
import { Toolbar } from '../ui/toolbar.tsx';
import { ExportActions, OptionSelects, TargetSelect } from './export-controls.tsx';
import { ExportPreview, PlainText } from './export-preview.tsx';
import { LossList } from './loss-list.tsx';
import { useExport } from './use-export.ts';

const CodeView = lazy(async () => ({ default: (await import('../code/code-view.tsx')).CodeView }));

export default function TypesPane(): ReactNode {
  const state = useExport();
  const { target, result } = state;
  const label = `${target.label} export`;
  return (
    <>
      <Toolbar className="pr-2">
        <TargetSelect className="w-40 shrink-0" />
        <OptionSelects />
        <p title={target.description} className="min-w-0 flex-1 truncate text-faint text-xs">
          {target.description}
        </p>
        <ExportActions state={state} compact />
      </Toolbar>
      <div className="flex min-h-0 flex-1 flex-col">
        <ExportPreview state={state}>
          {(text, language) => (
            <Suspense fallback={<PlainText text={text} label={label} />}>
              <CodeView key={target.id} text={text} language={language} label={label} />
            </Suspense>
          )}
        </ExportPreview>
      </div>
      {result && <LossList losses={result.losses} onReveal={({ path }) => revealInCode(path)} />}
    </>
  );
}
