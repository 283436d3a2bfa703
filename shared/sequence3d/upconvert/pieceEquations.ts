import { conjugateGradients } from './conjugateGradients.ts';
import type { Triple } from './space.ts';

/** A tie takes the arms from its two pieces' centres, and its weights against a gap and against a twist. */
const TIE_SIZE = 8;
/** Rough, since the matches change after each solution. */
const LIMITS = { steps: 40, reduction: 1e-4 };

/**
 * Least squares for a small turn and shift of each of many rigid pieces: six unknowns a piece, the turn first. Terms on
 * one piece are summed in its 6×6 block. Ties between two pieces stay as they are, since applying one is cheaper than
 * multiplying by its blocks. Solved by conjugate gradients, with the blocks as the preconditioner.
 */
export class PieceEquations {
  readonly #blocks: Float64Array;
  readonly #wanted: Float64Array;
  readonly #tied: number[] = [];
  readonly #ties: number[] = [];
  readonly #row = new Float64Array(6);

  /** The two dampings hold a piece still in whatever nothing else decides. */
  constructor(count: number, turnDamping: number, shiftDamping: number) {
    this.#blocks = new Float64Array(36 * count);
    this.#wanted = new Float64Array(6 * count);
    for (let piece = 0; piece < count; piece++) {
      for (let at = 0; at < 6; at++) this.#blocks[36 * piece + 7 * at] = at < 3 ? turnDamping : shiftDamping;
    }
  }

