import type { Actor, Layer, NodeWeights } from '../document/document.ts';
import type { Point } from '../geometry/vector.ts';
import { boneFrames } from './boneFrame.ts';
import type { MeshMover } from './deformation.ts';
import { Deformation } from './deformation.ts';
import type { PosedPolybone } from './joints.ts';
import { areAtRest } from './motionTransfer.ts';
import { NodeField } from './nodeField.ts';
import type { ActorRig, Pose } from './pose.ts';
import { samplePose } from './pose.ts';
import { driversOf, poseSkeleton } from './skeleton.ts';
import { padOffsets, restOffset } from './tracks.ts';

/**
 * For each node, how much of it is painted, and that much of the way that its painted bones take it.
 * A painted bone carries a node as if it had no neighbours. The ways are blended as dual complex numbers, with the
 * weights turned back by half of each bone's turn: a plain mean would pinch a joint.
 */
function paintedMotion(
  polybones: readonly PosedPolybone[],
  nodes: readonly Point[],
  weights: readonly NodeWeights[],
): { shares: number[]; ways: Point[] } {
  const carriers = new Map(
    polybones.flatMap(({ polybone, bones }) =>
      bones.map((bone) => {
        const [frame] = boneFrames([{ polybone: { ...polybone, end: null }, bones: [bone] }]);
        return [bone.id, { frame, cos: Math.cos(bone.turn / 2), sin: -Math.sin(bone.turn / 2) }] as const;
      }),
    ),
  );
  const shares: number[] = [];
  const ways = nodes.map(({ x, y }, node) => {
    let [share, real, imaginary, sumX, sumY] = [0, 0, 0, 0, 0];
    for (const bone in weights[node]) {
      const carrier = carriers.get(bone);
      if (!carrier) continue;
      const { frame, cos, sin } = carrier;
      frame.locate(x, y);
      frame.carry(frame.u, frame.t, frame.beyond);
      share += weights[node][bone];
      // A whole turn changes the sign of a half turn's cosine and sine, and must change nothing.
      const weight = cos * real + sin * imaginary < 0 ? -weights[node][bone] : weights[node][bone];
      real += weight * cos;
      imaginary += weight * sin;
      sumX += weight * ((frame.x - x) * cos - (frame.y - y) * sin);
      sumY += weight * ((frame.x - x) * sin + (frame.y - y) * cos);
    }
    share = Math.min(share, 1);
    shares.push(share);
    const scale = share > 0 ? share / (real * real + imaginary * imaginary) : 0;
    return { x: (sumX * real + sumY * imaginary) * scale, y: (sumY * real - sumX * imaginary) * scale };
  });
  return { shares, ways };
}

/** Null unless there is one record for each node of the layer's mesh. */
export function paintedWeights({ mesh, weights }: Layer): NodeWeights[] | null {
  return weights?.length && weights.length === mesh?.nodes.length ? weights : null;
}

/** The `MeshMover` of all who can draw meshes. It brings the triangulator, which an `.sts` can do without. */
export const moveMesh: MeshMover = (layer, mesh, polybones, offsets) => {
  const weights = paintedWeights(layer);
  const { shares, ways } = weights ? paintedMotion(polybones, mesh.nodes, weights) : { shares: [], ways: [] };
  const moves =
    weights && !areAtRest(polybones)
      ? padOffsets(offsets, ways.length).map(({ x, y }, node) => ({ x: x + ways[node].x, y: y + ways[node].y }))
      : offsets;
  return { shares, moves, weigh: (x, y, visit) => NodeField.of(mesh).weigh(x, y, visit) };
};

/** Where the nodes of a layer's mesh lie on the actor's plane. */
export function posedNodes({ skeleton }: ActorRig, layer: Layer, pose: Pose): Point[] {
  const byBones = new Deformation(layer, driversOf(layer, poseSkeleton(skeleton, pose)), [], moveMesh);
  const offsets = pose.nodes[layer.id] ?? [];
  // Each takes its own offset, also one that no triangle holds.
  return (layer.mesh?.nodes ?? []).map(({ x, y }, node) => {
    const moved = { x, y };
    byBones.warp(x, y, moved);
    const offset = offsets[node] ?? restOffset;
    return { x: moved.x + offset.x, y: moved.y + offset.y };
  });
}

export function nodesAt(actor: Actor, layer: Layer, frame: number): Point[] {
  return posedNodes(actor, layer, samplePose({ ...actor, layers: [layer] }, frame));
}
