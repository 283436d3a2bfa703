import type { Mesh3 } from '../sequence.ts';
import { capped, type Faces } from './repair.ts';
import { median, plus, type Triple, tripleAt } from './space.ts';

/** Cubic voxels, x running fastest, with an empty border all round. */
export interface Volume {
  /** The centre of voxel 0. */
  origin: Triple;
  cell: number;
  counts: Triple;
  /** 1 on the surface and within it. */
  solid: Uint8Array;
}

const MOST_VOXELS = 2 ** 21;
/** In sizes. */
const REACH = 1.5;
/** With more, so many rays pass through two holes that the vote goes wrong. */
const MOST_ABSTAINING = 0.1;
/** In cells. Uneven, so that rays do not run along the edges of a mesh that was itself made on a grid. */
const MARGIN: Triple = [2.1371, 2.2713, 2.3197];

/** Around the faces, but no further than `reach` from their middle, so that far debris does not coarsen the grid. */
function emptyVolume({ points, triangles }: Faces, finest: number, reach: number): Volume {
  const stride = Math.ceil(triangles.length / 1000);
  const some = Array.from({ length: Math.ceil(triangles.length / stride) }, (_, at) =>
    tripleAt(points, triangles[at * stride]),
  );
  const middle = median(Float64Array.from(some.flat()));
  const [low, high]: Triple[] = [[...middle], [...middle]];
  for (let corner = 0; corner < triangles.length; corner++) {
    for (let axis = 0; axis < 3; axis++) {
      const value = points[3 * triangles[corner] + axis];
      if (value < low[axis]) low[axis] = Math.max(value, middle[axis] - reach);
      if (value > high[axis]) high[axis] = Math.min(value, middle[axis] + reach);
    }
  }
  for (let cell = finest; ; cell *= 1.25) {
    const counts = low.map((least, axis) => Math.ceil((high[axis] - least) / cell) + 6) as Triple;
    const total = counts[0] * counts[1] * counts[2];
    if (total <= MOST_VOXELS) return { origin: plus(low, MARGIN, -cell), cell, counts, solid: new Uint8Array(total) };
  }
}

function stridesOf({ counts }: Volume): Triple {
  return [1, counts[0], counts[0] * counts[1]];
}

/** The depths at which each ray along `axis` crosses the mesh, by the ray's first voxel. `grid` is in cells. */
function castRays(volume: Volume, grid: Float64Array, triangles: Uint32Array, axis: number): Map<number, number[]> {
  const [u, v] = [(axis + 1) % 3, (axis + 2) % 3];
  const strides = stridesOf(volume);
  const rays = new Map<number, number[]>();
  for (let corner = 0; corner < triangles.length; corner += 3) {
    const a = 3 * triangles[corner];
    const b = 3 * triangles[corner + 1];
    const c = 3 * triangles[corner + 2];
    const bu = grid[b + u] - grid[a + u];
    const bv = grid[b + v] - grid[a + v];
    const cu = grid[c + u] - grid[a + u];
    const cv = grid[c + v] - grid[a + v];
    const area = bu * cv - bv * cu;
    if (area === 0) continue;
    const lastI = Math.min(volume.counts[u] - 2, grid[a + u] + Math.max(0, bu, cu));
    const lastJ = Math.min(volume.counts[v] - 2, grid[a + v] + Math.max(0, bv, cv));
    for (let i = Math.max(1, Math.ceil(grid[a + u] + Math.min(0, bu, cu))); i <= lastI; i++) {
      for (let j = Math.max(1, Math.ceil(grid[a + v] + Math.min(0, bv, cv))); j <= lastJ; j++) {
        const s = ((i - grid[a + u]) * cv - (j - grid[a + v]) * cu) / area;
        const t = ((j - grid[a + v]) * bu - (i - grid[a + u]) * bv) / area;
        if (s < 0 || t < 0 || s + t > 1) continue;
        const ray = i * strides[u] + j * strides[v];
        const depths = rays.get(ray) ?? [];
        depths.push((1 - s - t) * grid[a + axis] + s * grid[b + axis] + t * grid[c + axis]);
        rays.set(ray, depths);
      }
    }
  }
  return rays;
}

/**
 * Parity counting (Nooruddin and Turk): a voxel is inside if a ray has crossed the mesh an odd number of times before
 * it. Rays along the three axes vote, and one that crosses an odd number of times in all has met a hole and abstains.
 * Gives the share of rays that abstained.
 */
