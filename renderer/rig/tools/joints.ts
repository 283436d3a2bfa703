import type { Point } from '../../../shared/geometry/vector.ts';
import type { Actor, Id } from '../../../shared/project/document.ts';
import { snapToHalfPixel } from '../../../shared/project/edits/mesh.ts';
import { moveJoint } from '../../../shared/project/edits/skeleton.ts';
import { editActor, select } from '../../state/editor.ts';
import { restHandles } from '../../tools/handles.ts';
import { type Aim, difference, pickPoint } from '../../tools/pick.ts';
import type { ToolDrag, ToolPointer } from '../../tools/tool.ts';

/** The tip of a bone, or a joining point at which no bone ends. */
export interface Joint extends Point {
  kind: 'bone' | 'joiningPoint';
  id: Id;
}

export function jointsOf(actor: Actor): Joint[] {
  const { bones, roots } = restHandles(actor);
  return [
    ...bones.map(({ id, to }): Joint => ({ kind: 'bone', id, x: to.x, y: to.y })),
    ...roots.map((root): Joint => ({ kind: 'joiningPoint', ...root })),
  ];
}

export function pickJoint(actor: Actor, aim: Aim): Joint | undefined {
  return pickPoint(jointsOf(actor), aim);
}

export function shiftJoint(joint: Joint, by: Point): void {
  editActor('Move joint', (actor) =>
    moveJoint(actor, joint.id, snapToHalfPixel({ x: joint.x + by.x, y: joint.y + by.y })),
  );
}

export function dragJoint(joint: Joint, press: ToolPointer): ToolDrag {
  select({ kind: joint.kind, id: joint.id });
  return { move: ({ point }) => shiftJoint(joint, difference(point, press.point)) };
}
