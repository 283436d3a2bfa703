import type { Layer, Pictures, Scene } from '../../document/document.ts';
import { meshOutline } from '../../document/mesh/triangulate.ts';
import { flattenArcs } from '../../geometry/arc.ts';
import { encloses } from '../../geometry/outline.ts';
import { distance, type Point, type Rect } from '../../geometry/vector.ts';
import type { Bitmap } from '../../image/bitmap.ts';
import { drawList } from '../../runtime/frames.ts';
import type { ActorRig, ScenePose, SceneRig } from '../../runtime/pose.ts';
import { sampleScene } from '../../runtime/pose.ts';
import { isOutline, type Texture } from '../../texture/primitives.ts';

/* The rough shape of a layer as closed loops, filled by the even-odd rule: for picking, onion skins and framing. */

/** The longer side of a picture is traced in no more cells than this, and a cell is no smaller than that in pixels. */
const MOST_CELLS = 80;
const LEAST_CELL = 2;
/** Of 255. */
const SOLID_ALPHA = 96;

export interface Silhouette {
  actor: ActorRig;
  layer: Layer;
  /** On the frame. */
  loops: Point[][];
}

/** Marching squares over the alpha, looked at in the corners of a grid with a clear rim. */
function tracePicture({ width, height, data }: Bitmap, origin: Point): Point[][] {
  const cell = Math.max(LEAST_CELL, Math.ceil(Math.max(width, height) / MOST_CELLS));
  const [columns, rows] = [Math.ceil(width / cell) + 3, Math.ceil(height / cell) + 3];
  const cornerAt = (corner: number): Point => ({
    x: ((corner % columns) - 1) * cell,
    y: (Math.floor(corner / columns) - 1) * cell,
  });
  const isSolid = ({ x, y }: Point): boolean =>
    x >= 0 && y >= 0 && x < width && y < height && data[(y * width + x) * 4 + 3] >= SOLID_ALPHA;
  const solid = Array.from({ length: columns * rows }, (_, corner) => isSolid(cornerAt(corner)));

  // An edge of the grid is twice its first corner, plus 1 if it runs down. Each crossed edge leads to the next.
  const following = new Map<number, number>();
  for (let corner = 0; corner < columns * (rows - 1) - 1; corner++) {
    const corners = [corner, corner + 1, corner + columns + 1, corner + columns];
    const edges = [2 * corner, 2 * corner + 3, 2 * (corner + columns), 2 * corner + 1];
    for (let side = 0; side < 4; side++) {
      if (solid[corners[side]] || !solid[corners[(side + 1) % 4]]) continue;
      let exit = side + 1;
      while (solid[corners[(exit + 1) % 4]]) exit++;
      following.set(edges[side], edges[exit % 4]);
    }
  }

  const crossing = (edge: number): Point => {
    const from = cornerAt(edge >> 1);
    const along = (step: number): Point =>
      edge & 1 ? { x: from.x, y: from.y + step } : { x: from.x + step, y: from.y };
    let step = 1;
    while (isSolid(along(step)) === solid[edge >> 1]) step++;
    const { x, y } = along(step - 0.5);
    return { x: origin.x + x + 0.5, y: origin.y + y + 0.5 };
  };
  const loops: Point[][] = [];
  for (const start of following.keys()) {
    const loop: Point[] = [];
    for (let edge = start, next = following.get(edge); next !== undefined; edge = next, next = following.get(edge)) {
      following.delete(edge);
      loop.push(crossing(edge));
    }
    loops.push(loop);
  }
  return loops;
}

/** A texture's outline comes in pieces, which are joined head to tail. */
function traceTexture({ lines, width, height }: Texture): Point[][] {
  const pieces = lines.filter(isOutline).map(({ points, heights, contour }) => {
    const piece = flattenArcs(points, heights, 0.5);
    return contour === 'outsideLeft' ? piece : piece.toReversed();
  });
  if (pieces.length === 0) return [cornersOf({ x: 0, y: 0, width, height })];
  const loops: Point[][] = [];
  for (let loop = pieces.pop(); loop; ) {
    const end = loop[loop.length - 1];
    const gaps = pieces.map(([start]) => distance(end, start));
    const least = Math.min(...gaps);
    if (least < distance(end, loop[0])) {
      loop.push(...pieces.splice(gaps.indexOf(least), 1)[0]);
    } else {
      loops.push(loop);
      loop = pieces.pop();
    }
  }
  return loops;
}

function cornersOf({ x, y, width, height }: Rect): Point[] {
  return [0, 1, 3, 2].map((corner) => ({ x: x + (corner & 1) * width, y: y + (corner >> 1) * height }));
}

const traced = new WeakMap<object, Point[][]>();

function restLoops({ source, texture, mesh }: Layer, pictures: Pictures): Point[][] {
  const shape = source ?? texture;
  if (!shape) return mesh ? [meshOutline(mesh).map((node) => mesh.nodes[node])] : [];
  const loops =
    traced.get(shape) ?? ('picture' in shape ? tracePicture(pictures[shape.picture], shape) : traceTexture(shape));
  traced.set(shape, loops);
  return loops;
}

/** Of the layers that a pose shows, back to front. */
export function silhouettes(scene: SceneRig, pose: ScenePose, pictures: Pictures): Silhouette[] {
  return drawList({ scene, pose, pictures }).items.map(({ actor, layer, placement }) => {
    const place = ({ x, y }: Point): Point => {
      const placed = { x, y };
      placement.place(x, y, 0, 0, placed);
      return placed;
    };
    return { actor, layer, loops: restLoops(layer, pictures).map((loop) => loop.map(place)) };
  });
}

/** The frontmost layer under a point of the frame. */
export function silhouetteAt(scene: Scene, frame: number, pictures: Pictures, point: Point): Silhouette | undefined {
  return silhouettes(scene, sampleScene(scene, frame), pictures).findLast(
    ({ loops }) => loops.filter((loop) => encloses(loop, point)).length % 2 === 1,
  );
}
