import 'monaco-editor/features/register.all.js';
import 'monaco-editor/languages/definitions/html/register.js';
import 'monaco-editor/languages/definitions/markdown/register.js';
import 'monaco-editor/languages/definitions/python/register.js';
import 'monaco-editor/languages/definitions/sql/register.js';
import 'monaco-editor/languages/definitions/typescript/register.js';
import 'monaco-editor/languages/definitions/yaml/register.js';
import { loader } from '@monaco-editor/react';
import * as monaco from 'monaco-editor/editor/editor.api.js';
import EditorWorker from 'monaco-editor/editor/editor.worker.js?worker';
import JsonWorker from 'monaco-editor/languages/features/json/json.worker.js?worker';
import { jsonDefaults } from 'monaco-editor/languages/features/json/register.js';
import { useTheme } from '../theme/theme-store.ts';
import { editorTheme } from './editor-theme.ts';
import YamlWorker from './yaml.worker.ts?worker';

export { jsonDefaults, monaco };

export function startWorker(label: string): Worker {
  if (label === 'yaml') return new YamlWorker();
  return label === 'json' ? new JsonWorker() : new EditorWorker();
}

globalThis.MonacoEnvironment = { getWorker: (_, label) => startWorker(label) };

// Without this the loader fetches Monaco from a CDN.
loader.config({ monaco });

// The contract's own checks mark the text. A second opinion would mark each fault twice.
jsonDefaults.setModeConfiguration({ ...jsonDefaults.modeConfiguration, diagnostics: false, colors: false });

export const themeName = 'covenant';

function applyTheme(): void {
  monaco.editor.defineTheme(themeName, editorTheme(useTheme.getState().resolved));
}
applyTheme();
// The colours are read from the page, which takes on the new theme in the same turn.
useTheme.subscribe(() => queueMicrotask(applyTheme));

// Monaco measures characters once, and the bundled font may arrive after that.
document.fonts.addEventListener('loadingdone', () => monaco.editor.remeasureFonts());

// Monaco cancels its own delayed work by rejecting promises that nobody holds.
addEventListener('unhandledrejection', (event) => {
  if (event.reason instanceof Error && event.reason.name === 'Canceled') event.preventDefault();
});

export const editorOptions = {
  automaticLayout: true,
  fontFamily: '"JetBrains Mono Variable", ui-monospace, monospace',
  fontSize: 12.5,
  lineHeight: 20,
  lineNumbersMinChars: 4,
  minimap: { enabled: false },
  padding: { top: 8, bottom: 8 },
  scrollBeyondLastLine: false,
  scrollbar: { verticalScrollbarSize: 10, horizontalScrollbarSize: 10, useShadows: false },
  overviewRulerBorder: false,
  hideCursorInOverviewRuler: true,
  fixedOverflowWidgets: true,
  links: false,
  colorDecorators: false,
  occurrencesHighlight: 'off',
  unicodeHighlight: { ambiguousCharacters: false },
  unusualLineTerminators: 'off',
} as const satisfies monaco.editor.IEditorOptions;
