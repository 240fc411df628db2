import { Editor } from '@monaco-editor/react';
import { type ReactNode, useMemo } from 'react';
import { Loading } from '../ui/progress.tsx';
import { editorOptions, themeName } from './monaco.ts';

interface CodeViewProps {
  readonly text: string;
  readonly language: string;
  readonly label: string;
}

/** Coloured, searchable, read-only code of any length. It fills its box, and brings Monaco with it: import it lazily. */
export function CodeView({ text, language, label }: CodeViewProps): ReactNode {
  const options = useMemo(
    () =>
      ({
        ...editorOptions,
        ariaLabel: label,
        readOnly: true,
        domReadOnly: true,
        renderLineHighlight: 'none',
        stickyScroll: { enabled: false },
      }) as const,
    [label],
  );
  return <Editor value={text} language={language} theme={themeName} options={options} loading={<Loading />} />;
}
