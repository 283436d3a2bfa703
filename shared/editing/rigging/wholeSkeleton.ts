import { newId } from '../../document/create.ts';
import type { Actor } from '../../document/document.ts';
import { snapToHalfPixel } from '../meshes/mesh.ts';
import { createBone, removePolybone } from './skeleton.ts';
import type { SketchedPolybone } from './sketch.ts';

/** The old bones go with their keys and painted weights. The new ones move no layer yet. */
export function replaceSkeleton(actor: Actor, sketch: readonly SketchedPolybone[]): Actor {
  const bare = actor.skeleton.polybones.reduce((edited, { id }) => removePolybone(edited, id), actor);
  const ids = new Map(sketch.map((polybone) => [polybone, newId()]));
  const joiningPoints = sketch.map(({ joints, carrier }) => ({
    id: newId(),
    ...snapToHalfPixel(joints[0]),
    bond: (carrier && ids.get(carrier)) ?? null,
  }));
  const polybones = [...ids].map(([{ name, joints }, id], index) => ({
    id,
    name,
    start: joiningPoints[index].id,
    end: null,
    bones: joints.slice(1).map(snapToHalfPixel).map(createBone),
    layers: [],
    influence: 0,
  }));
  return { ...bare, skeleton: { ...bare.skeleton, joiningPoints, polybones } };
}
