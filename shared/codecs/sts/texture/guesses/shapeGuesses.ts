import { arcDirection } from '../../../../geometry/arc.ts';
import { distance, norm, type Point, samePoint } from '../../../../geometry/vector.ts';
import type { Line } from '../../../../texture/primitives.ts';
import { type Quantizers, quantizers } from '../../../../texture/quantizers.ts';
import type { ChoiceGuess, NumberGuess } from '../../subStreams/guess.ts';
import { cellIndex, eachInVicinity } from '../cells.ts';
import { append, type CellGrid, type Draft, type DraftLine, type Terminal, terminalsOf } from '../draft.ts';

/** In pixels. */
export const MAX_HEIGHT = 4096;
const KIND_CONTEXTS = { ridge: 0, stripe: 1, edge: 2, splitting: 3 };

/** A line as far as it has been coded. A segment's height comes before its vector. */
export interface Trail {
  kind: Line['kind'];
  start: Terminal;
  segmentCount: number;
  points: Point[];
  heights: number[];
}

/** Where the next segment is likely to lead: an ellipse `ahead` pixels along the unit vector (x, y). */
interface Aim extends Point {
  ahead: number;
  along: number;
  across: number;
  /** 0 without a heading, 1 with that of another line, 2 with its own. */
  source: number;
}

/** The things in a vicinity that a token of `tsEndTp` and an index may name. */
export interface Candidates<Item> {
  cellGuess: ChoiceGuess;
  /** By number in the vicinity. */
  byCell: { items: Item[]; guess: ChoiceGuess }[];
}

export function weighVicinity<Item>(
  grid: CellGrid,
  center: Point,
  itemsByCell: Map<number, Item[]>,
  weigh: (item: Item) => number,
): Candidates<Item> {
  const byCell: Candidates<Item>['byCell'] = [];
  const cells: { index: number; weight: number }[] = [];
  eachInVicinity(grid, center, itemsByCell, (index, items) => {
    const weights = items.map(weigh);
    byCell[index] = { items, guess: { weights } };
    cells.push({ index, weight: weights.reduce((sum, weight) => sum + weight) });
  });
  cells.sort((a, b) => b.weight - a.weight);
  return { byCell, cellGuess: { values: cells.map((cell) => cell.index), weights: cells.map((cell) => cell.weight) } };
}

export function branchCountGuess(terminal: Terminal): ChoiceGuess {
  return { weights: [1, 1, 0.05, 0.01], contexts: [KIND_CONTEXTS[terminal.kind]] };
}

