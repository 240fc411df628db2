import type { editor } from 'monaco-editor/editor/editor.api.js';

/** Monaco takes six-digit colours only, and the build shortens `#ffffff` to `#fff`. */
function colour(token: string): string {
  const value = getComputedStyle(document.documentElement).getPropertyValue(`--color-${token}`).trim();
  return value.length === 4 ? value.replace(/\w/g, '$&$&') : value;
}

// Red, amber and green are kept for verdicts, so code is coloured from the blue half of the wheel.
const codeColours = {
  light: { text: '#0b6a85', constant: '#8a3aa8' },
  dark: { text: '#7fcbe3', constant: '#d6a3f0' },
};

export function editorTheme(theme: 'light' | 'dark'): editor.IStandaloneThemeData {
  const { text, constant } = codeColours[theme];
  const tokens: [string, string[]][] = [
    [colour('ink'), ['', 'identifier']],
    [colour('accent-ink'), ['type', 'string.key.json', 'tag', 'predefined', 'strong']],
    [text, ['string', 'regexp', 'attribute', 'variable']],
    [constant, ['number', 'keyword', 'metatag', 'namespace']],
    [colour('muted'), ['delimiter', 'operator', 'operators']],
    [colour('faint'), ['comment']],
  ];
  const brackets = [1, 2, 3].map((level) => [`editorBracketHighlight.foreground${level}`, colour('muted')]);
  return {
    base: theme === 'dark' ? 'vs-dark' : 'vs',
    inherit: false,
    rules: tokens.flatMap(([foreground, names]) => names.map((token) => ({ token, foreground }))),
    colors: {
      ...Object.fromEntries(brackets),
      focusBorder: colour('accent-ink'),
      'editor.background': colour('surface'),
      'editor.foreground': colour('ink'),
      'editor.lineHighlightBackground': colour('subtle'),
      'editor.selectionBackground': `${colour('accent')}40`,
      'editor.inactiveSelectionBackground': `${colour('accent')}20`,
      'editorLineNumber.foreground': colour('faint'),
      'editorLineNumber.dimmedForeground': colour('faint'),
      'editorLineNumber.activeForeground': colour('ink'),
      'editorIndentGuide.background1': colour('line'),
      'editorIndentGuide.activeBackground1': colour('line-strong'),
      'editorError.foreground': colour('bad'),
      'editorWarning.foreground': colour('warn'),
      'editorWidget.background': colour('raised'),
      'editorWidget.border': colour('line-strong'),
      'editorStickyScroll.border': colour('line'),
      'editorStickyScroll.shadow': '#00000000',
      'editorSuggestWidget.selectedBackground': colour('accent-soft'),
      'editorSuggestWidget.selectedForeground': colour('ink'),
      'editorSuggestWidget.selectedIconForeground': colour('ink'),
      'editorSuggestWidget.highlightForeground': colour('accent-ink'),
      'editorSuggestWidget.focusHighlightForeground': colour('accent-ink'),
      'diffEditor.insertedLineBackground': colour('good-soft'),
      'diffEditor.removedLineBackground': colour('bad-soft'),
      'diffEditor.insertedTextBackground': `${colour('good')}18`,
      'diffEditor.removedTextBackground': `${colour('bad')}18`,
    },
  };
}
