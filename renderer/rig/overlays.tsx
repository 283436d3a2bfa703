import type { ReactNode } from 'react';
import type { Actor } from '../../shared/document/document.ts';
import { jointsOf } from '../../shared/editing/rigging/joints.ts';
import { symmetryAxis } from '../../shared/editing/rigging/mirror.ts';
import { polyboneOf } from '../../shared/editing/rigging/skeleton.ts';
import { distance, lerpPoint, nearestOnSegment, type Point } from '../../shared/geometry/vector.ts';
import { useEditor } from '../core/state/editor.ts';
import { useAids } from '../tools/aids/aids.ts';
import { drawShares } from '../tools/aids/nodeAids.tsx';
import { SnapOverlay } from '../tools/aids/snapping.tsx';
import { drawSkeleton } from '../tools/drawHandles.ts';
import { type BoneHandle, restHandles } from '../tools/handles.ts';
import { pickBone, pickPoint } from '../tools/pick.ts';
import { inks, type Pen, Sketch } from '../viewport/Sketch.tsx';
import { useHover } from '../viewport/view.ts';
import { drawHalo, drawKnob } from './influence.ts';
import { selectedJoints, shareOf } from './tools/joints.ts';

/** From a bonded point to the nearest place on the bones that carry it. */
export function drawBond(pen: Pen, point: Point, carriers: readonly BoneHandle[]): void {
  const places = carriers.map(({ from, to }) => nearestOnSegment(point, from, to));
  const [nearest] = places.sort((a, b) => distance(a, point) - distance(b, point));
  if (nearest) pen.lines([[point, nearest]], { color: inks.bone, dashed: true });
}

function drawAxis(pen: Pen, actor: Actor): void {
  const [from, to] = symmetryAxis(actor);
  const atHeight = (y: number): Point => lerpPoint(from, to, (y - from.y) / (to.y - from.y));
  pen.lines([[atHeight(0), atHeight(actor.height)]], { color: inks.cut, dashed: true });
}

/** The skeleton at rest, with its bonds, influence ranges and selected joints. */
export function SkeletonOverlay({ actor, withKnob }: { actor: Actor; withKnob?: boolean }): ReactNode {
  const selection = useEditor((state) => state.selection);
  const point = useHover((state) => state.point);
  const { symmetry } = useAids();
  const { skeleton } = actor;

  function draw(pen: Pen): void {
    const handles = restHandles(actor);
    const bonesOf = (id: string | null): BoneHandle[] => handles.bones.filter((bone) => bone.polybone === id);
    const selected = 'id' in selection ? polyboneOf(skeleton, selection.id) : undefined;
    if (symmetry) drawAxis(pen, actor);
    for (const polybone of skeleton.polybones) drawHalo(pen, polybone, bonesOf(polybone.id), polybone === selected);
    for (const start of skeleton.joiningPoints) drawBond(pen, start, bonesOf(start.bond));

    const [joints, held] = [jointsOf(skeleton), selectedJoints(actor, selection)];
    const aim = point && { point, zoom: pen.zoom };
    const hovered = aim && pickPoint(joints, aim);
    drawSkeleton(pen, handles, selection, aim && !hovered ? pickBone(handles.bones, aim) : undefined);
    if (hovered) pen.dots([hovered], inks.hovered, 5);
    drawShares(
      pen,
      joints,
      joints.map((joint) => shareOf(joint, held)),
    );
    pen.dots(held, inks.selected, 4.5);
    if (selected && withKnob) drawKnob(pen, selected, bonesOf(selected.id), point);
  }
  return (
    <>
      <Sketch draw={draw} />
      <SnapOverlay />
    </>
  );
}
