import type { ReactNode } from 'react';
import { create } from 'zustand';
import { useLayout } from './layout.ts';

interface OpenDialog {
  id: number;
  content: ReactNode;
  dismiss(): void;
}

/** The open dialogs, the topmost last. */
export const useDialogs = create<{ dialogs: OpenDialog[] }>(() => ({ dialogs: [] }));

let nextId = 0;
let focusedBefore: Element | null = null;

/** Someone who moves about by keyboard goes on from where they were. */
function returnFocus(): void {
  const lost = useDialogs.getState().dialogs.length === 0 && document.activeElement === document.body;
  if (lost && useLayout.getState().movingFocus && focusedBefore instanceof HTMLElement) focusedBefore.focus();
}

/** Shows a dialog until it answers. Null is the answer of one that was dismissed. */
export function ask<Answer>(render: (answer: (value: Answer | null) => void) => ReactNode): Promise<Answer | null> {
  const id = nextId++;
  if (!document.activeElement?.closest('[role=dialog]')) focusedBefore = document.activeElement;
  return new Promise((resolve) => {
    const answer = (value: Answer | null): void => {
      useDialogs.setState(({ dialogs }) => ({ dialogs: dialogs.filter((dialog) => dialog.id !== id) }));
      resolve(value);
      setTimeout(returnFocus);
    };
    const dialog = { id, content: render(answer), dismiss: (): void => answer(null) };
    useDialogs.setState(({ dialogs }) => ({ dialogs: [...dialogs, dialog] }));
  });
}
