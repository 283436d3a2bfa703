import type { Skeleton } from '../../../document/document.ts';
import { MAX_STEPS, ontoGrid } from '../binaryGrid.ts';
import { limits, requireWithin } from '../limits.ts';

/** In pixels. A pivot that is off by half of this moves nothing visibly. */
const STEP = 1 / 32;

/** Every length in the skeleton; they share one grid. */
export function skeletonLengths({ joiningPoints, polybones }: Skeleton): number[] {
  return [
    ...joiningPoints.flatMap(({ x, y }) => [x, y]),
    ...polybones.flatMap(({ influence, bones }) => [influence, ...bones.flatMap(({ x, y, height }) => [x, y, height])]),
  ];
}

/** The skeleton as the decoder will have it. `owner` names its actor in an error. */
export function skeletonOntoGrid(skeleton: Skeleton, owner: string): Skeleton {
  const { joiningPoints, polybones } = skeleton;
  const copies = polybones.reduce((count, { layers }) => count + Math.max(layers.length, 1), 0);
  requireWithin(joiningPoints.length, 0, limits.joiningPoints, `the number of joining points of ${owner}`);
  requireWithin(copies, 0, limits.polybones, `the number of polybones of ${owner}, counted once for each layer,`);
  requireWithin(polybones.flatMap(({ bones }) => bones).length, 0, limits.bones, `the number of bones of ${owner}`);
  const exact = skeletonLengths(skeleton);
  for (const length of exact) requireWithin(length, -MAX_STEPS, MAX_STEPS, `a length in the skeleton of ${owner}`);

  const lengths = ontoGrid(exact, STEP);
  let at = 0;
  const next = (): number => lengths[at++];
  return {
    ...skeleton,
    joiningPoints: joiningPoints.map((point) => ({ ...point, x: next(), y: next() })),
    polybones: polybones.map((polybone) => ({
      ...polybone,
      // A tiny range must not round to 0, which is no limit at all.
      influence: next() || Math.sign(polybone.influence),
      bones: polybone.bones.map((bone) => ({ ...bone, x: next(), y: next(), height: next() })),
    })),
  };
}