  /** Asks the end of `arm` to move by `gap`: with `weight` along `normal`, and with `drag` in every direction. */
  pull(piece: number, arm: Triple, gap: Triple, normal: Triple, weight: number, drag: number): void {
    const row = this.#row;
    row[0] = arm[1] * normal[2] - arm[2] * normal[1];
    row[1] = arm[2] * normal[0] - arm[0] * normal[2];
    row[2] = arm[0] * normal[1] - arm[1] * normal[0];
    for (let axis = 0; axis < 3; axis++) row[3 + axis] = normal[axis];
    const along = gap[0] * normal[0] + gap[1] * normal[1] + gap[2] * normal[2];
    for (let i = 0; i < 6; i++) {
      const scaled = weight * row[i];
      this.#wanted[6 * piece + i] += scaled * along;
      for (let j = 0; j <= i; j++) this.#blocks[36 * piece + 6 * i + j] += scaled * row[j];
    }
    addLever(this.#blocks, piece, arm[0], arm[1], arm[2], drag, 0);
    addForce(this.#wanted, piece, arm[0], arm[1], arm[2], drag * gap[0], drag * gap[1], drag * gap[2]);
  }

  /** Asks two pieces to close the `gap` from the end of a's arm to the end of b's, and the `twist` from a to b. */
  tie(a: number, b: number, arms: [Triple, Triple], gap: Triple, twist: Triple, hold: number, bend: number): void {
    this.#tied.push(a, b);
    this.#ties.push(arms[0][0], arms[0][1], arms[0][2], arms[1][0], arms[1][1], arms[1][2], hold, bend);
    for (let end = 0; end < 2; end++) {
      const piece = end === 0 ? a : b;
      const sign = 1 - 2 * end;
      const arm = arms[end];
      const force = sign * hold;
      addForce(this.#wanted, piece, arm[0], arm[1], arm[2], force * gap[0], force * gap[1], force * gap[2]);
      for (let axis = 0; axis < 3; axis++) this.#wanted[6 * piece + axis] += sign * bend * twist[axis];
    }
  }

  solve(): Float64Array {
    const ties = Float64Array.from(this.#ties);
    const tied = Int32Array.from(this.#tied);
    const factors = this.#blocks.slice();
    tied.forEach((piece, end) => {
      const tie = TIE_SIZE * (end >> 1);
      const arm = tie + 3 * (end & 1);
      addLever(factors, piece, ties[arm], ties[arm + 1], ties[arm + 2], ties[tie + 6], ties[tie + 7]);
    });
    factorize(factors);
    const apply = (vector: Float64Array, image: Float64Array): void => {
      applyBlocks(this.#blocks, vector, image);
      applyTies(tied, ties, vector, image);
    };
    return conjugateGradients(this.#wanted, apply, (vector, image) => substitute(factors, vector, image), LIMITS);
  }
}

/** What holding the end of the arm (x, y, z), and the turn itself, adds to the lower triangle of a block. */
function addLever(
  blocks: Float64Array,
  piece: number,
  x: number,
  y: number,
  z: number,
  hold: number,
  bend: number,
): void {
  const at = 36 * piece;
  blocks[at] += hold * (y * y + z * z) + bend;
  blocks[at + 6] -= hold * x * y;
  blocks[at + 7] += hold * (x * x + z * z) + bend;
  blocks[at + 12] -= hold * x * z;
  blocks[at + 13] -= hold * y * z;
  blocks[at + 14] += hold * (x * x + y * y) + bend;
  blocks[at + 19] += hold * z;
  blocks[at + 20] -= hold * y;
  blocks[at + 24] -= hold * z;
  blocks[at + 26] += hold * x;
  blocks[at + 30] += hold * y;
  blocks[at + 31] -= hold * x;
  for (let axis = 3; axis < 6; axis++) blocks[at + 7 * axis] += hold;
}

/** The force (u, v, w) at the end of the arm (x, y, z), and its torque. */
function addForce(
  sums: Float64Array,
  piece: number,
  x: number,
  y: number,
  z: number,
  u: number,
  v: number,
  w: number,
): void {
  const at = 6 * piece;
  sums[at] += y * w - z * v;
  sums[at + 1] += z * u - x * w;
  sums[at + 2] += x * v - y * u;
  sums[at + 3] += u;
  sums[at + 4] += v;
  sums[at + 5] += w;
}

function applyBlocks(blocks: Float64Array, vector: Float64Array, image: Float64Array): void {
  for (let at = 0; at < vector.length; at += 6) {
    for (let i = 0; i < 6; i++) {
      const row = 6 * (at + i);
      let sum = blocks[row + i] * vector[at + i];
      for (let j = 0; j < i; j++) {
        sum += blocks[row + j] * vector[at + j];
        image[at + j] += blocks[row + j] * vector[at + i];
      }
      image[at + i] = sum;
    }
  }
}

function applyTies(tied: Int32Array, ties: Float64Array, vector: Float64Array, image: Float64Array): void {
  for (let end = 0, tie = 0; end < tied.length; end += 2, tie += TIE_SIZE) {
    const a = 6 * tied[end];
    const b = 6 * tied[end + 1];
    const ax = ties[tie];
    const ay = ties[tie + 1];
    const az = ties[tie + 2];
    const bx = ties[tie + 3];
    const by = ties[tie + 4];
    const bz = ties[tie + 5];
    const hold = ties[tie + 6];
    const u =
      hold *
      (vector[a + 3] -
        vector[b + 3] +
        vector[a + 1] * az -
        vector[a + 2] * ay -
        vector[b + 1] * bz +
        vector[b + 2] * by);
    const v =
      hold *
      (vector[a + 4] - vector[b + 4] + vector[a + 2] * ax - vector[a] * az - vector[b + 2] * bx + vector[b] * bz);
    const w =
      hold *
      (vector[a + 5] - vector[b + 5] + vector[a] * ay - vector[a + 1] * ax - vector[b] * by + vector[b + 1] * bx);
    addForce(image, tied[end], ax, ay, az, u, v, w);
    addForce(image, tied[end + 1], bx, by, bz, -u, -v, -w);
    for (let axis = 0; axis < 3; axis++) {
      const torque = ties[tie + 7] * (vector[a + axis] - vector[b + axis]);
      image[a + axis] += torque;
      image[b + axis] -= torque;
    }
  }
}

/** Cholesky's factor of each block, in place, with reciprocals on the diagonal. */
function factorize(blocks: Float64Array): void {
  for (let at = 0; at < blocks.length; at += 36) {
    for (let i = 0; i < 6; i++) {
      for (let j = 0; j <= i; j++) {
        let sum = blocks[at + 6 * i + j];
        for (let k = 0; k < j; k++) sum -= blocks[at + 6 * i + k] * blocks[at + 6 * j + k];
        blocks[at + 6 * i + j] = i === j ? 1 / Math.sqrt(sum) : sum * blocks[at + 7 * j];
      }
    }
  }
}

function substitute(factors: Float64Array, vector: Float64Array, result: Float64Array): void {
  for (let at = 0; at < vector.length; at += 6) {
    const block = 6 * at;
    for (let i = 0; i < 6; i++) {
      let sum = vector[at + i];
      for (let j = 0; j < i; j++) sum -= factors[block + 6 * i + j] * result[at + j];
      result[at + i] = sum * factors[block + 7 * i];
    }
    for (let i = 5; i >= 0; i--) {
      let sum = result[at + i];
      for (let j = i + 1; j < 6; j++) sum -= factors[block + 6 * j + i] * result[at + j];
      result[at + i] = sum * factors[block + 7 * i];
    }
  }
}
