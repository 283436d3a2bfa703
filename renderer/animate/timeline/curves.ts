import type { Easing, Key } from '../../../shared/document/document.ts';
import { curveOf } from '../../../shared/editing/animating/easings.ts';
import type { Channel } from '../../../shared/editing/animating/values.ts';
import { clamp, lerp, type Point } from '../../../shared/geometry/vector.ts';
import { roundStep } from '../../timeline/Ruler.tsx';

/* One channel of a track as a curve. A point's x is a frame, and its y is in the channel's unit. */

/** Room above and below a curve, as a share of its height. */
const HEADROOM = 0.18;
/** A flat curve is shown with this many of its channel's steps to each side. */
const FLAT_STEPS = 20;
/** How far a handle may overshoot, in rises of its segment. */
const FARTHEST_HANDLE = 4;

export type Range = [low: number, high: number];

export interface Segment {
  from: Point;
  to: Point;
  easing: Easing;
}

export function pointsOf(keys: Key<unknown>[], channel: Channel): Point[] {
  return keys.map(({ frame, value }) => ({ x: frame, y: channel.get(value) }));
}

export function segmentsOf(keys: Key<unknown>[], channel: Channel): Segment[] {
  const points = pointsOf(keys, channel);
  return points.slice(1).map((to, at) => ({ from: points[at], to, easing: keys[at].easing }));
}

export function handlesOf({ from, to, easing }: Segment): [Point, Point] {
  const [x1, y1, x2, y2] = curveOf(easing);
  const at = (x: number, y: number): Point => ({ x: lerp(from.x, to.x, x), y: lerp(from.y, to.y, y) });
  return [at(x1, y1), at(x2, y2)];
}

/** The easing with one handle at a point. On a level segment a handle only slides. */
export function withHandle({ from, to, easing }: Segment, handle: 0 | 1, point: Point): Easing {
  const curve = curveOf(easing);
  const round = (share: number): number => Math.round(share * 1000) / 1000;
  const x = round(clamp((point.x - from.x) / (to.x - from.x), 0, 1));
  const rise = (point.y - from.y) / (to.y - from.y);
  const y = to.y === from.y ? curve[2 * handle + 1] : round(clamp(rise, -FARTHEST_HANDLE, 1 + FARTHEST_HANDLE));
  return handle === 0 ? [x, y, curve[2], curve[3]] : [curve[0], curve[1], x, y];
}

export function varies(keys: Key<unknown>[], channel: Channel): boolean {
  return new Set(keys.map(({ value }) => channel.get(value))).size > 1;
}

export function rangeOf(values: number[], { step }: Channel): Range {
  const [low, high] = [Math.min(...values), Math.max(...values)];
  const room = high - low > step / 10 ? (high - low) * HEADROOM : FLAT_STEPS * step;
  return [low - room, high + room];
}

/** SVG path commands from a segment's start to its end. */
export function segmentPath(segment: Segment, place: (point: Point) => string): string {
  const { from, to, easing } = segment;
  if (easing === 'hold') return `L${place({ x: to.x, y: from.y })}L${place(to)}`;
  return `C${[...handlesOf(segment), to].map(place).join(' ')}`;
}

/** Round values within a range, no more than `most` of them. */
export function gridValues([low, high]: Range, most: number): number[] {
  const step = roundStep((high - low) / most);
  const first = Math.ceil(low / step);
  return Array.from({ length: Math.floor(high / step) - first + 1 }, (_, at) => (first + at) * step);
}
