import { walkerJoints } from '../../scripts/samples/walker.ts';
import { boundsOf } from '../../shared/sequence3d/bounds.ts';
import type { Capture, Mesh3, Positions } from '../../shared/sequence3d/sequence.ts';
import { PointTree } from '../../shared/sequence3d/upconvert/pointTree.ts';
import type { BodyRig } from '../../shared/sequence3d/upconvert/rig.ts';
import { plus, separation, type Triple, tripleAt, unit } from '../../shared/sequence3d/upconvert/space.ts';

export function captureOf(meshes: readonly Mesh3[]): Capture {
  return { frameCount: meshes.length, frame: (index) => meshes[index] };
}

/** The same shape with its vertices and triangles in another order, and without attributes. */
export function shuffled({ positions, topology }: Mesh3, seed: number): Mesh3 {
  let state = seed + 1;
  const permutation = (count: number) => {
    const order = Array.from({ length: count }, (_, at) => at);
    for (let at = count - 1; at > 0; at--) {
      state = (state * 48271) % 2147483647;
      const other = state % (at + 1);
      [order[at], order[other]] = [order[other], order[at]];
    }
    return order;
  };
  const places = permutation(topology.vertexCount);
  const moved = new Float64Array(positions.length);
  for (const [vertex, place] of places.entries()) moved.set(positions.subarray(3 * vertex, 3 * vertex + 3), 3 * place);
  const faces = permutation(topology.triangles.length / 3);
  const triangles = topology.triangles.map(
    (_, at) => places[topology.triangles[3 * faces[Math.floor(at / 3)] + (at % 3)]],
  );
  return { positions: moved, topology: { ...topology, triangles, uvs: null, colors: null } };
}

function meanDistance(from: Positions, to: Positions): number {
  // At no cost for normals, any will do.
  const tree = new PointTree({ points: to, normals: to }, 0);
  const cloud = { points: from, normals: from };
  let sum = 0;
  for (let vertex = 0; 3 * vertex < from.length; vertex++)
    sum += separation(from, vertex, to, tree.nearest(cloud, vertex));
  return sum / (from.length / 3);
}

/** The symmetric mean distance to the nearest vertex, as a share of the diagonal of the box around `frame`. */
export function shapeError(made: Mesh3, truth: Mesh3, frame = truth): number {
  const { min, max } = boundsOf(frame.positions);
  const diagonal = Math.hypot(...max.map((high, axis) => high - min[axis]));
  return (meanDistance(made.positions, truth.positions) + meanDistance(truth.positions, made.positions)) / 2 / diagonal;
}

export function meshOf(points: number[], triangles: number[]): Mesh3 {
  const parts = [{ name: '', triangleCount: triangles.length / 3 }];
  return {
    positions: Float64Array.from(points),
    topology: {
      vertexCount: points.length / 3,
      triangles: Uint32Array.from(triangles),
      parts,
      uvs: null,
      colors: null,
    },
  };
}

/** Of side 1, about the origin. */
export const cube = meshOf(
  [0, 1, 2, 3, 4, 5, 6, 7].flatMap((corner) => [1, 2, 4].map((bit) => (corner & bit ? 0.5 : -0.5))),
  Array.from('021123456576014154263367042246135375', Number),
);

export function transformed(mesh: Mesh3, move: (point: Triple) => Triple): Mesh3 {
  const points = Array.from({ length: mesh.topology.vertexCount }, (_, vertex) =>
    move(tripleAt(mesh.positions, vertex)),
  );
  return { ...mesh, positions: Float64Array.from(points.flat()) };
}

export function withFaces({ positions, topology }: Mesh3, keep: (face: number) => boolean): Mesh3 {
  return meshOf([...positions], [...topology.triangles.filter((_, corner) => keep(Math.floor(corner / 3)))]);
}

/** Someone who stands, with the left upper arm and forearm in these directions and the right mirrored. */
export function posed(upper: Triple, lower: Triple): BodyRig {
  const rig = walkerJoints(0);
  for (const [side, sign] of [
    ['left', 1],
    ['right', -1],
  ] as const) {
    const toward = ([x, y, z]: Triple) => unit([sign * x, y, z]);
    rig[`${side}Elbow`] = plus(rig[`${side}Shoulder`], toward(upper), 0.28);
    rig[`${side}Hand`] = plus(rig[`${side}Elbow`], toward(lower), 0.35);
  }
  return rig;
}