/** What the lines so far say about the next one's shape. */
export class ShapeGuesses {
  readonly #grid: CellGrid;
  readonly #steps: Quantizers;
  /** For each kind of line, the terminal points at which it may end, by cell. */
  readonly #ends: Record<Line['kind'], Map<number, Terminal[]>> = {
    ridge: new Map(),
    stripe: new Map(),
    edge: new Map(),
  };
  /** The direction in which the last line arrived. */
  readonly #arrivals = new Map<Terminal, Point>();

  constructor(draft: Draft) {
    this.#grid = draft.grid;
    this.#steps = quantizers[draft.level];
    for (const terminal of terminalsOf(draft)) {
      const lists = terminal.kind === 'splitting' ? Object.values(this.#ends) : [this.#ends[terminal.kind]];
      for (const list of lists) append(list, cellIndex(draft.grid, terminal), terminal);
    }
  }

  segmentCount(kind: Line['kind']): NumberGuess {
    return { low: 0, spread: kind === 'edge' ? 2.0 : 1.0, contexts: [KIND_CONTEXTS[kind]] };
  }

  height({ kind, points, heights, segmentCount }: Trail): NumberGuess {
    const step = this.#steps.height;
    const count = heights.length;
    const previous = heights[count - 1] ?? 0;
    const length = count > 0 ? distance(points[count - 1], points[count]) : 10.0;
    return {
      low: -MAX_HEIGHT / step,
      high: MAX_HEIGHT / step,
      predicted: (0.15 * previous) / step,
      spread: (0.5 + 0.2 * Math.abs(previous) + 0.01 * length) / step,
      contexts: [
        KIND_CONTEXTS[kind],
        Number(count === 0) + 2 * Number(count + 1 === segmentCount),
        Number(previous === 0),
      ],
    };
  }

  /** `base` is the vector before, to which the token is added. */
  vectorX(trail: Trail, base: Point): NumberGuess {
    const { x, y, ahead, along, across, source } = this.#aim(trail);
    return this.#vector(x * ahead - base.x, norm(along * x, across * y), source, Math.abs(x));
  }

  vectorY(trail: Trail, base: Point, vectorX: number): NumberGuess {
    const { x, y, ahead, along, across, source } = this.#aim(trail);
    const spreadX = norm(along * x, across * y);
    const miss = (vectorX - x * ahead) / spreadX;
    const predicted = y * ahead + (miss * (along * along - across * across) * x * y) / spreadX;
    const spread = ((along * across) / spreadX) * Math.sqrt(0.75 + 0.25 * miss * miss);
    return this.#vector(predicted - base.y, spread, source, Math.abs(y));
  }

  ends(trail: Trail): Candidates<Terminal> {
    const from = trail.points[trail.points.length - 1];
    const { x, y, ahead, along, across } = this.#aim(trail);
    const mayBeStub = trail.segmentCount > 1 && trail.heights.at(-1) === 0;
    return weighVicinity(this.#grid, from, this.#ends[trail.kind], (terminal) => {
      if (samePoint(terminal, from)) return mayBeStub ? 10 : 1e-6;
      const dx = terminal.x - from.x;
      const dy = terminal.y - from.y;
      const forward = (dx * x + dy * y - ahead) / along;
      const sideways = (dy * x - dx * y) / across;
      const remoteness = 1 + 0.3 * (forward * forward + sideways * sideways);
      return this.#readiness(terminal, trail) / (remoteness * remoteness * remoteness);
    });
  }

  finish({ points, heights, end }: DraftLine): void {
    this.#arrivals.set(end, lastHeading(points, heights));
  }

  /** A point that starts no line, and that none has reached, exists only to end one. */
  #readiness(terminal: Terminal, trail: Trail): number {
    if (this.#arrivals.has(terminal)) return 0.03;
    if (terminal === trail.start) return 0.3;
    return terminal.kind === 'splitting' || terminal.branches.length === 0 ? 1 : 0.1;
  }

  #vector(predicted: number, spread: number, source: number, alignment: number): NumberGuess {
    const step = this.#steps.position;
    return { predicted: predicted / step, spread: spread / step, contexts: [source, Math.floor(alignment * 3)] };
  }

  #aim({ start, points, heights }: Trail): Aim {
    const done = points.length - 1;
    const height = heights[done];
    const heading = done > 0 ? lastHeading(points, heights) : this.#arrivals.get(start);
    if (!heading || (heading.x === 0 && heading.y === 0)) {
      const spread = 6.0 + 1.5 * Math.abs(height);
      return { x: 1, y: 0, ahead: 0, along: spread, across: spread, source: 0 };
    }
    const length = 6.0 + 2.0 * Math.abs(height) + 0.25 * (done > 0 ? distance(points[done - 1], points[done]) : 10.0);
    // An arc that leaves smoothly has its chord turned away from its bulge.
    const turn = (3.0 * height) / length;
    const scale = norm(1, turn);
    return {
      x: (heading.x + heading.y * turn) / scale,
      y: (heading.y - heading.x * turn) / scale,
      ahead: length * (done > 0 ? 0.9 : 0.5),
      along: length * (done > 0 ? 0.45 : 0.6),
      across: done > 0 ? 1.5 + 0.2 * length : 0.5 * length,
      source: done > 0 ? 2 : 1,
    };
  }
}

function lastHeading(points: readonly Point[], heights: readonly number[]): Point {
  const last = points.length - 1;
  return arcDirection(points[last - 1], points[last], heights[last - 1], 1);
}
