import { create } from 'zustand';
import { createActor } from '../../shared/document/create.ts';
import type { Actor, BonePose, Id, Key, Scene } from '../../shared/document/document.ts';
import { distanceToSegment } from '../../shared/geometry/vector.ts';
import { poseSkeleton } from '../../shared/runtime/skeleton.ts';
import { restBonePose } from '../../shared/runtime/tween.ts';
import { useEditor } from '../core/state/editor.ts';
import type { Tool, ToolDrag, ToolPointer } from '../core/tool.ts';
import { type BoneHandle, posedHandles } from '../tools/handles.ts';
import { type Aim, pickBone, sweepMeter } from '../tools/pick.ts';
import { restScene } from '../viewport/restScene.ts';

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

/** The actor alone on its plane, with this pose at frame 0 and no other motion. */
export function flexedScene(actor: Actor, rotations: Rotations = useFlex.getState().rotations): Scene {
  const still = restScene(actor);
  const keys = Object.entries(rotations).map(([bone, rotation]): [Id, Key<BonePose>[]] => [
    bone,
    [{ frame: 0, value: { ...restBonePose, rotation }, easing: 'linear' }],
  ]);
  const flexed = createActor(actor.name, actor, actor.quality, {
    id: actor.id,
    layers: actor.layers.map((layer) => ({ ...layer, span: null })),
    skeleton: actor.skeleton,
    tracks: { ...still.actors[0].tracks, bones: Object.fromEntries(keys) },
  });
  return { ...still, actors: [flexed] };
}

/** What the canvas of Rig shows. */
export function rigScene(actor: Actor, rotations: Rotations): Scene {
  return isFlexed({ rotations }) ? flexedScene(actor, rotations) : restScene(actor);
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
  const scene = flexedScene(actor);
  const id = pick(posedHandles(scene, scene.actors[0], 0).bones, press)?.id;
  const bone = id && poseSkeleton(scene.actors[0], 0).bones.get(id);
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
