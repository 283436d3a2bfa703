import type { Size } from '../../geometry/vector.ts';

/**
 * Grows the marked pixels by so many steps, through pixels that are `open`. Every other step goes diagonally too,
 * which makes a dot grow into an octagon, near enough to a disc.
 */
export function spread(
  marks: Uint8Array,
  { width, height }: Size,
  steps: number,
  open: (pixel: number) => boolean = () => true,
): Uint8Array {
  const reached = marks.slice();
  let front: number[] = [];
  for (let pixel = marks.indexOf(1); pixel >= 0 && pixel < marks.length; pixel++) {
    if (!marks[pixel]) continue;
    const inner = pixel >= width && pixel + width < marks.length;
    if (!(inner && marks[pixel - 1] & marks[pixel + 1] & marks[pixel - width] & marks[pixel + width]))
      front.push(pixel);
  }
  for (let step = 0; step < steps && front.length > 0; step++) {
    const next: number[] = [];
    // A flood without end must not slip between pixels that touch at a corner.
    const diagonally = step % 2 === 1 && steps !== Infinity;
    for (const pixel of front) {
      const column = pixel % width;
      const row = (pixel - column) / width;
      for (let y = Math.max(row - 1, 0); y <= row + 1 && y < height; y++) {
        for (let x = Math.max(column - 1, 0); x <= column + 1 && x < width; x++) {
          const near = y * width + x;
          if (reached[near] || !(diagonally || x === column || y === row) || !open(near)) continue;
          reached[near] = 1;
          next.push(near);
        }
      }
    }
    front = next;
  }
  return reached;
}

/** A mark for each pixel that passes the test. */
export function marksWhere({ width, height }: Size, test: (pixel: number) => boolean): Uint8Array {
  const marks = new Uint8Array(width * height);
  for (let pixel = 0; pixel < marks.length; pixel++) marks[pixel] = test(pixel) ? 1 : 0;
  return marks;
}

export function isOnBorder({ width, height }: Size, pixel: number): boolean {
  return pixel < width || pixel >= width * (height - 1) || pixel % width === 0 || pixel % width === width - 1;
}
