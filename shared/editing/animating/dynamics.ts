import type { Actor, Dynamics, Id, Pin, Polybone, Project, Scene } from '../../document/document.ts';
import { byId, patch } from '../change.ts';
import { findBone } from '../rigging/skeleton.ts';
import { chainTo, lineageOf, onlyLineage } from './chain.ts';
import { pinnedBones, pinTurns } from './pins.ts';
import { springTurns } from './springs.ts';

/* Springs and pins are baked into a turn for each bone and frame, so any frame can be drawn without those before it. */

/** Turns are rounded to a whole number of these to the radian: a hundredth of a pixel at 1,000 pixels. */
const PRECISION = 1e5;

interface Pinned {
  pin: Pin;
  polybone: Polybone;
}

function withTurns(actor: Actor, turns: Dynamics['turns']): Actor {
  return { ...actor, dynamics: { ...actor.dynamics, turns } };
}

function addTurns(actor: Actor, added: Map<Id, number[]>): Actor {
  const turns = { ...actor.dynamics.turns };
  for (const [bone, angles] of added) {
    // Adding 0 turns −0 into the 0 that JSON would give back.
    const sums = angles.map(
      (angle, frame) => Math.round((angle + (turns[bone]?.[frame] ?? 0)) * PRECISION) / PRECISION + 0,
    );
    if (turns[bone] || sums.some((sum) => sum !== 0)) turns[bone] = sums;
  }
  return withTurns(actor, turns);
}

/** The pins whose bones exist, each after those that can move its limb. */
function pinsInOrder({ skeleton, dynamics }: Actor): Pinned[] {
  const found = dynamics.pins.flatMap((pin) => {
    const polybone = findBone(skeleton, pin.bone)?.polybone;
    return polybone ? [{ pin, polybone, index: polybone.bones.findIndex(({ id }) => id === pin.bone) }] : [];
  });
  const depth = ({ polybone }: Pinned): number => lineageOf(skeleton, polybone).length;
  return found.sort((a, b) => depth(a) - depth(b) || a.index - b.index);
}

function addPin(scene: Scene, actor: Actor, { pin, polybone }: Pinned, frames: readonly number[]): Actor {
  const limb = onlyLineage(actor, polybone);
  const added = new Map<Id, number[]>();
  for (const frame of frames) {
    const chain = chainTo(actor.skeleton, pin.bone, pinnedBones(actor, frame));
    for (const [bone, turn] of pinTurns(scene, limb, pin, frame, chain)) {
      const turns = added.get(bone) ?? new Array<number>(scene.frameCount).fill(0);
      turns[frame] = turn;
      added.set(bone, turns);
    }
  }
  return addTurns(actor, added);
}

/** Springs and pins whose bones have gone are dropped. */
function bakeActor(scene: Scene, actor: Actor): Actor {
  const { skeleton, dynamics } = actor;
  if (Object.values(dynamics).every((part) => Object.keys(part).length === 0)) return actor;
  const pinned = pinsInOrder(actor);
  const pins = dynamics.pins.filter((pin) => pinned.some((kept) => kept.pin === pin));
  const springs = Object.fromEntries(Object.entries(dynamics.springs).filter(([id]) => byId(skeleton.polybones, id)));
  const frames = Array.from({ length: scene.frameCount }, (_, frame) => frame);
  const depth = (polybone: Polybone): number => lineageOf(skeleton, polybone).length;

  let baked: Actor = { ...actor, dynamics: { springs, pins, turns: {} } };
  for (const polybone of skeleton.polybones.toSorted((a, b) => depth(a) - depth(b))) {
    const spring = springs[polybone.id];
    if (spring && polybone.bones.length > 0) {
      baked = addTurns(baked, springTurns(scene, onlyLineage(baked, polybone), polybone, spring));
    }
    for (const each of pinned) if (each.polybone === polybone) baked = addPin(scene, baked, each, frames);
  }
  return JSON.stringify(baked.dynamics) === JSON.stringify(dynamics) ? actor : baked;
}

function withActors(scene: Scene, actors: Actor[]): Scene {
  return actors.every((actor, at) => actor === scene.actors[at]) ? scene : { ...scene, actors };
}

export function bakeDynamics(scene: Scene): Scene {
  return withActors(
    scene,
    scene.actors.map((actor) => bakeActor(scene, actor)),
  );
}

/** Bakes again the actors whose motion differs between two states of a project. */
export function rebake(before: Project, after: Project): Project {
  const scenes = after.scenes.map((scene) => {
    const old = byId(before.scenes, scene.id);
    const sameTime = old?.frameCount === scene.frameCount && old.frameRate === scene.frameRate;
    const isFresh = (actor: Actor): boolean => {
      const was = sameTime ? byId(old.actors, actor.id) : undefined;
      return (['skeleton', 'tracks', 'dynamics', 'flags'] as const).every((part) => was?.[part] === actor[part]);
    };
    return withActors(
      scene,
      scene.actors.map((actor) => (isFresh(actor) ? actor : bakeActor(scene, actor))),
    );
  });
  return scenes.every((scene, at) => scene === after.scenes[at]) ? after : patch(after, { scenes });
}

/** Solves the pins again in one frame only, which is quick enough to follow a drag. */
export function holdPins(scene: Scene, actor: Actor, frame: number): Actor {
  if (frame >= scene.frameCount) return actor;
  return pinsInOrder(actor).reduce((held, pinned) => addPin(scene, held, pinned, [frame]), actor);
}
