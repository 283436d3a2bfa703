import { type ReactNode, useMemo } from 'react';
import type { Layer, Mesh } from '../../../shared/document/document.ts';
import { softShares } from '../../../shared/editing/rigging/neighbours.ts';
import type { Point } from '../../../shared/geometry/vector.ts';
import { select, selectedNodes, useEditor } from '../../core/state/editor.ts';
import type { ToolDrag, ToolPointer } from '../../core/tool.ts';
import { inks, type Pen, Sketch } from '../../viewport/Sketch.tsx';
import { type Aids, useAids } from './aids.ts';
import { dragRegion, RegionOverlay } from './region.tsx';
import { SnapOverlay } from './snapping.tsx';

/** The steps in which a soft selection is drawn. */
const SHADES = 6;

/** `nodes` are where those of the current layer lie on the frame. */
export function selectNodesByRegion(pointer: ToolPointer, layer: Layer, nodes: readonly Point[]): ToolDrag {
  return dragRegion(pointer, {
    places: new Map(nodes.entries()),
    before: selectedNodes(layer),
    choose: (indices) => select({ kind: 'nodes', indices }, { layer: layer.id }),
  });
}

/** How much of a drag of the selected nodes each node follows. */
export function nodeShares(mesh: Mesh, selected: readonly number[], aids: Aids = useAids.getState()): number[] {
  if (aids.soft) return softShares(mesh, selected, aids.radius);
  const chosen = new Set(selected);
  return mesh.nodes.map((_, node) => Number(chosen.has(node)));
}

/** Those that follow in part glow by how much. */
export function drawShares(pen: Pen, points: readonly Point[], shares: readonly number[]): void {
  for (let shade = 1; shade <= SHADES; shade++) {
    const alike = points.filter((_, at) => shares[at] < 1 && Math.ceil(shares[at] * SHADES) === shade);
    const opacity = Math.round(90 + (165 * shade) / SHADES).toString(16);
    pen.dots(alike, `${inks.selected}${opacity}`, 2.5 + (1.8 * shade) / SHADES);
  }
}

/** The soft selection, the region and the snap of the current layer's nodes. */
export function NodeAids({ layer, nodes }: { layer: Layer; nodes: readonly Point[] }): ReactNode {
  const aids = useAids();
  const selection = useEditor((state) => state.selection);
  const { mesh } = layer;
  const shares = useMemo(() => {
    if (!aids.soft || !mesh || selection.kind !== 'nodes') return null;
    const selected = selection.indices.filter((node) => node < mesh.nodes.length);
    return nodeShares(mesh, selected, aids);
  }, [aids, mesh, selection]);
  return (
    <>
      {shares && <Sketch draw={(pen) => drawShares(pen, nodes, shares)} />}
      <RegionOverlay />
      <SnapOverlay />
    </>
  );
}
