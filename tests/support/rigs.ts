import { createActor, createLayer, createScene } from '../../shared/document/create.ts';
import type { Actor, BonePose, Key, Layer, Polybone, Scene } from '../../shared/document/document.ts';
import type { Texture } from '../../shared/texture/primitives.ts';

export const stageSize = { width: 200, height: 100 };

/** It has no outline, so it fills its rectangle. */
export const emptyTexture: Texture = {
  ...stageSize,
  level: 2,
  areaCell: 16,
  brightnessOrder: 0,
  lines: [],
  splittings: [],
  patches: [],
  areaPoints: [],
};

export function still<Value>(value: Value): Key<Value>[] {
  return [{ frame: 0, value, easing: 'linear' }];
}

interface Chain extends Partial<Pick<Polybone, 'influence' | 'layers'>> {
  joints: number[][];
  poses?: Partial<BonePose>[];
  height?: number;
  bond?: string;
}

/**
 * An actor with the layer `skin` and a polybone `chainN` for each chain, held in a pose. Bones are `chainN.M`, and a
 * joining point is named after its place, so chains that meet are joined.
 */
export function riggedActor(chains: Chain[], layer: Partial<Layer> = {}): Actor {
  const layers = [createLayer('skin', { id: 'skin', texture: emptyTexture, ...layer })];
  const actor = createActor('actor', stageSize, 2, { layers });
  const { joiningPoints, polybones } = actor.skeleton;
  const join = ([x, y]: number[], bond: string | null): string => {
    const id = `${x},${y}`;
    if (!joiningPoints.some((point) => point.id === id)) joiningPoints.push({ id, x, y, bond });
    return id;
  };
  chains.forEach(({ joints, poses = [], height = 0, bond = null, influence = 0, layers = ['skin'] }, chain) => {
    const id = `chain${chain}`;
    const bones = joints.slice(1).map(([x, y], bone) => ({ id: `${id}.${bone}`, x, y, height }));
    const [start, end] = [join(joints[0], bond), join(joints[bones.length], null)];
    polybones.push({ id, name: id, start, end, bones, layers, influence });
    poses.forEach((pose, bone) => {
      actor.tracks.bones[bones[bone].id] = still({ rotation: 0, stretch: 1, bend: 0, ...pose });
    });
  });
  return actor;
}

export function sceneOf(actors: Actor[], fields: Partial<Scene> = {}): Scene {
  return createScene('scene', stageSize, { actors, ...fields });
}
