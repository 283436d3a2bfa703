import type { BinaryCoder } from '../../../bits/rangeCoder.ts';

const CERTAIN = 65536;
const LEAST_CHANCE = 16;
/** A context learns by 1/2, 1/3, 1/4 and so on, down to one over this. */
const SLOWEST = 64;

const NODE_MASK = 0;
const VERTEX_MASKS = 1;
const MAGNITUDES = VERTEX_MASKS + 12;
const LEVELS = 8;
/** Questions with a context of their own. Beyond them each bucket is twice the one before. */
const QUESTIONS = 8;
const CONTEXTS = MAGNITUDES + LEVELS * (QUESTIONS + 1);

/** Expected errors are in sixteenths of a step. */
const ONE = 16;
const FIRST_EXPECTATION = 4 * ONE;
const MAX_COUNTED_ERROR = 2 ** 24;
/** Wider than any sample or error, so that damage cannot make a number endless. */
const MAX_WIDTH = 40;
const WIDTHS = 64;

/**
 * The adaptive statistics of one slice. Each method codes a value and returns it; under a decoder it ignores the value
 * that it is given, so one description serves both directions.
 */
export class SampleModel {
  readonly #coder: BinaryCoder;
  readonly #chances = new Int32Array(CONTEXTS).fill(CERTAIN / 2);
  readonly #paces = new Uint8Array(CONTEXTS).fill(2);
  /** Running means of the error's size: on x, y and z, and a quicker one over all three. */
  readonly #expected = new Int32Array(4).fill(FIRST_EXPECTATION);

  constructor(coder: BinaryCoder) {
    this.#coder = coder;
  }

  nodeMask(moves: boolean): boolean {
    return this.#adaptive(moves, NODE_MASK);
  }

  /** One end of a quantizer range. */
  bound(value: number): number {
    const size = Math.abs(value);
    const width = Math.min(MAX_WIDTH, this.#plain(size === 0 ? 0 : size.toString(2).length, WIDTHS));
    if (width === 0) return 0;
    const leading = 2 ** (width - 1);
    return this.#signed(value, leading + this.#plain(size - leading, leading));
  }

  /** `stillNearby` counts which of the neighbour's sample and the vertex's previous axis are 0, as 1 and 2. */
  vertexMask(moves: boolean, axis: number, prediction: number, stillNearby: number): boolean {
    const doubt = prediction === 0 ? 0 : Math.abs(prediction) * ONE <= 2 * this.#expectation(axis) + ONE ? 1 : 2;
    const answer = this.#adaptive(moves, VERTEX_MASKS + 4 * doubt + stillNearby);
    if (!answer) this.#learn(axis, Math.abs(prediction));
    return answer;
  }

  /** A sample that is not 0. */
  sample(value: number, axis: number, prediction: number): number {
    const error = value - prediction;
    const least = prediction === 0 ? 1 : 0;
    const size = least + this.#magnitude(Math.abs(error) - least, this.#expectation(axis));
    this.#learn(axis, size);
    return size === 0 ? prediction : prediction + this.#signed(error, size);
  }

  #expectation(axis: number): number {
    return (3 * this.#expected[axis] + this.#expected[3]) >> 2;
  }

  #learn(axis: number, size: number): void {
    const seen = Math.min(size, MAX_COUNTED_ERROR) * ONE;
    this.#expected[axis] += (seen - this.#expected[axis]) >> 2;
    this.#expected[3] += (seen - this.#expected[3]) >> 1;
  }

  /** A Golomb code whose buckets suit the expected size, and whose unary part is adaptive. */
  #magnitude(size: number, expected: number): number {
    let width = Math.max(0, 27 - Math.clz32(expected));
    const level = width === 0 ? Math.min(expected >> 2, 2 + (expected >> 3)) : 4 + (expected >> (width + 3));
    const contexts = MAGNITUDES + level * (QUESTIONS + 1);
    let bucket = 1 << width;
    let start = 0;
    for (let asked = 0; width < MAX_WIDTH; asked++) {
      if (!this.#adaptive(size >= start + bucket, contexts + Math.min(asked, QUESTIONS))) break;
      start += bucket;
      if (asked < QUESTIONS) continue;
      bucket *= 2;
      width++;
    }
    return start + this.#plain(size - start, bucket);
  }

  #signed(value: number, size: number): number {
    return this.#coder.code(value < 0, 0.5) ? -size : size;
  }

  /** A value below `limit`, which is a power of two, bit by bit at even odds. */
  #plain(value: number, limit: number): number {
    let coded = 0;
    for (let half = limit / 2; half >= 1; half /= 2) {
      if (this.#coder.code(value >= coded + half, 0.5)) coded += half;
    }
    return coded;
  }

  #adaptive(decision: boolean, context: number): boolean {
    const chance = this.#chances[context];
    const answer = this.#coder.code(decision, chance / CERTAIN);
    const pace = this.#paces[context];
    this.#chances[context] += (((answer ? CERTAIN - LEAST_CHANCE : LEAST_CHANCE) - chance) / pace) | 0;
    if (pace < SLOWEST) this.#paces[context]++;
    return answer;
  }
}
