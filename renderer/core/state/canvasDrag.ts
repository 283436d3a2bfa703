import { create } from 'zustand';
import type { Project } from '../../../shared/document/document.ts';
import { shownProject } from './document.ts';

const PAUSE_MILLISECONDS = 120;

/**
 * While a tool is dragged with, the picture has each frame to itself. The panels show `held`, which catches up
 * whenever the pointer pauses. It is null at all other times.
 */
export const useCanvasDrag = create<{ held: Project | null }>(() => ({ held: null }));

let timer: ReturnType<typeof setTimeout> | undefined;

function catchUp(): void {
  useCanvasDrag.setState({ held: shownProject() });
}

export function holdPanels(): void {
  if (!useCanvasDrag.getState().held) catchUp();
  clearTimeout(timer);
  timer = setTimeout(catchUp, PAUSE_MILLISECONDS);
}

export function releasePanels(): void {
  clearTimeout(timer);
  useCanvasDrag.setState({ held: null });
}
