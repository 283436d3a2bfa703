import { boundsOf } from '../bounds.ts';
import type { Mesh3 } from '../sequence.ts';
import { type BodyRig, SEGMENTS } from './rig.ts';
import { dot, length, minus, mix, type Triple } from './space.ts';
import { type Surface, surfaceOf } from './surface.ts';

interface Capsule {
  segment: number;
  from: Triple;
  along: Triple;
  radius: number;
}

/** What it costs, in sizes, for a surface to face a bone: the flank beside a hanging arm is not part of the arm. */
const FACING_COST = 0.05;
/** In sizes. A prop or debris adds no more to the misfit for being further off. */
const FAR = 0.12;
/** The misfit of people is 0.01 to 0.02, the more the wider their clothes. */
const HUMAN_MISFIT = 0.027;
/** Joints that a user has placed are trusted in any costume, so long as they lie in the mesh at all. */
const PLACED_MISFIT = 0.07;

/** The torso is wider than deep, so it has a capsule down each side. Capsules end short of the tips that they round. */
function capsulesOf(rig: BodyRig, size: number): Capsule[] {
  const capsule = (segment: number, from: Triple, to: Triple): Capsule => ({
    segment,
    from,
    along: minus(to, from),
    radius: SEGMENTS[segment].radius * size,
  });
  const flank = (hip: Triple, shoulder: Triple): Capsule => {
    const [low, high] = [mix(rig.pelvis, hip, 0.6), mix(rig.neck, shoulder, 0.4)];
    return capsule(0, mix(low, high, 0.08), mix(low, high, 0.88));
  };
  const outer = SEGMENTS.slice(1).map(({ from, to }, before) => {
    const [start, end] = to === 'crown' ? [0.35, 0.7] : [from.endsWith('Hip') ? 0.15 : 0, 1];
    return capsule(before + 1, mix(rig[from], rig[to], start), mix(rig[from], rig[to], end));
  });
  return [flank(rig.leftHip, rig.leftShoulder), flank(rig.rightHip, rig.rightShoulder), ...outer];
}

interface Segmentation {
  /** An index into `SEGMENTS` for each point. */
  segments: Uint8Array;
  /** The mean distance from the points to their capsules, in sizes. */
  misfit: number;
}

/** Points within a body, which have no normals, are given with zeros. */
export function segmentSurface({ points, normals, size }: Surface, rig: BodyRig): Segmentation {
  const count = points.length / 3;
  const segments = new Uint8Array(count);
  const costs = new Float64Array(count).fill(Infinity);
  for (const { segment, from, along, radius } of capsulesOf(rig, size)) {
    const perLength = 1 / (dot(along, along) || 1);
    for (let point = 0, at = 0; point < count; point++, at += 3) {
      let x = points[at] - from[0];
      let y = points[at + 1] - from[1];
      let z = points[at + 2] - from[2];
      const t = Math.max(0, Math.min(1, (x * along[0] + y * along[1] + z * along[2]) * perLength));
      x -= t * along[0];
      y -= t * along[1];
      z -= t * along[2];
      const distance = Math.sqrt(x * x + y * y + z * z);
      const outward = (x * normals[at] + y * normals[at + 1] + z * normals[at + 2]) / (distance || 1);
      const cost = (distance - radius) / size + FACING_COST * Math.max(0, -outward);
      if (cost >= costs[point]) continue;
      costs[point] = cost;
      segments[point] = segment;
    }
  }
  return { segments, misfit: costs.reduce((sum, cost) => sum + Math.min(FAR, Math.abs(cost)), 0) / count };
}

/** For each vertex, an index into `SEGMENTS`. */
export function segmentsOf(mesh: Mesh3, rig: BodyRig): Uint8Array {
  return segmentSurface(surfaceOf(mesh), rig).segments;
}

export function fitsSurface(surface: Surface, rig: BodyRig, worst = HUMAN_MISFIT): boolean {
  const spine = length(minus(rig.neck, rig.pelvis)) / surface.size;
  const { min, max } = boundsOf(surface.points);
  const margin = 4 * worst * surface.size;
  const inBox = (joint: Triple): boolean =>
    joint.every((value, axis) => value > min[axis] - margin && value < max[axis] + margin);
  return spine > 0.1 && Object.values(rig).every(inBox) && segmentSurface(surface, rig).misfit < worst;
}

/** False for a shape that is no human, and for joints that lie off the body. */
export function rigFits(mesh: Mesh3, rig: BodyRig): boolean {
  return fitsSurface(surfaceOf(mesh), rig);
}

export function rigLiesIn(mesh: Mesh3, rig: BodyRig): boolean {
  return fitsSurface(surfaceOf(mesh), rig, PLACED_MISFIT);
}
