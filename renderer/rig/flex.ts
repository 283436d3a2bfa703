import { create } from 'zustand';
import type { Actor, Id } from '../../shared/document/document.ts';
import { distanceToSegment } from '../../shared/geometry/vector.ts';
import type { Shot } from '../../shared/runtime/drawList.ts';
import type { Pose } from '../../shared/runtime/pose.ts';
import { restPose } from '../../shared/runtime/pose.ts';
import { poseSkeleton } from '../../shared/runtime/skeleton.ts';
import { restBonePose } from '../../shared/runtime/tracks.ts';
import { useEditor } from '../core/state/editor.ts';
import type { Tool, ToolDrag, ToolPointer } from '../core/tool.ts';
import type { BoneHandle } from '../tools/handles.ts';
import { skeletonHandles } from '../tools/handles.ts';
import { type Aim, pickBone, sweepMeter } from '../tools/pick.ts';

/* A pose in which to try a rig. It sets no key, and is neither saved nor undone. */

/** By bone, in radians. */
type Rotations = Record<Id, number>;

export const useFlex = create<{ rotations: Rotations }>(() => ({ rotations: {} }));

/** In CSS pixels. */
const LOOSE_REACH = 60;
/** The tools that show the pose. It lasts from one to the other. */
const FLEXING_TOOLS = ['flex', 'weights'];

export function isFlexed({ rotations }: { rotations: Rotations } = useFlex.getState()): boolean {
  return Object.keys(rotations).length > 0;
}

export function relax(): void {
  useFlex.setState({ rotations: {} });
}

/** Esc ends the pose, as does leaving for a tool that does not show it. */
export function flexDraft(tool: string): Tool['draft'] {
  return {
    exists: isFlexed,
    finish: () => undefined,
    abandon(): void {
      const next = useEditor.getState().tools.rig ?? '';
      if (next === tool || !FLEXING_TOOLS.includes(next)) relax();
    },
  };
}

export function flexPose(rotations: Rotations = useFlex.getState().rotations): Pose {
  const bones = Object.entries(rotations).map(([bone, rotation]) => [bone, { ...restBonePose, rotation }]);
  return { ...restPose, bones: Object.fromEntries(bones) };
}

/** What the canvas of Rig shows: the actor alone on its plane. At rest a picture shows whole, for laying its mesh. */
export function rigShot(actor: Actor, rotations: Rotations): Omit<Shot, 'pictures'> {
  const { id, width, height } = actor;
  return {
    scene: { id, width, height, background: null, actors: [actor] },
    pose: { camera: null, actors: [flexPose(rotations)] },
    uncut: !isFlexed({ rotations }),
  };
}

/** The bone under the pointer or, since a limb is wider than its bone, near it. */
export function boneNear(bones: readonly BoneHandle[], aim: Aim): BoneHandle | undefined {
  const away = ({ from, to }: BoneHandle): number => distanceToSegment(aim.point, from, to) * aim.zoom;
  return pickBone(bones, aim) ?? bones.filter((bone) => away(bone) < LOOSE_REACH).sort((a, b) => away(a) - away(b))[0];
}

export type BonePicker = typeof boneNear;

/** Turns the bone that `pick` finds. */
export function pressFlex(press: ToolPointer, actor: Actor, pick: BonePicker): (ToolDrag & { bone: Id }) | null {
  const { rotations } = useFlex.getState();
  const skeleton = poseSkeleton(actor.skeleton, flexPose());
  const id = pick(skeletonHandles(skeleton).bones, press)?.id;
  const bone = id && skeleton.bones.get(id);
  if (!bone) return null;
  const sweep = sweepMeter(bone.from);
  return {
    bone: id,
    move({ point }: ToolPointer): void {
      const rotation = (rotations[id] ?? 0) + sweep({ from: press.point, to: point });
      useFlex.setState({ rotations: { ...rotations, [id]: rotation } });
    },
    cancel: () => useFlex.setState({ rotations }),
  };
}
