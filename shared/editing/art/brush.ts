import { distance, lerpPoint, type Point, type Rect } from '../../geometry/vector.ts';
import type { Stencil } from './region.ts';
import { overlapOf, type Sheet } from './sheet.ts';

export interface Brush {
  radius: number;
  /** From 0, for the very colour that a stroke began on, to 1, for any. */
  tolerance: number;
  erase: boolean;
}

/** The distance in RGB from black to white. */
const FULL_DISTANCE = 255 * Math.sqrt(3);
/** What each selected neighbour adds to a pixel beside the selection, of 255. */
const RIM_SHARE = 96;
/** Of the radius. */
const DAB_SPACING = 0.4;
/** The colour that a stroke begins on is taken from pixels this near, so that grain does not decide it. */
const SAMPLE_REACH = 1;

/** A selection painted on a sheet. A stroke keeps to the colour that it began on, and stops at lines of another. */
export class BrushSelection {
  readonly sheet: Sheet;
  readonly marks: Uint8Array;
  /** For each stroke, the pixels that it turned over. */
  readonly #strokes: number[][] = [];

  constructor(sheet: Sheet) {
    this.sheet = sheet;
    this.marks = new Uint8Array(sheet.width * sheet.height);
  }

  get isEmpty(): boolean {
    return this.#strokes.every((turned) => turned.length === 0);
  }

  /** Gives the function that carries the stroke on, which tells what part of the sheet's pixels it may have changed. */
  beginStroke(start: Point, brush: Brush): (to: Point) => Rect | null {
    const turned: number[] = [];
    this.#strokes.push(turned);
    let accepts: ((pixel: number) => boolean) | null = null;
    let from = this.#within(start);
    return (point) => {
      const to = this.#within(point);
      const dabs = Math.ceil(distance(from, to) / (DAB_SPACING * brush.radius));
      for (let dab = Math.min(1, dabs); dab <= dabs; dab++) {
        const center = lerpPoint(from, to, dabs === 0 ? 1 : dab / dabs);
        // A stroke that begins beside the figure takes the first colour that it meets.
        accepts ??= brush.erase ? () => true : this.#likenessTo(center, brush.tolerance);
        if (accepts) this.#dab(center, brush, accepts, turned);
      }
      const touched = this.#around(lerpPoint(from, to, 0.5), distance(from, to) / 2 + brush.radius);
      from = to;
      return touched;
    };
  }

  takeBackStroke(): void {
    for (const pixel of this.#strokes.pop() ?? []) this.marks[pixel] ^= 1;
  }

  /** Reaches one pixel further, in part, to take the soft rim of what was painted along. */
  toStencil(): Stencil {
    const { x, y, width, data } = this.sheet;
    const { marks } = this;
    const top = Math.max(0, Math.floor(marks.indexOf(1) / width) - 1);
    const height = Math.min(this.sheet.height, Math.floor(marks.lastIndexOf(1) / width) + 2) - top;
    const values = new Uint8Array(width * height);
    for (let pixel = marks.indexOf(1); pixel >= 0; pixel = marks.indexOf(1, pixel + 1)) {
      values[pixel - top * width] = 255;
      for (const near of this.#neighbors(pixel)) {
        const at = near - top * width;
        if (!marks[near]) values[at] = data[near * 4 + 3] < 255 ? 255 : Math.min(255, values[at] + RIM_SHARE);
      }
    }
    return { x, y: y + top, width, height, values };
  }

  #within({ x, y }: Point): Point {
    return { x: x - this.sheet.x, y: y - this.sheet.y };
  }

  #around({ x, y }: Point, reach: number): Rect | null {
    const side = Math.ceil(2 * reach) + 1;
    const square = { x: Math.floor(x - reach), y: Math.floor(y - reach), width: side, height: side };
    return overlapOf(square, { x: 0, y: 0, width: this.sheet.width, height: this.sheet.height });
  }

  #pixelsAround(center: Point, reach: number): number[] {
    const { x, y, width, height } = this.#around(center, reach) ?? { x: 0, y: 0, width: 0, height: 0 };
    return Array.from(
      { length: width * height },
      (_, at) => (y + Math.floor(at / width)) * this.sheet.width + x + (at % width),
    );
  }

  #neighbors(pixel: number): number[] {
    const { width } = this.sheet;
    const near = [pixel - width, pixel + width];
    if (pixel % width > 0) near.push(pixel - 1);
    if (pixel % width < width - 1) near.push(pixel + 1);
    return near.filter((other) => other >= 0 && other < this.marks.length);
  }

  #likenessTo(center: Point, tolerance: number): ((pixel: number) => boolean) | null {
    const { data } = this.sheet;
    const samples = this.#pixelsAround(center, SAMPLE_REACH).filter((pixel) => data[pixel * 4 + 3] > 0);
    if (samples.length === 0) return null;
    const [red, green, blue] = [0, 1, 2].map(
      (channel) => samples.map((pixel) => data[pixel * 4 + channel]).sort((a, b) => a - b)[samples.length >> 1],
    );
    const most = (tolerance * FULL_DISTANCE) ** 2;
    return (pixel) =>
      data[pixel * 4 + 3] > 0 &&
      (data[pixel * 4] - red) ** 2 + (data[pixel * 4 + 1] - green) ** 2 + (data[pixel * 4 + 2] - blue) ** 2 <= most;
  }

  /** Floods the brush's disc from its middle. */
  #dab(center: Point, { radius, erase }: Brush, accepts: (pixel: number) => boolean, turned: number[]): void {
    const { width } = this.sheet;
    const inDisc = (pixel: number): boolean =>
      ((pixel % width) + 0.5 - center.x) ** 2 + (Math.floor(pixel / width) + 0.5 - center.y) ** 2 <= radius ** 2;
    const seeds = this.#pixelsAround(center, erase ? radius : SAMPLE_REACH);
    const reached = new Set(seeds.filter((pixel) => inDisc(pixel) && accepts(pixel)));
    for (const pixel of reached) {
      if (this.marks[pixel] === Number(erase)) {
        this.marks[pixel] ^= 1;
        turned.push(pixel);
      }
      for (const near of this.#neighbors(pixel)) if (inDisc(near) && accepts(near)) reached.add(near);
    }
  }
}
