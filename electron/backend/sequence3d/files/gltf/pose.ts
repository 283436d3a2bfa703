import { MathUtils, type mat4, type vec3, type vec4 } from '@gltf-transform/core';
import { InputError } from '../../../../../shared/errors.ts';
import type { Gltf, GltfNode } from './schema.ts';
import type { Path, Track } from './tracks.ts';

/** An affine map in 16 numbers, column by column. */
export type Matrix = ArrayLike<number>;

export interface Pose {
  /** From each node to the scene. */
  worlds: Matrix[];
  /** Of each node's morph targets. */
  weights: number[][];
}

export function multiply(a: Matrix, b: Matrix): Matrix {
  const product = new Array<number>(16);
  for (let column = 0; column < 16; column += 4) {
    for (let row = 0; row < 4; row++) {
      product[column + row] =
        a[row] * b[column] + a[row + 4] * b[column + 1] + a[row + 8] * b[column + 2] + a[row + 12] * b[column + 3];
    }
  }
  return product;
}

export function isMirror(m: Matrix): boolean {
  return (
    m[0] * (m[5] * m[10] - m[6] * m[9]) + m[1] * (m[6] * m[8] - m[4] * m[10]) + m[2] * (m[4] * m[9] - m[5] * m[8]) < 0
  );
}

/** Each node after its parent, in the order of the file. Not recursive, as a rope may be thousands of joints deep. */
export function descendants(nodes: GltfNode[], roots: number[]): number[] {
  const found = new Set<number>();
  const waiting = roots.toReversed();
  for (let node = waiting.pop(); node !== undefined; node = waiting.pop()) {
    if (found.has(node)) continue;
    found.add(node);
    for (const child of nodes[node].children.toReversed()) waiting.push(child);
  }
  return [...found];
}

function localMatrix(node: GltfNode, moved: Partial<Record<Path, number[]>> | undefined): Matrix {
  if (node.matrix && !(moved?.translation ?? moved?.rotation ?? moved?.scale)) return node.matrix;
  const { translation, rotation, scale } = { ...node, ...moved };
  const length = Math.hypot(...rotation) || 1;
  const unit = rotation.map((component) => component / length);
  return MathUtils.compose(translation as vec3, unit as vec4, scale as vec3, new Array(16) as mat4);
}

export function createPoser({ nodes, meshes }: Gltf, tracks: Track[]): { roots: number[]; poseAt(time: number): Pose } {
  const parents = new Int32Array(nodes.length).fill(-1);
  nodes.forEach(({ children }, parent) => {
    for (const child of children) {
      if (parents[child] >= 0) throw new InputError(`node ${child} has two parents`);
      parents[child] = parent;
    }
  });
  const roots = [...nodes.keys()].filter((node) => parents[node] < 0);
  const order = descendants(nodes, roots);
  if (order.length < nodes.length) throw new InputError('a node is its own ancestor');

  const poseAt = (time: number): Pose => {
    const moved = new Map<number, Partial<Record<Path, number[]>>>();
    for (const { node, path, valueAt } of tracks) moved.set(node, { ...moved.get(node), [path]: valueAt(time) });
    const worlds = new Array<Matrix>(nodes.length);
    for (const node of order) {
      const local = localMatrix(nodes[node], moved.get(node));
      worlds[node] = parents[node] < 0 ? local : multiply(worlds[parents[node]], local);
    }
    const weights = nodes.map(
      ({ weights, mesh }, node) =>
        moved.get(node)?.weights ?? weights ?? (mesh === undefined ? [] : meshes[mesh].weights),
    );
    return { worlds, weights };
  };
  return { roots, poseAt };
}
