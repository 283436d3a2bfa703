import type { Rect } from '../../../shared/geometry/vector.ts';
import { coveringGrid } from '../../../shared/mesh/uniform.ts';
import type { Actor, Layer } from '../../../shared/project/document.ts';
import type { Bitmap } from '../../../shared/raster/bitmap.ts';
import { layerBounds } from '../../../shared/rig/layerBounds.ts';
import { type PictureMesh, pictureMesh, placePoints } from '../../../shared/rig/pictureMesh.ts';
import { stageLayers } from '../../../shared/rig/stage.ts';
import { isOutline, type Texture } from '../../../shared/texture/primitives.ts';
import { restScene } from '../restScene.ts';
import { renderInWorker } from './renderInWorker.ts';
import type { Exposure } from './shot.ts';
import type { Warp } from './TrianglePainter.ts';

/** A layer at rest as a bitmap, with the triangles that carry it. */
interface Sprite extends PictureMesh {
  bitmap: Bitmap;
  sourcePoints: Float32Array;
  /** Bitmap pixels for one pixel of the actor. */
  scale: number;
}

/** The longest side of a synthesized sprite, and of a picture that any GPU of today takes. */
const SPRITE_SIDE = 1600;
const PICTURE_SIDE = 8192;
/** A sprite is made again when it would be magnified more than this. */
const BLUR_LIMIT = 1.5;
/** Room for the soft edge of an outline, in pixels of the actor. */
const FRINGE = 2;
/** Coarser than the grid of an exact picture: every node is posed again for every frame. */
const GRID_CELL = 6;
const MOST_GRID_CELLS = 48;

const synthesized = new WeakMap<Texture, Sprite>();
/** By the layer's mesh or, without one, its source. */
const pictured = new WeakMap<object, Sprite>();

function createSprite(bitmap: Bitmap, area: Rect, mesh: PictureMesh): Sprite {
  const scale = bitmap.width / area.width;
  const sourcePoints = Float32Array.from(mesh.points, (value, at) => (value - (at % 2 ? area.y : area.x)) * scale);
  return { ...mesh, bitmap, sourcePoints, scale };
}

/** Chooses as `renderFrame` does. */
function shownTexture({ texture, source, look }: Layer, exposure: Exposure): Texture | null {
  return (exposure.look ?? look) === 'synthesized' || !source ? texture : null;
}

function spriteOf(layer: Layer, exposure: Exposure): Sprite | undefined {
  const texture = shownTexture(layer, exposure);
  if (texture) return synthesized.get(texture);
  const { source, mesh } = layer;
  if (!source || Math.max(source.width, source.height) > PICTURE_SIDE) return undefined;
  const bitmap = exposure.pictures[source.picture];
  const known = pictured.get(mesh ?? source);
  const sprite = known?.bitmap === bitmap ? known : createSprite(bitmap, source, pictureMesh(mesh, source));
  pictured.set(mesh ?? source, sprite);
  return sprite;
}

/** Null while a layer has no sprite. */
export function warpsOf(exposure: Exposure): Warp[] | null {
  const warps: Warp[] = [];
  for (const { layer, placement } of stageLayers(exposure.scene, exposure.frame, exposure.options)) {
    const sprite = spriteOf(layer, exposure);
    if (!sprite) return null;
    const canvasPoints = new Float32Array(placePoints(sprite.points, placement));
    warps.push({ ...sprite, canvasPoints, opacity: layer.opacity });
  }
  return warps;
}

/** The work of making the first sprite that is missing or has become too coarse. */
export function nextSpriteTask(exposure: Exposure): (() => Promise<void>) | undefined {
  for (const { actor, layer, placement } of stageLayers(exposure.scene, exposure.frame, exposure.options)) {
    const texture = shownTexture(layer, exposure);
    if (!texture) continue;
    const bounds = paintedArea(layer, texture);
    const scale = Math.min(placement.scale, SPRITE_SIDE / Math.max(bounds.width, bounds.height));
    if ((synthesized.get(texture)?.scale ?? 0) * BLUR_LIMIT >= scale) continue;
    return async () => {
      synthesized.set(texture, await synthesizeSprite(actor, layer, bounds, scale));
    };
  }
  return undefined;
}

/** A layer's bounds take in the points of its outline, but not the arcs between them. */
function paintedArea(layer: Layer, texture: Texture): Rect {
  const { x, y, width, height } = layerBounds(layer);
  const heights = texture.lines.filter(isOutline).flatMap((line) => line.heights);
  const margin = FRINGE + heights.reduce((most, bulge) => Math.max(most, Math.abs(bulge)), 0);
  return { x: x - margin, y: y - margin, width: width + 2 * margin, height: height + 2 * margin };
}

async function synthesizeSprite(actor: Actor, layer: Layer, bounds: Rect, scale: number): Promise<Sprite> {
  // A clear rim, because the grid overhangs the bitmap and WebGL repeats its last pixels there.
  const window: Rect = {
    x: Math.floor(bounds.x * scale) - 1,
    y: Math.floor(bounds.y * scale) - 1,
    width: Math.ceil(bounds.width * scale) + 3,
    height: Math.ceil(bounds.height * scale) + 3,
  };
  const scene = restScene(actor, [{ ...layer, source: null, opacity: 1 }]);
  const bitmap = await renderInWorker(scene, 0, {}, { scale, window, look: 'synthesized' });
  const area: Rect = {
    x: window.x / scale,
    y: window.y / scale,
    width: window.width / scale,
    height: window.height / scale,
  };
  const cell = Math.max(GRID_CELL, Math.ceil(Math.max(area.width, area.height) / MOST_GRID_CELLS));
  return createSprite(bitmap, area, pictureMesh(coveringGrid(area, cell), area));
}
