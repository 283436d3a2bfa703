import { flattenArcs } from '../../../../geometry/arc.ts';
import { clamp, norm, type Point, type Rect } from '../../../../geometry/vector.ts';
import { type ChoiceGuess, flag } from '../../subStreams/guess.ts';
import type { DraftLine } from '../draft.ts';
import type { Block, Quadtree } from '../quadtree.ts';

/** Distances from a line count in half pixels, up to this. */
const CLEAR = 8;
/** The odds of an area point in a cell inside the outline, by that distance. */
const ODDS = [0.02, 0.02, 0.1, 3, 6, 8, 8, 8, 8];
const ODDS_OUTSIDE = 0.002;

/** Where area points are likely: inside a layer's outline, and clear of its separating lines. */
export class AreaCover {
  /** In cells. */
  readonly #window: Rect;
  readonly #areaCell: number;
  readonly #clearances: Uint8Array;
  readonly #outside: Uint8Array;

  constructor(window: Rect, areaCell: number, lines: readonly DraftLine[]) {
    this.#window = window;
    this.#areaCell = areaCell;
    this.#clearances = new Uint8Array(window.width * window.height).fill(CLEAR);
    this.#outside = new Uint8Array(window.width * window.height);
    let hasOutline = false;
    for (const { kind, contour, points, heights } of lines) {
      if (kind === 'stripe') continue;
      const isOutline = contour === 'outsideLeft' || contour === 'outsideRight';
      hasOutline ||= isOutline;
      // In cells, with the centres on whole numbers.
      const polyline = flattenArcs(points, heights, 0.25).map(({ x, y }) => ({
        x: x / areaCell - window.x - 0.5,
        y: y / areaCell - window.y - 0.5,
      }));
      for (let at = 1; at < polyline.length; at++) {
        this.#markNear(polyline[at - 1], polyline[at]);
        if (isOutline) this.#markCrossings(polyline[at - 1], polyline[at]);
      }
    }
    for (let at = 0; hasOutline && at < this.#outside.length; at++) {
      this.#outside[at] ^= at % window.width === 0 ? 1 : this.#outside[at - 1];
    }
  }

  guess(block: Block, tree: Quadtree): ChoiceGuess {
    const { column, row, size, neighbors, siblings } = block;
    const { width, height } = this.#window;
    let odds = 0;
    let clearest = 0;
    for (let down = row; down < Math.min(row + size, height); down++) {
      for (let at = down * width + column; at < down * width + Math.min(column + size, width); at++) {
        odds += this.#outside[at] ? ODDS_OUTSIDE : ODDS[this.#clearances[at]];
        if (!this.#outside[at]) clearest = Math.max(clearest, 1 + this.#clearances[at]);
      }
    }
    // Gaps that no line explains tell of a vectorizer that leaves points out here.
    const gaps =
      Number(this.#isGap(tree, column - size, row, size)) + 2 * Number(this.#isGap(tree, column, row - size, size));
    const position = Number((column & size) > 0) + 2 * Number((row & size) > 0);
    return flag(odds, clearest, 3 * gaps + neighbors, 4 * siblings + position);
  }

  #isGap(tree: Quadtree, column: number, row: number, size: number): boolean {
    if (column < 0 || row < 0 || tree.has(column, row, size)) return false;
    const at = row * this.#window.width + column;
    return !this.#outside[at] && ODDS[this.#clearances[at]] > 1;
  }

  #markNear(from: Point, to: Point): void {
    const { width, height } = this.#window;
    const reach = CLEAR / 2 / this.#areaCell;
    const dx = to.x - from.x;
    const dy = to.y - from.y;
    const left = Math.max(0, Math.ceil(Math.min(from.x, to.x) - reach));
    const right = Math.min(width - 1, Math.max(from.x, to.x) + reach);
    const bottom = Math.min(height - 1, Math.max(from.y, to.y) + reach);
    for (let row = Math.max(0, Math.ceil(Math.min(from.y, to.y) - reach)); row <= bottom; row++) {
      for (let column = left; column <= right; column++) {
        const t = clamp(((column - from.x) * dx + (row - from.y) * dy) / (dx * dx + dy * dy || 1), 0, 1);
        const halfPixels = 2 * this.#areaCell * norm(from.x + t * dx - column, from.y + t * dy - row);
        const at = row * width + column;
        if (halfPixels < this.#clearances[at]) this.#clearances[at] = Math.floor(halfPixels);
      }
    }
  }

  /** Flips the first cell to the right of each place where the piece crosses a row of centres. */
  #markCrossings(from: Point, to: Point): void {
    const { width, height } = this.#window;
    const end = Math.min(height, Math.max(from.y, to.y));
    for (let row = Math.max(0, Math.ceil(Math.min(from.y, to.y))); row < end; row++) {
      const column = Math.max(0, Math.ceil(from.x + ((to.x - from.x) * (row - from.y)) / (to.y - from.y)));
      if (column < width) this.#outside[row * width + column] ^= 1;
    }
  }
}
