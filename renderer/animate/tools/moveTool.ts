import { Move } from 'lucide-react';
import type { Id } from '../../../shared/document/document.ts';
import { reachWith, wrapAngle } from '../../../shared/editing/animating/ik.ts';
import { pinnedBones, staysPut } from '../../../shared/editing/animating/pins.ts';
import { distance, type Point } from '../../../shared/geometry/vector.ts';
import { skeletonAt } from '../../../shared/runtime/skeleton.ts';
import { projectClock } from '../../core/state/clocks.ts';
import { select, useEditor } from '../../core/state/editor.ts';
import type { Tool, ToolDrag, ToolPointer, ToolSubject } from '../../core/tool.ts';
import { posedHandles } from '../../tools/handles.ts';
import { difference, pickPoint, sweepMeter } from '../../tools/pick.ts';
import { motionPath } from '../aids/motionPath.ts';
import { poseTracks } from '../keying.ts';
import { editPin, pinOn, turnBones } from '../pinning.ts';
import { moveActor, stageMeter } from '../placing.ts';
import { useAnimate } from '../state.ts';
import { ReachOverlay } from './PoseOverlay.tsx';
import { dragOnPlane, grabActor, keyingHint, type Poser, pressBone, pressNode } from './posing.ts';
import { stretchedBy } from './stretchTool.ts';

/** The bone turns towards the pointer and keeps its length, unless Shift lets it reach. */
const follow: Poser = (bone) => {
  const swept = sweepMeter(bone.from);
  return (pose, stroke) => {
    const reach = distance(bone.from, stroke.to) / (distance(bone.from, stroke.from) || 1);
    const stretch = stroke.shift ? stretchedBy(pose.stretch, reach) : pose.stretch;
    return { ...pose, rotation: pose.rotation + swept(stroke), stretch };
  };
};

function sum(a: Point, b: Point): Point {
  return { x: a.x + b.x, y: a.y + b.y };
}

/** The bone whose tip is under the pointer. */
export function pickTip(pointer: ToolPointer, { scene, actor, frame }: ToolSubject): Id | undefined {
  const tips = posedHandles(scene, actor, frame).bones.map(({ id, to }) => ({ id, ...to }));
  return pickPoint(tips, pointer)?.id;
}

/** The limb follows its tip. A pinned tip takes its pin along, and sets no key. */
export function dragTip(pointer: ToolPointer, subject: ToolSubject, bone: Id): ToolDrag {
  const { scene, actor, frame } = subject;
  const pin = pinOn(actor, bone, frame);
  const tip = skeletonAt(actor, frame).bones.get(bone)?.to as Point;
  let turns = new Map<Id, number>();
  select({ kind: 'bone', id: bone });
  return dragOnPlane(subject, pointer, ({ from, to }) => {
    const target = sum(tip, difference(to, from));
    if (pin) return editPin('Move pin', actor.id, { ...pin, ...staysPut(scene, actor, target, frame, pin.first) });
    // Each turn is taken the short way from the last, so that a limb can be led all the way round.
    const unwound = ([id, turn]: [Id, number]): [Id, number] => {
      const last = turns.get(id) ?? 0;
      return [id, last + wrapAngle(turn - last)];
    };
    turns = new Map([...reachWith(actor, frame, bone, target, pinnedBones(actor, frame))].map(unwound));
    turnBones('Pose limb', actor.id, turns);
  });
}

function dragRoot(pointer: ToolPointer, subject: ToolSubject, id: Id): ToolDrag {
  select({ kind: 'joiningPoint', id });
  const track = { kind: 'joiningPoints', id, actor: subject.actor.id } as const;
  return dragOnPlane(subject, pointer, ({ from, to }) =>
    poseTracks('Move joint', [track], (offset) => sum(offset, difference(to, from))),
  );
}

/** By whole pixels, which keeps a picture sharp. Shift holds it to one axis. */
function dragActor(pointer: ToolPointer, { scene, actor, frame }: ToolSubject): ToolDrag {
  const onStage = stageMeter(scene, actor, frame);
  return {
    move({ point, shift }: ToolPointer): void {
      const { x, y } = onStage(difference(point, pointer.point));
      const across = Math.abs(x) > Math.abs(y);
      moveActor(actor, { x: shift && !across ? 0 : Math.round(x), y: shift && across ? 0 : Math.round(y) });
    },
  };
}

/** The nearer of a tip and a root, where a limb starts close to the end of another. */
function pressJoint(pointer: ToolPointer, subject: ToolSubject): ToolDrag | null {
  const { roots, bones } = posedHandles(subject.scene, subject.actor, subject.frame);
  const joint = pickPoint([...bones.map(({ id, to }) => ({ id, ...to })), ...roots], pointer);
  if (!joint) return null;
  return roots.includes(joint) ? dragRoot(pointer, subject, joint.id) : dragTip(pointer, subject, joint.id);
}

/** A key on the motion path takes the playhead to its frame, and is dragged there. */
function pressPath(pointer: ToolPointer, subject: ToolSubject): ToolDrag | null {
  const { selection } = useEditor.getState();
  const path = useAnimate.getState().showPaths ? motionPath(subject, selection) : null;
  const frame = pickPoint(path?.points.filter(({ keyed }) => keyed) ?? [], pointer)?.frame;
  if (!path || frame === undefined) return null;
  projectClock.seek(frame);
  const then = { ...subject, frame };
  if (path.track.kind === 'bones') return dragTip(pointer, then, path.track.id);
  return path.track.kind === 'place' ? dragActor(pointer, then) : dragRoot(pointer, then, path.track.id);
}

function pressActor(pointer: ToolPointer, subject: ToolSubject): ToolDrag | null {
  const actor = grabActor(pointer, subject);
  return actor ? dragActor(pointer, { ...subject, actor }) : null;
}

export const moveTool: Tool = {
  id: 'move',
  label: 'Move',
  icon: Move,
  shortcut: 'Q',
  cursor: 'default',
  hint: keyingHint('Drag a round joint and its limb follows; or drag a bone, a node, a square joint or an actor.'),
  press: (pointer, subject) =>
    pressJoint(pointer, subject) ??
    pressBone(pointer, subject, 'Pose bone', follow) ??
    pressPath(pointer, subject) ??
    pressNode(pointer, subject) ??
    pressActor(pointer, subject),
  Overlay: ReachOverlay,
};
