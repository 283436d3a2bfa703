import type { Mesh } from '../../../shared/document/document.ts';
import { meshTriangles } from '../../../shared/document/mesh/triangulate.ts';
import { lerpPoint, type Point } from '../../../shared/geometry/vector.ts';
import { vectorsAt } from '../../../shared/inspect/motion.ts';
import { categories, type Primitive, primitiveAt } from '../../../shared/inspect/primitive.ts';
import { boundsAround } from '../../../shared/runtime/layerBounds.ts';
import { drawMeshEdges } from '../../tools/drawHandles.ts';
import { inks } from '../../viewport/Sketch.tsx';
import type { Brush } from './Drawing.tsx';
import type { Census, Overlay, Sight } from './overlay.ts';

export const vectorInks = { vector: '#ffffff', predictor: '#8fd3ff', residual: '#ff7a90' };
const ORDER_INK = '#fde047';
const TRAVERSAL_INK = '#a78bfa';
/** In CSS pixels: numbers would overlap on a mesh whose nodes lie closer. */
const LEAST_ROOM_FOR_NUMBERS = 20;

/** The meshes on this frame, each with the number of its node 0 and its nodes where they now lie. */
function shownMeshes({ inspection, sceneIndex, moment }: Sight): { firstNode: number; mesh: Mesh; nodes: Point[] }[] {
  return inspection.runs.flatMap((run) => {
    if (run.kind !== 'node' || run.scene !== sceneIndex) return [];
    const { actor, layer } = primitiveAt(inspection, run.first) as Primitive;
    const nodes = layer ? moment.nodes(actor, layer) : [];
    return layer?.mesh && nodes.length > 0 ? [{ firstNode: run.first, mesh: layer.mesh, nodes }] : [];
  });
}

/** With a node selected, only its own mesh. */
function meshesInFocus(sight: Sight): ReturnType<typeof shownMeshes> {
  const { selected } = sight;
  return shownMeshes(sight).filter(
    ({ firstNode }) => selected?.category !== 'node' || selected.run.first === firstNode,
  );
}

const nodeCount = (census: Census): number => census.node ?? 0;

const triangles: Overlay = {
  id: 'triangles',
  label: 'Triangles',
  color: categories.node.color,
  picks: [],
  count: (_, { actors }) =>
    actors
      .flatMap(({ layers }) => layers)
      .reduce((total, { mesh }) => total + (mesh ? meshTriangles(mesh).length / 3 : 0), 0),
  draw(brush: Brush, sight: Sight): void {
    for (const { mesh, nodes } of shownMeshes(sight)) drawMeshEdges(brush, mesh, nodes, true);
  },
};

const nodeOrder: Overlay = {
  id: 'nodeOrder',
  label: 'Node order',
  color: ORDER_INK,
  picks: ['node'],
  count: nodeCount,
  draw(brush: Brush, sight: Sight): void {
    for (const { nodes } of meshesInFocus(sight)) {
      brush.arrows(
        nodes.slice(1).map((node, before) => [nodes[before], node]),
        ORDER_INK,
        1,
      );
      const { width, height } = boundsAround(nodes);
      if (Math.sqrt((width * height) / nodes.length) * brush.zoom < LEAST_ROOM_FOR_NUMBERS) continue;
      for (const [index, node] of nodes.entries()) brush.label(String(index), node, ORDER_INK);
    }
  },
};

/** The order in which vectors are coded, up to the selected node, with an arrow from each node's predictors. */
const traversal: Overlay = {
  id: 'traversal',
  label: 'Traversal',
  color: TRAVERSAL_INK,
  picks: ['node'],
  count: nodeCount,
  draw(brush: Brush, sight: Sight): void {
    for (const { firstNode, mesh, nodes } of meshesInFocus(sight)) {
      const steps =
        sight.inspection.predictions.find((mesh) => mesh.firstNode === firstNode)?.steps ?? new Uint32Array();
      const node = sight.selected?.category === 'node' ? sight.selected.index : -1;
      const last = node < 0 ? steps.length - 3 : steps.findIndex((other, at) => at % 3 === 0 && other === node);
      const reached = Array.from({ length: last / 3 + 1 }, (_, step) => [...steps.subarray(3 * step, 3 * step + 3)]);
      // Method II predicts from the two ends of a side, and walks the triangles in the order in which they are listed.
      if (reached.some(([, a, b]) => a !== b)) {
        const corners = meshTriangles(mesh);
        const count = node < 0 ? corners.length / 3 : Math.floor(corners.indexOf(node) / 3) + 1;
        const faces = Array.from({ length: count }, (_, face) =>
          Array.from(corners.subarray(3 * face, 3 * face + 3), (corner) => nodes[corner]),
        );
        brush.lines(faces, { color: `${TRAVERSAL_INK}00`, fill: `${TRAVERSAL_INK}50`, closed: true, bare: true });
        if (node >= 0) brush.lines(faces.slice(-1), { color: inks.selected, fill: `${inks.selected}70`, closed: true });
      }
      const arrows = reached.flatMap(([to, a, b]): [Point, Point][] =>
        nodes[a] ? [[lerpPoint(nodes[a], nodes[b], 0.5), nodes[to]]] : [],
      );
      brush.arrows(arrows, TRAVERSAL_INK);
      if (node >= 0) brush.arrows(arrows.slice(-1), inks.selected, 2);
    }
  },
};

const vectors: Overlay = {
  id: 'vectors',
  label: 'Motion vectors',
  color: vectorInks.vector,
  picks: ['node'],
  count: (_census, _scene, { fields }) => fields.vectors.length / 5,
  draw(brush: Brush, { inspection, sceneIndex, moment, vectorGain }: Sight): void {
    const arrows: Record<keyof typeof vectorInks, [Point, Point][]> = { predictor: [], residual: [], vector: [] };
    // A frame of a package may take several planes. Their arrows lead up to the node, one after another.
    const heads = new Map<number, Point>();
    for (const { node, vector, predictor } of vectorsAt(inspection, sceneIndex, moment.frame).reverse()) {
      const head = heads.get(node.id) ?? moment.shapeOf(node)[0];
      if (!head) continue;
      const toFrame = moment.projection(node.actor);
      const moved = (from: Point, by: Point, factor: number): Point => {
        const [origin, tip] = [toFrame({ x: 0, y: 0 }), toFrame(by)];
        return { x: from.x + (tip.x - origin.x) * factor, y: from.y + (tip.y - origin.y) * factor };
      };
      const tail = moved(head, vector, -vectorGain);
      const predicted = moved(tail, predictor, vectorGain);
      arrows.predictor.push([tail, predicted]);
      arrows.residual.push([predicted, head]);
      arrows.vector.push([tail, head]);
      heads.set(node.id, tail);
    }
    brush.arrows(arrows.vector, vectorInks.vector, 2);
    brush.arrows(arrows.predictor, vectorInks.predictor, 1);
    brush.arrows(arrows.residual, vectorInks.residual, 1);
  },
};

export const meshOverlays = [triangles, traversal, nodeOrder, vectors];
