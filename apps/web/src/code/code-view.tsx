import { Editor } from '@monaco-editor/react';
import { type ReactNode, useEffect, useMemo, useState } from 'react';
import { Loading } from '../ui/progress.tsx';
import { editorOptions, type monaco, themeName } from './monaco.ts';
import { showText } from './show-text.ts';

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
        wordWrap: 'on',
        wrappingIndent: 'indent',
        stickyScroll: { enabled: false },
      }) as const,
    [label],
  );
  const [editor, setEditor] = useState<monaco.editor.ICodeEditor>();
  const [firstText] = useState(text);
  useEffect(() => {
    const model = editor?.getModel();
    if (model) showText(model, text);
  }, [editor, text]);
  return (
    <Editor
      defaultValue={firstText}
      language={language}
      theme={themeName}
      options={options}
      loading={<Loading />}
      onMount={setEditor}
    />
  );
}
