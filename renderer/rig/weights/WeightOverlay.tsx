import { type ReactNode, useMemo } from 'react';
import type { Actor, Id, Layer, Mesh } from '../../../shared/document/document.ts';
import { meshOutline, meshTriangles } from '../../../shared/document/mesh/triangulate.ts';
import { areaAbove } from '../../../shared/editing/rigging/contours.ts';
import { weightsInForce } from '../../../shared/editing/rigging/paint.ts';
import type { Point } from '../../../shared/geometry/vector.ts';
import { posedNodes } from '../../../shared/runtime/nodeMotion.ts';
import { selectedNodes, useEditor } from '../../core/state/editor.ts';
import { inks, type Pen, Sketch } from '../../viewport/Sketch.tsx';
import { flexPose, useFlex } from '../flex.ts';
import { bonesOf, colorOf } from './brush.ts';

/** Translucent areas, one above each level, that add up to a map with contours. */
const LEVELS = { one: [0.03, 0.15, 0.3, 0.45, 0.6, 0.75, 0.9, 0.99], all: [0.2, 0.5, 0.8] };

function washesOf(actor: Actor, layer: Layer, mesh: Mesh, nodes: Point[], bone: Id | null): [Point[][], string][] {
  const weights = weightsInForce(actor, layer);
  const shown = bonesOf(actor, layer).filter(({ id }) => bone === null || id === bone);
  return shown.flatMap((listed) => {
    const values = weights.map((node) => node[listed.id] ?? 0);
    const color = colorOf(listed, bone ? 0.15 : 0.27);
    return LEVELS[bone ? 'one' : 'all'].map((level): [Point[][], string] => [
      areaAbove(nodes, meshTriangles(mesh), values, level),
      color,
    ]);
  });
}

interface WeightOverlayProps {
  actor: Actor;
  layer: Layer;
  mesh: Mesh;
  /** Null for all, each in its colour. */
  bone: Id | null;
}

/** The weights in force on a mesh, in the pose that is being tried. */
export function WeightOverlay({ actor, layer, mesh, bone }: WeightOverlayProps): ReactNode {
  const { rotations } = useFlex();
  const selected = selectedNodes(layer, useEditor());
  const nodes = useMemo(() => posedNodes(actor, layer, flexPose(rotations)), [actor, layer, rotations]);
  const washes = useMemo(() => washesOf(actor, layer, mesh, nodes, bone), [actor, layer, mesh, nodes, bone]);

  function draw(pen: Pen): void {
    const outline = meshOutline(mesh).map((node) => nodes[node]);
    pen.lines([outline], { color: `${inks.mesh}77`, closed: true, bare: true, fill: 'rgb(14 16 22 / 0.4)' });
    for (const [polygons, fill] of washes) pen.lines(polygons, { color: 'transparent', bare: true, fill });
    pen.dots(nodes, `${inks.hovered}99`, 1);
    pen.dots(
      selected.map((node) => nodes[node]),
      inks.selected,
      3,
    );
  }
  return <Sketch draw={draw} />;
}
