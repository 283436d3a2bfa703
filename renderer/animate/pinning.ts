import type { Actor, Id, Pin } from '../../shared/document/document.ts';
import { chainTo } from '../../shared/editing/animating/chain.ts';
import { holdPins } from '../../shared/editing/animating/dynamics.ts';
import { jointsOf, reach, sideOf } from '../../shared/editing/animating/ik.ts';
import { createPin, holdsAt, pinnedBones } from '../../shared/editing/animating/pins.ts';
import { removePin, setPin } from '../../shared/editing/animating/springsAndPins.ts';
import { changeActor } from '../../shared/editing/change.ts';
import { skeletonAt } from '../../shared/runtime/skeleton.ts';
import { projectClock } from '../core/state/clocks.ts';
import { editActor, editScene } from '../core/state/editor.ts';
import type { ToolSubject } from '../core/tool.ts';
import { poseTracks } from './keying.ts';

export function pinOn({ dynamics }: Actor, bone: Id, frame: number): Pin | undefined {
  return dynamics.pins.find((pin) => pin.bone === bone && holdsAt(pin, frame));
}

export function editPin(label: string, actor: Id, pin: Pin): void {
  editScene(label, (scene) =>
    changeActor(scene, actor, (now) => holdPins(scene, setPin(now, pin), projectClock.frame)),
  );
}

/** For the loop range if the playhead is in one, or else throughout. `fromNow` pins or lets go at the playhead. */
export function togglePin({ scene, actor, frame }: ToolSubject, bone: Id, fromNow = false): void {
  const held = pinOn(actor, bone, frame);
  const range = projectClock.use.getState().marked;
  if (held && fromNow) {
    editPin('Release pin', actor.id, { ...held, last: frame });
  } else if (held) {
    editActor('Unpin', (now) => removePin(now, held.id));
  } else {
    const throughout = range && frame >= range.first && frame <= range.last ? range : { first: 0, last: null };
    // The bone's other pins are steps that the user has set, which a new one must not sweep away.
    const others = actor.dynamics.pins.filter((pin) => pin.bone === bone);
    const next = Math.min(...others.map(({ first }) => first).filter((first) => first > frame));
    const step = { first: frame, last: Number.isFinite(next) ? next - 1 : null };
    editPin('Pin', actor.id, createPin(scene, actor, bone, frame, fromNow || others.length > 0 ? step : throughout));
  }
}

/** Adds radians to the rotations of bones. */
export function turnBones(label: string, actor: Id, turns: Map<Id, number>): void {
  const tracks = [...turns.keys()].map((id) => ({ kind: 'bones' as const, id, actor }));
  poseTracks(label, tracks, (pose, { id }) => ({ ...pose, rotation: pose.rotation + (turns.get(id) ?? 0) }));
}

/** The limb that ends in a bone bends the other way, while its tip stays. */
export function flipBend({ actor, frame }: ToolSubject, bone: Id): void {
  const pin = pinOn(actor, bone, frame);
  const chain = chainTo(actor.skeleton, bone, pinnedBones(actor, frame));
  const joints = jointsOf(skeletonAt(actor, frame), chain);
  const side = sideOf(joints) === 1 ? -1 : 1;
  if (pin && chain.length === 2) {
    editPin('Flip bend', actor.id, { ...pin, side: pin.side === 1 ? -1 : 1 });
  } else {
    const turns = reach(joints, joints[chain.length], side);
    turnBones('Flip bend', actor.id, new Map(turns.map((turn, at) => [chain[at], turn])));
  }
}
