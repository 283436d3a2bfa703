import type { Layer, Mesh } from '../document/document.ts';
import type { Coordinates } from '../geometry/coordinates.ts';
import type { Point } from '../geometry/vector.ts';
import type { PosedPolybone } from './joints.ts';
import { MotionTransfer } from './motionTransfer.ts';

export type NodeVisitor = (node: number, weight: number) => void;

/** What a layer's mesh adds to the motion of its bones. */
export interface NodeMotion {
  weigh(x: number, y: number, visit: NodeVisitor): void;
  /** For each node, how much of it is painted and so taken from the automatic weights; none if nothing is. */
  shares: readonly number[];
  /** For each node, its offset and the way that its painted bones take it; none if it has neither. */
  moves: readonly Point[];
}

export type MeshMover = (layer: Layer, mesh: Mesh, polybones: readonly PosedPolybone[], offsets: Point[]) => NodeMotion;

/** Points of a layer, with all about their motion that depends only on the rest pose. It holds until the rig changes. */
export interface Binding {
  points: Coordinates;
  /** For each point: its number of bones, and the index, weight, u, t and beyond of each. */
  bones: Float64Array;
  /** For each point: its number of nodes, and the index and weight of each. Empty for a layer without a mesh. */
  nodes: Float64Array;
}

/** A smaller weight moves nothing by a hundredth of a pixel, unless it travels a thousand. */
const LEAST_WEIGHT = 1e-5;

/** How one pose moves a layer on its actor's plane: by the bones, and then by the nodes of its mesh. */
export class Deformation {
  /** It has no bones, and its nodes are still. */
  readonly isFixed: boolean;
  readonly #bones: MotionTransfer;
  readonly #nodes: NodeMotion | undefined;

  constructor(layer: Layer, polybones: readonly PosedPolybone[], offsets: Point[], moveMesh: MeshMover | null) {
    this.#bones = new MotionTransfer(polybones, layer);
    this.#nodes = layer.mesh?.nodes.length ? moveMesh?.(layer, layer.mesh, polybones, offsets) : undefined;
    this.isFixed = polybones.length === 0 && this.isAtRest;
  }

  get isAtRest(): boolean {
    return this.#bones.isAtRest && !this.#nodes?.moves.length;
  }

  /** Writes into `out` where any point of the rest pose goes. */
  warp(x: number, y: number, out: Point): void {
    this.#bones.warp(x, y, out);
    if (!this.#nodes?.moves.length) return;
    const { weigh, shares, moves } = this.#nodes;
    const [byBonesX, byBonesY] = [out.x - x, out.y - y];
    weigh(x, y, (node, weight) => {
      const painted = shares[node] ?? 0;
      out.x += weight * ((moves[node]?.x ?? 0) - painted * byBonesX);
      out.y += weight * ((moves[node]?.y ?? 0) - painted * byBonesY);
    });
  }

  /** The result is the same in every pose. */
  bind(points: Coordinates): Binding {
    const { frames, weights } = this.#bones;
    const bones: number[] = [];
    const nodes: number[] = [];
    for (let at = 0; at < points.length; at += 2) {
      let automatic = 1;
      if (this.#nodes) {
        const { weigh, shares } = this.#nodes;
        const count = nodes.push(0) - 1;
        weigh(points[at], points[at + 1], (node, weight) => {
          if (weight < LEAST_WEIGHT) return;
          nodes[count]++;
          nodes.push(node, weight);
          automatic -= weight * (shares[node] ?? 0);
        });
      }
      this.#bones.weigh(points[at], points[at + 1]);
      const count = bones.push(0) - 1;
      frames.forEach(({ u, t, beyond }, bone) => {
        if (weights[bone] * automatic < LEAST_WEIGHT) return;
        bones[count]++;
        bones.push(bone, weights[bone] * automatic, u, t, beyond);
      });
    }
    return { points, bones: Float64Array.from(bones), nodes: Float64Array.from(nodes) };
  }

  /** As `warp` for all of a binding's points, into the caller's buffer. */
  skin({ points, bones, nodes }: Binding, out: Coordinates): void {
    out.set(points);
    const frames = this.#bones.isAtRest ? null : this.#bones.frames;
    for (let at = 0, read = 0; frames && at < points.length; at += 2) {
      for (let left = bones[read++]; left > 0; left--, read += 5) {
        const frame = frames[bones[read]];
        frame.carry(bones[read + 2], bones[read + 3], bones[read + 4]);
        out[at] += (frame.x - points[at]) * bones[read + 1];
        out[at + 1] += (frame.y - points[at + 1]) * bones[read + 1];
      }
    }
    const moves = this.#nodes?.moves;
    for (let at = 0, read = 0; moves?.length && at < points.length; at += 2) {
      for (let left = nodes[read++]; left > 0; left--, read += 2) {
        const move = moves[nodes[read]];
        if (!move) continue;
        out[at] += move.x * nodes[read + 1];
        out[at + 1] += move.y * nodes[read + 1];
      }
    }
  }
}
