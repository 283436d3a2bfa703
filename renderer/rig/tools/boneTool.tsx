import { Bone } from 'lucide-react';
import type { ReactNode } from 'react';
import { create } from 'zustand';
import { distance, lerpPoint, type Point } from '../../../shared/geometry/vector.ts';
import type { Actor, Id } from '../../../shared/project/document.ts';
import { layerAt } from '../../../shared/project/edits/layers.ts';
import { snapToHalfPixel } from '../../../shared/project/edits/mesh.ts';
import {
  type Anchor,
  anchorPoint,
  extendPolybone,
  findBone,
  startPolybone,
} from '../../../shared/project/edits/skeleton.ts';
import { useDocument } from '../../state/document.ts';
import { currentSubject, editActor, select } from '../../state/editor.ts';
import { drawBone } from '../../tools/drawHandles.ts';
import { restHandles } from '../../tools/handles.ts';
import { pickBone, pickPoint } from '../../tools/pick.ts';
import type { Tool, ToolDrag, ToolPointer, ToolSubject } from '../../tools/tool.ts';
import { inks, Sketch } from '../../viewport/Sketch.tsx';
import { useHover } from '../../viewport/view.ts';
import { SkeletonOverlay } from '../overlays.tsx';
import { dragJoint, type Joint, pickJoint } from './joints.ts';

/** Where the next bone starts, and the polybone that it lengthens if it is not the first. */
interface Chain {
  anchor: Anchor;
  polybone: Id | null;
}

const useChain = create<{ chain: Chain | null }>(() => ({ chain: null }));

function endChain(): void {
  useChain.setState({ chain: null });
}

/** Undefined too when undo has taken the chain's polybone away. */
function chainEnd(actor: Actor | undefined, chain: Chain | null = useChain.getState().chain): Point | undefined {
  return actor && chain ? anchorPoint(actor.skeleton, chain.anchor) : undefined;
}

/** At a polybone's tip a chain branches off; anywhere else on a polybone it is bonded to it. */
function anchorAt(actor: Actor, joint: Joint | undefined, pointer: ToolPointer): Anchor {
  if (joint?.kind === 'joiningPoint') return { kind: 'joiningPoint', id: joint.id };
  const owner = joint && findBone(actor.skeleton, joint.id)?.polybone;
  if (owner && owner.bones.at(-1)?.id === joint.id) return { kind: 'tip', polybone: owner.id };
  const bond = pickBone(restHandles(actor).bones, pointer)?.polybone ?? null;
  return { kind: 'point', point: snapToHalfPixel(joint ?? pointer.point), bond };
}

/** A bone moves the layer that it mostly lies on, or else the current one. */
function layersUnder({ actor, layer }: ToolSubject, from: Point, to: Point): Id[] {
  const { pictures } = useDocument.getState();
  const under = [0.6, 0.8, 0.4].map((t) => layerAt(actor, pictures, lerpPoint(from, to, t))).find(Boolean) ?? layer;
  return under ? [under.id] : [];
}

function addBone(subject: ToolSubject, { anchor, polybone }: Chain, from: Point, point: Point): void {
  const tip = snapToHalfPixel(point);
  if (distance(from, tip) < 1) return;
  const layers = layersUnder(subject, from, tip);
  editActor('Add bone', (actor) =>
    polybone ? extendPolybone(actor, polybone, tip, layers) : startPolybone(actor, anchor, tip, layers),
  );
  const id = polybone ?? currentSubject()?.actor?.skeleton.polybones.at(-1)?.id;
  if (!id) return;
  useChain.setState({ chain: { anchor: { kind: 'tip', polybone: id }, polybone: id } });
  select({ kind: 'polybone', id });
}

function press(pointer: ToolPointer, subject: ToolSubject): ToolDrag | null {
  const { chain } = useChain.getState();
  const from = chainEnd(subject.actor);
  if (chain && from) {
    if (pickPoint([from], pointer)) return { click: endChain };
    addBone(subject, chain, from, pointer.point);
    return { move: ({ point }) => addBone(subject, chain, from, point) };
  }
  const joint = pickJoint(subject.actor, pointer);
  const fresh: Chain = { anchor: anchorAt(subject.actor, joint, pointer), polybone: null };
  const click = (): void => useChain.setState({ chain: fresh });
  if (joint) return { ...dragJoint(joint, pointer), click };
  return { click, move: ({ point }) => addBone(subject, fresh, pointer.point, point) };
}

function Overlay(subject: ToolSubject): ReactNode {
  const from = chainEnd(subject.actor, useChain().chain);
  const to = useHover((state) => state.point);
  return (
    <>
      <SkeletonOverlay {...subject} />
      <Sketch
        draw={(pen) => {
          if (from && to) drawBone(pen, { from, to, height: 0 }, inks.hovered);
          if (from) pen.dots([from], inks.selected, 4);
        }}
      />
    </>
  );
}

export const boneTool: Tool = {
  id: 'bone',
  label: 'Bone',
  icon: Bone,
  shortcut: 'B',
  cursor: 'crosshair',
  hint: () =>
    'Click after click builds a polybone; Enter ends it. Start on a tip to branch, or on a bone to bond to it.',
  press,
  Overlay,
  draft: { exists: () => chainEnd(currentSubject()?.actor) !== undefined, finish: endChain, abandon: endChain },
};
