import type { ReactNode } from 'react';
import { chainTo } from '../../../shared/editing/animating/chain.ts';
import { holdsAt, pinnedBones, staysPut } from '../../../shared/editing/animating/pins.ts';
import { distance, type Point } from '../../../shared/geometry/vector.ts';
import { actorPlane } from '../../../shared/runtime/projection.ts';
import { useCanvasDrag } from '../../core/state/canvasDrag.ts';
import { useEditor } from '../../core/state/editor.ts';
import type { ToolSubject } from '../../core/tool.ts';
import { drawBone, drawSkeleton } from '../../tools/drawHandles.ts';
import { nodeHandles, posedHandles, type SkeletonHandles } from '../../tools/handles.ts';
import { MeshOverlay } from '../../tools/MeshOverlay.tsx';
import { pickBone, pickPoint } from '../../tools/pick.ts';
import { inks, type Pen, Sketch } from '../../viewport/Sketch.tsx';
import { useHover } from '../../viewport/view.ts';
import { pivotOnFrame } from '../placing.ts';
import { meshLayers } from './posing.ts';

const PIN_INK = '#ff5d73';
const SPRING_INK = '#c4a7ff';

/** A tack at each pin that holds now, with a thread to a tip that cannot reach it. */
function drawPins(pen: Pen, { scene, actor, frame }: ToolSubject, { bones }: SkeletonHandles): void {
  for (const pin of actor.dynamics.pins.filter((each) => holdsAt(each, frame))) {
    const point = actorPlane(scene, actor, frame).toFrame(staysPut(scene, actor, pin, pin.first, frame));
    const tip = bones.find(({ id }) => id === pin.bone)?.to ?? point;
    const head = { x: point.x + 7 / pen.zoom, y: point.y - 15 / pen.zoom };
    if (distance(tip, point) * pen.zoom > 2) pen.lines([[tip, point]], { color: PIN_INK, dashed: true });
    pen.lines([[point, head]], { color: inks.hovered, width: 1.5 });
    pen.dots([point], PIN_INK, 3);
    pen.dots([head], PIN_INK, 5);
  }
}

/** Its corners, and the point that it turns about. */
function drawActor(pen: Pen, { scene, actor, frame }: ToolSubject): void {
  const { toFrame } = actorPlane(scene, actor, frame);
  const corners = [0, 1, 3, 2].map((at) => toFrame({ x: (at & 1) * actor.width, y: (at >> 1) * actor.height }));
  const { x, y } = pivotOnFrame(scene, actor, frame);
  const arms = [-5 / pen.zoom, 5 / pen.zoom];
  pen.lines([corners], { color: `${inks.selected}aa`, dashed: true, closed: true, bare: true });
  pen.lines([arms.map((arm) => ({ x: x + arm, y })), arms.map((arm) => ({ x, y: y + arm }))], { color: inks.selected });
}

/** The limb that would follow the joint under the pointer. */
function drawLimb(pen: Pen, { actor, frame }: ToolSubject, { bones }: SkeletonHandles, point: Point): void {
  const tips = bones.map(({ id, to }) => ({ id, ...to }));
  const tip = pickPoint(tips, { point, zoom: pen.zoom });
  if (!tip) return;
  const chain = chainTo(actor.skeleton, tip.id, pinnedBones(actor, frame));
  for (const bone of bones) if (chain.includes(bone.id)) drawBone(pen, bone, inks.hovered);
  pen.dots([tip], inks.hovered, 5);
}

/** Apart from the meshes, so that moving the pointer does not pose them again. */
function Skeleton({
  subject,
  handles,
  reaches,
}: {
  subject: ToolSubject;
  handles: SkeletonHandles;
  reaches: boolean;
}): ReactNode {
  const selection = useEditor((state) => state.selection);
  const point = useHover((state) => state.point);
  function draw(pen: Pen): void {
    const { springs } = subject.actor.dynamics;
    const sprung = handles.bones.filter(({ polybone }) => Object.hasOwn(springs, polybone)).map(({ to }) => to);
    if (selection.kind === 'actor') drawActor(pen, subject);
    pen.dots(sprung, SPRING_INK, 6);
    drawSkeleton(pen, handles, selection, point ? pickBone(handles.bones, { point, zoom: pen.zoom }) : undefined);
    if (point && reaches) drawLimb(pen, subject, handles, point);
    drawPins(pen, subject, handles);
  }
  return <Sketch draw={draw} />;
}

export function PoseOverlay({ reaches = false, ...subject }: ToolSubject & { reaches?: boolean }): ReactNode {
  const { scene, actor, frame } = subject;
  const dragging = useCanvasDrag((state) => state.held !== null);
  const onNodes = useEditor((state) => state.selection.kind === 'nodes');
  // A drag shows only the mesh that it holds: the others would hide the picture, and take most of the frame's time.
  const meshed = meshLayers(subject).filter((layer) => !dragging || (onNodes && layer === subject.layer));
  return (
    <>
      {meshed.map((layer) => (
        <MeshOverlay
          key={layer.id}
          faint
          layer={layer}
          nodes={nodeHandles(scene, actor, layer, frame)}
          current={layer === subject.layer}
        />
      ))}
      <Skeleton subject={subject} handles={posedHandles(scene, actor, frame)} reaches={reaches} />
    </>
  );
}

/** For the tools with which a joint leads its limb. */
export function ReachOverlay(subject: ToolSubject): ReactNode {
  return <PoseOverlay reaches {...subject} />;
}
