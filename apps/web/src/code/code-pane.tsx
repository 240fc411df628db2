import { detectSyntax } from '@covenant/contract';
import { Editor } from '@monaco-editor/react';
import { AlignLeft } from 'lucide-react';
import { type ReactNode, useEffect, useMemo, useState } from 'react';
import { errorMessage } from '../api/error-message.ts';
import { useCommands } from '../commands/command-store.ts';
import { useDocument } from '../document/document-store.ts';
import { showPane } from '../document/view-store.ts';
import { Button } from '../ui/button.tsx';
import { CopyButton } from '../ui/copy-button.tsx';
import { Kbd } from '../ui/kbd.tsx';
import { Loading } from '../ui/progress.tsx';
import { toast } from '../ui/toast.ts';
import { Toolbar } from '../ui/toolbar.tsx';
import { bindDocument } from './bind-document.ts';
import { configureContractLanguage, contractUri } from './contract-language.ts';
import { editorOptions, type monaco, themeName } from './monaco.ts';
import { SyntaxSwitch } from './syntax-switch.tsx';

const writingOptions = {
  ...editorOptions,
  ariaLabel: 'Contract text. Press Escape, then Tab, to leave the editor.',
  tabSize: 2,
  quickSuggestions: { other: true, strings: true, comments: false },
  wordBasedSuggestions: 'off',
  // Enter ends a line of YAML far more often than it accepts a suggestion that changes nothing.
  acceptSuggestionOnEnter: 'smart',
} as const;

function CopyText(): ReactNode {
  return <CopyButton iconOnly label="Copy the text" text={useDocument((state) => state.text)} />;
}

/** Tab indents, so Escape lets the next Tab move the focus, as in other editors on the web. */
function allowLeavingByTab(editor: monaco.editor.ICodeEditor): void {
  editor.onKeyDown(({ code, shiftKey }) => {
    if (code !== 'Tab' && !shiftKey) editor.updateOptions({ tabFocusMode: code === 'Escape' });
  });
  editor.onDidBlurEditorText(() => editor.updateOptions({ tabFocusMode: false }));
}

export default function CodePane(): ReactNode {
  const [editor, setEditor] = useState<monaco.editor.IStandaloneCodeEditor>();
  const [firstText] = useState(() => useDocument.getState().text);
  const syntax = useDocument((state) => detectSyntax(state.text));
  const readOnly = useDocument((state) => state.readOnly);
  const options = useMemo(() => ({ ...writingOptions, readOnly }), [readOnly]);

  useEffect(() => {
    configureContractLanguage().catch((error: unknown) =>
      toast.error(`Completion is not available. ${errorMessage(error)}`),
    );
  }, []);

  useEffect(() => {
    const model = editor?.getModel();
    return editor && model ? bindDocument(editor, model) : undefined;
  }, [editor]);

  const formatCommand = useMemo(
    () => ({
      id: 'format-text',
      title: 'Format the text',
      group: 'Code',
      icon: AlignLeft,
      edits: true,
      async run(): Promise<void> {
        showPane('code');
        await configureContractLanguage();
        await editor?.getAction('editor.action.formatDocument')?.run();
      },
    }),
    [editor],
  );
  useCommands(useMemo(() => [formatCommand], [formatCommand]));

  return (
    <>
      <Toolbar>
        <SyntaxSwitch syntax={syntax} />
        <p className="flex min-w-0 flex-1 items-center justify-end gap-1.5 overflow-hidden whitespace-nowrap text-faint text-xs @max-lg:invisible">
          <Kbd shortcut="mod+i" /> suggestions
          <span className="w-1" />
          <Kbd shortcut="mod+." /> quick fix
        </p>
        <Button variant="ghost" icon={AlignLeft} disabled={readOnly || !editor} onClick={formatCommand.run}>
          Format
        </Button>
        <CopyText />
      </Toolbar>
      <div className="min-h-0 flex-1">
        <Editor
          defaultPath={contractUri}
          defaultValue={firstText}
          language={syntax}
          theme={themeName}
          options={options}
          loading={<Loading />}
          saveViewState={false}
          onMount={(mounted) => {
            allowLeavingByTab(mounted);
            setEditor(mounted);
          }}
        />
      </div>
    </>
  );
}
