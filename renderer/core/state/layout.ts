import { create } from 'zustand';

/** How the window is being used. It outlasts a project. */
interface LayoutState {
  showHistory: boolean;
  /** Tab moves the focus instead of swapping Rig and Animate, until the next click. */
  movingFocus: boolean;
}

export const useLayout = create<LayoutState>(() => ({ showHistory: false, movingFocus: false }));
