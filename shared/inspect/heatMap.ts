import { clamp, distance, lerp, lerpPoint, type Point, type Rect } from '../geometry/vector.ts';
import { type Bitmap, createBitmap, type Rgb } from '../image/bitmap.ts';
import { boundsAround, layerBounds } from '../runtime/layerBounds.ts';
import type { Moment } from './moment.ts';
import { type Catalogued, categories, type Primitive, primitivesOf } from './primitive.ts';

/** The bits that lie in each square of `cell` pixels, row by row. */
export interface Heat {
  cell: number;
  columns: number;
  rows: number;
  bits: Float32Array;
}

const MOST_CELLS_A_SIDE = 128;
/** From cold to hot. */
export const HEAT_RAMP: Rgb[] = [
  [12, 8, 38],
  [88, 22, 112],
  [190, 56, 82],
  [247, 142, 20],
  [252, 250, 170],
];

/** Evenly over the cells that a box touches. What lies beside the frame counts at its rim. */
function spread({ cell, columns, rows, bits: cells }: Heat, { x, y, width, height }: Rect, bits: number): void {
  const span = (from: number, length: number, count: number): number[] =>
    [from, from + Math.max(0, length - 1e-6)].map((at) => clamp(Math.floor(at / cell), 0, count - 1));
  const [left, right] = span(x, width, columns);
  const [top, bottom] = span(y, height, rows);
  const each = bits / ((right - left + 1) * (bottom - top + 1));
  for (let row = top; row <= bottom; row++) {
    for (let column = left; column <= right; column++) cells[row * columns + column] += each;
  }
}

function spreadAlong(heat: Heat, path: readonly Point[], bits: number): void {
  const stops = path.flatMap((to, index) => {
    const from = path[index - 1] ?? to;
    const count = clamp(Math.ceil(distance(from, to) / heat.cell), 1, MOST_CELLS_A_SIDE);
    return Array.from({ length: count }, (_, stop) => lerpPoint(from, to, (stop + 1) / count));
  });
  for (const { x, y } of stops) spread(heat, { x, y, width: 0, height: 0 }, bits / stops.length);
}

/** The side of the square that a dot stands for. */
function reachOf({ category, layer, run }: Primitive, nodeSpacing: Map<unknown, number>): number {
  if (category === 'areaPoint') return layer?.texture?.areaCell ?? 0;
  if (category !== 'node' || !layer) return 0;
  if (!nodeSpacing.has(run)) {
    const { width, height } = layerBounds(layer);
    nodeSpacing.set(run, Math.sqrt((width * height) / run.count));
  }
  return nodeSpacing.get(run) ?? 0;
}

/** Each primitive's bits, over the whole stream, where it lies on this frame. */
export function heatOf(stream: Catalogued, byPrimitive: Float64Array, scene: number, moment: Moment): Heat {
  const { width, height } = moment.scene;
  const cell = Math.max(2, Math.ceil(Math.max(width, height) / MOST_CELLS_A_SIDE));
  const [columns, rows] = [Math.ceil(width / cell), Math.ceil(height / cell)];
  const heat = { cell, columns, rows, bits: new Float32Array(columns * rows) };
  const nodeSpacing = new Map<unknown, number>();
  for (const primitive of primitivesOf(stream, scene)) {
    const bits = byPrimitive[primitive.id];
    const shape = bits > 0 ? moment.shapeOf(primitive) : [];
    if (shape.length === 0) continue;
    const { form } = categories[primitive.category];
    if (form === 'path') spreadAlong(heat, shape, bits);
    else if (form === 'loop') spread(heat, boundsAround(shape), bits);
    else {
      const side = reachOf(primitive, nodeSpacing);
      spread(heat, { x: shape[0].x - side / 2, y: shape[0].y - side / 2, width: side, height: side }, bits);
    }
  }
  return heat;
}

/** A pixel for each cell, on a square-root scale. `peak` is in bits a pixel; a few hotter cells do not set it. */
export function paintHeat({ cell, columns, rows, bits }: Heat): { bitmap: Bitmap; peak: number } {
  const warm = bits.filter((amount) => amount > 0).sort();
  const peak = warm[Math.floor(0.995 * (warm.length - 1))] ?? 1;
  const bitmap = createBitmap(columns, rows);
  bits.forEach((amount, at) => {
    const place = Math.sqrt(Math.min(1, amount / peak)) * (HEAT_RAMP.length - 1);
    const below = Math.min(Math.floor(place), HEAT_RAMP.length - 2);
    const color = HEAT_RAMP[below].map((channel, index) => lerp(channel, HEAT_RAMP[below + 1][index], place - below));
    bitmap.data.set([...color, lerp(210, 250, Math.min(1, place / 2))], 4 * at);
  });
  return { bitmap, peak: peak / cell ** 2 };
}
