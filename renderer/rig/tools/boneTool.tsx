import { Bone } from 'lucide-react';
import type { ReactNode } from 'react';
import { create } from 'zustand';
import type { Actor, Id } from '../../../shared/document/document.ts';
import { undo } from '../../../shared/editing/history.ts';
import { snapToHalfPixel } from '../../../shared/editing/meshes/mesh.ts';
import { handOver } from '../../../shared/editing/rigging/assign.ts';
import { type Joint, jointsOf } from '../../../shared/editing/rigging/joints.ts';
import {
  type Anchor,
  anchorPoint,
  extendPolybone,
  findBone,
  startPolybone,
} from '../../../shared/editing/rigging/skeleton.ts';
import { distance, type Point } from '../../../shared/geometry/vector.ts';
import { CommandButton } from '../../core/controls/CommandButton.tsx';
import { travel, useDocument } from '../../core/state/document.ts';
import { currentSubject, editActor, select } from '../../core/state/editor.ts';
import type { Tool, ToolDrag, ToolPointer, ToolSubject } from '../../core/tool.ts';
import { aidCommands } from '../../tools/aids/commands.ts';
import { endSnapping } from '../../tools/aids/snapping.tsx';
import { drawBone } from '../../tools/drawHandles.ts';
import { type BoneHandle, restHandles } from '../../tools/handles.ts';
import { type Aim, pickBone, pickPoint } from '../../tools/pick.ts';
import { inks, type Pen, Sketch } from '../../viewport/Sketch.tsx';
import { useHover } from '../../viewport/view.ts';
import { boneThatMoves, layersUnder } from '../art.ts';
import { rigCommands } from '../commands.ts';
import { drawBond, SkeletonOverlay } from '../overlays.tsx';
import { pickJoint, pressJoint, snapJoint } from './joints.ts';

/** Where the next bone starts, and the polybone that it lengthens if it is not the first. */
interface Chain {
  anchor: Anchor;
  polybone: Id | null;
}

const ADD_BONE = 'Add bone';
/** What Shift turns a bone to. */
const ANGLE_STEP = Math.PI / 12;

const useChain = create<{ chain: Chain | null }>(() => ({ chain: null }));

function endChain(): void {
  useChain.setState({ chain: null });
}

/** Undefined too when undo has taken the chain's polybone away. */
function chainEnd(actor: Actor | undefined, chain: Chain | null = useChain.getState().chain): Point | undefined {
  return actor && chain ? anchorPoint(actor.skeleton, chain.anchor) : undefined;
}

/**
 * At a polybone's tip a chain branches off or, with Shift, goes on with it. On a polybone, or on what one moves, it is
 * bonded to that; Alt leaves it free.
 */
function chainAt(actor: Actor, joint: Joint | undefined, pointer: ToolPointer): Chain {
  if (joint?.kind === 'joiningPoint') return { anchor: { kind: 'joiningPoint', id: joint.id }, polybone: null };
  const owner = joint && findBone(actor.skeleton, joint.id)?.polybone;
  if (owner && owner.bones.at(-1)?.id === joint.id) {
    return { anchor: { kind: 'tip', polybone: owner.id }, polybone: pointer.shift ? owner.id : null };
  }
  const point = snapToHalfPixel(joint ?? snapJoint(pointer.point, actor, jointsOf(actor.skeleton), pointer));
  const bond = pointer.alt ? null : (carrierAt(actor, pointer)?.polybone ?? null);
  return { anchor: { kind: 'point', point, bond }, polybone: null };
}

function carrierAt(actor: Actor, aim: Aim): BoneHandle | undefined {
  return pickBone(restHandles(actor).bones, aim) ?? boneThatMoves(actor, aim.point);
}

