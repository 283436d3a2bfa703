import type { Point } from '../geometry/vector.ts';
import { type Inspection, scopeAt } from './inspection.ts';
import { type Primitive, primitiveAt } from './primitive.ts';

/** One coded vector, in pixels of the actor. The stream holds the vector less the predictor. */
interface NodeMotion {
  node: Primitive;
  vector: Point;
  predictor: Point;
}

/** The vectors that lead to a frame, as the decoder found them and in its order. A node that stands still has none. */
export function vectorsAt(inspection: Inspection, scene: number, frame: number): NodeMotion[] {
  const { vectors, frame: frames, primitive, bit } = inspection.fields;
  const motions: NodeMotion[] = [];
  for (let at = 0; at < vectors.length; at += 5) {
    if (frames[vectors[at]] !== frame) continue;
    const [field, x, y, predictedX, predictedY] = vectors.subarray(at, at + 5);
    const node = primitiveAt(inspection, primitive[field]);
    if (node?.run.scene !== scene) continue;
    const unit = 0.5 / (scopeAt(inspection, bit[field])?.motionScale ?? 1);
    motions.push({
      node,
      vector: { x: x * unit, y: y * unit },
      predictor: { x: predictedX * unit, y: predictedY * unit },
    });
  }
  return motions;
}
