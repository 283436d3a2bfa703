const onMac = /Mac/.test(globalThis.navigator?.userAgent ?? '');

const KEY_NAMES: Record<string, string> = {
  ' ': 'Space',
  ArrowLeft: 'Left',
  ArrowRight: 'Right',
  ArrowUp: 'Up',
  ArrowDown: 'Down',
  '+': '=',
};

const SIGNS: Record<string, string> = {
  Comma: ',',
  Period: '.',
  Equal: '=',
  Minus: '-',
  BracketLeft: '[',
  BracketRight: ']',
};

type KeyPress = Pick<KeyboardEvent, 'key' | 'code' | 'ctrlKey' | 'metaKey' | 'shiftKey' | 'altKey'>;

/** A key press in Electron's spelling, such as `CmdOrCtrl+Shift+Z`. */
export function shortcutOf({ key, code, ctrlKey, metaKey, shiftKey, altKey }: KeyPress): string {
  // On a Cyrillic or Greek layout, and with a Mac's Option key, keys go by their place.
  const place = code.startsWith('Key') ? code.slice(3) : SIGNS[code];
  const typed = /^[^\p{ASCII}]$/u.test(key) && place ? place : key;
  const name = KEY_NAMES[typed] ?? (typed.length === 1 ? typed.toUpperCase() : typed);
  // Many layouts need Shift just to type a digit or a sign.
  const shifted = shiftKey && /^[A-Z]/.test(name);
  return [(onMac ? metaKey : ctrlKey) && 'CmdOrCtrl', altKey && 'Alt', shifted && 'Shift', name]
    .filter(Boolean)
    .join('+');
}

export function describeShortcut(shortcut: string): string {
  const short = shortcut.replace('Escape', 'Esc');
  return onMac
    ? short.replace('CmdOrCtrl+', '⌘').replace('Shift+', '⇧').replace('Alt+', '⌥')
    : short.replace('CmdOrCtrl', 'Ctrl');
}
