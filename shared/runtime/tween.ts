import type { Easing, Key } from '../document/document.ts';
import { clamp, lerp } from '../geometry/vector.ts';

/** One coordinate of a cubic Bézier that runs from 0 to 1. */
function bezier(first: number, second: number, t: number): number {
  return 3 * t * (1 - t) * ((1 - t) * first + t * second) + t * t * t;
}

/** The share of the way that is gone after the share `time` of the time. */
function ease(easing: Easing, time: number): number {
  if (easing === 'linear') return time;
  if (easing === 'hold') return 0;
  const [x1, y1, x2, y2] = easing;
  // x never falls, so halving always finds it, even where the curve stands upright.
  let t = 0.5;
  for (let step = 0.25; step > 1e-8; step /= 2) t += bezier(x1, x2, t) < time ? step : -step;
  return bezier(y1, y2, t);
}

/** The value of a track at a frame, which need not be whole (3.1.6.3). */
export function tween<Value>(
  keys: readonly Key<Value>[] | undefined,
  frame: number,
  rest: Value,
  mix: (from: Value, to: Value, share: number) => Value,
): Value {
  if (!keys?.length) return rest;
  let before = 0;
  for (let after = keys.length; after - before > 1; ) {
    const middle = (before + after) >>> 1;
    if (keys[middle].frame <= frame) before = middle;
    else after = middle;
  }
  const key = keys[before];
  const next = keys[before + 1];
  if (!next || frame <= key.frame) return key.value;
  return mix(key.value, next.value, ease(key.easing, (frame - key.frame) / (next.frame - key.frame)));
}

/** Of a number that is given for every frame. Like a track, it holds its last value, and without any it is 0. */
export function sampleAt(samples: readonly number[] | undefined, frame: number): number {
  if (!samples?.length) return 0;
  const at = (whole: number): number => samples[clamp(whole, 0, samples.length - 1)];
  return lerp(at(Math.floor(frame)), at(Math.ceil(frame)), frame % 1);
}
