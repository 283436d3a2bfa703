import FlatQueue from 'flatqueue';
import { accumulate, normalizeAll, separation } from './space.ts';
import type { Cloud } from './surface.ts';

/** The neighbours of point p are `to[starts[p]]` up to `to[starts[p + 1]]`. Each link is listed from both ends. */
export interface Links {
  starts: Int32Array;
  to: Int32Array;
}

/** Points that are linked along a surface, so that two legs are far apart however close they pass. */
export interface Net extends Cloud, Links {
  count: number;
}

/** A coarser net, each point of which stands for a patch of a finer one. */
export interface Patches extends Net {
  /** The patch of each finer point. */
  owners: Int32Array;
}

/** `pairs` lists the two ends of each link in turn, and may repeat one. */
export function linkPairs(count: number, pairs: Int32Array): Links {
  const ends = new Int32Array(count + 1);
  for (let at = 0; at < pairs.length; at++) ends[pairs[at] + 1]++;
  for (let point = 0; point < count; point++) ends[point + 1] += ends[point];
  const listed = new Int32Array(pairs.length);
  for (let at = 0; at < pairs.length; at++) listed[ends[pairs[at]]++] = pairs[at ^ 1];
  const starts = new Int32Array(count + 1);
  const seenFrom = new Int32Array(count).fill(-1);
  let kept = 0;
  for (let point = 0, at = 0; point < count; point++) {
    for (seenFrom[point] = point; at < ends[point]; at++) {
      if (seenFrom[listed[at]] === point) continue;
      seenFrom[listed[at]] = point;
      listed[kept++] = listed[at];
    }
    starts[point + 1] = kept;
  }
  return { starts, to: listed.slice(0, kept) };
}

/** Each link once. */
export function eachLink({ starts, to }: Links, visit: (a: number, b: number) => void): void {
  for (let a = 0; a + 1 < starts.length; a++) {
    for (let link = starts[a]; link < starts[a + 1]; link++) if (a < to[link]) visit(a, to[link]);
  }
}

/** Every point joins the nearest of a set of seeds, which are at least `radius` apart along the links. */
function cover({ count, points, starts, to }: Net, radius: number): { owners: Int32Array; count: number } {
  const owners = new Int32Array(count).fill(-1);
  const distances = new Float64Array(count).fill(radius);
  const queue = new FlatQueue<number>();
  let seeds = 0;
  for (let seed = 0; seed < count; seed++) {
    if (owners[seed] >= 0) continue;
    owners[seed] = seeds;
    distances[seed] = 0;
    for (let point: number | undefined = seed; point !== undefined; point = queue.pop()) {
      for (let link = starts[point]; link < starts[point + 1]; link++) {
        const distance = distances[point] + separation(points, point, points, to[link]);
        if (distance >= distances[to[link]]) continue;
        distances[to[link]] = distance;
        owners[to[link]] = seeds;
        queue.push(to[link], distance);
      }
    }
    seeds++;
  }
  return { owners, count: seeds };
}

/** The mean of the triples that each of `count` owners has. */
export function meansBy(values: Float64Array, owners: ArrayLike<number>, count: number): Float64Array {
  const members = new Int32Array(count);
  for (let index = 0; index < owners.length; index++) members[owners[index]]++;
  const means = new Float64Array(3 * count);
  for (let index = 0; index < owners.length; index++) {
    accumulate(means, owners[index], values, index, 1 / members[owners[index]]);
  }
  return means;
}

export function coarsen(net: Net, radius: number): Patches {
  const { owners, count } = cover(net, radius);
  const pairs: number[] = [];
  eachLink(net, (a, b) => {
    if (owners[a] !== owners[b]) pairs.push(owners[a], owners[b]);
  });
  return {
    count,
    owners,
    points: meansBy(net.points, owners, count),
    normals: normalizeAll(meansBy(net.normals, owners, count)),
    ...linkPairs(count, new Int32Array(pairs)),
  };
}

/** Each triple becomes the mean of itself and its neighbours, `passes` times over. */
export function smoothed(net: Net, values: Float64Array, passes: number): Float64Array {
  if (passes === 0) return values;
  const { count, starts, to } = net;
  const means = new Float64Array(values.length);
  for (let point = 0; point < count; point++) {
    const share = 1 / (starts[point + 1] - starts[point] + 1);
    accumulate(means, point, values, point, share);
    for (let link = starts[point]; link < starts[point + 1]; link++) accumulate(means, point, values, to[link], share);
  }
  return smoothed(net, means, passes - 1);
}
