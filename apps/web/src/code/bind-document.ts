import { redo, setText, undo, useDocument } from '../document/document-store.ts';
import { type Selection, select, useView } from '../document/view-store.ts';
import { useAnalysis } from '../worker/analysis-store.ts';
import { askAboutText, tasks } from './code-tasks.ts';
import { showProblems, toRange } from './contract-language.ts';
import { monaco } from './monaco.ts';
import { showText } from './show-text.ts';

type Editor = monaco.editor.IStandaloneCodeEditor;
type Unbind = () => void;

const pauseBeforeSelecting = 150;

function disposer(disposable: monaco.IDisposable): Unbind {
  return () => disposable.dispose();
}

function bindText(editor: Editor, model: monaco.editor.ITextModel): Unbind[] {
  let shown = model.getValue(undefined, true);
  let isFollowing = false;

  function follow({ text }: { readonly text: string }): void {
    if (text === shown) return;
    shown = text;
    isFollowing = true;
    const end = showText(model, text);
    isFollowing = false;
    if (!editor.hasTextFocus()) return;
    editor.setPosition(end);
    editor.revealPositionInCenterIfOutsideViewport(end);
  }

  follow(useDocument.getState());
  const typing = model.onDidChangeContent(() => {
    if (isFollowing) return;
    shown = model.getValue(undefined, true);
    setText(shown, { coalesce: 'code' });
  });
  return [useDocument.subscribe(follow), disposer(typing)];
}

/** The document has the one history, so Monaco's own is never used. */
function bindUndo(editor: Editor): Unbind[] {
  const { KeyMod, KeyCode } = monaco;
  const keybindingContext = 'editorTextFocus';
  return [
    editor.addAction({
      id: 'covenant.undo',
      label: 'Undo',
      keybindingContext,
      keybindings: [KeyMod.CtrlCmd | KeyCode.KeyZ],
      run: undo,
    }),
    editor.addAction({
      id: 'covenant.redo',
      label: 'Redo',
      keybindingContext,
      keybindings: [KeyMod.CtrlCmd | KeyMod.Shift | KeyCode.KeyZ, KeyMod.CtrlCmd | KeyCode.KeyY],
      run: redo,
    }),
  ].map(disposer);
}

function bindProblems(model: monaco.editor.ITextModel): Unbind {
  function mark(): void {
    const { problems, text } = useAnalysis.getState();
    // Older markers move with the text by themselves; positions from an older text would not.
    if (text === useDocument.getState().text) showProblems(model, problems);
  }
  mark();
  return useAnalysis.subscribe(mark);
}

function bindSelection(editor: Editor, model: monaco.editor.ITextModel): Unbind[] {
  let revealed: Selection | undefined;
  let timer: ReturnType<typeof setTimeout> | undefined;

  async function reveal(): Promise<void> {
    const { selection, left } = useView.getState();
    if (left !== 'code' || !selection || selection === revealed || selection.by === 'code') return;
    revealed = selection;
    const position = selection.position ?? (await askAboutText(tasks.positionOf, selection.path));
    // The pane may have been hidden until now, and a hidden editor has no size to scroll in.
    await new Promise(requestAnimationFrame);
    if (!position || revealed !== selection || model.isDisposed()) return;
    editor.layout();
    if (selection.by !== 'reveal' && editor.hasTextFocus()) return;
    editor.setPosition(toRange(position).getStartPosition());
    editor.revealRangeInCenterIfOutsideViewport(toRange(position), monaco.editor.ScrollType.Immediate);
    if (selection.by === 'reveal') editor.focus();
  }

  async function announce(position: monaco.Position): Promise<void> {
    const path = await askAboutText(tasks.pathAt, model.getOffsetAt(position));
    if (path && useView.getState().selection === revealed) {
      select(path, 'code');
      revealed = useView.getState().selection;
    }
  }

  void reveal();
  const moving = editor.onDidChangeCursorPosition(({ position, source }) => {
    if (source !== 'keyboard' && source !== 'mouse') return;
    clearTimeout(timer);
    timer = setTimeout(() => void announce(position), pauseBeforeSelecting);
  });
  return [useView.subscribe(() => void reveal()), disposer(moving), () => clearTimeout(timer)];
}

/** Makes an editor a view of the open document: its text, undo, problems and selection. */
export function bindDocument(editor: Editor, model: monaco.editor.ITextModel): Unbind {
  const unbinds = [
    ...bindText(editor, model),
    ...bindUndo(editor),
    bindProblems(model),
    ...bindSelection(editor, model),
  ];
  return () => {
    for (const unbind of unbinds) unbind();
  };
}
