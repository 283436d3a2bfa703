import type { ReactNode } from 'react';
import { flattenArcs } from '../../shared/geometry/arc.ts';
import { distance, lerpPoint } from '../../shared/geometry/vector.ts';
import { isOutline } from '../../shared/texture/primitives.ts';
import { useEditor } from '../state/editor.ts';
import { drawMeshEdges, drawSkeleton } from '../tools/drawHandles.ts';
import { restHandles } from '../tools/handles.ts';
import { pickBone } from '../tools/pick.ts';
import type { ToolSubject } from '../tools/tool.ts';
import { inks, type Pen, Sketch } from '../viewport/Sketch.tsx';
import { useHover } from '../viewport/view.ts';

/** Marks the current layer by its mesh and, if there are others to tell it from, by its outline. */
export function LayerOverlay({ actor, layer }: ToolSubject): ReactNode {
  function draw(pen: Pen): void {
    if (!layer) return;
    const outlines = (actor.layers.length > 1 && layer.texture?.lines.filter(isOutline)) || [];
    pen.lines(
      outlines.map((line) => flattenArcs(line.points, line.heights, 0.25 / pen.zoom)),
      { color: inks.selected, dashed: true },
    );
    if (layer.mesh) drawMeshEdges(pen, layer.mesh, layer.mesh.nodes, true);
  }
  return <Sketch draw={draw} />;
}

/** The skeleton at rest, with its bonds and the reach of the selected polybone. */
export function SkeletonOverlay({ actor }: ToolSubject): ReactNode {
  const selection = useEditor((state) => state.selection);
  const point = useHover((state) => state.point);

  function draw(pen: Pen): void {
    const handles = restHandles(actor);
    const selected = 'id' in selection ? selection.id : null;
    for (const { id, bones, influence } of actor.skeleton.polybones) {
      const own = handles.bones.filter((bone) => bone.polybone === id);
      if (influence > 0 && (id === selected || bones.some((bone) => bone.id === selected))) {
        const arcs = own.map(({ from, to, height }) => flattenArcs([from, to], [height], 0.25));
        pen.lines(arcs, { color: `${inks.selected}38`, width: 2 * influence * pen.zoom, bare: true });
      }
      const bonded = actor.skeleton.joiningPoints.filter(({ bond }) => bond === id);
      const middles = own.map(({ from, to }) => lerpPoint(from, to, 0.5));
      pen.lines(
        bonded.map((start) => [start, middles.reduce((a, b) => (distance(a, start) <= distance(b, start) ? a : b))]),
        { color: inks.bone, dashed: true },
      );
    }
    drawSkeleton(pen, handles, selection, point ? pickBone(handles.bones, { point, zoom: pen.zoom }) : undefined);
  }
  return <Sketch draw={draw} />;
}