function tipFor(actor: Actor, from: Point, pointer: ToolPointer): Point {
  const { point, shift } = pointer;
  if (!shift) return snapJoint(point, actor, [from, ...jointsOf(actor.skeleton)], pointer);
  const angle = ANGLE_STEP * Math.round(Math.atan2(point.y - from.y, point.x - from.x) / ANGLE_STEP);
  const length = distance(from, point);
  return { x: from.x + length * Math.cos(angle), y: from.y + length * Math.sin(angle) };
}

/** A bone moves the layer that it mostly lies on, or else the current one. */
function addBone(subject: ToolSubject, { anchor, polybone }: Chain, from: Point, pointer: ToolPointer): void {
  const tip = snapToHalfPixel(tipFor(subject.actor, from, pointer));
  if (distance(from, tip) < 1) return;
  const under = layersUnder(subject.actor, [from, tip]).at(0);
  const layer = under ?? subject.layer?.id;
  const layers = layer ? [layer] : [];
  editActor(ADD_BONE, (actor) => {
    if (polybone) return extendPolybone(actor, polybone, tip, layers);
    const started = startPolybone(actor, anchor, tip, layers);
    const alone = { ...actor, layers: actor.layers.filter(({ id }) => id === under) };
    return under ? handOver(started, under, (...ends) => layersUnder(alone, ends).length > 0) : started;
  });
  const id = polybone ?? currentSubject()?.actor?.skeleton.polybones.at(-1)?.id;
  if (!id) return;
  useChain.setState({ chain: { anchor: { kind: 'tip', polybone: id }, polybone: id } });
  select({ kind: 'polybone', id });
}

function stepBack(): void {
  const isOwn = useChain.getState().chain?.polybone && useDocument.getState().history?.past.at(-1)?.label === ADD_BONE;
  if (isOwn) travel(undo);
  else endChain();
}

function press(pointer: ToolPointer, subject: ToolSubject): ToolDrag | null {
  const { actor } = subject;
  const { chain } = useChain.getState();
  const from = chainEnd(actor);
  if (chain && from) {
    if (pickPoint([from], pointer)) return { click: endChain };
    addBone(subject, chain, from, pointer);
    return { move: (moved) => addBone(subject, chain, from, moved), end: endSnapping };
  }
  const joint = pickJoint(actor, pointer);
  const fresh = chainAt(actor, joint, pointer);
  const click = (): void => useChain.setState({ chain: fresh });
  if (joint) return { ...pressJoint(actor, joint, { ...pointer, shift: false }), click };
  const start = chainEnd(actor, fresh) ?? pointer.point;
  return { click, move: (moved) => addBone(subject, fresh, start, moved), end: endSnapping };
}

function Overlay(subject: ToolSubject): ReactNode {
  const { actor } = subject;
  const { chain } = useChain();
  const from = chainEnd(actor, chain);
  const to = useHover((state) => state.point);

  function draw(pen: Pen): void {
    const aim = to && { point: to, zoom: pen.zoom };
    const wouldCarry = aim && !from && !pickJoint(actor, aim) && carrierAt(actor, aim);
    if (wouldCarry) drawBond(pen, aim.point, [wouldCarry]);
    if (!from) return;
    const bond = chain?.anchor.kind === 'point' ? chain.anchor.bond : null;
    drawBond(
      pen,
      from,
      restHandles(actor).bones.filter(({ polybone }) => polybone === bond),
    );
    if (to) drawBone(pen, { from, to, height: 0 }, inks.hovered);
    pen.dots([from], inks.selected, 4);
  }
  return (
    <>
      <SkeletonOverlay actor={actor} />
      <Sketch draw={draw} />
    </>
  );
}

function Options(): ReactNode {
  return (
    <>
      <CommandButton command={aidCommands.snap} text="Snap" />
      <CommandButton command={rigCommands.mirror} text="Mirror" />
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
    'Click after click builds a polybone; Enter ends it. Start on a tip to branch, or on the figure to hang it on the nearest bone.',
  press,
  Overlay,
  Options,
  draft: {
    exists: () => chainEnd(currentSubject()?.actor) !== undefined,
    finish: endChain,
    abandon: endChain,
    stepBack,
  },
};
