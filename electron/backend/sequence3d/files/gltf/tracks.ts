import { InputError } from '../../../../../shared/errors.ts';
import type { AccessorReader, Numbers } from './accessors.ts';
import type { Gltf, GltfAnimation } from './schema.ts';

const TYPES = { translation: 'VEC3', rotation: 'VEC4', scale: 'VEC3', weights: 'SCALAR' };

export type Path = keyof typeof TYPES;

/** One property of one node over time. */
export interface Track {
  node: number;
  path: Path;
  /** In seconds, rising. */
  times: Numbers;
  valueAt(time: number): number[];
}

/** Key times are 32-bit floats, often printed with six decimals first. A frame this near to a key is that key. */
function slackAt(time: number): number {
  return 2e-6 + 2e-7 * time;
}

function lastKeyAt(times: Numbers, time: number): number {
  let [low, high] = [0, times.length - 1];
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if (times[middle] <= time) low = middle;
    else high = middle - 1;
  }
  return low;
}

function slerp(from: number[], to: number[], share: number): number[] {
  const dot = from.reduce((sum, value, at) => sum + value * to[at], 0);
  const angle = Math.acos(Math.min(1, Math.abs(dot)));
  const weight = (part: number): number => (angle < 1e-6 ? part : Math.sin(part * angle) / Math.sin(angle));
  return from.map((value, at) => weight(1 - share) * value + (dot < 0 ? -1 : 1) * weight(share) * to[at]);
}

/** glTF 2.0, appendix C. A cubic key is three values: the tangent in, the value and the tangent out. */
function sampler(times: Numbers, values: Numbers, interpolation: string, path: Path): Track['valueAt'] {
  const cubic = interpolation === 'CUBICSPLINE';
  const width = values.length / times.length / (cubic ? 3 : 1);
  const entry = (index: number): number[] => Array.from(values.subarray(index * width, (index + 1) * width));
  const value = (key: number): number[] => entry(cubic ? 3 * key + 1 : key);
  return (time) => {
    const key = lastKeyAt(times, time + slackAt(time));
    const from = value(key);
    if (interpolation === 'STEP' || key === times.length - 1 || time <= times[key] + slackAt(time)) return from;
    const to = value(key + 1);
    const span = times[key + 1] - times[key];
    const t = (time - times[key]) / span;
    if (!cubic) return path === 'rotation' ? slerp(from, to, t) : from.map((start, at) => start + t * (to[at] - start));
    const [leaving, arriving] = [entry(3 * key + 2), entry(3 * key + 3)];
    return from.map(
      (start, at) =>
        start +
        t * t * (3 - 2 * t) * (to[at] - start) +
        span * t * (1 - t) * ((1 - t) * leaving[at] - t * arriving[at]),
    );
  };
}

function rise(times: Numbers): boolean {
  return times.length > 0 && times.every((time, key) => Number.isFinite(time) && !(time < times[key - 1]));
}

export function readTracks(
  gltf: Gltf,
  { channels, samplers }: GltfAnimation,
  read: AccessorReader,
  warn: (message: string) => void,
): Track[] {
  const checked = new Set<number>();
  return channels.flatMap(({ sampler: index, target }): Track[] => {
    const { node } = target;
    const path = target.path as Path;
    if (node === undefined || !Object.hasOwn(TYPES, path)) {
      warn('only the animation of nodes and morph weights is kept');
      return [];
    }
    if (index >= samplers.length) throw new InputError(`its animation has no sampler ${index}`);
    const { input, output, interpolation } = samplers[index];
    const times = read(input, 'SCALAR');
    if (!checked.has(input) && !rise(times)) throw new InputError(`the key times in accessor ${input} do not rise`);
    checked.add(input);
    const { mesh } = gltf.nodes[node];
    const targetCount = mesh === undefined ? 0 : (gltf.meshes[mesh].primitives[0]?.targets.length ?? 0);
    const perKey = (path === 'weights' ? targetCount : 1) * (interpolation === 'CUBICSPLINE' ? 3 : 1);
    if (perKey === 0) return [];
    const values = read(output, TYPES[path], perKey * times.length);
    return [{ node, path, times, valueAt: sampler(times, values, interpolation, path) }];
  });
}

/** Keys that lie further apart than this were set by hand, and say nothing of a frame rate. */
const SLOWEST_RATE = 12;
const FASTEST_RATE = 240;
const NTSC = 1000 / 1001;
/** In frames. */
const OFF_GRID = 0.02;

/** The rate of the frames on which all keys lie, if the animation was baked. */
export function keyRate(tracks: Track[]): number | undefined {
  const lists = [...new Set(tracks.map(({ times }) => times))];
  let gap = Infinity;
  for (const times of lists) {
    for (let key = 1; key < times.length; key++) {
      if (times[key] > times[key - 1]) gap = Math.min(gap, times[key] - times[key - 1]);
    }
  }
  const whole = Math.round(1 / gap);
  if (whole < SLOWEST_RATE || whole > FASTEST_RATE) return undefined;
  const fits = (rate: number): boolean =>
    lists.every((times) => times.every((time) => Math.abs(time * rate - Math.round(time * rate)) < OFF_GRID));
  return [whole, whole * NTSC].find(fits);
}

/** From time 0 to the first frame at or after the last key. */
export function frameCountOf(tracks: Track[], rate: number): number {
  const duration = tracks.reduce((longest, { times }) => Math.max(longest, times[times.length - 1]), 0);
  return Math.ceil(duration * rate - OFF_GRID) + 1;
}
