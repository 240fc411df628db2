type KeyPress = Pick<KeyboardEvent, 'key' | 'code' | 'ctrlKey' | 'metaKey' | 'altKey' | 'shiftKey'>;

const isApple = /Mac|iPhone|iPad/.test(globalThis.navigator?.userAgent ?? '');

const labels: Readonly<Record<string, string>> = {
  mod: isApple ? '⌘' : 'Ctrl',
  alt: isApple ? '⌥' : 'Alt',
  shift: isApple ? '⇧' : 'Shift',
  escape: 'Esc',
  arrowup: '↑',
  arrowdown: '↓',
  arrowleft: '←',
  arrowright: '→',
};

/** The keys of a shortcut such as `mod+shift+z`, as this keyboard names them. */
export function keyLabels(shortcut: string): string[] {
  return shortcut.split('+').map((key) => labels[key.toLowerCase()] ?? key.charAt(0).toUpperCase() + key.slice(1));
}

/** `mod` is Command or Control. */
export function matchesShortcut(press: KeyPress, shortcut: string): boolean {
  const keys = shortcut.toLowerCase().split('+');
  const key = keys.at(-1) ?? '';
  if (keys.includes('mod') !== (press.ctrlKey || press.metaKey) || keys.includes('alt') !== press.altKey) return false;
  // Whether a symbol needs Shift depends on the keyboard's layout.
  if (/^\w/.test(key) && keys.includes('shift') !== press.shiftKey) return false;
  if (press.key.toLowerCase() === key) return true;
  // Option on a Mac and non-Latin layouts change the character, so the key's place decides.
  return !/^[a-z\d]$/i.test(press.key) && press.code.replace(/^(Key|Digit)/, '').toLowerCase() === key;
}
