import { arcDirection, arcPoint, heightThrough } from '../../geometry/arc.ts';
import { clamp, distance, type Point, samePoint } from '../../geometry/vector.ts';
import { isOutline, type Line } from '../primitives.ts';
import { profileSamples } from '../profileSamples.ts';
import { type Quantizers, quantizers, snap, widthIndex, widthSteps } from '../quantizers.ts';
import { PROFILE_SLOTS } from '../synthesize/palette.ts';
import { Band, type Knot } from './band.ts';
import type { Fit } from './fit.ts';
import { STEEPEST_ARC } from './fitArcs.ts';
import { K } from './knobs.ts';
import { segmentAndProfileBits } from './rates.ts';
import { type Shape, shapeOf } from './shapes.ts';
import type { Target } from './target.ts';

const NUDGES = [
  [1, 0],
  [-1, 0],
  [0, 1],
  [0, -1],
  [1, 1],
  [-1, -1],
  [1, -1],
  [-1, 1],
];
/** Sliding a point along its line, in grid steps, can find a grid point that lies closer to the curve. */
const SLIDES = [-3, -2, 2, 3];
const WIDTH_CHANGE_BITS = 2.5;

/** Improves one line's points, heights and widths, a step at a time, against the rendered error. */
class LineRefiner {
  readonly #band: Band;
  readonly #index: number;
  readonly #line: Line;
  readonly #steps: Quantizers;
  readonly #price: number;
  readonly #bounds: Point;
  readonly #knots: Knot[];

