import type { ReactNode } from 'react';
import type { Layer } from '../../shared/document/document.ts';
import type { Point } from '../../shared/geometry/vector.ts';
import { selectedNodes, useEditor } from '../core/state/editor.ts';
import { type Pen, Sketch } from '../viewport/Sketch.tsx';
import { useHover } from '../viewport/view.ts';
import { drawMeshEdges, drawNodes } from './drawHandles.ts';
import { pickNode } from './pick.ts';

interface MeshOverlayProps {
  layer: Layer;
  nodes: Point[];
  /** Only the current layer has selected nodes. */
  current: boolean;
  faint?: boolean;
}

/** A layer's mesh with nodes that can be grabbed. */
export function MeshOverlay({ layer, nodes, current, faint }: MeshOverlayProps): ReactNode {
  const selected = selectedNodes(current ? layer : undefined, useEditor());
  const point = useHover((state) => state.point);
  function draw(pen: Pen): void {
    if (layer.mesh) drawMeshEdges(pen, layer.mesh, nodes, faint);
    drawNodes(pen, nodes, selected, point ? pickNode(nodes, { point, zoom: pen.zoom }) : -1, faint && !current);
  }
  return <Sketch draw={draw} />;
}
