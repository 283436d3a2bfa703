import type { Point } from '../../../../geometry/vector.ts';
import type { Barriers } from '../../../../texture/barriers.ts';
import type { Color } from '../../../../texture/color.ts';
import { append } from '../draft.ts';

/** So many of the nearest samples are tried, until so many have been seen. */
const TRIED = 8;
const SEEN = 3;
const GRAY: Color = [128, 0, 0];

interface Sample {
  place: Point;
  color: Color;
  /** The squared distance from the place last asked about. */
  square: number;
}

interface Estimate {
  mean: Color;
  /** The samples' root mean square distance from `mean`. */
  scatter: Color;
  /** The nearest sample that can be seen. */
  nearest: Color | undefined;
  /** From 0, among close samples, to 1 where there are none. */
  doubt: number;
}

/** The background colours of one layer that are known so far: area points, and the margins of lines. */
export class ColorField {
  readonly #bucketSize: number;
  readonly #barriers: Barriers;
  readonly #buckets = new Map<number, Sample[]>();

  constructor(areaCell: number, barriers: Barriers) {
    this.#bucketSize = Math.max(areaCell, 8);
    this.#barriers = barriers;
  }

  add({ x, y }: Point, color: Color): void {
    append(this.#buckets, this.#key(x, y), { place: { x, y }, color, square: 0 });
  }

  /** Weighs `fallback` and the samples round `place` by nearness. Those behind a separating line hardly count. */
  estimate(place: Point, fallback = GRAY, fallbackWeight = 0.0005): Estimate {
    const mean: Color = [0, 0, 0];
    const scatter: Color = [0, 0, 0];
    accumulate(mean, scatter, fallback, fallbackWeight);
    let total = fallbackWeight;
    let nearest: Color | undefined;
    let seen = 0;
    for (const sample of this.#nearest(place)) {
      const isSeen = !this.#barriers.separate(place, sample.place);
      const nearness = 1 / (1 + 0.02 * sample.square);
      const weight = nearness * nearness * (isSeen ? 1 : 0.02);
      accumulate(mean, scatter, sample.color, weight);
      total += weight;
      if (isSeen) nearest ??= sample.color;
      if (isSeen && ++seen === SEEN) break;
    }
    for (let channel = 0; channel < 3; channel++) {
      mean[channel] /= total;
      scatter[channel] = Math.sqrt(Math.max(0, scatter[channel] / total - mean[channel] * mean[channel]));
    }
    return { mean, scatter, nearest, doubt: 1 / (1 + 4 * total) };
  }

  /** From the 3×3 buckets round `place`, nearest first. */
  #nearest({ x, y }: Point): Sample[] {
    const found: Sample[] = [];
    const size = this.#bucketSize;
    for (let bucket = 0; bucket < 9; bucket++) {
      const samples = this.#buckets.get(
        this.#key(x + ((bucket % 3) - 1) * size, y + (Math.floor(bucket / 3) - 1) * size),
      );
      for (const sample of samples ?? []) {
        const dx = sample.place.x - x;
        const dy = sample.place.y - y;
        sample.square = dx * dx + dy * dy;
        let at = found.length;
        for (; at > 0 && found[at - 1].square > sample.square; at--) if (at < TRIED) found[at] = found[at - 1];
        if (at < TRIED) found[at] = sample;
      }
    }
    return found;
  }

  #key(x: number, y: number): number {
    return Math.floor(y / this.#bucketSize) * 0x4000 + Math.floor(x / this.#bucketSize);
  }
}

function accumulate(sum: Color, squares: Color, color: Color, weight: number): void {
  for (let channel = 0; channel < 3; channel++) {
    sum[channel] += weight * color[channel];
    squares[channel] += weight * color[channel] * color[channel];
  }
}
