import type { LayerWarning } from '../codecs/losses.ts';
import { aboutLayers } from '../codecs/losses.ts';
import { bakeLayer } from '../codecs/meshpack/bakeLayer.ts';
import type { Actor, Layer } from '../document/document.ts';
import { meshTriangles } from '../document/mesh/triangulate.ts';
import { boundsOf, type Coordinates, shifted, toPoints } from '../geometry/coordinates.ts';
import type { Rect } from '../geometry/vector.ts';
import { type Bitmap, createBitmap } from '../image/bitmap.ts';
import { bleed } from '../image/bleed.ts';
import { type ProgressListener, progressPart } from '../progress.ts';
import type { Sprite } from '../render/sprite.ts';
import { bakeSprite } from '../render/sprite.ts';
import type { Binding } from '../runtime/deformation.ts';
import { drawListAt } from '../runtime/frames.ts';
import { paintOf } from '../runtime/paint.ts';
import { isShown } from '../runtime/pose.ts';
import type { Texture } from '../texture/primitives.ts';
import { type Rendering, SHEET_SIDE } from './rendering.ts';
import { ShapeBasis } from './shapeBasis.ts';

/** As many as an automatic mesh is fitted to. */
const PROBED_FRAMES = 40;

interface Pose {
  shown: boolean;
  /** Its place in the order of drawing, from 0 at the back. */
  rank: number;
  /** Of the shapes of the basis. Missing ones are 0. */
  weights: number[];
}

/** A layer as a picture on a mesh, with bones, stage and camera baked into where the nodes are seen. */
export interface Cutout {
  name: string;
  opacity: number;
  triangles: Uint32Array;
  /** With the place of each node in it, from 0 to 1. Null for a bare mesh. */
  texture: { picture: Bitmap; places: Coordinates } | null;
  /** In pixels from the middle of the scaled frame. */
  basis: ShapeBasis;
  /** One for each frame of the rendering. */
  poses: Pose[];
}

type Piece = Pick<Cutout, 'triangles' | 'texture'> & { rest: Coordinates; binding?: Binding };

/** Primitives are sharp at any scale, so they are drawn at that of the export. */
function synthesizedOver(area: Rect, texture: Texture, wanted: number): Sprite {
  return bakeSprite(texture, Math.min(wanted, Math.max(1, (SHEET_SIDE - 1) / Math.max(area.width, area.height))), area);
}

/** A copy, with a clear line on each side where the mesh reaches beyond it: a viewer repeats the outermost pixels. */
function bordered({ picture, area: { x, y } }: Sprite, reach: Rect): Sprite {
  const { width, height, data } = picture;
  const [left, top, right, bottom] = [
    reach.x < x,
    reach.y < y,
    reach.x + reach.width > x + width,
    reach.y + reach.height > y + height,
  ].map(Number);
  const copy = createBitmap(left + width + right, top + height + bottom);
  for (let row = 0; row < height; row++) {
    copy.data.set(data.subarray(4 * row * width, 4 * (row + 1) * width), 4 * ((top + row) * copy.width + left));
  }
  return { picture: copy, area: { x: x - left, y: y - top, width: copy.width, height: copy.height } };
}

function cutOut({ scene, pictures, look, scale, frames }: Rendering, actor: Actor, layer: Layer): Piece | null {
  const paint = paintOf(layer, pictures, { look });
  const shown = frames.filter((frame) => isShown(layer, frame));
  const stride = Math.ceil(shown.length / PROBED_FRAMES);
  const probed = shown.filter((_, at) => at % stride === 0 || at === shown.length - 1);
  const baked = shown.length > 0 && paint && bakeLayer({ scene, actor, layer }, paint, true, probed, () => {});
  if (!baked) return null;
  const { rest, intra } = baked.mesh;
  const triangles = meshTriangles({ nodes: toPoints(rest), boundary: intra.boundary, grid: intra.grid });
  if (!baked.surface || !('picture' in baked.surface)) return { rest, triangles, texture: null };

  const reach = boundsOf([rest]);
  const { picture, area } =
    paint.kind === 'primitives' ? synthesizedOver(reach, paint.texture, scale) : bordered(baked.surface, reach);
  bleed(picture, Infinity);
  const places = rest.map((value, at) =>
    at % 2 === 0 ? (value - area.x) / area.width : (value - area.y) / area.height,
  );
  return { rest, triangles, texture: { picture, places } };
}

/** The layers that show in the rendering, in the order of the project. */
export function cutoutsOf(
  rendering: Rendering,
  warn: (message: string) => void,
  onProgress: ProgressListener,
): Cutout[] {
  const { scene, scale, frames } = rendering;
  const layers = scene.actors.flatMap((actor) => actor.layers.map((layer) => ({ actor, layer })));
  const pieces = new Map(
    layers.map(({ actor, layer }, index) => {
      onProgress((0.7 * index) / layers.length);
      return [layer, cutOut(rendering, actor, layer)];
    }),
  );

  const cutouts = new Map<Layer, Cutout>();
  const onPosed = progressPart(onProgress, 0.7, 1);
  for (const [index, frame] of frames.entries()) {
    for (const [rank, { layer, opacity, placement }] of drawListAt(scene, frame, {}, { scale }).items.entries()) {
      const piece = pieces.get(layer);
      if (!piece) continue;
      piece.binding ??= placement.deformation.bind(piece.rest);
      const shape = shifted(placement.skin(piece.binding, piece.rest.slice()), {
        x: -rendering.width / 2,
        y: -rendering.height / 2,
      });
      const { name } = layer;
      const cutout: Cutout = cutouts.get(layer) ?? { ...piece, name, opacity, basis: new ShapeBasis(shape), poses: [] };
      const pose = { rank, shown: true, weights: cutout.basis.weigh(shape) };
      while (cutout.poses.length < index) cutout.poses.push({ ...pose, shown: false });
      cutout.poses.push(pose);
      cutouts.set(layer, cutout);
    }
    for (const { poses } of cutouts.values())
      if (poses.length === index) poses.push({ ...poses[index - 1], shown: false });
    onPosed((index + 1) / frames.length);
  }

  const warnings = layers.flatMap(({ layer }): LayerWarning[] => {
    if (!cutouts.has(layer)) return [[layer.name, 'is left out, as it does not show in these frames.']];
    return layer.planes.length > 1 ? [[layer.name, 'lies flat on the first of its depth planes.']] : [];
  });
  for (const warning of aboutLayers(warnings)) warn(warning);
  return layers.flatMap(({ layer }) => cutouts.get(layer) ?? []);
}
