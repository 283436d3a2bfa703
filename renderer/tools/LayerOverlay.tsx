import type { ReactNode } from 'react';
import type { Layer } from '../../shared/document/document.ts';
import { polyboneOf } from '../../shared/editing/rigging/skeleton.ts';
import { flattenArcs } from '../../shared/geometry/arc.ts';
import { isOutline } from '../../shared/texture/primitives.ts';
import { useEditor } from '../core/state/editor.ts';
import type { ToolSubject } from '../core/tool.ts';
import { inks, type Pen, Sketch } from '../viewport/Sketch.tsx';
import { drawMeshEdges } from './drawHandles.ts';

function drawOutlines(pen: Pen, layers: Layer[]): void {
  const outlines = layers.flatMap(({ texture }) => texture?.lines.filter(isOutline) ?? []);
  pen.lines(
    outlines.map((line) => flattenArcs(line.points, line.heights, 0.25 / pen.zoom)),
    { color: inks.selected, dashed: true },
  );
}

/**
 * Marks the current layer by its mesh and, if there are others to tell it from, by its outline. While a polybone is
 * selected, the outlines are those of the layers that it moves.
 */
export function LayerOverlay({ actor, layer }: ToolSubject): ReactNode {
  const selection = useEditor((state) => state.selection);
  const polybone = 'id' in selection ? polyboneOf(actor.skeleton, selection.id) : undefined;
  const isMarked = ({ id }: Layer): boolean =>
    polybone ? polybone.layers.includes(id) : id === layer?.id && selection.kind !== 'joints';
  function draw(pen: Pen): void {
    if (actor.layers.length > 1) drawOutlines(pen, actor.layers.filter(isMarked));
    if (layer?.mesh && !polybone && isMarked(layer)) drawMeshEdges(pen, layer.mesh, layer.mesh.nodes, true);
  }
  return <Sketch draw={draw} />;
}
