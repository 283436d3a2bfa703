import { meshTriangles, toHalfPixels } from '../../document/mesh/triangulate.ts';
import { predict } from './motion.ts';
import { type Prediction, predictAcross } from './prediction.ts';
import { firstMesh, type MeshSequence } from './sequence.ts';
import { motionDifferenceBits } from './vlc.ts';

/** The bits that are worth spending against a squared error of one half pixel. */
const bitsPerError = 2;
/** In half pixels, each way. */
const largestError = 2;
const sweeps = 3;

/** By node, the steps whose predictions it has a part in. */
function followersOf(prediction: Prediction): number[][] {
  const followers = Array.from({ length: prediction.length / 3 + 1 }, (): number[] => []);
  for (let step = 0; step < prediction.length; step += 3) {
    for (const node of new Set(prediction.subarray(step + 1, step + 3))) followers[node].push(step);
  }
  return followers;
}

function bitsAt(vectors: Int32Array, prediction: Prediction, step: number): number {
  const x = vectors[2 * prediction[step]];
  const y = vectors[2 * prediction[step] + 1];
  if (x === 0 && y === 0) return 0;
  return (
    motionDifferenceBits(x - predict(vectors, prediction, step, 0)) +
    motionDifferenceBits(y - predict(vectors, prediction, step, 1))
  );
}

/** Whole vectors near the `wanted` ones. The first sweep weighs each node's own bits, and later ones its followers' too. */
function chooseVectors(wanted: Float64Array, prediction: Prediction, followers: number[][]): Int32Array {
  const vectors = new Int32Array(wanted.length + 2);
  for (let sweep = 0; sweep < sweeps; sweep++) {
    for (let step = 0; step < prediction.length; step += 3) {
      const at = 2 * prediction[step];
      const affected = sweep === 0 ? [step] : [step, ...followers[prediction[step]]];
      let best = { cost: Infinity, x: 0, y: 0 };
      for (let x = Math.ceil(wanted[at] - largestError); x <= wanted[at] + largestError; x++) {
        for (let y = Math.ceil(wanted[at + 1] - largestError); y <= wanted[at + 1] + largestError; y++) {
          vectors[at] = x;
          vectors[at + 1] = y;
          let cost = bitsPerError * ((x - wanted[at]) ** 2 + (y - wanted[at + 1]) ** 2);
          for (const other of affected) if (cost < best.cost) cost += bitsAt(vectors, prediction, other);
          if (cost < best.cost) best = { cost, x, y };
        }
      }
      vectors[at] = best.x;
      vectors[at + 1] = best.y;
    }
  }
  return vectors;
}

/**
 * Rounds motion to half pixels as a video encoder would: a node may lag by up to a pixel where that saves
 * bits under Method II. It catches up later, so errors do not add up.
 */
export function economizeMotion(sequence: MeshSequence): MeshSequence {
  const prediction = predictAcross(meshTriangles(firstMesh(sequence)), sequence.frames[0].length / 2);
  const followers = followersOf(prediction);
  let nodes = toHalfPixels(sequence.frames[0]);
  const frames = sequence.frames.map((exact, frame) => {
    if (frame > 0) {
      const wanted = exact.map((value, at) => 2 * value - nodes[at]);
      const vectors = chooseVectors(wanted, prediction, followers);
      nodes = nodes.map((value, at) => value + vectors[at]);
    }
    return nodes.map((value) => value / 2);
  });
  return { ...sequence, frames };
}
