import type { Cloud } from './surface.ts';

const LEAF_SIZE = 8;

/** A k-d tree that finds the nearest point, counting a difference of unit normals as `normalCost` times as far. */
export class PointTree {
  readonly #points: Float64Array;
  readonly #normals: Float64Array;
  readonly #normalCost: number;
  /** The middle of each range splits it, along the axis noted at the same place. */
  readonly #order: Int32Array;
  readonly #axes: Uint8Array;
  /** The point, its normal, and the least squared distance so far. */
  readonly #query = new Float64Array(7);
  #found = -1;
  #accept: ((index: number) => boolean) | undefined;

  constructor({ points, normals }: Cloud, normalCost: number) {
    this.#points = points;
    this.#normals = normals;
    this.#normalCost = normalCost ** 2;
    this.#order = new Int32Array(points.length / 3).map((_, index) => index);
    this.#axes = new Uint8Array(this.#order.length);
    this.#split(0, this.#order.length);
  }

  /** The match of one point of another cloud, or -1 if none is within `reach`. */
  nearest({ points, normals }: Cloud, index: number, reach = Infinity, accept?: (index: number) => boolean): number {
    for (let axis = 0; axis < 3; axis++) {
      this.#query[axis] = points[3 * index + axis];
      this.#query[3 + axis] = normals[3 * index + axis];
    }
    this.#query[6] = reach * reach;
    this.#found = -1;
    this.#accept = accept;
    this.#search(0, this.#order.length);
    return this.#found;
  }

  #widestAxis(start: number, end: number): number {
    const stride = 1 + ((end - start) >> 5);
    let [widest, extent] = [0, 0];
    for (let axis = 0; axis < 3; axis++) {
      let low = Infinity;
      let high = -Infinity;
      for (let at = start; at < end; at += stride) {
        const value = this.#points[3 * this.#order[at] + axis];
        if (value < low) low = value;
        if (value > high) high = value;
      }
      if (high - low <= extent) continue;
      widest = axis;
      extent = high - low;
    }
    return widest;
  }

  #split(start: number, end: number): void {
    if (end - start <= LEAF_SIZE) return;
    const points = this.#points;
    const order = this.#order;
    const axis = this.#widestAxis(start, end);
    const middle = (start + end) >> 1;
    // Hoare's selection of the median.
    for (let left = start, right = end - 1; left < right; ) {
      const pivot = points[3 * order[middle] + axis];
      let low = left;
      let high = right;
      while (low <= high) {
        while (points[3 * order[low] + axis] < pivot) low++;
        while (points[3 * order[high] + axis] > pivot) high--;
        if (low > high) break;
        const held = order[low];
        order[low++] = order[high];
        order[high--] = held;
      }
      if (high < middle) left = low;
      if (low > middle) right = high;
    }
    this.#axes[middle] = axis;
    this.#split(start, middle);
    this.#split(middle + 1, end);
  }

  #search(start: number, end: number): void {
    if (end - start <= LEAF_SIZE) {
      for (let at = start; at < end; at++) this.#consider(this.#order[at]);
      return;
    }
    const middle = (start + end) >> 1;
    const axis = this.#axes[middle];
    const beyond = this.#query[axis] - this.#points[3 * this.#order[middle] + axis];
    if (beyond < 0) this.#search(start, middle);
    else this.#search(middle + 1, end);
    if (beyond * beyond >= this.#query[6]) return;
    this.#consider(this.#order[middle]);
    if (beyond < 0) this.#search(middle + 1, end);
    else this.#search(start, middle);
  }

  #consider(index: number): void {
    const query = this.#query;
    const at = 3 * index;
    const x = this.#points[at] - query[0];
    const y = this.#points[at + 1] - query[1];
    const z = this.#points[at + 2] - query[2];
    const apart = x * x + y * y + z * z;
    if (apart >= query[6]) return;
    const u = this.#normals[at] - query[3];
    const v = this.#normals[at + 1] - query[4];
    const w = this.#normals[at + 2] - query[5];
    const cost = apart + this.#normalCost * (u * u + v * v + w * w);
    if (cost >= query[6] || this.#accept?.(index) === false) return;
    query[6] = cost;
    this.#found = index;
  }
}
