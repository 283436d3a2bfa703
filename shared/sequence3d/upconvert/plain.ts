import { lerp } from '../../geometry/vector.ts';
import type { Mesh3 } from '../sequence.ts';
import type { Bridge, Follower } from './follower.ts';
import { PointTree } from './pointTree.ts';
import { proposeRig } from './propose.ts';
import { type BodyRig, carrierOf, mapJoints, SEGMENTS } from './rig.ts';
import { chained, moved, movedAll, type Rigid, STILL, turning } from './rigid.ts';
import { fitsSurface, segmentSurface } from './segments.ts';
import { centroid, separation, type Triple, times } from './space.ts';
import { type Surface, surfaceOf } from './surface.ts';
import { distanceField, voxelCentre, voxelize, voxelsWhere } from './volume.ts';

/** The paper's reference model: the voxels of one frame, carried on from frame to frame. */
interface Model {
  rig: BodyRig;
  voxels: Surface;
  segments: Uint8Array;
}

type Field = ReturnType<typeof distanceField>;

const CELLS_PER_SIZE = 72;
const ANGLE_STEP = (2 * Math.PI) / 180;
/** In sizes. */
const FAR = 0.06;
const TEAR = 0.08;
/** The shares of a frame that may be far from the model before it is set up afresh, and before it is given up. */
const STRAYED = 0.04;
const LOST = 0.25;

/** 5×5×5 steps, the smaller first, so that they win ties. */
const WINDOW = Array.from({ length: 125 }, (_, at): Triple => {
  return [(at % 5) - 2, (Math.floor(at / 5) % 5) - 2, Math.floor(at / 25) - 2];
}).sort((a, b) => Math.hypot(...a) - Math.hypot(...b));

function buildModel(mesh: Mesh3, rig: BodyRig): Model {
  const { size } = surfaceOf(mesh);
  const volume = voxelize(mesh, size, CELLS_PER_SIZE);
  const points = Float64Array.from(voxelsWhere(volume, 1).flatMap((voxel) => voxelCentre(volume, voxel)));
  const voxels = { points, normals: new Float64Array(points.length), size };
  return { rig, voxels, segments: segmentSurface(voxels, rig).segments };
}

/** Equation 2, given up once it reaches `limit`. */
function cost(points: Float64Array, m: Rigid, field: Field, limit: number): number {
  let sum = 0;
  for (let at = 0; at < points.length && sum < limit; at += 3) {
    const x = points[at];
    const y = points[at + 1];
    const z = points[at + 2];
    sum += field(
      m[0] * x + m[1] * y + m[2] * z + m[3],
      m[4] * x + m[5] * y + m[6] * z + m[7],
      m[8] * x + m[9] * y + m[10] * z + m[11],
    );
  }
  return sum;
}

/** Section 3: from the root outwards, each segment searches the window and recentres it until nothing improves. */
function searchMotions({ rig, voxels, segments }: Model, field: Field): Rigid[] {
  const motions: Rigid[] = [];
  for (const [segment, { parent, from }] of SEGMENTS.entries()) {
    const points = voxels.points.filter((_, at) => segments[Math.floor(at / 3)] === segment);
    const pivot = parent < 0 ? centroid(points) : rig[from];
    const turn = (step: Triple, at: Triple): Rigid => turning(times(step, ANGLE_STEP), at);
    const shift = (step: Triple, at: Triple): Rigid =>
      turning([0, 0, 0], at, times(step, voxels.size / CELLS_PER_SIZE));
    // Equation 1: a segment starts from where its parent has taken it.
    let best = motions[parent] ?? STILL;
    let least = cost(points, best, field, Infinity);
    for (let before = Infinity; least < before; ) {
      before = least;
      for (const freedom of parent < 0 ? [shift, turn] : [turn]) {
        const [centre, at] = [best, moved(best, pivot)];
        for (const step of WINDOW) {
          const motion = chained(centre, freedom(step, at));
          const found = cost(points, motion, field, least);
          if (found < least) [best, least] = [motion, found];
        }
      }
    }
    motions.push(best);
  }
  return motions;
}

/** Section 4: each vertex takes the segment of the nearest voxel. Also the share of them that are far from it. */
function attach({ voxels, segments }: Model, mesh: Mesh3): { owners: Uint8Array; far: number } {
  const tree = new PointTree(voxels, 0);
  const vertices = surfaceOf(mesh);
  let far = 0;
  const owners = new Uint8Array(mesh.topology.vertexCount).map((_, vertex) => {
    const voxel = tree.nearest(vertices, vertex);
    if (!(separation(vertices.points, vertex, voxels.points, voxel) < FAR * voxels.size)) far++;
    return segments[voxel];
  });
  return { owners, far: far / owners.length };
}

/** Segments always part a little at their joints. This is more than that. */
function isTorn(mesh: Mesh3, ends: Float64Array): boolean {
  const {
    positions,
    topology: { triangles },
  } = mesh;
  const longest = TEAR * surfaceOf(mesh).size;
  return triangles.some((a, corner) => {
    const b = triangles[corner % 3 === 2 ? corner - 2 : corner + 1];
    return separation(ends, a, ends, b) - separation(positions, a, positions, b) > longest;
  });
}

function movedModel({ rig, voxels, segments }: Model, motions: Rigid[]): Model {
  return {
    rig: mapJoints((joint) => moved(motions[carrierOf(joint)], rig[joint])),
    voxels: { ...voxels, points: movedAll(voxels.points, segments, motions) },
    segments,
  };
}

/** The method of Xu, Yamasaki and Aizawa: ten rigid segments, and straight paths from the earlier frame. */
export function followPlainly(first: Mesh3, firstRig: BodyRig | null): Follower {
  let mesh = first;
  let model = firstRig && buildModel(first, firstRig);
  let owners = model && attach(model, first).owners;
  return (next) => {
    const start = mesh;
    const { topology, positions } = start;
    const surface = surfaceOf(next);
    let bridge: Bridge = { outcome: 'lost' };
    mesh = next;
    if (model && owners) {
      const motions = searchMotions(model, distanceField(voxelize(next, surface.size, CELLS_PER_SIZE)));
      const ends = movedAll(positions, owners, motions);
      // Equation 3.
      const at = (t: number): Mesh3 => ({
        topology,
        positions: positions.map((value, index) => lerp(value, ends[index], t)),
      });
      model = movedModel(model, motions);
      const attached = attach(model, next);
      owners = attached.owners;
      if (attached.far <= STRAYED && !isTorn(start, ends)) return { outcome: 'followed', at };
      if (attached.far <= LOST) bridge = { outcome: 'partial', at };
    }
    const rig = proposeRig(next);
    model = fitsSurface(surface, rig) ? buildModel(next, rig) : null;
    owners = model && attach(model, next).owners;
    return bridge;
  };
}
