import { create } from 'zustand';

/** How nodes and joints are selected and moved, in Rig and in Animate. */
export interface Aids {
  /** A drag on nothing draws a lasso instead of a box. */
  lasso: boolean;
  /** What lies within `radius` pixels of the selection follows it in part. */
  soft: boolean;
  radius: number;
  snap: boolean;
  /** A joint takes its twin along. */
  symmetry: boolean;
}

export const useAids = create<Aids>(() => ({ lasso: false, soft: false, radius: 60, snap: false, symmetry: false }));
