import type { Key } from '../../../document/document.ts';
import { lerp } from '../../../geometry/vector.ts';
import { tween } from '../../../runtime/tween.ts';

type Row = number[];

function mixRows(from: Row, to: Row, share: number): Row {
  return from.map((value, channel) => lerp(value, to[channel], share));
}

/** The farthest sample that a straight line from sample `from` can end at, passing all between within tolerance. */
function farthestReach(samples: readonly Row[], from: number, tolerances: readonly number[]): number {
  // For each channel, the slopes that still pass every sample so far.
  const lows = tolerances.map(() => Number.NEGATIVE_INFINITY);
  const highs = tolerances.map(() => Number.POSITIVE_INFINITY);
  let reach = from + 1;
  for (let to = from + 1; to < samples.length && lows.every((low, channel) => low <= highs[channel]); to++) {
    const slopes = samples[to].map((value, channel) => (value - samples[from][channel]) / (to - from));
    if (slopes.every((slope, channel) => slope >= lows[channel] && slope <= highs[channel])) reach = to;
    slopes.forEach((slope, channel) => {
      lows[channel] = Math.max(lows[channel], slope - tolerances[channel] / (to - from));
      highs[channel] = Math.min(highs[channel], slope + tolerances[channel] / (to - from));
    });
  }
  return reach;
}

/** The samples between which straight lines pass all the others within tolerance. */
function corners(samples: readonly Row[], tolerances: readonly number[]): number[] {
  const kept = [0];
  for (let at = 0; at < samples.length - 1; kept.push(at)) at = farthestReach(samples, at, tolerances);
  return kept;
}

/** Of a key for every frame, those that are needed to stray by at most `tolerances`. */
export function thinOut(keys: readonly Key<Row>[], tolerances: readonly number[]): Key<Row>[] {
  const samples = keys.map(({ value }) => value);
  return corners(samples, tolerances).map((at) => keys[at]);
}

/**
 * Replaces easing curves by linear keys that stray from them by at most `tolerances` at whole frames up to
 * `lastFrame`. The animator's own keys stay, and equal curves get equal keys, which the stream codes as repeats.
 */
export function linearize(keys: readonly Key<Row>[], tolerances: readonly number[], lastFrame: number): Key<Row>[] {
  return keys.flatMap((key, index) => {
    if (!Array.isArray(key.easing)) return [key];
    const next = keys[index + 1] ?? key;
    const length = Math.max(0, Math.min(next.frame, lastFrame) - key.frame);
    const samples = Array.from({ length: length + 1 }, (_, at) => tween([key, next], key.frame + at, [], mixRows));
    return corners(samples, tolerances)
      .filter((at) => at === 0 || key.frame + at < next.frame)
      .map((at) => ({ frame: key.frame + at, value: samples[at], easing: 'linear' as const }));
  });
}
