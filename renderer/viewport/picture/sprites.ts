import type { Actor, Layer, Mesh } from '../../../shared/document/document.ts';
import { meshTriangles } from '../../../shared/document/mesh/triangulate.ts';
import { flatColorOf } from '../../../shared/editing/art/flat.ts';
import { clamp, type Rect } from '../../../shared/geometry/vector.ts';
import type { Bitmap } from '../../../shared/image/bitmap.ts';
import { layerBounds } from '../../../shared/runtime/layerBounds.ts';
import { type PictureMesh, pictureMesh, placePoints } from '../../../shared/runtime/pictureMesh.ts';
import { type StagedLayer, stageLayers } from '../../../shared/runtime/stage.ts';
import { isOutline, type Texture } from '../../../shared/texture/primitives.ts';
import { restScene } from '../restScene.ts';
import { renderInWorker } from './renderInWorker.ts';
import type { Exposure } from './shot.ts';
import { spriteGrid } from './spriteGrid.ts';
import type { Warp } from './TrianglePainter.ts';

/** Triangles over the actor at rest, with the places of their nodes in a bitmap. */
type Carrier = PictureMesh & Pick<Warp, 'sourcePoints'>;

/** A layer at rest as a bitmap. */
interface Sprite {
  bitmap: Bitmap;
  area: Rect;
  /** The last carrier, and the mesh or the size of grid cell that it was made from. */
  carrier?: Carrier & { basis: Mesh | number };
}

/** The longest side of a synthesized sprite, and of a picture that any GPU of today takes. */
const SPRITE_SIDE = 1600;
const PICTURE_SIDE = 8192;
const FLAT_WIDTH = 64;
/** A sprite is made again when it would be magnified more than this. */
const BLUR_LIMIT = 1.5;
/** Room for the soft edge of an outline, in pixels of the actor. */
const FRINGE = 2;
/** Every node is posed again for every frame, so the layers that bend share about this many grid cells. */
const CELL_BUDGET = 5000;
/** In pixels of the actor. */
const LEAST_CELL = 6;
/** Along a layer's longer side: enough for perspective, and the most that a bend needs. */
const [LEAST_CELLS, MOST_CELLS] = [6, 48];

const synthesized = new WeakMap<Texture, Sprite>();
const pictured = new WeakMap<Rect, Sprite>();
const stagings = new WeakMap<Exposure, StagedLayer[]>();

function staged(exposure: Exposure): StagedLayer[] {
  const layers = stagings.get(exposure) ?? stageLayers(exposure.scene, exposure.frame, exposure.options);
  stagings.set(exposure, layers);
  return layers;
}

/** Chooses as `renderFrame` does. */
function shownTexture({ texture, source, look }: Layer, exposure: Exposure): Texture | null {
  return (exposure.look ?? look) === 'synthesized' || !source ? texture : null;
}

/** A backdrop of one colour need not take tens of megabytes to the GPU. */
function shrunkIfFlat(picture: Bitmap): Bitmap {
  if (!flatColorOf(picture)) return picture;
  const [width, height] = [FLAT_WIDTH, Math.ceil((FLAT_WIDTH * picture.height) / picture.width)];
  return picture.width > width ? { width, height, data: picture.data.subarray(0, 4 * width * height) } : picture;
}

function spriteOf(layer: Layer, exposure: Exposure): Sprite | undefined {
  const texture = shownTexture(layer, exposure);
  if (texture) return synthesized.get(texture);
  const { source } = layer;
  if (!source || Math.max(source.width, source.height) > PICTURE_SIDE) return undefined;
  const sprite = pictured.get(source) ?? { bitmap: shrunkIfFlat(exposure.pictures[source.picture]), area: source };
  pictured.set(source, sprite);
  return sprite;
}

function carrierOf(sprite: Sprite, basis: Mesh | number): Carrier {
  if (sprite.carrier?.basis === basis) return sprite.carrier;
  const { bitmap, area } = sprite;
  const mesh = typeof basis === 'number' ? spriteGrid(bitmap, area, basis) : pictureMesh(basis, area);
  const scale = bitmap.width / area.width;
  const sourcePoints = Float32Array.from(mesh.points, (value, at) => (value - (at % 2 ? area.y : area.x)) * scale);
  sprite.carrier = { ...mesh, sourcePoints, basis };
  return sprite.carrier;
}

function bends({ actor, layer }: StagedLayer): boolean {
  return layer.id in actor.tracks.nodes || actor.skeleton.polybones.some(({ layers }) => layers.includes(layer.id));
}

/** Null while a layer has no sprite. */
export function warpsOf(exposure: Exposure): Warp[] | null {
  const parts = [];
  let bendingArea = 0;
  for (const part of staged(exposure)) {
    const { layer } = part;
    const sprite = spriteOf(layer, exposure);
    if (!sprite) return null;
    const meshed = layer.mesh && !shownTexture(layer, exposure) && meshTriangles(layer.mesh).length > 0;
    const bending = !meshed && bends(part);
    if (bending) bendingArea += sprite.area.width * sprite.area.height;
    parts.push({ ...part, sprite, mesh: meshed ? layer.mesh : null, bending });
  }
  const sharedCell = Math.max(LEAST_CELL, Math.sqrt(bendingArea / CELL_BUDGET));
  return parts.map(({ layer, placement, sprite, mesh, bending }) => {
    const side = Math.max(sprite.area.width, sprite.area.height);
    const cell = clamp(bending ? sharedCell : side, side / MOST_CELLS, Math.max(LEAST_CELL, side / LEAST_CELLS));
    const { points, sourcePoints, triangles } = carrierOf(sprite, mesh ?? Math.ceil(cell));
    const canvasPoints = new Float32Array(placePoints(points, placement));
    return { bitmap: sprite.bitmap, sourcePoints, canvasPoints, triangles, opacity: layer.opacity };
  });
}

/** The work of making the first sprite that is missing or has become too coarse. */
export function nextSpriteTask(exposure: Exposure): (() => Promise<void>) | undefined {
  for (const { actor, layer, placement } of staged(exposure)) {
    const texture = shownTexture(layer, exposure);
    if (!texture) continue;
    const bounds = paintedArea(layer, texture);
    const scale = Math.min(placement.scale, SPRITE_SIDE / Math.max(bounds.width, bounds.height));
    const known = synthesized.get(texture);
    if (known && (known.bitmap.width / known.area.width) * BLUR_LIMIT >= scale) continue;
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
  // A clear rim, so that filtering fades the edge instead of repeating it.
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
  return { bitmap, area };
}
