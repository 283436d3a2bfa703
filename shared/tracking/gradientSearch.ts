import type { Coordinates } from '../geometry/coordinates.ts';
import { norm, type Point } from '../geometry/vector.ts';
import { type Luma, sampleSquare } from './luma.ts';
import { NormalEquations } from './normalEquations.ts';

const radius = 5;
const side = 2 * radius + 1;
/** A pixel this many grey levels from the node's own counts half: it may lie on another object. */
const likeness = 12;
/** A pixel that is this many grey levels wrong counts half. */
const tolerance = 3;
/** The pull towards the neighbours' motion, as a squared slope. It decides where the picture is flat. */
const stiffness = 3;
const maxSteps = 4;
/** What a shift of one grey level in brightness adds to a candidate's error. */
const brightnessCost = 0.1;
/** What each pixel between a candidate and the neighbours' motion adds to its error. */
const strayCost = 0.4;
/** At full size the nodes are swept both ways, so that a good vector can spread in any direction. */
const finePasses = 2;

const nearness = new Float32Array(side * side).map((_, at) => {
  const distance = norm((at % side) - radius, Math.floor(at / side) - radius);
  return Math.exp(-((distance / radius) ** 2));
});

/** The pixels around one node, to be found again in the next frame. Brightness may shift. */
class Patch {
  readonly #wide = new Float32Array((side + 2) ** 2);
  readonly #values = new Float32Array(side * side);
  readonly #slopesX = new Float32Array(side * side);
  readonly #slopesY = new Float32Array(side * side);
  /** They sum to 1, and are 0 outside the picture. */
  readonly #weights = new Float32Array(side * side);
  readonly #residuals = new Float32Array(side * side);
  readonly #equations = new NormalEquations();
  #x = 0.5;
  #y = 0.5;

  cut(luma: Luma, x: number, y: number): void {
    this.#x = x - radius;
    this.#y = y - radius;
    const wide = this.#wide;
    sampleSquare(luma, this.#x - 1, this.#y - 1, side + 2, wide);
    const centre = wide[wide.length >> 1];
    let total = 0;
    for (let row = 0, at = 0; row < side; row++) {
      for (let column = 0, from = (row + 1) * (side + 2) + 1; column < side; column++, at++, from++) {
        const slopeX = (wide[from + 1] - wide[from - 1]) / 2;
        const slopeY = (wide[from + side + 2] - wide[from - side - 2]) / 2;
        const known = !Number.isNaN(slopeX + slopeY);
        const unlike = (wide[from] - centre || 0) / likeness;
        this.#values[at] = known ? wide[from] : Number.NaN;
        this.#slopesX[at] = slopeX;
        this.#slopesY[at] = slopeY;
        this.#weights[at] = known ? nearness[at] / (1 + unlike * unlike) : 0;
        total += this.#weights[at];
      }
    }
    for (let at = 0; total > 0 && at < side * side; at++) this.#weights[at] /= total;
  }

  /** Leaves the residuals at a shift, NaN where unknown, and returns their mean. */
  #compare(luma: Luma, shift: Point): number {
    const residuals = this.#residuals;
    sampleSquare(luma, this.#x + shift.x, this.#y + shift.y, side, residuals);
    let sum = 0;
    let total = 0;
    for (let at = 0; at < residuals.length; at++) {
      const residual = residuals[at] - this.#values[at];
      residuals[at] = residual;
      if (Number.isNaN(residual)) continue;
      sum += this.#weights[at] * residual;
      total += this.#weights[at];
    }
    return sum / total;
  }

  /** The mean absolute error, or infinity if too little of the patch is in view. */
  error(luma: Luma, shift: Point): number {
    const mean = this.#compare(luma, shift);
    let sum = 0;
    let total = 0;
    for (let at = 0; at < side * side; at++) {
      if (Number.isNaN(this.#residuals[at])) continue;
      sum += this.#weights[at] * Math.abs(this.#residuals[at] - mean);
      total += this.#weights[at];
    }
    return total > 0.25 ? sum / total + brightnessCost * Math.abs(mean) : Infinity;
  }

  /** Robust Lucas-Kanade steps from `start`, on a spring towards `expected`. */
  descend(luma: Luma, start: Point, expected: Point): Point {
    const shift = { x: start.x, y: start.y };
    const equations = this.#equations;
    for (let step = 0; step < maxSteps; step++) {
      const mean = this.#compare(luma, shift);
      const away = norm(expected.x - shift.x, expected.y - shift.y);
      equations.start(stiffness / (1 + away), expected.x - shift.x, expected.y - shift.y);
      for (let at = 0; at < side * side; at++) {
        const residual = this.#residuals[at] - mean;
        if (Number.isNaN(residual)) continue;
        const weight = this.#weights[at] / (1 + Math.abs(residual) / tolerance);
        equations.add(weight, this.#slopesX[at], this.#slopesY[at], residual);
      }
      const { x, y } = equations.solve(1.5);
      shift.x += x;
      shift.y += y;
      if (norm(x, y) < 0.02) break;
    }
    return shift;
  }
}

function median(values: number[]): number {
  values.sort((a, b) => a - b);
  return (values[values.length >> 1] + values[(values.length - 1) >> 1]) / 2;
}

/**
 * Where each node goes from one frame to the next, sought from coarse to fine. At every level a node starts from
 * the best of its own vector and its neighbours', so that one near a moving edge can change sides.
 */
export function gradientSearch(from: Luma[], to: Luma[], nodes: Coordinates, neighbours: number[][]): Coordinates {
  const patch = new Patch();
  let shifts = neighbours.map(() => ({ x: 0, y: 0 }));
  const order = [...neighbours.keys()];
  for (let level = from.length - 1; level >= 0; level--) {
    shifts = shifts.map(({ x, y }) => ({ x: 2 * x, y: 2 * y }));
    for (let pass = 0; pass < (level === 0 ? finePasses : 1); pass++) {
      for (const node of order.reverse()) {
        patch.cut(from[level], nodes[2 * node] / 2 ** level, nodes[2 * node + 1] / 2 ** level);
        const around = neighbours[node].length > 0 ? neighbours[node].map((other) => shifts[other]) : [shifts[node]];
        const expected = { x: median(around.map(({ x }) => x)), y: median(around.map(({ y }) => y)) };
        const tried: Point[] = [];
        let start = expected;
        let least = Infinity;
        for (const shift of [shifts[node], expected, ...around]) {
          if (tried.some(({ x, y }) => norm(x - shift.x, y - shift.y) < 0.3)) continue;
          tried.push(shift);
          const error = patch.error(to[level], shift) + strayCost * norm(shift.x - expected.x, shift.y - expected.y);
          if (error < least) [start, least] = [shift, error];
        }
        shifts[node] = least < Infinity ? patch.descend(to[level], start, expected) : expected;
      }
    }
  }
  return nodes.map((value, at) => value + (at % 2 === 0 ? shifts[at >> 1].x : shifts[at >> 1].y));
}
