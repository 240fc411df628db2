import { type ReactNode, useEffect, useRef } from 'react';
import { editorOptions, monaco, themeName } from './monaco.ts';

interface TextDiffProps {
  readonly before: string;
  readonly after: string;
  readonly language: string;
}

/** Two texts compared, read-only. It fills its box, and brings Monaco with it: import it lazily. */
export function TextDiff({ before, after, language }: TextDiffProps): ReactNode {
  const box = useRef<HTMLDivElement>(null);

  // The React wrapper's diff editor disposes of its texts first, which Monaco reports as an error.
  useEffect(() => {
    if (!box.current) return;
    const editor = monaco.editor.createDiffEditor(box.current, {
      ...editorOptions,
      theme: themeName,
      readOnly: true,
      renderOverviewRuler: false,
      renderGutterMenu: false,
      ignoreTrimWhitespace: false,
      hideUnchangedRegions: { enabled: true },
    });
    const original = monaco.editor.createModel(before, language);
    const modified = monaco.editor.createModel(after, language);
    const comparison = editor.createViewModel({ original, modified });
    editor.setModel(comparison);
    editor.getOriginalEditor().updateOptions({ ariaLabel: 'The text before' });
    editor.getModifiedEditor().updateOptions({ ariaLabel: 'The text after' });
    return () => {
      editor.setModel(null);
      for (const part of [comparison, editor, original, modified]) part.dispose();
    };
  }, [before, after, language]);

  return <div ref={box} className="h-full min-h-0 w-full flex-1" />;
}
