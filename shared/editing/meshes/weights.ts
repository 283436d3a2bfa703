import type { Actor, Id, Layer, Mesh, NodeWeights } from '../../document/document.ts';
import type { Point } from '../../geometry/vector.ts';
import { NodeField } from '../../runtime/nodeField.ts';
import { changeLayer, patch } from '../change.ts';

/** Shares are kept to this many parts, which keeps records short and a project's file small. */
const PARTS = 1000;

/** Rounded, and without the shares that come to nothing. */
export function tidyWeights(shares: Iterable<readonly [Id, number]>): NodeWeights {
  const weights: NodeWeights = {};
  for (const [bone, share] of shares) {
    const parts = Math.min(Math.round(share * PARTS), PARTS);
    if (parts > 0) weights[bone] = parts / PARTS;
  }
  return weights;
}

/** A layer on which nothing is painted has no weights at all. */
export function withWeights(layer: Layer, weights: NodeWeights[]): Layer {
  return patch(layer, { weights: weights.some((node) => Object.keys(node).length > 0) ? weights : null });
}

export function clearWeights(actor: Actor, id: Id): Actor {
  return changeLayer(actor, id, (layer) => withWeights(layer, []));
}

/** What was painted for the bone is weighted automatically again. */
export function forgetBone(actor: Actor, bone: Id): Actor {
  return actor.layers.reduce((edited, { id, weights }) => {
    if (!weights?.some((node) => Object.hasOwn(node, bone))) return edited;
    const others = weights.map((node) => tidyWeights(Object.entries(node).filter(([other]) => other !== bone)));
    return changeLayer(edited, id, (layer) => withWeights(layer, others));
  }, actor);
}

/** The weights that a mesh has at other points. */
export function resampleWeights(mesh: Mesh, weights: NodeWeights[], points: readonly Point[]): NodeWeights[] {
  const field = NodeField.of(mesh);
  const bones = [...new Set(weights.flatMap(Object.keys))];
  return points.map(({ x, y }) => {
    const shares = bones.map(() => 0);
    field.weigh(x, y, (node, weight) => {
      for (const [at, bone] of bones.entries()) shares[at] += weight * (weights[node][bone] ?? 0);
    });
    return tidyWeights(bones.map((bone, at) => [bone, shares[at]] as const));
  });
}
