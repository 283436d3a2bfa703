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
    luma: { hints: [-0.05, 0.2, 0.05, 0, 0, 0], unrests: [0.1, 0.1, 0.3, 0.04, 0.1, 0.03, 0.01, 0.05, 0.2] },
    chroma: {
      hints: [-0.05, 0.3, -0.05, -0.1, 0.1, 0.3, 0.45, 0.05, 0, -0.05],
      unrests: [0.06, 0.03, 0.3, 0.01, 0.1, 0.01, 0.01, 0.01, 0.06, 0.06, 0.04, 0.09],
    },
  },
  areaBesideLine: {
    luma: { hints: [0.05, 0.15, -0.05, 0], unrests: [0.2, 0.1, 0.2, 0.09, 0.1, 0.05, 0.2] },
    chroma: {
      hints: [0.05, 0.1, 0, 0, 0.15, 0.05, 0, -0.05],
      unrests: [0.09, 0.01, 0.2, 0.05, 0.09, 0.01, 0.01, 0.1, 0.02, 0.06],
    },
  },
  loneArea: {
    luma: { hints: [0, 0.15, 0.1], unrests: [1, 2, 0.8, 0.05, 0.06, 0.2] },
    chroma: { hints: [0, 0.1, 0, 0, 1.25, 0, -0.25], unrests: [0.08, 0.3, 0.3, 0.03, 0.1, 0.2, 0.05, 0.03, 0.2] },
  },
  firstFar: {
    luma: { hints: [0.1, 0, -0.05, 0], unrests: [0.2, 3, 0.2, 0.3, 0.5, 0.02, 0.01] },
    chroma: {
      hints: [0.2, 0, 0.05, -0.05, 0.05, 0.65, 0, -0.2],
      unrests: [0.1, 0.06, 0.1, 0.1, 0.2, 0.01, 0.01, 0.6, 0.01, 0.01],
    },
  },
  far: {
    luma: { hints: [0, 0, 0, 0, 0.8, 0, -0.05], unrests: [0.1, 0.05, 0.2, 0.06, 0.04, 0.03, 0.01, 0.3, 0.02, 0.2] },
    chroma: {
      hints: [0, 0, 0, 0, 0.8, 0, -0.05, 0.1, 0.1, 0, -0.1],
      unrests: [0.01, 0.5, 0.2, 0.01, 0.01, 0.01, 0.01, 0.1, 0.01, 0.08, 0.05, 0.01, 0.1],
    },
  },
  mid: {
    luma: { hints: [0.05, 0, 0, 0, 0], unrests: [0.2, 0.09, 0.1, 0.1, 0.04, 0.01, 0.01, 0.01] },
    chroma: {
      hints: [0.05, 0, 0, 0, 0, 0.05, 0, 0, -0.1],
      unrests: [0.01, 0.05, 0.03, 0.1, 0.08, 0.01, 0.01, 0.01, 0.09, 0.01, 0.2],
    },
  },
  firstCenter: {
    luma: { hints: [-0.1], unrests: [0.7, 4, 0.8, 0.08] },
    chroma: { hints: [-0.05, -0.05, 0.2, 0, -0.1], unrests: [0.01, 0.5, 0.3, 0.04, 0.3, 0.01, 0.01] },
  },
  center: {
    luma: { hints: [-0.2, 0.25], unrests: [0.5, 0.8, 0.2, 0.2, 0.3] },
    chroma: { hints: [-0.45, 0.45, 0.3, 0.2, 0, -0.15], unrests: [0.01, 0.1, 0.3, 0.2, 0.2, 0.2, 0.01, 0.01] },
  },
  patch: {
    luma: { hints: [-0.05], unrests: [1, 4, 0.9, 0.01] },
    chroma: { hints: [0, -0.05, 0.15, 0, -0.15], unrests: [0.01, 0.5, 0.5, 0.05, 0.08, 0.01, 0.1] },
  },
} satisfies Record<string, { luma: Weights; chroma: Weights }>;

/** Lengths are in pixels. */
export const shapePriors = {
  /** The running mean length of segments starts here, and moves by this share of each difference. */
  firstLength: 7,
  lengthRate: 0.05,
  /** A segment's expected length: these shares of the running mean, of the last length, and of its height's root. */
  lengthFromMean: 0.42,
  lengthFromLast: 0.14,
  lengthFromHeight: 10,
  /** The chord turns from the heading by this slope for each height per length; 4 is a smooth joint. */
  turn: 4.5,
  /** Without a heading, the spread in expected lengths. */
  blindSpread: 0.6,
  /** With the heading of another line and with its own: the mean and the spreads, in expected lengths. */
  borrowed: { ahead: 0.1, along: 0.6, across: 0.42 },
  own: { ahead: 0.6, along: 0.68, across: 0.2 },
  leastAcross: 0.78,
  /** How far a known x overrules the expected length, and how much a surprising x widens the guess of y. */
  correction: 0.39,
  surprise: 0.85,
  calm: 0.75,
  /** The weight of an end: how fast it falls off, and the factors for points that need no further line. */
  endFalloff: 0.2,
  endReached: 0.03,
  endAtStart: 0.087,
  endStartingOthers: 0.15,
};

/** In steps. Hints: the last height, the one before, and the last corner. Unrests: 1, their sizes, the last length. */
export const heightPriors: Weights = { hints: [0.1, 0.05, 0], unrests: [1, 0.07, 0.06, 0.01, 0.01] };
