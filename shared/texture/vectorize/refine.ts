import { arcDirection, arcPoint, heightThrough } from '../../geometry/arc.ts';
import { clamp, distance, type Point, type Size, samePoint } from '../../geometry/vector.ts';
import { isOutline, type Line, type Texture } from '../primitives.ts';
import { profileSamples } from '../profileSamples.ts';
import { type Quantizers, quantizers, snap, widthIndex, widthSteps } from '../quantizers.ts';
import { PROFILE_SLOTS } from '../synthesize/palette.ts';
import { Bands, type Knot } from './band.ts';
import type { Fit } from './fit.ts';
import { STEEPEST_ARC } from './fitArcs.ts';
import type { Stretch } from './prune.ts';
import { segmentAndProfileBits } from './rates.ts';
import { type Shape, shapeOf, type Widths } from './shapes.ts';

const NUDGES = [-1, 0, 1].flatMap((y) => [-1, 0, 1].map((x) => ({ x, y }))).filter(({ x, y }) => x !== 0 || y !== 0);
/** Sliding a point along its line, in grid steps, can find a grid point that lies closer to the curve. */
const SLIDES = [-3, -2, 2, 3];
const WIDTH_CHANGE_BITS = 2.5;
const WIDEST_STEP = 8;

/** One segment, or two that meet at `through`. */
interface Span {
  from: Knot;
  through: Knot | null;
  to: Knot;
}

function knotAt({ x, y }: Point, height: number, pixels: number): Knot {
  return { x, y, height, pixels };
}

/** Improves a line's points, heights and widths, a step at a time, against the rendered error. */
class LineRefiner {
  readonly #bands: Bands;
  readonly #kind: Line['kind'];
  readonly #steps: Quantizers;
  readonly #bounds: Size;
  readonly #price: number;
  readonly knots: Knot[];
  #best: Span;
  #leastCost = Infinity;

  constructor(bands: Bands, kind: Line['kind'], knots: Knot[], texture: Texture, bitPrice: number) {
    this.#bands = bands;
    this.#kind = kind;
    this.knots = knots;
    this.#steps = quantizers[texture.level];
    this.#bounds = texture;
    this.#price = bitPrice;
    this.#best = { from: knots[0], through: null, to: knots[1] };
  }

