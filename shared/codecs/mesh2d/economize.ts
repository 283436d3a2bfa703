import { meshTriangles, toHalfPixels } from '../../mesh/triangulate.ts';
import { predict } from './motion.ts';
import { predictAcross } from './prediction.ts';
import { firstMesh, type MeshSequence } from './sequence.ts';
import { motionDifferenceBits } from './vlc.ts';

/** The bits that are worth spending against a squared error of one half pixel. */
const bitsPerError = 1.5;
/** In half pixels, each way. */
const largestError = 2;

/**
 * Rounds motion to half pixels as a video encoder would: a node may lag by up to a pixel where that saves
 * bits under Method II. It catches up later, so errors do not add up.
 */
export function economizeMotion(sequence: MeshSequence): MeshSequence {
  const prediction = predictAcross(meshTriangles(firstMesh(sequence)), sequence.frames[0].length / 2);
  const nodes = toHalfPixels(sequence.frames[0]);
  const vectors = new Int32Array(nodes.length + 2);
  const frames = sequence.frames.map((exact) => {
    for (let step = 0; step < prediction.length; step += 3) {
      const at = 2 * prediction[step];
      let movingCost = 0;
      let stillCost = 0;
      for (let axis = 0; axis < 2; axis++) {
        const wanted = 2 * exact[at + axis] - nodes[at + axis];
        const predicted = predict(vectors, prediction, step, axis);
        let least = Infinity;
        for (let vector = Math.ceil(wanted - largestError); vector <= wanted + largestError; vector++) {
          const cost = motionDifferenceBits(vector - predicted) + bitsPerError * (vector - wanted) ** 2;
          if (cost < least) [least, vectors[at + axis]] = [cost, vector];
        }
        movingCost += least;
        stillCost += Math.abs(wanted) > largestError ? Infinity : bitsPerError * wanted ** 2;
      }
      if (stillCost <= movingCost) vectors.fill(0, at, at + 2);
      nodes[at] += vectors[at];
      nodes[at + 1] += vectors[at + 1];
    }
    return nodes.map((value) => value / 2);
  });
  return { ...sequence, frames };
}
