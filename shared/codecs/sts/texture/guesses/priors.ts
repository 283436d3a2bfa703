import type { Weights } from './regression.ts';

/* Where learning starts. These numbers are part of the format: to change one is to make a new version. */

export type ColorModel = keyof typeof colorPriors;

/**
 * Hints: the model's own; then, for chroma, the local slope against luma, the palette, the misses of luma and of Cr.
 * Unrests: 1, the doubt, the recent miss, the sizes of the model's own hints; then, for chroma, the sizes of the
 * palette's hint and of the two misses.
 */
export const colorPriors = {
  area: {
    luma: { hints: [0.05, 0.15, 0.15, 0.05, 0.1, 0], unrests: [0.2, 0.1, 0.2, 0.04, 0.1, 0.06, 0.02, 0.07, 0.2] },
    chroma: {
      hints: [-0.05, 0.2, 0.05, -0.05, 0.05, 0.15, 0.45, 0.05, 0, -0.05],
      unrests: [0.06, 0.04, 0.3, 0.02, 0.1, 0.05, 0.01, 0.01, 0.09, 0.02, 0.03, 0.1],
    },
  },
  areaBesideLine: {
    luma: { hints: [0.05, 0.15, 0.15, -0.05], unrests: [0.3, 0.1, 0.1, 0.2, 0.1, 0.2, 0.2] },
    chroma: {
      hints: [0.05, 0.1, 0, 0, 0.05, 0, 0, -0.1],
      unrests: [0.1, 0.04, 0.1, 0.04, 0.1, 0.01, 0.03, 0.05, 0.01, 0.1],
    },
  },
  loneArea: {
    luma: { hints: [0, 0.05, 0.05], unrests: [2, 3, 0.7, 0.05, 0.04, 0.2] },
    chroma: { hints: [0, -0.05, 0.15, 0.2, 0.6, 0, -0.3], unrests: [0.1, 0.2, 0.6, 0.03, 0.08, 0.3, 0.1, 0.01, 0.5] },
  },
  firstFar: {
    luma: { hints: [0.15, -0.05, -0.05, 0], unrests: [0.4, 2, 0.2, 0.3, 0.6, 0.02, 0.01] },
    chroma: {
      hints: [0.25, 0.05, 0.05, -0.05, 0.2, 0.55, 0, -0.35],
      unrests: [0.1, 0.2, 0.05, 0.2, 0.1, 0.01, 0.01, 0.5, 0.01, 0.07],
    },
  },
  far: {
    luma: { hints: [0, 0, 0, 0, 0.75, 0, 0], unrests: [0.07, 0.3, 0.1, 0.04, 0.02, 0.03, 0.01, 0.4, 0.03, 0.2] },
    chroma: {
      hints: [0, 0, 0, 0, 0.8, 0, 0, 0.15, 0.05, 0, -0.2],
      unrests: [0.01, 0.5, 0.01, 0.02, 0.01, 0.01, 0.01, 0.2, 0.01, 0.1, 0.08, 0.01, 0.2],
    },
  },
  mid: {
    luma: { hints: [0.05, 0, 0, 0, 0], unrests: [0.1, 0.2, 0.06, 0.1, 0.03, 0.01, 0.01, 0.01] },
    chroma: {
      hints: [0, 0, 0, 0, 0, 0.05, 0, 0, 0],
      unrests: [0.01, 0.01, 0.02, 0.09, 0.01, 0.01, 0.01, 0.01, 0.1, 0.01, 0.3],
    },
  },
  firstCenter: {
    luma: { hints: [0], unrests: [0.6, 4, 0.9, 0.1] },
    chroma: { hints: [0, -0.05, 0.2, 0, -0.2], unrests: [0.03, 0.5, 0.02, 0.08, 0.4, 0.01, 0.01] },
  },
  center: {
    luma: { hints: [-0.2, 0.25], unrests: [0.8, 0.8, 0.3, 0.1, 0.2] },
    chroma: { hints: [-0.4, 0.45, 0.3, 0.2, 0, -0.15], unrests: [0.04, 0.1, 0.2, 0.2, 0.2, 0.2, 0.01, 0.02] },
  },
  patch: {
    luma: { hints: [0], unrests: [0.9, 4, 1, 0.01] },
    chroma: { hints: [0, 0, 0.15, 0, -0.2], unrests: [0.01, 0.5, 0.5, 0.07, 0.07, 0.01, 0.2] },
  },
} satisfies Record<string, { luma: Weights; chroma: Weights }>;
