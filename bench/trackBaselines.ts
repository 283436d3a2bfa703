import { type Bitmap, createBitmap } from '../shared/image/bitmap.ts';

const block = 16;
const reach = 16;

function greys({ data }: Bitmap): Uint8Array {
  return new Uint8Array(data.length / 4).map(
    (_, at) => 0.299 * data[4 * at] + 0.587 * data[4 * at + 1] + 0.114 * data[4 * at + 2],
  );
}

/** `current` as predicted by 16×16 blocks of `previous`: a full search of ±16 whole pixels, then the half pixels around. */
export function blockMatched(previous: Bitmap, current: Bitmap): Bitmap {
  const { width, height } = current;
  const [from, to] = [greys(previous), greys(current)];
  const predicted = createBitmap(width, height);
  /** The mean of the one, two or four pixels at a place on the half-pixel grid. */
  const at = (data: Uint8Array, channels: number, channel: number, x: number, y: number): number => {
    const pick = (column: number, row: number): number => data[channels * (row * width + column) + channel];
    const [left, right, top, bottom] = [Math.floor(x), Math.ceil(x), Math.floor(y), Math.ceil(y)];
    return (pick(left, top) + pick(right, top) + pick(left, bottom) + pick(right, bottom) + 2) >> 2;
  };

  for (let top = 0; top < height; top += block) {
    for (let left = 0; left < width; left += block) {
      let best = { x: left, y: top, error: Infinity };
      const consider = (x: number, y: number): void => {
        if (x < 0 || y < 0 || x > width - block || y > height - block) return;
        const whole = Number.isInteger(x) && Number.isInteger(y);
        let error = 0;
        for (let row = 0; row < block && error < best.error; row++) {
          for (let column = 0; column < block; column++) {
            const value = whole ? from[(y + row) * width + x + column] : at(from, 1, 0, x + column, y + row);
            error += (value - to[(top + row) * width + left + column]) ** 2;
          }
        }
        if (error < best.error) best = { x, y, error };
      };
      consider(left, top);
      for (let y = top - reach; y <= top + reach; y++)
        for (let x = left - reach; x <= left + reach; x++) consider(x, y);
      const centre = best;
      for (const y of [-0.5, 0, 0.5]) for (const x of [-0.5, 0, 0.5]) consider(centre.x + x, centre.y + y);

      for (let pixel = 0; pixel < block * block; pixel++) {
        const [column, row] = [pixel % block, Math.floor(pixel / block)];
        for (let channel = 0; channel < 4; channel++) {
          predicted.data[4 * ((top + row) * width + left + column) + channel] = at(
            previous.data,
            4,
            channel,
            best.x + column,
            best.y + row,
          );
        }
      }
    }
  }
  return predicted;
}
