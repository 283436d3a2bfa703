import { clamp } from '../../geometry/vector.ts';
import type { Mesh3 } from '../sequence.ts';
import { dot, length, minus, mix, plus, type Triple, times, unit } from './space.ts';
import { stepsFrom, type Volume, voxelAt, voxelCentre, voxelize, voxelsWhere } from './volume.ts';

export interface Flesh {
  voxel: number;
  centre: Triple;
  /** How far it lies under the skin. */
  depth: number;
}

/** A frame as the solid in which joints are looked for. */
export interface Body extends Volume {
  size: number;
  flesh: Flesh[];
}

/** The middle joint and the tip. */
type Limb = [Triple, Triple];

/** In statures. The lower part includes the hand or the foot. */
const LIMBS = {
  arm: { upper: 0.165, lower: [0.17, 0.2, 0.23], radius: 0.045 },
  leg: { upper: 0.235, lower: [0.22, 0.25, 0.28], radius: 0.06 },
};
const TRUNK_RADIUS = 0.085;
const STEPS_PER_BONE = 8;
/** The upper bones that are tried with every lower bone. */
const SHORTLIST = 16;

/** Evenly over the sphere, about 10° apart, on a Fibonacci spiral. */
const DIRECTIONS = Array.from({ length: 400 }, (_, index): Triple => {
  const y = 1 - (index + 0.5) / 200;
  const angle = index * Math.PI * (3 - Math.sqrt(5));
  return [Math.sqrt(1 - y * y) * Math.cos(angle), y, Math.sqrt(1 - y * y) * Math.sin(angle)];
});

/** Without loose props and debris, if one piece holds most of it. */
function mainPiece(volume: Volume): Volume {
  const voxels = voxelsWhere(volume, 1);
  if (voxels.length === 0) return volume;
  const steps = stepsFrom(volume, [voxels[voxels.length >> 1]], (voxel) => volume.solid[voxel] === 1);
  const reached = voxels.filter((voxel) => steps[voxel] >= 0).length;
  return reached < 0.75 * voxels.length
    ? volume
    : { ...volume, solid: volume.solid.map((_, voxel) => Number(steps[voxel] >= 0)) };
}

export function fleshOut(mesh: Mesh3, size: number): Body {
  const volume = mainPiece(voxelize(mesh, size, 64));
  const depths = stepsFrom(volume, voxelsWhere(volume, 0), () => true);
  const flesh = voxelsWhere(volume, 1).map((voxel) => ({
    voxel,
    centre: voxelCentre(volume, voxel),
    depth: (depths[voxel] - 0.5) * volume.cell,
  }));
  // Slivers can slip between all the rays.
  if (flesh.length === 0) flesh.push({ voxel: 0, centre: volume.origin, depth: 0 });
  return { ...volume, size, flesh };
}

export function fleshNear(flesh: Flesh[], [x, y, z]: Triple, radius: number): Flesh[] {
  return flesh.filter(
    ({ centre }) => (centre[0] - x) ** 2 + (centre[1] - y) ** 2 + (centre[2] - z) ** 2 < radius * radius,
  );
}

/** The weighted mean of the flesh within `radius` of `point`, or that point if there is none. */
export function meanNear(flesh: Flesh[], point: Triple, radius: number, weigh = (_: Flesh): number => 1): Triple {
  let sum: Triple = [0, 0, 0];
  let total = 0;
  for (const voxel of fleshNear(flesh, point, radius)) {
    const weight = weigh(voxel);
    if (weight === 0) continue;
    sum = plus(sum, voxel.centre, weight);
    total += weight;
  }
  return total > 0 ? times(sum, 1 / total) : point;
}

/** Takes the worth out of the flesh within `radius` of a chain of bones. */
function explain({ flesh }: Body, worth: Float32Array, chain: Triple[], radius: number): void {
  for (let link = 1; link < chain.length; link++) {
    const [from, along] = [chain[link - 1], minus(chain[link], chain[link - 1])];
    for (const { voxel, centre } of fleshNear(flesh, plus(from, along, 0.5), length(along) / 2 + 1.2 * radius)) {
      const offset = minus(centre, from);
      const t = clamp(dot(offset, along) / (dot(along, along) || 1), 0, 1);
      worth[voxel] = Math.min(worth[voxel], Math.max(0, 2 * (length(plus(offset, along, -t)) / radius - 0.7)));
    }
  }
}

