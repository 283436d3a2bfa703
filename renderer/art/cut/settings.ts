import { create } from 'zustand';

export type CutMode = 'polygon' | 'lasso' | 'brush';

interface CutSettings {
  mode: CutMode;
  /** Whether what the piece uncovers is filled in. */
  fill: boolean;
  /** The brush's diameter in CSS pixels, so that zooming in makes it finer. */
  size: number;
  /** In percent. */
  tolerance: number;
}

export const useCutSettings = create<CutSettings>(() => ({ mode: 'polygon', fill: true, size: 48, tolerance: 20 }));
