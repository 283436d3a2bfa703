import type { BonePose, Easing, Key, Place, Pose3d } from '../document/document.ts';
import { clamp, lerp, lerpPoint, type Point, type Vector3 } from '../geometry/vector.ts';

export const restOffset: Point = { x: 0, y: 0 };
export const restBonePose: BonePose = { rotation: 0, stretch: 1, bend: 0 };
export const restCamera: Pose3d = { position: { x: 0, y: 0, z: 0 }, rotation: { x: 0, y: 0, z: 0 } };
export const restPlace: Place = { ...restCamera, offset: restOffset };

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

function mixVectors(from: Vector3, to: Vector3, share: number): Vector3 {
  return { x: lerp(from.x, to.x, share), y: lerp(from.y, to.y, share), z: lerp(from.z, to.z, share) };
}

function mixPoses(from: Pose3d, to: Pose3d, share: number): Pose3d {
  return {
    position: mixVectors(from.position, to.position, share),
    rotation: mixVectors(from.rotation, to.rotation, share),
  };
}

export function bonePoseAt(keys: readonly Key<BonePose>[] | undefined, frame: number): BonePose {
  return tween(keys, frame, restBonePose, (from, to, share) => ({
    rotation: lerp(from.rotation, to.rotation, share),
    stretch: lerp(from.stretch, to.stretch, share),
    bend: lerp(from.bend, to.bend, share),
  }));
}

export function offsetAt(keys: readonly Key<Point>[] | undefined, frame: number): Point {
  return tween(keys, frame, restOffset, lerpPoint);
}

/** Always `nodeCount` offsets: a node that a key leaves out is at rest. */
export function nodeOffsetsAt(keys: readonly Key<Point[]>[] | undefined, frame: number, nodeCount: number): Point[] {
  const mix = (from: Point[], to: Point[], share: number): Point[] =>
    Array.from({ length: nodeCount }, (_, node) => lerpPoint(from[node] ?? restOffset, to[node] ?? restOffset, share));
  const offsets = tween(keys, frame, [], mix);
  return offsets.length === nodeCount ? offsets : mix(offsets, offsets, 0);
}

export function cameraAt(keys: readonly Key<Pose3d>[], frame: number): Pose3d {
  return tween(keys, frame, restCamera, mixPoses);
}

export function placeAt(keys: readonly Key<Place>[], frame: number): Place {
  return tween(keys, frame, restPlace, (from, to, share) => ({
    ...mixPoses(from, to, share),
    offset: lerpPoint(from.offset, to.offset, share),
  }));
}

/** Of a number that is given for every frame. Like a track, it holds its last value, and without any it is 0. */
export function sampleAt(samples: readonly number[] | undefined, frame: number): number {
  if (!samples?.length) return 0;
  const at = (whole: number): number => samples[clamp(whole, 0, samples.length - 1)];
  return lerp(at(Math.floor(frame)), at(Math.ceil(frame)), frame % 1);
}