  constructor(fit: Fit, band: Band, index: number, bitPrice: number) {
    const { texture, slots } = fit.layout;
    this.#band = band;
    this.#index = index;
    this.#line = texture.lines[index];
    this.#steps = quantizers[texture.level];
    this.#price = bitPrice * K.refPrice;
    this.#bounds = { x: texture.width, y: texture.height };
    const { points, heights, widths } = shapeOf(this.#line);
    this.#knots = points.map(({ x, y }, point) => ({
      x,
      y,
      height: heights[point] ?? 0,
      leftWidth: widths[point][0],
      rightWidth: widths[point][1],
      slot: slots.lines[index] + point * PROFILE_SLOTS,
    }));
  }

  refine(movableStart: boolean, movableEnd: boolean): Shape {
    const knots = this.#knots;
    if (movableStart || knots.length === 2) this.#improve(0, movableStart);
    for (let point = 1; point < knots.length - 1; point++) if (this.#improve(point, true)) point--;
    if (movableEnd) this.#improve(knots.length - 1, true);
    if (!isOutline(this.#line)) {
      if (this.#line.kind === 'ridge') this.#fitWidths(['leftWidth']), this.#fitWidths(['rightWidth']);
      else this.#fitWidths(['leftWidth', 'rightWidth']);
    }
    return {
      ...shapeOf(this.#line),
      points: knots.map(({ x, y }) => ({ x, y })),
      heights: knots.slice(0, -1).map(({ height }) => height),
      widths: knots.map(({ leftWidth, rightWidth }) => [leftWidth, rightWidth]),
    };
  }

  #gather(first: number, last: number, slack: number, growth: number): Knot[] {
    const knots = this.#knots;
    const closed = knots.length > 3 && samePoint(knots[0], knots[knots.length - 1]);
    const before = knots[first - 1] ?? (closed ? knots.at(-2) : undefined);
    const after = knots[last + 1] ?? (closed ? knots[1] : undefined);
    const run = knots.slice(first, last + 1);
    this.#band.gather(this.#index, run, before, after, slack, growth);
    return run;
  }

  #cost(run: readonly Knot[], limit: number): number {
    let bits = 0;
    for (let index = 1; index < run.length; index++) {
      const length = distance(run[index - 1], run[index]);
      if (length === 0 || Math.abs(run[index - 1].height) > STEEPEST_ARC * length) return Infinity;
      bits += segmentAndProfileBits(this.#line.kind, length, run[index - 1].height, this.#steps);
    }
    return this.#price * bits >= limit ? Infinity : this.#price * bits + this.#band.error(run);
  }

  /** `run` with one knot elsewhere, and heights that keep the arcs beside it as close as can be to where they were. */
  #moved(run: readonly Knot[], at: number, x: number, y: number): Knot[] {
    const { position, height } = this.#steps;
    const place = { x: snap(clamp(x, 0, this.#bounds.x), position), y: snap(clamp(y, 0, this.#bounds.y), position) };
    const moved = run.map((knot, index) => (index === at ? { ...knot, ...place } : knot));
    return moved.map((knot, index) => {
      if (index === run.length - 1) return knot;
      const [from, to] = [run[index], run[index + 1]];
      const span = distance(from, to) ** 2;
      const middleX = (knot.x + moved[index + 1].x) / 2 - from.x;
      const middleY = (knot.y + moved[index + 1].y) / 2 - from.y;
      const middle = arcPoint(from, to, from.height, (middleX * (to.x - from.x) + middleY * (to.y - from.y)) / span);
      return { ...knot, height: snap(heightThrough(knot, moved[index + 1], middle), height) };
    });
  }

  /** Tries the neighbouring shapes of the segments at one point. Tells whether the point was dropped. */
  #improve(point: number, movable: boolean): boolean {
    const knots = this.#knots;
    const { position, height } = this.#steps;
    const first = Math.max(0, point - 1);
    const last = Math.min(knots.length - 1, point + 1);
    const isEnd = last - first === 1;
    const at = point - first;
    const slides = !isEnd || this.#line.kind === 'stripe';
    let best = this.#gather(first, last, isEnd && slides ? 2 : 1, 1);
    let leastCost = this.#cost(best, Infinity);
    const original = best;
    const consider = (run: Knot[]): boolean => {
      const cost = this.#cost(run, leastCost);
      if (cost >= leastCost) return false;
      [best, leastCost] = [run, cost];
      return true;
    };
    const bend = (start: Knot[]): void => {
      for (let segment = 0; segment < start.length - 1; segment++) {
        const bent = (by: number): Knot[] =>
          (best.length === start.length ? best : start).map((knot, index) =>
            index === segment ? { ...knot, height: knot.height + by } : knot,
          );
        if (!consider(bent(height))) consider(bent(-height));
      }
    };

    const heading = isEnd
      ? arcDirection(original[0], original[1], original[0].height, at)
      : arcDirection(original[0], original[2], 0, 0.5);
    for (let round = 0; movable && round < 2; round++) {
      const start = best;
      const { x, y } = start[at];
      for (const [dx, dy] of NUDGES) {
        const along =
          (x + dx * position - original[at].x) * heading.x + (y + dy * position - original[at].y) * heading.y;
        // The background that is held fixed still shows the step, so it cannot tell what shortening a line would lose.
        if (slides || Math.abs(along) < 0.5 || along * (at - 0.5) > 0)
          consider(this.#moved(start, at, x + dx * position, y + dy * position));
      }
      if (slides && round === 0)
        for (const slide of SLIDES)
          consider(this.#moved(start, at, x + slide * position * heading.x, y + slide * position * heading.y));
      if (best === start) break;
    }
    bend(best);

    if (!isEnd && !samePoint(original[0], original[2]) && (knots.length > 4 || !isOutline(this.#line))) {
      const [from, through, to] = original;
      const share = distance(from, through) / (distance(from, through) + distance(through, to));
      const middle =
        share > 0.5
          ? arcPoint(from, through, from.height, 0.5 / share)
          : arcPoint(through, to, through.height, (0.5 - share) / (1 - share));
      const merged = [{ ...from, height: snap(heightThrough(from, to, middle), height) }, to];
      if (Math.abs(heightThrough(from, to, through) - 4 * merged[0].height * share * (1 - share)) < 1.5) {
        consider(merged);
        bend(merged);
      }
    }
    knots.splice(first, original.length, ...best);
    return best.length < original.length;
  }

  /** Chooses the coded widths together, by dynamic programming, since a change from one to the next costs bits. */
  #fitWidths(sides: readonly ('leftWidth' | 'rightWidth')[]): void {
    const knots = this.#knots;
    const { coded } = profileSamples(knots, this.#steps.sampleDistance);
    const present = coded.map((point) => widthIndex(knots[point][sides[0]]));
    const widened = (knot: Knot, index: number): Knot => ({
      ...knot,
      ...Object.fromEntries(sides.map((side) => [side, widthSteps[index]])),
    });
    const choices = widthSteps.slice(0, 9).map((_, index) => index);
    const errors = coded.map(() => choices.map(() => 0));
    for (let sample = 1; sample < coded.length; sample++) {
      const run = this.#gather(coded[sample - 1], coded[sample], 0, 1.5);
      const middle = (present[sample - 1] + present[sample]) / 2;
      for (const index of choices) {
        const error =
          Math.abs(index - middle) > 2
            ? 1e12 * Math.abs(index - middle)
            : this.#band.error(run.map((knot) => widened(knot, index)));
        errors[sample - 1][index] += error / 2;
        errors[sample][index] += error / 2;
      }
    }
    let paths = choices.map((index) => ({ cost: errors[0][index], indices: [index] }));
    for (let sample = 1; sample < coded.length; sample++) {
      const before = paths;
      paths = choices.map((index) => {
        const costs = before.map(
          ({ cost }, from) =>
            cost + (from === index ? 0 : this.#price * (WIDTH_CHANGE_BITS + Math.abs(from - index) - 1)),
        );
        const from = costs.indexOf(Math.min(...costs));
        return { cost: costs[from] + errors[sample][index], indices: [...before[from].indices, index] };
      });
    }
    const { indices } = paths.reduce((least, path) => (path.cost < least.cost ? path : least));
    for (let point = 0, sample = 0; point < knots.length; point++) {
      if (point > coded[sample]) sample++;
      knots[point] = widened(knots[point], indices[sample]);
    }
  }
}

/** The shape of each line, improved where `chosen` says so. Ends that lines share stay where they are. */
export function refineLines(
  fit: Fit,
  target: Target,
  bitPrice: number,
  chosen: (line: Line, index: number) => boolean,
): Shape[] {
  const { lines } = fit.layout.texture;
  const band = new Band(fit, target);
  const keys = lines.map(({ points }) => [points[0], points[points.length - 1]].map(({ x, y }) => `${x} ${y}`));
  const uses = new Map<string, number>();
  for (const key of keys.flat()) uses.set(key, (uses.get(key) ?? 0) + 1);
  return lines.map((line, index) =>
    chosen(line, index)
      ? new LineRefiner(fit, band, index, bitPrice).refine(
          uses.get(keys[index][0]) === 1,
          uses.get(keys[index][1]) === 1,
        )
      : shapeOf(line),
  );
}