function fillByParity(volume: Volume, { points, triangles }: Faces): number {
  const { origin, cell, counts, solid } = volume;
  const grid = points.map((value, at) => (value - origin[at % 3]) / cell);
  const votes = new Int8Array(solid.length).fill(-3);
  let [cast, abstained] = [0, 0];
  stridesOf(volume).forEach((stride, axis) => {
    for (const [ray, depths] of castRays(volume, grid, triangles, axis)) {
      depths.sort((a, b) => a - b);
      cast++;
      abstained += depths.length % 2;
      for (let step = 1, crossed = 0; step < counts[axis] - 1; step++) {
        while (crossed < depths.length && depths[crossed] < step) crossed++;
        votes[ray + step * stride] += depths.length % 2 === 1 ? 1 : 2 * (crossed % 2);
        const onSurface = step - depths[crossed - 1] < 0.5 || depths[crossed] - step <= 0.5;
        if (onSurface) solid[ray + step * stride] = 1;
      }
    }
  });
  for (let voxel = 0; voxel < solid.length; voxel++) if (votes[voxel] > 0) solid[voxel] = 1;
  return abstained / cast;
}

/** `size` is that of the mesh's surface, and spans `resolution` cells. */
export function voxelize(mesh: Mesh3, size: number, resolution: number): Volume {
  const faces = { points: mesh.positions, triangles: mesh.topology.triangles };
  const volume = emptyVolume(faces, size / resolution, REACH * size);
  if (fillByParity(volume, faces) > MOST_ABSTAINING) fillByParity(volume, capped(mesh));
  // Where closed parts overlap, parity leaves cavities.
  const outside = stepsFrom(volume, [0], (voxel) => volume.solid[voxel] === 0);
  return { ...volume, solid: volume.solid.map((_, voxel) => (outside[voxel] < 0 ? 1 : 0)) };
}

/** The length of the shortest 6-neighbour path from any seed through `open` voxels, or -1 where there is none. */
export function stepsFrom(volume: Volume, seeds: ArrayLike<number>, open: (voxel: number) => boolean): Int32Array {
  const { counts, solid } = volume;
  const strides = stridesOf(volume);
  const steps = new Int32Array(solid.length).fill(-1);
  const queue = new Int32Array(solid.length);
  queue.set(seeds);
  let end = seeds.length;
  for (let at = 0; at < end; at++) steps[queue[at]] = 0;
  const visit = (voxel: number, count: number): void => {
    if (steps[voxel] >= 0 || !open(voxel)) return;
    steps[voxel] = count;
    queue[end++] = voxel;
  };
  for (let at = 0; at < end; at++) {
    const voxel = queue[at];
    for (let axis = 0; axis < 3; axis++) {
      const place = ((voxel / strides[axis]) | 0) % counts[axis];
      if (place > 0) visit(voxel - strides[axis], steps[voxel] + 1);
      if (place < counts[axis] - 1) visit(voxel + strides[axis], steps[voxel] + 1);
    }
  }
  return steps;
}

export function voxelsWhere({ solid }: Volume, value: 0 | 1): number[] {
  const voxels: number[] = [];
  for (let voxel = 0; voxel < solid.length; voxel++) if (solid[voxel] === value) voxels.push(voxel);
  return voxels;
}

export function voxelCentre({ origin, cell, counts: [columns, rows] }: Volume, voxel: number): Triple {
  return plus(origin, [voxel % columns, Math.floor(voxel / columns) % rows, Math.floor(voxel / columns / rows)], cell);
}

/** Voxel 0, which is empty, for a point beyond the grid. */
export function voxelAt({ origin, cell, counts }: Volume, point: Triple): number {
  let voxel = 0;
  for (let axis = 2; axis >= 0; axis--) {
    const place = Math.round((point[axis] - origin[axis]) / cell);
    if (!(place >= 0 && place < counts[axis])) return 0;
    voxel = voxel * counts[axis] + place;
  }
  return voxel;
}

/** The paper's distance field, in cells: 0 on and in the body, and the 6-neighbour path to it outside. */
export function distanceField(volume: Volume): (x: number, y: number, z: number) => number {
  const steps = stepsFrom(volume, voxelsWhere(volume, 1), () => true);
  const [originX, originY, originZ] = volume.origin;
  const [columns, rows, layers] = volume.counts;
  const perCell = 1 / volume.cell;
  return (x, y, z) => {
    const i = Math.floor((x - originX) * perCell + 0.5);
    const j = Math.floor((y - originY) * perCell + 0.5);
    const k = Math.floor((z - originZ) * perCell + 0.5);
    const column = Math.max(0, Math.min(columns - 1, i));
    const row = Math.max(0, Math.min(rows - 1, j));
    const layer = Math.max(0, Math.min(layers - 1, k));
    // Beyond the grid, the shortest path runs straight to its border.
    const beyond = Math.abs(i - column) + Math.abs(j - row) + Math.abs(k - layer);
    return steps[column + columns * (row + rows * layer)] + beyond;
  };
}
