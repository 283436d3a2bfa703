import type { Mesh } from '../../document/document.ts';
import { type Coordinates, toPoints } from '../../geometry/coordinates.ts';

/** How motion vectors are predicted. The stream does not say which was used. */
export type Method = 1 | 2;

/** One mesh in motion: an intra plane and the motion planes that follow it. */
export interface MeshSequence extends Omit<Mesh, 'nodes'> {
  /** Every node in every frame, in pixels. The first frame fixes the triangles. */
  frames: Coordinates[];
}

/** What a Mesh JSON file holds: meshes that follow one another in time. */
export interface TimedMeshes {
  frameRate: number;
  sequences: MeshSequence[];
}

export function firstMesh({ boundary, grid, frames }: MeshSequence): Mesh {
  return { nodes: toPoints(frames[0]), boundary, grid };
}
