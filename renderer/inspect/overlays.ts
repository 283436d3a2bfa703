import { arcPoint } from '../../shared/geometry/arc.ts';
import type { Point } from '../../shared/geometry/vector.ts';
import { meshTriangles } from '../../shared/mesh/triangulate.ts';
import type { Actor, Layer, Scene } from '../../shared/project/document.ts';
import type { StagedLayer } from '../../shared/rig/stage.ts';
import type { Placement } from '../../shared/texture/placement.ts';
import { type AreaPoint, isOutline, type Line, type Patch } from '../../shared/texture/primitives.ts';
import { drawMeshEdges, drawSkeleton } from '../tools/drawHandles.ts';
import { nodeHandles, posedHandles } from '../tools/handles.ts';
import { inks, type Pen } from '../viewport/Sketch.tsx';

/** A decoded scene at one frame. */
interface Moment {
  scene: Scene;
  frame: number;
  staged: StagedLayer[];
}

/** A kind of decoded thing that can be drawn over the picture. A stream that has none does not offer it. */
export interface Overlay {
  id: string;
  label: string;
  color: string;
  count(actor: Actor): number;
  draw(pen: Pen, moment: Moment): void;
}

const PATCH_CORNERS = 12;

function placed(placement: Placement, { x, y }: Point, subLayer: number, depth: number): Point {
  const out = { x, y };
  placement.place(x, y, subLayer, depth, out);
  return out;
}

function inLayers(count: (layer: Layer) => number): (actor: Actor) => number {
  return (actor) => actor.layers.reduce((total, layer) => total + count(layer), 0);
}

function tracedLine({ points, heights, profiles, subLayer }: Line, placement: Placement, zoom: number): Point[] {
  const trace = [placed(placement, points[0], subLayer, profiles[0].depth)];
  heights.forEach((height, index) => {
    const pieces = Math.max(1, Math.ceil(Math.sqrt(Math.abs(height) * zoom * 2)));
    for (let piece = 1; piece <= pieces; piece++) {
      const point = arcPoint(points[index], points[index + 1], height, piece / pieces);
      trace.push(placed(placement, point, subLayer, profiles[index + 1].depth));
    }
  });
  return trace;
}

function lineOverlay(id: string, label: string, color: string, wanted: (line: Line) => boolean): Overlay {
  const linesOf = (layer: Layer): Line[] => layer.texture?.lines.filter(wanted) ?? [];
  return {
    id,
    label,
    color,
    count: inLayers((layer) => linesOf(layer).length),
    draw(pen: Pen, { staged }: Moment): void {
      const traces = staged.flatMap(({ layer, placement }) =>
        linesOf(layer).map((line) => tracedLine(line, placement, pen.zoom)),
      );
      pen.lines(traces, { color, width: 1.25, bare: true });
    },
  };
}

type Spot = Omit<AreaPoint, 'color'>;

function dotOverlay(
  id: string,
  label: string,
  color: string,
  radius: number,
  spotsOf: (layer: Layer) => Spot[],
): Overlay {
  return {
    id,
    label,
    color,
    count: inLayers((layer) => spotsOf(layer).length),
    draw(pen: Pen, { staged }: Moment): void {
      const dots = staged.flatMap(({ layer, placement }) =>
        spotsOf(layer).map((spot) => placed(placement, spot, spot.subLayer, spot.depth)),
      );
      pen.dots(dots, color, radius, 'square');
    },
  };
}

/** Lines whose ends coincide share one. */
function terminalPoints({ texture }: Layer): Spot[] {
  const ends = (texture?.lines ?? []).flatMap(({ points, profiles, subLayer }) =>
    [0, points.length - 1].map((index) => ({ ...points[index], subLayer, depth: profiles[index].depth })),
  );
  return [...new Map(ends.map((end) => [`${end.x} ${end.y}`, end])).values()];
}

function tracedPatch({ x, y, radius1, radius2, angle, subLayer, depth }: Patch, placement: Placement): Point[] {
  const [cos, sin] = [Math.cos((angle * Math.PI) / 180), Math.sin((angle * Math.PI) / 180)];
  return Array.from({ length: PATCH_CORNERS }, (_, corner) => {
    const along = radius1 * Math.cos((2 * Math.PI * corner) / PATCH_CORNERS);
    const across = radius2 * Math.sin((2 * Math.PI * corner) / PATCH_CORNERS);
    return placed(placement, { x: x + along * cos - across * sin, y: y + along * sin + across * cos }, subLayer, depth);
  });
}

const PATCH_INK = '#ff9f43';

/** In the order of drawing. */
export const overlays: Overlay[] = [
  dotOverlay('areaPoints', 'Area points', '#c4b5fd', 1, (layer) => layer.texture?.areaPoints ?? []),
  lineOverlay('edges', 'Edges', '#38bdf8', (line) => line.kind === 'edge' && !isOutline(line)),
  lineOverlay('ridges', 'Ridges', '#f472b6', (line) => line.kind === 'ridge' && !isOutline(line)),
  lineOverlay('stripes', 'Stripes', '#fde047', (line) => line.kind === 'stripe'),
  lineOverlay('contours', 'Contours', '#4ade80', isOutline),
  {
    id: 'patches',
    label: 'Patches',
    color: PATCH_INK,
    count: inLayers((layer) => layer.texture?.patches.length ?? 0),
    draw(pen: Pen, { staged }: Moment): void {
      const traces = staged.flatMap(
        ({ layer, placement }) => layer.texture?.patches.map((patch) => tracedPatch(patch, placement)) ?? [],
      );
      pen.lines(traces, { color: PATCH_INK, closed: true, bare: true });
    },
  },
  dotOverlay('terminalPoints', 'Terminal points', '#ffffff', 2, terminalPoints),
  {
    id: 'triangles',
    label: 'Triangles',
    color: inks.mesh,
    count: inLayers(({ mesh }) => (mesh ? meshTriangles(mesh).length / 3 : 0)),
    draw(pen: Pen, { scene, frame, staged }: Moment): void {
      for (const { actor, layer } of staged) {
        if (layer.mesh) drawMeshEdges(pen, layer.mesh, nodeHandles(scene, actor, layer, frame));
      }
    },
  },
  {
    id: 'nodes',
    label: 'Nodes',
    color: inks.selected,
    count: inLayers(({ mesh }) => mesh?.nodes.length ?? 0),
    draw(pen: Pen, { scene, frame, staged }: Moment): void {
      pen.dots(
        staged.flatMap(({ actor, layer }) => nodeHandles(scene, actor, layer, frame)),
        inks.selected,
        2.5,
      );
    },
  },
  {
    id: 'skeleton',
    label: 'Skeleton',
    color: inks.bone,
    count: ({ skeleton }) => skeleton.polybones.reduce((total, { bones }) => total + bones.length, 0),
    draw(pen: Pen, { scene, frame }: Moment): void {
      for (const actor of scene.actors) drawSkeleton(pen, posedHandles(scene, actor, frame));
    },
  },
];
