import type { Mesh3 } from '../sequence.ts';
import { coarsen, type Patches } from './net.ts';
import { addMoved, type Rigid } from './rigid.ts';
import { type Shell, shellOf } from './shell.ts';
import { normalizeAll, separation } from './space.ts';
import type { Cloud } from './surface.ts';

/** One frame at four scales, each made of patches of the one before. */
export interface Figure {
  mesh: Mesh3;
  size: number;
  shell: Shell;
  /** What is matched against another frame: some 3,000 points. */
  samples: Patches;
  /** The deformation graph: some 600 nodes, each with a rigid motion. */
  nodes: Patches;
  /** Some 100 pieces, for large motion. */
  chunks: Patches;
}

/** In sizes. */
const SAMPLE_RADIUS = 0.016;
const NODE_RADIUS = 0.036;
const CHUNK_RADIUS = 0.085;
const NODE_REACH = 0.055;

export function figureOf(mesh: Mesh3): Figure {
  const shell = shellOf(mesh);
  const { size } = shell;
  const samples = coarsen(shell, SAMPLE_RADIUS * size);
  const nodes = coarsen(samples, NODE_RADIUS * size);
  return { mesh, size, shell, samples, nodes, chunks: coarsen(nodes, CHUNK_RADIUS * size) };
}

/** The shell, with each point moved by a blend of its own node and the nodes linked to that. */
export function skinned({ shell, samples, nodes, size }: Figure, motions: readonly Rigid[]): Cloud {
  const points = new Float64Array(shell.points.length);
  const normals = new Float64Array(points.length);
  const reach = NODE_REACH * size;
  for (let point = 0; point < shell.count; point++) {
    const own = nodes.owners[samples.owners[point]];
    let total = 0;
    for (let link = nodes.starts[own] - 1; link < nodes.starts[own + 1]; link++) {
      const node = link < nodes.starts[own] ? own : nodes.to[link];
      const nearness = 1 - (separation(shell.points, point, nodes.points, node) / reach) ** 2;
      if (nearness <= 0 && node !== own) continue;
      const weight = Math.max(0.01, nearness) ** 2;
      addMoved(points, motions[node], shell.points, point, weight, 1);
      addMoved(normals, motions[node], shell.normals, point, weight, 0);
      total += weight;
    }
    for (let axis = 0; axis < 3; axis++) points[3 * point + axis] /= total;
  }
  return { points, normals: normalizeAll(normals) };
}
