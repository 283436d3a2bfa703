import { expect, test } from 'vitest';
import { shortcutOf } from './shortcut.ts';

const plain = { code: '', ctrlKey: false, metaKey: false, shiftKey: false, altKey: false };

test.each([
  [{ key: 'Z', ctrlKey: true, metaKey: true, shiftKey: true }, 'CmdOrCtrl+Shift+Z'],
  [{ key: 'я', code: 'KeyZ', ctrlKey: true, metaKey: true }, 'CmdOrCtrl+Z'],
  [{ key: '≤', code: 'Comma', altKey: true }, 'Alt+,'],
  [{ key: '1', shiftKey: true }, '1'],
  [{ key: 'ArrowLeft', shiftKey: true }, 'Shift+Left'],
  [{ key: ' ' }, 'Space'],
])('%j is %s', (press, shortcut) => {
  expect(shortcutOf({ ...plain, ...press })).toBe(shortcut);
});
