import type { Point } from '../../../../geometry/vector.ts';
import type { Barriers } from '../../../../texture/barriers.ts';
import type { Color } from '../../../../texture/color.ts';
import { append } from '../draft.ts';

/** So many of the nearest samples are tried, until so many have been seen. */
const TRIED = 6;
const SEEN = 4;

export interface Sample extends Point {
  color: Color;
}

export interface Weighted {
  color: Color;
  weight: number;
}

/** A weighted mean of colours, and their root mean square distance from it. */
export interface Estimate {
  mean: Color;
  scatter: Color;
  weight: number;
}

export function estimate(colors: readonly Weighted[]): Estimate {
  const mean: Color = [0, 0, 0];
  const scatter: Color = [0, 0, 0];
  let total = 0;
  for (const { weight } of colors) total += weight;
  for (let channel = 0; channel < 3; channel++) {
    for (const { color, weight } of colors) mean[channel] += (color[channel] * weight) / total;
    for (const { color, weight } of colors) {
      scatter[channel] += ((color[channel] - mean[channel]) * (color[channel] - mean[channel]) * weight) / total;
    }
    scatter[channel] = Math.sqrt(scatter[channel]);
  }
  return { mean, scatter, weight: total };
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

  add(sample: Sample): void {
    append(this.#buckets, this.#key(sample, 0, 0), sample);
  }

  /** The nearest samples, weighted by nearness; those behind a separating line hardly count. */
  around(place: Point): Weighted[] {
    const nearest: Sample[] = [];
    const squares: number[] = [];
    for (let bucket = 0; bucket < 9; bucket++) {
      for (const sample of this.#buckets.get(this.#key(place, (bucket % 3) - 1, Math.floor(bucket / 3) - 1)) ?? []) {
        const square = (sample.x - place.x) * (sample.x - place.x) + (sample.y - place.y) * (sample.y - place.y);
        let at = squares.length;
        for (; at > 0 && squares[at - 1] > square; at--) {
          if (at === TRIED) continue;
          nearest[at] = nearest[at - 1];
          squares[at] = squares[at - 1];
        }
        if (at === TRIED) continue;
        nearest[at] = sample;
        squares[at] = square;
      }
    }
    const found: Weighted[] = [];
    for (let at = 0, seen = 0; at < nearest.length && seen < SEEN; at++) {
      const isSeen = !this.#barriers.separate(place, nearest[at]);
      const nearness = 1 / (1 + 0.02 * squares[at]);
      found.push({ color: nearest[at].color, weight: nearness * nearness * (isSeen ? 1 : 0.02) });
      if (isSeen) seen++;
    }
    return found;
  }

  #key({ x, y }: Point, columns: number, rows: number): number {
    return (Math.floor(y / this.#bucketSize) + rows) * 0x4000 + Math.floor(x / this.#bucketSize) + columns;
  }
}
