import type { BonePose, Id, Key, Skeleton, Tracks } from '../../shared/document/document.ts';
import { cycle, type Halt } from '../../shared/editing/animating/cycle.ts';
import { nameOf } from './svgLayers.ts';

export interface Limb {
  /** Its joining point, and then the tip of each bone. */
  joints: [x: number, y: number][];
  /** By default, the layer of its own name. */
  layers?: Id[];
  /** The limb that carries it. */
  on?: Id;
  /** For each bone: degrees, and then stretch and bend if they change. */
  poses?: Halt[][];
  /** For the joining point: pixels right and down. */
  shifts?: Halt[];
}

/** To and fro between two sets of numbers, `beats` times, starting at frame `delay`. */
export function swing(period: number, beats: number, delay: number, one: number[], other: number[]): Halt[] {
  return Array.from({ length: beats }, (_, beat): Halt[] => [
    [delay + beat * period, ...one],
    [delay + beat * period + Math.floor(period / 2), ...other],
  ]).flat();
}

function boneKeys(frameCount: number, halts: Halt[]): Key<BonePose>[] {
  return cycle(frameCount, halts).map(({ value: [degrees, stretch = 1, bend = 0], ...key }) => ({
    ...key,
    value: { rotation: (degrees * Math.PI) / 180, stretch, bend },
  }));
}

/** A polybone for each limb, with keys that loop. */
export function rigLimbs(
  name: string,
  limbs: Record<Id, Limb>,
  frameCount: number,
): { skeleton: Skeleton; tracks: Tracks } {
  const skeleton: Skeleton = { name, orientation: 0, joiningPoints: [], polybones: [] };
  const tracks: Tracks = { place: [], bones: {}, joiningPoints: {}, nodes: {} };
  for (const [limb, { joints, layers = [limb], on, poses = [], shifts }] of Object.entries(limbs)) {
    const [[x, y], ...tips] = joints;
    const start = `${limb}Root`;
    const bones = tips.map(([x, y], index) => ({ id: `${limb}Bone${index}`, x, y, height: 0 }));
    skeleton.joiningPoints.push({ id: start, x, y, bond: on ? `${on}Chain` : null });
    skeleton.polybones.push({ id: `${limb}Chain`, name: nameOf(limb), start, end: null, bones, layers, influence: 0 });
    poses.forEach((halts, index) => {
      if (halts.length > 0) tracks.bones[bones[index].id] = boneKeys(frameCount, halts);
    });
    if (shifts)
      tracks.joiningPoints[start] = cycle(frameCount, shifts).map(({ value: [x, y], ...key }) => ({
        ...key,
        value: { x, y },
      }));
  }
  return { skeleton, tracks };
}
