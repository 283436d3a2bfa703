import { type ChoiceGuess, flag } from '../../subStreams/guess.ts';
import type { CellGrid, Center, Header } from '../draft.ts';
import type { Block } from '../quadtree.ts';

/** Masks of 2×2 cells, the emptier first. Bit 8 is the top-left cell and bit 1 the bottom-right. */
const MASKS = [8, 4, 2, 1, 12, 3, 10, 5, 9, 6, 14, 13, 11, 7, 15];
const MASK_WEIGHTS = [8, 8, 8, 8, 3, 3, 3, 3, 2, 2, 1.5, 1.5, 1.5, 1.5, 1.5];
const KINDS_BY_FREQUENCY: readonly Center['kind'][] = ['edge', 'patch', 'ridge', 'stripe', 'splitting'];
const TYPES_BY_FREQUENCY = [3, 0, 1, 2, 4];

export function occupiedGuess({ neighbors, siblings }: Block): ChoiceGuess {
  return flag(0.6 + 0.6 * neighbors, neighbors, siblings);
}

export function maskGuess({ columns, rows }: CellGrid, { column, row, neighbors, siblings }: Block): ChoiceGuess {
  const beyond = (column + 1 < columns ? 0 : 5) | (row + 1 < rows ? 0 : 3);
  const weights = beyond ? MASK_WEIGHTS.map((weight, at) => (MASKS[at] & beyond ? 0 : weight)) : MASK_WEIGHTS;
  return { values: MASKS, weights, contexts: [neighbors + siblings] };
}

/** `count` centres came before it in its cell. */
export function typeGuess({ hasPatches, hasRidges }: Header, previous: Center | undefined, count: number): ChoiceGuess {
  return {
    values: TYPES_BY_FREQUENCY,
    weights: [1, hasPatches ? 0.4 : 0, hasRidges ? 0.3 : 0, 0.05, hasRidges ? 0.01 : 0],
    contexts: [KINDS_BY_FREQUENCY.indexOf(previous?.kind ?? 'edge') + (count > 0 ? 5 : 0)],
  };
}

/** A cell's centres go from left to right, so another is likelier the more room is left. */
export function anotherGuess({ cellSize }: CellGrid, offset: number, count: number): ChoiceGuess {
  const room = 1 - offset / (cellSize + 1);
  return flag(0.08 * cellSize * room, Math.min(count, 3), Math.floor(room * 4));
}
