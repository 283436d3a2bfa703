import type { Point, Rect } from '../geometry/vector.ts';
import { type Bitmap, createBitmap } from '../image/bitmap.ts';
import { type Rendering, SHEET_SIDE, SPRITE_MARGIN } from './rendering.ts';

export interface ShelvedFrame {
  frame: number;
  inSheet: Point;
  /** The part of the frame that was kept. */
  inFrame: Rect;
}

/** A row of sprites, as wide as the sheet. */
export interface Shelf {
  /** At 0 a new sheet begins. */
  top: number;
  sprites: ShelvedFrame[];
  bitmap: Bitmap;
}

function withMargins(side: number): number {
  return side + 2 * SPRITE_MARGIN;
}

/** Such that untrimmed frames would make about a square. */
export function sheetWidth({ width, height, frames }: Rendering): number {
  const cell = withMargins(width);
  const columns = Math.ceil(Math.sqrt((frames.length * withMargins(height)) / cell));
  return cell * Math.min(columns, frames.length, Math.floor(SHEET_SIDE / cell));
}

/** Packs the trimmed frames of a rendering in their order, so that only one row is ever held. */
export async function* shelvesOf(trimmed: AsyncIterable<Rect & Bitmap>, rendering: Rendering): AsyncGenerator<Shelf> {
  const width = sheetWidth(rendering);
  let row: (Rect & Bitmap & { left: number })[] = [];
  let right = 0;
  let bottom = 0;
  let index = 0;

  function closeShelf(): Shelf {
    const bitmap = createBitmap(width, withMargins(Math.max(...row.map(({ height }) => height))));
    const top = bottom + bitmap.height > SHEET_SIDE ? 0 : bottom;
    const sprites = row.map(({ left, data, ...inFrame }): ShelvedFrame => {
      const x = left + SPRITE_MARGIN;
      const stride = 4 * inFrame.width;
      for (let y = 0; y < inFrame.height; y++) {
        bitmap.data.set(data.subarray(y * stride, (y + 1) * stride), 4 * ((y + SPRITE_MARGIN) * width + x));
      }
      return { frame: rendering.frames[index++], inSheet: { x, y: top + SPRITE_MARGIN }, inFrame };
    });
    [row, right, bottom] = [[], 0, top + bitmap.height];
    return { top, sprites, bitmap };
  }

  for await (const sprite of trimmed) {
    if (right + withMargins(sprite.width) > width) yield closeShelf();
    row.push({ ...sprite, left: right });
    right += withMargins(sprite.width);
  }
  yield closeShelf();
}
