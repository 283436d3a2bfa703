import { arcDirection } from '../../../../geometry/arc.ts';
import { clamp, distance, lerp, norm, type Point, samePoint } from '../../../../geometry/vector.ts';
import type { Line } from '../../../../texture/primitives.ts';
import { type Quantizers, quantizers } from '../../../../texture/quantizers.ts';
import type { Channel, ChoiceGuess, NumberGuess } from '../../subStreams/guess.ts';
import { cellIndex, eachInVicinity } from '../cells.ts';
import { append, type CellGrid, type Draft, type DraftLine, type Terminal, terminalsOf } from '../draft.ts';
import { heightPriors, shapePriors as priors } from './priors.ts';
import { Regression } from './regression.ts';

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
  readonly #heights = new Regression(heightPriors);
  #meanLength = priors.firstLength;

  constructor(draft: Draft) {
    this.#grid = draft.grid;
    this.#steps = quantizers[draft.level];
    for (const terminal of terminalsOf(draft)) {
      const lists = terminal.kind === 'splitting' ? Object.values(this.#ends) : [this.#ends[terminal.kind]];
      for (const list of lists) append(list, cellIndex(draft.grid, terminal), terminal);
    }
  }

  segmentCount(kind: Line['kind']): NumberGuess {
    return { low: 0, spread: kind === 'edge' ? 2 : 1, contexts: [KIND_CONTEXTS[kind]] };
  }

  /** Codes the next segment's height, in both directions, and adds it to the trail. */
  codeHeight(tsLsHgt: Channel, { kind, points, heights, segmentCount }: Trail, height: number): void {
    const step = this.#steps.height;
    const done = heights.length;
    const length = done > 0 ? distance(points[done - 1], points[done]) : this.#meanLength;
    const corner = done > 1 ? cornerAt(points, heights, done - 1) * length : 0;
    const hints = [(heights[done - 1] ?? 0) / step, (heights[done - 2] ?? 0) / step, corner / 4 / step];
    const unrests = [1, ...hints.map(Math.abs), length];
    this.#heights.guess(hints, unrests);
    const { offset: predicted, spread } = this.#heights;
    const place = Number(done === 0) + 2 * Number(done + 1 === segmentCount);
    const contexts = [KIND_CONTEXTS[kind], place, clamp(Math.round(predicted), -2, 2) + 2, Math.sign(hints[0]) + 1];
    const high = Math.ceil(MAX_HEIGHT / step);
    const token = tsLsHgt.code('hgt', Math.round(height / step), { low: -high, high, predicted, spread, contexts });
    this.#heights.learn(hints, unrests, token - predicted);
    heights.push(token * step);
    if (done > 0) this.#meanLength += priors.lengthRate * (length - this.#meanLength);
  }

  /** `base` is the vector before, to which the token is added. */
  vectorX(trail: Trail, base: Point): NumberGuess {
    const aim = this.#aim(trail);
    return this.#vector(aim.x * aim.ahead - base.x, spreadOfX(aim), aim, aim.x, trail);
  }

  vectorY(trail: Trail, base: Point, vectorX: number): NumberGuess {
    // Once x is known, so is much of the length, on which the turn and the spread across depend.
    const rough = this.#aim(trail);
    const length = norm(vectorX, sliceAt(rough, vectorX).predicted);
    const aim = this.#aim(trail, length);
    const { predicted, spread } = sliceAt(aim, vectorX);
    return this.#vector(predicted - base.y, spread, aim, aim.y, trail);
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
      const remoteness = 1 + priors.endFalloff * (forward * forward + sideways * sideways);
      return this.#readiness(terminal, trail) / (remoteness * remoteness * remoteness);
    });
  }

  finish({ points, heights, end }: DraftLine): void {
    this.#arrivals.set(end, lastHeading(points, heights));
  }

  /** A point that starts no line, and that none has reached, exists only to end one. */
  #readiness(terminal: Terminal, trail: Trail): number {
    if (this.#arrivals.has(terminal)) return priors.endReached;
    if (terminal === trail.start) return priors.endAtStart;
    return terminal.kind === 'splitting' || terminal.branches.length === 0 ? 1 : priors.endStartingOthers;
  }

  /** `share` is the aim's component on the token's axis. */
  #vector(predicted: number, spread: number, { source }: Aim, share: number, { heights }: Trail): NumberGuess {
    const step = this.#steps.position;
    const contexts = [source, source > 0 ? Math.floor(share * 3.4 + 3.5) : 7, Number(heights.at(-1) === 0)];
    return { predicted: predicted / step, spread: spread / step, contexts };
  }

  #aim({ start, points, heights }: Trail, likelyLength?: number): Aim {
    const done = points.length - 1;
    const height = heights[done];
    const last = done > 0 ? distance(points[done - 1], points[done]) : this.#meanLength;
    const expected =
      1 +
      priors.lengthFromMean * this.#meanLength +
      priors.lengthFromLast * last +
      priors.lengthFromHeight * Math.sqrt(Math.abs(height));
    const heading = done > 0 ? lastHeading(points, heights) : this.#arrivals.get(start);
    if (!heading || (heading.x === 0 && heading.y === 0)) {
      const spread = priors.blindSpread * expected;
      return { x: 1, y: 0, ahead: 0, along: spread, across: spread, source: 0 };
    }
    const length = lerp(expected, likelyLength ?? expected, priors.correction);
    // An arc that leaves smoothly has its chord turned away from its bulge.
    const turn = (priors.turn * height) / length;
    const scale = norm(1, turn);
    const { ahead, along, across } = done > 0 ? priors.own : priors.borrowed;
    return {
      x: (heading.x + heading.y * turn) / scale,
      y: (heading.y - heading.x * turn) / scale,
      ahead: ahead * expected,
      along: along * expected,
      across: priors.leastAcross + across * length,
      source: done > 0 ? 2 : 1,
    };
  }
}

function spreadOfX({ x, y, along, across }: Aim): number {
  return norm(along * x, across * y);
}

/** The slice of the aim's ellipse at `vectorX`. */
function sliceAt(aim: Aim, vectorX: number): { predicted: number; spread: number } {
  const { x, y, ahead, along, across } = aim;
  const spreadX = spreadOfX(aim);
  const miss = (vectorX - x * ahead) / spreadX;
  return {
    predicted: y * ahead + (miss * (along * along - across * across) * x * y) / spreadX,
    spread: ((along * across) / spreadX) * Math.sqrt(priors.calm + priors.surprise * miss * miss),
  };
}

function lastHeading(points: readonly Point[], heights: readonly number[]): Point {
  const last = points.length - 1;
  return arcDirection(points[last - 1], points[last], heights[last - 1], 1);
}

/** The sine of the turn at an inner point, positive to the right. */
function cornerAt(points: readonly Point[], heights: readonly number[], index: number): number {
  const arriving = arcDirection(points[index - 1], points[index], heights[index - 1], 1);
  const leaving = arcDirection(points[index], points[index + 1], heights[index], 0);
  return arriving.x * leaving.y - arriving.y * leaving.x;
}
