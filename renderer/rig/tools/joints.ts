import type { Actor, Id } from '../../../shared/document/document.ts';
import { byId } from '../../../shared/editing/change.ts';
import { chainOf, type Joint, jointsOf, shiftJoints } from '../../../shared/editing/rigging/joints.ts';
import { reflect, symmetryAxis, twinOf } from '../../../shared/editing/rigging/mirror.ts';
import { falloff } from '../../../shared/editing/rigging/neighbours.ts';
import { distance, type Point } from '../../../shared/geometry/vector.ts';
import { editActor, type Selection, select, useEditor } from '../../core/state/editor.ts';
import type { ToolDrag, ToolPointer } from '../../core/tool.ts';
import { useAids } from '../../tools/aids/aids.ts';
import { endSnapping, snapped } from '../../tools/aids/snapping.tsx';
import { type Aim, difference, pickPoint } from '../../tools/pick.ts';
import { middleOfLimb } from '../art.ts';

export function pickJoint({ skeleton }: Actor, aim: Aim): Joint | undefined {
  return pickPoint(jointsOf(skeleton), aim);
}

/** A bone stands for its tip, and a polybone for all of its joints. */
export function selectedJoints({ skeleton }: Actor, selection: Selection = useEditor.getState().selection): Joint[] {
  const polybone = selection.kind === 'polybone' && byId(skeleton.polybones, selection.id);
  const named = selection.kind === 'joints' ? selection.ids : 'id' in selection ? [selection.id] : [];
  const ids = polybone ? chainOf(skeleton, polybone).map(({ id }) => id) : named;
  return jointsOf(skeleton).filter(({ id }) => ids.includes(id));
}

/** How much of a drag of `held` a joint follows. */
export function shareOf(joint: Point, held: readonly Point[]): number {
  const { soft, radius } = useAids.getState();
  const away = Math.min(...held.map((other) => distance(joint, other)));
  return soft ? falloff(away, radius) : 0;
}

/** With the joints that follow them softly, and with their twins. */
function waysOf(actor: Actor, held: readonly Joint[], by: Point): Map<Id, Point> {
  const axis = symmetryAxis(actor);
  const shares = jointsOf(actor.skeleton)
    .map((joint) => ({ joint, share: byId(held, joint.id) ? 1 : shareOf(joint, held) }))
    .filter(({ share }) => share > 0)
    .sort((a, b) => b.share - a.share);
  const mirrored = difference(reflect(by, axis), reflect({ x: 0, y: 0 }, axis));
  const ways = new Map<Id, Point>();
  for (const { joint, share } of shares) {
    if (ways.has(joint.id)) continue;
    ways.set(joint.id, { x: share * by.x, y: share * by.y });
    const twin = useAids.getState().symmetry && twinOf(actor.skeleton, joint, axis);
    if (twin && !byId(held, twin)) ways.set(twin, { x: share * mirrored.x, y: share * mirrored.y });
  }
  return ways;
}

export function moveJoints(held: readonly Joint[], by: Point): void {
  editActor(held.length > 1 ? 'Move joints' : 'Move joint', (actor) => shiftJoints(actor, waysOf(actor, held, by)));
}

/** To another joint, to the middle of a limb, or into line with another joint. */
export function snapJoint(point: Point, actor: Actor, others: readonly Point[], pointer: ToolPointer): Point {
  return snapped(
    point,
    { points: others, lines: others, other: (near, reach) => middleOfLimb(actor, near, reach) },
    pointer,
  );
}

/** It is `lead` that snaps. */
export function dragJoints(actor: Actor, held: readonly Joint[], lead: Point, press: ToolPointer): ToolDrag {
  const others = jointsOf(actor.skeleton).filter(({ id }) => !byId(held, id));
  const grip = difference(press.point, lead);
  return {
    move: (pointer) =>
      moveJoints(held, difference(snapJoint(difference(pointer.point, grip), actor, others, pointer), lead)),
    end: endSnapping,
  };
}

/** Shift adds the joint to the selection or takes it out. One of several that are selected drags them all. */
export function pressJoint(actor: Actor, joint: Joint, press: ToolPointer): ToolDrag {
  const before = selectedJoints(actor).map(({ id }) => id);
  const isHeld = before.includes(joint.id);
  const alone = (): void => select({ kind: joint.kind, id: joint.id });
  if (press.shift)
    select({ kind: 'joints', ids: isHeld ? before.filter((id) => id !== joint.id) : [...before, joint.id] });
  else if (!isHeld || useEditor.getState().selection.kind !== 'joints') alone();
  return { ...dragJoints(actor, selectedJoints(actor), joint, press), click: () => press.shift || alone() };
}
