import type { Rect } from '../geometry/vector.ts';
import { type Bitmap, createSurface, toBitmap } from '../image/bitmap.ts';
import { restPlacement } from '../texture/placement.ts';
import type { Texture } from '../texture/primitives.ts';
import { synthesize } from '../texture/synthesize/synthesize.ts';
import { grown, paintedArea } from './paintedArea.ts';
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

/** Its pixels lie on those of the actor at that scale, so a layer at rest comes out as the exact painter has it. */
export function bakeSprite(
  texture: Texture,
  scale: number,
  over: Rect = grown(paintedArea(texture), RIM / scale),
): Sprite {
  const [left, top] = [Math.floor(over.x * scale), Math.floor(over.y * scale)];
  const width = Math.ceil((over.x + over.width) * scale) - left;
  const height = Math.ceil((over.y + over.height) * scale) - top;
  const surface = createSurface(width, height);
  synthesize(texture, restPlacement(scale, { x: -left, y: -top }), surface);
  const area = { x: left / scale, y: top / scale, width: width / scale, height: height / scale };
  return { picture: toBitmap(surface), area };
}
