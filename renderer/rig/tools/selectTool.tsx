import { MousePointer2 } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Actor, Polybone } from '../../../shared/document/document.ts';
import { layerAt } from '../../../shared/editing/art/layers.ts';
import { byId } from '../../../shared/editing/change.ts';
import { chainOf, jointsOf } from '../../../shared/editing/rigging/joints.ts';
import { polyboneOf, setBoneHeight, setDriven } from '../../../shared/editing/rigging/skeleton.ts';
import { heightThrough } from '../../../shared/geometry/arc.ts';
import { useDocument } from '../../core/state/document.ts';
import { editActor, select, useEditor } from '../../core/state/editor.ts';
import type { Tool, ToolDrag, ToolPointer, ToolSubject } from '../../core/tool.ts';
import { AidOptions } from '../../tools/aids/AidOptions.tsx';
import { dragRegion, RegionOverlay } from '../../tools/aids/region.tsx';
import { type BoneHandle, restHandles } from '../../tools/handles.ts';
import { LayerOverlay } from '../../tools/LayerOverlay.tsx';
import { pickBone } from '../../tools/pick.ts';
import { dragInfluence, isOnKnob } from '../influence.ts';
import { SkeletonOverlay } from '../overlays.tsx';
import { dragJoints, pickJoint, pressJoint, selectedJoints } from './joints.ts';

function curveBone({ id, from, to, height }: BoneHandle, press: ToolPointer): ToolDrag {
  select({ kind: 'bone', id });
  return {
    move({ point }: ToolPointer): void {
      const pulled = heightThrough(from, to, point) - heightThrough(from, to, press.point);
      editActor('Curve bone', (actor) => setBoneHeight(actor, id, Math.round(height + pulled)));
    },
  };
}

/** A second click widens the selection to the polybone, which is then dragged whole. */
function pressBone(actor: Actor, bone: BoneHandle, press: ToolPointer): ToolDrag {
  const { selection } = useEditor.getState();
  const chain = chainOf(actor.skeleton, byId(actor.skeleton.polybones, bone.polybone) as Polybone);
  const isWhole = selection.kind === 'polybone' && selection.id === bone.polybone;
  const wasSelected = selection.kind === 'bone' && selection.id === bone.id;
  const tip = chain.findIndex(({ id }) => id === bone.id);
  const ends = isWhole ? chain : chain.slice(tip - 1, tip + 1);
  const held = jointsOf(actor.skeleton).filter(({ id }) => byId(ends, id));
  if (!isWhole) select({ kind: 'bone', id: bone.id });
  return {
    ...dragJoints(actor, held, ends[0], press),
    click: () => select(wasSelected ? { kind: 'polybone', id: bone.polybone } : { kind: 'bone', id: bone.id }),
  };
}

function clickArt(actor: Actor, polybone: Polybone | undefined, { point, ctrl }: ToolPointer): void {
  const layer = layerAt(actor, useDocument.getState().pictures, point);
  if (layer && polybone && ctrl) {
    editActor('Assign layers', (now) => setDriven(now, polybone.id, layer.id, !polybone.layers.includes(layer.id)));
  } else if (layer) select({ kind: 'layer' }, { layer: layer.id });
  else select({ kind: 'actor' });
}

function press(pointer: ToolPointer, { actor }: ToolSubject): ToolDrag | null {
  const joint = pickJoint(actor, pointer);
  if (joint) return pressJoint(actor, joint, pointer);
  const { selection } = useEditor.getState();
  const { bones } = restHandles(actor);
  const polybone = 'id' in selection ? polyboneOf(actor.skeleton, selection.id) : undefined;
  const own = bones.filter((bone) => bone.polybone === polybone?.id);
  if (polybone && isOnKnob(polybone, own, pointer)) return dragInfluence(polybone, own);
  const bone = pickBone(bones, pointer);
  if (bone) return pointer.alt ? curveBone(bone, pointer) : pressBone(actor, bone, pointer);
  const region = dragRegion(pointer, {
    places: new Map(jointsOf(actor.skeleton).map((each) => [each.id, each])),
    before: selectedJoints(actor).map(({ id }) => id),
    choose: (ids) => select({ kind: 'joints', ids }),
  });
  return { ...region, click: () => clickArt(actor, polybone, pointer) };
}

function Overlay(subject: ToolSubject): ReactNode {
  return (
    <>
      <LayerOverlay {...subject} />
      <SkeletonOverlay actor={subject.actor} withKnob />
      <RegionOverlay />
    </>
  );
}

export const selectTool: Tool = {
  id: 'select',
  label: 'Select',
  icon: MousePointer2,
  shortcut: 'Q',
  cursor: 'default',
  hint: () =>
    'id' in useEditor.getState().selection
      ? 'Drag the round knob to limit its reach. Ctrl+click gives it a layer or takes one away. Alt+drag curves a bone.'
      : 'Click a layer or a bone. Drag a joint or a bone to move it, or drag round joints to select them.',
  press,
  Overlay,
  Options: AidOptions,
};
