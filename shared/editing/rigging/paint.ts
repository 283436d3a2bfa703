import type { Actor, Id, Layer, Mesh, NodeWeights, Skeleton } from '../../document/document.ts';
import { distanceToSegment, type Point } from '../../geometry/vector.ts';
import type { PosedBone } from '../../runtime/joints.ts';
import { automaticWeights } from '../../runtime/motionTransfer.ts';
import { paintedWeights } from '../../runtime/nodeMotion.ts';
import { driversOf, poseSkeleton } from '../../runtime/skeleton.ts';
import { byId, changeLayer } from '../change.ts';
import { tidyWeights, withWeights } from '../meshes/weights.ts';
import { neighboursOf } from './neighbours.ts';
import { findBone, setDriven } from './skeleton.ts';

/** `erase` goes back to the automatic weights. */
export type Stroke = { mode: 'add' | 'subtract'; bone: Id } | { mode: 'smooth' | 'erase' };

interface Automatic {
  weights: NodeWeights[];
  bones: PosedBone[];
  skeleton: Skeleton;
  texture: Layer['texture'];
  layer: Id;
}

/** A stroke asks for them at every move. */
const automatics = new WeakMap<Mesh, Automatic>();

function automaticOf(actor: Actor, layer: Layer, mesh: Mesh): Automatic {
  const { skeleton } = actor;
  let known = automatics.get(mesh);
  if (known?.skeleton !== skeleton || known.texture !== layer.texture || known.layer !== layer.id) {
    const drivers = driversOf(layer, poseSkeleton(actor.skeleton));
    const weights = automaticWeights(drivers, layer, mesh.nodes);
    known = {
      weights,
      bones: drivers.flatMap(({ bones }) => bones),
      skeleton,
      texture: layer.texture,
      layer: layer.id,
    };
    automatics.set(mesh, known);
  }
  return known;
}

function mix(...parts: (readonly [weights: NodeWeights, factor: number])[]): NodeWeights {
  const sums = new Map<Id, number>();
  for (const [weights, factor] of parts) {
    for (const bone in weights) sums.set(bone, (sums.get(bone) ?? 0) + factor * weights[bone]);
  }
  return tidyWeights(sums);
}

function sumOf(weights: NodeWeights): number {
  return Object.values(weights).reduce((sum, share) => sum + share, 0);
}

function only(weights: NodeWeights, keeps: (bone: Id) => boolean): NodeWeights {
  return Object.fromEntries(Object.entries(weights).filter(([bone]) => keeps(bone)));
}

/** What moves each node of a layer's mesh: what is painted, and for the rest the automatic weights. */
export function weightsInForce(actor: Actor, layer: Layer): NodeWeights[] {
  if (!layer.mesh) return [];
  const { weights, bones } = automaticOf(actor, layer, layer.mesh);
  const drivers = new Set(bones.map(({ id }) => id));
  const inForce = paintedWeights(layer)?.map((all, node) => {
    const painted = only(all, (bone) => drivers.has(bone));
    const share = sumOf(painted);
    return share > 0 ? mix([painted, 1], [weights[node], Math.max(0, 1 - share)]) : weights[node];
  });
  return inForce ?? weights;
}

/** What a bone gives up goes to the node's other bones in proportion, or else to the nearest other bone. */
function heirsOf(bone: Id, weights: NodeWeights, node: Point, bones: readonly PosedBone[]): NodeWeights {
  const others = only(weights, (other) => other !== bone);
  if (sumOf(others) > 0) return mix([others, 1 / sumOf(others)]);
  const away = ({ from, to }: PosedBone): number => distanceToSegment(node, from, to);
  const [nearest] = bones.filter(({ id }) => id !== bone).sort((a, b) => away(a) - away(b));
  return nearest ? { [nearest.id]: 1 } : {};
}

/** Takes each node its amount, from 0 to 1, of the way to what the stroke wants. A bone that is added moves the layer. */
export function paintWeights(actor: Actor, id: Id, stroke: Stroke, amounts: readonly number[]): Actor {
  const layer = byId(actor.layers, id);
  const owner = 'bone' in stroke ? findBone(actor.skeleton, stroke.bone)?.polybone : null;
  if (!layer?.mesh || owner === undefined || !amounts.some((amount) => amount > 0)) return actor;
  if (stroke.mode === 'erase' && !layer.weights) return actor;
  const { mesh } = layer;
  const now = stroke.mode === 'subtract' || stroke.mode === 'smooth' ? weightsInForce(actor, layer) : [];

  const wanted = (node: number): NodeWeights | null => {
    switch (stroke.mode) {
      case 'add':
        return { [stroke.bone]: 1 };
      case 'subtract': {
        const { bones } = automaticOf(actor, layer, mesh);
        return now[node][stroke.bone] > 0 ? heirsOf(stroke.bone, now[node], mesh.nodes[node], bones) : null;
      }
      case 'smooth': {
        const ring = [node, ...neighboursOf(mesh)[node]];
        return mix(...ring.map((near) => [now[near], 1 / ring.length] as const));
      }
      case 'erase':
        return {};
    }
  };
  const before = paintedWeights(layer);
  const weights = mesh.nodes.map((_, node) => {
    const [old, amount] = [before?.[node] ?? {}, Math.min(amounts[node] ?? 0, 1)];
    const target = amount > 0 && wanted(node);
    return target ? mix([old, 1 - amount], [target, amount]) : old;
  });
  const driven = owner && stroke.mode === 'add' ? setDriven(actor, owner.id, id, true) : actor;
  return changeLayer(driven, id, (current) => withWeights(current, weights));
}

/** Gives a bone exactly this share of some nodes. */
export function setWeight(actor: Actor, id: Id, nodes: readonly number[], bone: Id, share: number): Actor {
  const layer = byId(actor.layers, id);
  const chosen = new Set(nodes);
  const shares = layer
    ? weightsInForce(actor, layer).map((node, at) => (chosen.has(at) ? (node[bone] ?? 0) : share))
    : [];
  const more = shares.map((now) => (now < share ? (share - now) / (1 - now) : 0));
  const less = shares.map((now) => (now > share ? 1 - share / now : 0));
  return paintWeights(paintWeights(actor, id, { mode: 'subtract', bone }, less), id, { mode: 'add', bone }, more);
}