  /** Moves or drops an inner point, and tells whether it was dropped. */
  improvePoint(point: number, mayDrop: boolean): boolean {
    const [from, through, to] = this.knots.slice(point - 1, point + 2);
    const { position } = this.#steps;
    const moveTo = (x: number, y: number): void => {
      const place = this.#onGrid(x, y);
      const moved = knotAt(place, this.#heightAlong(through, to, place, to), through.pixels);
      this.#consider({
        from: knotAt(from, this.#heightAlong(from, through, from, place), from.pixels),
        through: moved,
        to,
      });
    };
    this.#begin({ from, through, to });
    for (const nudge of NUDGES) moveTo(through.x + nudge.x * position, through.y + nudge.y * position);
    const heading = arcDirection(from, to, 0, 0.5);
    for (const slide of SLIDES)
      moveTo(through.x + slide * position * heading.x, through.y + slide * position * heading.y);
    this.#bend(this.#best);
    if (mayDrop && !samePoint(from, to)) {
      const share = distance(from, through) / (distance(from, through) + distance(through, to));
      const middle =
        share > 0.5
          ? arcPoint(from, through, from.height, 0.5 / share)
          : arcPoint(through, to, through.height, (0.5 - share) / (1 - share));
      const merged = {
        from: knotAt(from, snap(heightThrough(from, to, middle), this.#steps.height), from.pixels),
        through: null,
        to,
      };
      this.#consider(merged);
      this.#bend(merged);
    }
    const best = this.#best;
    if (best.through && best.through !== through) this.#bands.regroup(this.#kind, best.from, best.through, to);
    this.knots.splice(point - 1, 2, best.from, ...(best.through ? [best.through] : []));
    return !best.through;
  }

  improveEnd(atStart: boolean, movable: boolean): void {
    const segment = atStart ? 0 : this.knots.length - 2;
    const [from, to] = this.knots.slice(segment, segment + 2);
    const end = atStart ? from : to;
    const heading = arcDirection(from, to, from.height, atStart ? 0 : 1);
    this.#begin({ from, through: null, to });
    for (const nudge of movable ? NUDGES : []) {
      // A band cannot tell what a separating line would let through by drawing back, or cut off by going on.
      if (this.#kind !== 'stripe' && Math.abs(nudge.x * heading.x + nudge.y * heading.y) > 0.5) continue;
      const place = this.#onGrid(end.x + nudge.x * this.#steps.position, end.y + nudge.y * this.#steps.position);
      const [start, finish] = atStart ? [place, to] : [from, place];
      this.#consider({
        from: knotAt(start, this.#heightAlong(from, to, start, finish), from.pixels),
        through: null,
        to: knotAt(finish, to.height, to.pixels),
      });
    }
    this.#bend(this.#best);
    this.knots.splice(segment, 2, this.#best.from, this.#best.to);
  }

  /** The width at each knot, near `usual`. They are chosen together, since a change from one to the next costs bits. */
  fitWidths(side: number, usual: readonly number[]): number[] {
    const { knots } = this;
    const { coded } = profileSamples(knots, this.#steps.sampleDistance);
    const lowest = Math.max(0, widthIndex(Math.min(...usual)) - 2);
    const widths = widthSteps.slice(lowest, Math.min(WIDEST_STEP, widthIndex(Math.max(...usual)) + 1) + 1);
    const spans = coded.slice(1).map((end, span) => {
      const errors = widths.map(() => 0);
      for (let point = coded[span]; point < end; point++)
        this.#bands.addWidthErrors(this.#kind, knots[point], knots[point + 1], side, widths, errors);
      return errors;
    });
    const errorAt = (sample: number, index: number): number =>
      ((spans[sample - 1]?.[index] ?? 0) + (spans[sample]?.[index] ?? 0)) / 2;
    let costs = widths.map((_, index) => errorAt(0, index));
    const cameFrom = spans.map((_, span) => {
      const options = widths.map((_, index) =>
        costs.map(
          (cost, from) => cost + (from === index ? 0 : this.#price * (WIDTH_CHANGE_BITS + Math.abs(from - index) - 1)),
        ),
      );
      costs = options.map((option, index) => Math.min(...option) + errorAt(span + 1, index));
      return options.map((option) => option.indexOf(Math.min(...option)));
    });
    const chosen = knots.map(() => 0);
    for (
      let sample = spans.length, index = costs.indexOf(Math.min(...costs));
      sample >= 0;
      index = cameFrom[--sample]?.[index]
    ) {
      chosen.fill(widths[index], 0, coded[sample] + 1);
    }
    return chosen;
  }

  #onGrid(x: number, y: number): Point {
    const { position } = this.#steps;
    return { x: snap(clamp(x, 0, this.#bounds.width), position), y: snap(clamp(y, 0, this.#bounds.height), position) };
  }

  /** The height at which an arc between new ends keeps closest to the present one from `from` to `to`. */
  #heightAlong(from: Knot, to: Point, start: Point, finish: Point): number {
    const dx = to.x - from.x;
    const dy = to.y - from.y;
    const t =
      (((start.x + finish.x) / 2 - from.x) * dx + ((start.y + finish.y) / 2 - from.y) * dy) / (dx * dx + dy * dy);
    return snap(heightThrough(start, finish, arcPoint(from, to, from.height, t)), this.#steps.height);
  }

  #bits(from: Knot, to: Knot): number {
    const length = distance(from, to);
    return length === 0 || Math.abs(from.height) > STEEPEST_ARC * length
      ? Infinity
      : segmentAndProfileBits(this.#kind, length, from.height, this.#steps);
  }

  #begin(span: Span): void {
    this.#best = span;
    this.#leastCost = Infinity;
    this.#consider(span);
  }

  #consider(span: Span): boolean {
    const { from, through, to } = span;
    const price = this.#price * (through ? this.#bits(from, through) + this.#bits(through, to) : this.#bits(from, to));
    const cost = price + this.#bands.error(this.#kind, from, through, to, this.#leastCost - price);
    if (!(cost < this.#leastCost)) return false;
    this.#best = span;
    this.#leastCost = cost;
    return true;
  }

  #bend({ from, through, to }: Span): void {
    const { height } = this.#steps;
    const bent = (knot: Knot, by: number): Knot => knotAt(knot, knot.height + by, knot.pixels);
    const better = [height, -height].some((by) => this.#consider({ from: bent(from, by), through, to }));
    if (through)
      [height, -height].some((by) =>
        this.#consider({ from: better ? this.#best.from : from, through: bent(through, by), to }),
      );
  }
}

/** The shapes of the given stretches, improved. Ends that lines share stay where they are. */
export function refineLines(fit: Fit, stretches: readonly Stretch[], bitPrice: number): Shape[] {
  const { texture, slots } = fit.layout;
  const inner = new Bands(fit, false);
  const outer = texture.lines.some(isOutline) ? new Bands(fit, true) : inner;
  const keyOf = (line: number, point: number): string =>
    `${texture.lines[line].points[point].x} ${texture.lines[line].points[point].y}`;
  const uses = new Map<string, number>();
  for (const { line, first, end } of stretches)
    for (const key of [keyOf(line, first), keyOf(line, end)]) uses.set(key, (uses.get(key) ?? 0) + 1);

  return stretches.map(({ line, first, end }) => {
    const { kind, contour, points, heights, widths } = shapeOf(texture.lines[line]);
    const bands = contour === 'none' ? inner : outer;
    const knots = points
      .slice(first, end + 1)
      .map((point, index) =>
        knotAt(point, heights[first + index] ?? 0, bands.startOf(slots.lines[line] + (first + index) * PROFILE_SLOTS)),
      );
    const refiner = new LineRefiner(bands, kind, knots, texture, bitPrice);
    refiner.improveEnd(true, uses.get(keyOf(line, first)) === 1);
    for (let point = 1; point < knots.length - 1; point++)
      if (refiner.improvePoint(point, contour === 'none' || knots.length > 4)) point--;
    refiner.improveEnd(false, uses.get(keyOf(line, end)) === 1);

    const fitSide = (side: number): number[] =>
      contour === 'none'
        ? refiner.fitWidths(
            side,
            widths.slice(first, end + 1).map((pair) => pair[side > 0 ? 1 : 0]),
          )
        : knots.map(() => widths[0][0]);
    const left = fitSide(kind === 'ridge' ? -1 : 0);
    const right = kind === 'ridge' ? fitSide(1) : left;
    return {
      kind,
      contour,
      points: knots.map(({ x, y }) => ({ x, y })),
      heights: knots.slice(0, -1).map(({ height }) => height),
      widths: left.map((width, point): Widths => [width, right[point]]),
    };
  });
}