/**
 * Grows pairs of limbs through the flesh that the trunk and earlier limbs leave unexplained. A bone earns by running
 * through the middle of such flesh, so an arm is found even where it lies against the body, and a leg within a skirt.
 */
export function growLimb(
  body: Body,
  trunk: Triple[],
  stature: number,
): (roots: Triple[], kind: keyof typeof LIMBS, up: Triple) => Limb[] {
  const trunkVoxels = new Set(trunk.map((point) => voxelAt(body, point)));
  const remoteness = stepsFrom(body, [...trunkVoxels], (voxel) => body.solid[voxel] === 1);
  const worth = new Float32Array(body.solid.length).fill(-2);
  for (const { voxel, depth } of body.flesh) worth[voxel] = 0.6 + 0.4 * Math.min(1, depth / (0.025 * stature));
  explain(body, worth, trunk, TRUNK_RADIUS * stature);

  const grow = (field: Float32Array, root: Triple, kind: keyof typeof LIMBS, up: Triple): [Limb, number] => {
    const { upper, lower } = LIMBS[kind];
    const earned = (from: Triple, to: Triple): number => {
      let sum = 0;
      for (let step = 1; step <= STEPS_PER_BONE; step++)
        sum += field[voxelAt(body, mix(from, to, step / STEPS_PER_BONE))];
      return sum / STEPS_PER_BONE;
    };
    const middles = DIRECTIONS.map((direction) => {
      const middle = plus(root, direction, upper * stature);
      return { middle, direction, score: earned(root, middle) - (kind === 'leg' ? 0.3 * dot(direction, up) : 0) };
    }).sort((a, b) => b.score - a.score);
    let best: [Limb, number] = [[root, root], -Infinity];
    for (const { middle, direction, score } of middles.slice(0, SHORTLIST)) {
      for (const onward of DIRECTIONS) {
        const straightness = dot(direction, onward);
        if (straightness < -0.8) continue;
        // Most directions leave the body at once.
        if (best[1] > -Infinity && !body.solid[voxelAt(body, plus(middle, onward, 0.1 * stature))]) continue;
        for (const reach of lower) {
          const tip = plus(middle, onward, reach * stature);
          const steps = remoteness[voxelAt(body, tip)];
          if (steps < 0 && best[1] > -Infinity) continue;
          const total = score + earned(middle, tip) + 0.05 * straightness + (steps * body.cell) / stature;
          if (total > best[1]) best = [[middle, tip], total];
        }
      }
    }
    return best;
  };

  /** Into the middle of the limb's cross-section. */
  const centred = (joint: Triple, along: Triple, radius: number): Triple => {
    const middle = meanNear(body.flesh, joint, radius * stature, ({ voxel }) => worth[voxel]);
    return plus(middle, along, -dot(minus(middle, joint), along));
  };

  return (roots, kind, up) => {
    const { radius } = LIMBS[kind];
    // Whichever side chooses first may take the other's limb, so both orders are tried.
    const [{ limbs }] = [0, 1]
      .map((first) => {
        const [limb, score] = grow(worth, roots[first], kind, up);
        const rest = worth.slice();
        explain(body, rest, [roots[first], ...limb], radius * stature);
        const [other, otherScore] = grow(rest, roots[1 - first], kind, up);
        return { limbs: first === 0 ? [limb, other] : [other, limb], score: score + otherScore };
      })
      .sort((a, b) => b.score - a.score);
    const settled = limbs.map(([middle, tip], side): Limb => {
      return [centred(middle, unit(minus(tip, roots[side])), radius), centred(tip, unit(minus(tip, middle)), radius)];
    });
    for (const [side, limb] of settled.entries()) explain(body, worth, [roots[side], ...limb], radius * stature);
    return settled;
  };
}
