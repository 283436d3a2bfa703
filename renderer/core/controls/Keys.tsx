import type { ReactNode } from 'react';
import { describeShortcut } from '../shortcut.ts';

/** Shortcuts in Electron's spelling, as key caps. */
export function Keys({ shortcuts }: { shortcuts: readonly string[] }): ReactNode {
  return (
    <span className="keycaps">
      {shortcuts.map((shortcut) => (
        <kbd key={shortcut}>{describeShortcut(shortcut)}</kbd>
      ))}
    </span>
  );
}
