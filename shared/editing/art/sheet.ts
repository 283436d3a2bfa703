import { pictureId } from '../../document/create.ts';
import type { Pictures, Source } from '../../document/document.ts';
import type { Point, Rect } from '../../geometry/vector.ts';
import type { Bitmap } from '../../image/bitmap.ts';
import { crop, visibleBounds } from '../../image/crop.ts';

/** A picture at its place on the actor. */
export interface Sheet extends Bitmap, Point {}

/** Fainter pixels are strays, which must not stretch a layer's bounds. */
const LEAST_ALPHA = 8;

export function overlapOf(a: Rect, b: Rect): Rect | null {
  const [x, y] = [Math.max(a.x, b.x), Math.max(a.y, b.y)];
  const width = Math.min(a.x + a.width, b.x + b.width) - x;
  const height = Math.min(a.y + a.height, b.y + b.height) - y;
  return width > 0 && height > 0 ? { x, y, width, height } : null;
}

/** Calls `visit` with the index in each rectangle of every pixel that they share. */
export function forOverlap(a: Rect, b: Rect, visit: (inA: number, inB: number) => void): void {
  const shared = overlapOf(a, b);
  if (!shared) return;
  for (let y = shared.y; y < shared.y + shared.height; y++) {
    const inA = (y - a.y) * a.width + shared.x - a.x;
    const inB = (y - b.y) * b.width + shared.x - b.x;
    for (let step = 0; step < shared.width; step++) visit(inA + step, inB + step);
  }
}

/** `area` must lie within the sheet. */
export function partOf(sheet: Sheet, area: Rect): Sheet {
  return { ...area, ...crop(sheet, { ...area, x: area.x - sheet.x, y: area.y - sheet.y }) };
}

/** Cropped to what can be seen of it; null if nothing can. */
export function trim(sheet: Sheet): Sheet | null {
  const bounds = visibleBounds(sheet, LEAST_ALPHA);
  return bounds && partOf(sheet, { ...bounds, x: sheet.x + bounds.x, y: sheet.y + bounds.y });
}

export function sheetOf({ picture, x, y }: Source, pictures: Pictures): Sheet {
  return { ...pictures[picture], x, y };
}

/** Adds the pixels to `pictures`, and gives the source that names them. */
export function storeSheet({ x, y, width, height, data }: Sheet, pictures: Pictures): Source {
  const picture = pictureId({ width, height, data });
  pictures[picture] = { width, height, data };
  return { picture, x, y, width, height };
}

export function sameSource(a: Source | null | undefined, b: Source | null | undefined): boolean {
  return a?.picture === b?.picture && a?.x === b?.x && a?.y === b?.y;
}
