import { Move } from 'lucide-react';
import { distance, type Point } from '../../../shared/geometry/vector.ts';
import type { Id } from '../../../shared/project/document.ts';
import { select } from '../../state/editor.ts';
import { posedHandles } from '../../tools/handles.ts';
import { difference, pickPoint } from '../../tools/pick.ts';
import type { Tool, ToolDrag, ToolPointer, ToolSubject } from '../../tools/tool.ts';
import { keyTracks } from '../keying.ts';
import { dragOnPlane, PoseOverlay, type Poser, pressBone, pressNode, sweepMeter } from './posing.tsx';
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

export function keyActor(id: Id, by: Point): void {
  keyTracks('Move actor', [{ kind: 'place', id }], (place) => ({ ...place, offset: sum(place.offset, by) }));
}

function pressRoot(pointer: ToolPointer, subject: ToolSubject): ToolDrag | null {
  const id = pickPoint(posedHandles(subject.scene, subject.actor, subject.frame).roots, pointer)?.id;
  if (!id) return null;
  select({ kind: 'joiningPoint', id });
  return dragOnPlane(subject, pointer, ({ from, to }) =>
    keyTracks('Move joint', [{ kind: 'joiningPoints', id }], (offset) => sum(offset, difference(to, from))),
  );
}

function pressActor(pointer: ToolPointer, subject: ToolSubject): ToolDrag {
  select({ kind: 'actor' });
  return dragOnPlane(subject, pointer, ({ from, to }) => keyActor(subject.actor.id, difference(to, from)));
}

export const moveTool: Tool = {
  id: 'move',
  label: 'Move',
  icon: Move,
  shortcut: 'Q',
  cursor: 'default',
  hint: () => 'Drag a bone, a node, a square joint or the actor itself. Every drag sets a key at the playhead.',
  press: (pointer, subject) =>
    pressNode(pointer, subject) ??
    pressRoot(pointer, subject) ??
    pressBone(pointer, subject, 'Pose bone', follow) ??
    pressActor(pointer, subject),
  Overlay: PoseOverlay,
};
