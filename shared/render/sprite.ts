import type { Rect } from '../geometry/vector.ts';
import { type Bitmap, createSurface, toBitmap } from '../image/bitmap.ts';
import { boundsAround, textureBounds } from '../runtime/layerBounds.ts';
import { outlineOf } from '../runtime/shapeField.ts';
import { restPlacement } from '../texture/placement.ts';
import type { Texture } from '../texture/primitives.ts';
import { synthesize } from '../texture/synthesize/synthesize.ts';
import type { Relief } from './relief.ts';

/** A layer at rest as a picture, and the area of its actor that this covers. */
export interface Sprite {
  picture: Bitmap;
  area: Rect;
  /** Of primitives that do not all lie on the layer's first plane. */
  relief?: Relief | null;
}

/** Clear pixels all round, so that filtering fades the edge instead of repeating it. */
const RIM = 2;

/** A texture's bounds take in the points of its outline, but not the arcs between them. */
function paintedArea(texture: Texture, scale: number): Rect {
  const outline = outlineOf(texture, 0.5 / scale).flat();
  const { x, y, width, height } = outline.length > 0 ? boundsAround(outline) : textureBounds(texture);
  const margin = RIM / scale;
  return { x: x - margin, y: y - margin, width: width + 2 * margin, height: height + 2 * margin };
}

/** Its pixels lie on those of the actor at that scale, so a layer at rest comes out as the exact painter has it. */
export function bakeSprite(texture: Texture, scale: number, over: Rect = paintedArea(texture, scale)): Sprite {
  const [left, top] = [Math.floor(over.x * scale), Math.floor(over.y * scale)];
  const width = Math.ceil((over.x + over.width) * scale) - left;
  const height = Math.ceil((over.y + over.height) * scale) - top;
  const surface = createSurface(width, height);
  synthesize(texture, restPlacement(scale, { x: -left, y: -top }), surface);
  const area = { x: left / scale, y: top / scale, width: width / scale, height: height / scale };
  return { picture: toBitmap(surface), area };
}
