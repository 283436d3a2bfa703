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
    luma: { hints: [0, 0.05, 0.15, -0.05, 0.05, 0.05], unrests: [0.1, 0.2, 0.3, 0.09, 0.1, 0.09, 0.01, 0.03, 0.3] },
    chroma: {
      hints: [0, 0.15, -0.05, 0, 0.1, 0.15, 0.2, 0.05, 0, -0.25],
      unrests: [0.08, 0.01, 0.1, 0.01, 0.06, 0.06, 0.01, 0.02, 0.2, 0.02, 0.03, 0.2],
    },
  },
  areaBesideLine: {
    luma: { hints: [0.1, 0.15, 0, 0], unrests: [0.2, 0.09, 0.5, 0.2, 0.1, 0.1, 0.08] },
    chroma: {
      hints: [0.05, 0.1, 0, 0, 0.1, 0, 0, -0.25],
      unrests: [0.1, 0.01, 0.05, 0.06, 0.07, 0.02, 0.01, 0.05, 0.02, 0.3],
    },
  },
  loneArea: {
    luma: { hints: [0, 0.25, -0.15], unrests: [1, 2, 1, 0.05, 0.02, 0.04] },
    chroma: { hints: [0, 0.2, 0.05, 0, 1, 0, -0.6], unrests: [0.06, 0.2, 0.1, 0.03, 0.2, 0.3, 0.2, 0.02, 0.2] },
  },
  firstFar: {
    luma: { hints: [0.05, 0, -0.05, 0], unrests: [0.2, 5, 0.1, 0.2, 0.5, 0.02, 0.01] },
    chroma: {
      hints: [0.15, 0, 0, 0, 0, 0.3, 0, -0.55],
      unrests: [0.08, 0.1, 0.07, 0.2, 0.3, 0.03, 0.01, 0.4, 0.01, 0.1],
    },
  },
  far: {
    luma: { hints: [0.05, 0, 0, 0, 0.5, 0, -0.05], unrests: [0.1, 2, 0.1, 0.1, 0.04, 0.02, 0.01, 0.5, 0.03, 0.04] },
    chroma: {
      hints: [0, 0, 0, 0, 0.85, 0, -0.05, 0, 0, 0, -0.35],
      unrests: [0.01, 0.4, 0.02, 0.02, 0.01, 0.01, 0.01, 0.2, 0.01, 0.04, 0.01, 0.01, 0.4],
    },
  },
  mid: {
    luma: { hints: [0.15, -0.05, 0, 0, 0], unrests: [0.2, 0.01, 0.03, 0.1, 0.05, 0.01, 0.01, 0.01] },
    chroma: {
      hints: [0.05, -0.05, 0, 0, 0, 0.05, 0, 0, -0.3],
      unrests: [0.01, 0.01, 0.01, 0.03, 0.08, 0.01, 0.01, 0.01, 0.01, 0.01, 0.4],
    },
  },
  firstCenter: {
    luma: { hints: [-0.05], unrests: [1, 4, 1, 0.03] },
    chroma: { hints: [-0.1, 0.05, -0.05, 0, -0.05], unrests: [0.01, 0.5, 0.01, 0.1, 0.01, 0.01, 0.2] },
  },
  center: {
    luma: { hints: [-0.05, 0.15], unrests: [0.03, 0.8, 0.4, 0.2, 0.09] },
    chroma: { hints: [-0.15, 0.15, 0, 0, 0, -0.05], unrests: [0.1, 0.1, 0.6, 0.02, 0.08, 0.01, 0.01, 0.01] },
  },
  patch: {
    luma: { hints: [-0.05], unrests: [1, 4, 0.7, 0.01] },
    chroma: { hints: [0, -0.05, 0.25, 0, -0.55], unrests: [0.01, 0.5, 0.6, 0.02, 0.3, 0.01, 0.2] },
  },
} satisfies Record<string, { luma: Weights; chroma: Weights }>;

/** Lengths are in pixels. */
export const shapePriors = {
  /** The running mean length of segments starts here, and moves by this share of each difference. */
  firstLength: 7,
  lengthRate: 0.05,
  /** A segment's expected length: these shares of the running mean, of the last length, and of its height's root. */
  lengthFromMean: 0.23,
  lengthFromLast: 0.093,
  lengthFromHeight: 10,
  /** The chord turns from the heading by this slope for each height per length; 4 is a smooth joint. */
  turn: 4.5,
  /** Without a heading, the spread in expected lengths. */
  blindSpread: 0.72,
  /** With the heading of another line and with its own: the mean and the spreads, in expected lengths. */
  borrowed: { ahead: 0.22, along: 0.6, across: 0.28 },
  own: { ahead: 0.4, along: 0.68, across: 0.2 },
  leastAcross: 1.8,
  /** How far a known x overrules the expected length, and how much a surprising x widens the guess of y. */
  correction: 0.39,
  surprise: 0.85,
  calm: 0.75,
  /** The weight of an end: how fast it falls off, and the factors for points that need no further line. */
  endFalloff: 0.24,
  endReached: 0.03,
  endAtStart: 0.087,
  endStartingOthers: 0.15,
};

/** In steps. Hints: the last height, the one before, and the last corner. Unrests: 1, their sizes, the last length. */
export const heightPriors: Weights = { hints: [0.05, 0.05, 0], unrests: [2, 0.2, 0.1, 0.01, 0.02] };
