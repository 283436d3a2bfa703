import type { ReactNode } from 'react';
import { create } from 'zustand';

/** The open dialogs, the topmost last. */
export const useDialogs = create<{ dialogs: { id: number; content: ReactNode }[] }>(() => ({ dialogs: [] }));

let nextId = 0;

/** Shows a dialog until it answers. Null is the answer of one that was dismissed. */
export function ask<Answer>(render: (answer: (value: Answer | null) => void) => ReactNode): Promise<Answer | null> {
  const id = nextId++;
  return new Promise((resolve) => {
    const content = render((value) => {
      useDialogs.setState(({ dialogs }) => ({ dialogs: dialogs.filter((dialog) => dialog.id !== id) }));
      resolve(value);
    });
    useDialogs.setState(({ dialogs }) => ({ dialogs: [...dialogs, { id, content }] }));
  });
}
