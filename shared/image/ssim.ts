import type { Bitmap } from './bitmap.ts';

const RADIUS = 5;
const SIGMA = 1.5;
const C1 = (0.01 * 255) ** 2;
const C2 = (0.03 * 255) ** 2;

function lumaOverWhite({ data }: Bitmap): Float64Array {
  const luma = new Float64Array(data.length / 4);
  for (let pixel = 0, at = 0; at < data.length; pixel++, at += 4) {
    luma[pixel] = 255 + ((0.299 * data[at] + 0.587 * data[at + 1] + 0.114 * data[at + 2] - 255) * data[at + 3]) / 255;
  }
  return luma;
}

/** Filters each row where the whole window fits, and gives the result with rows and columns swapped. */
function blurAndTurn(values: Float64Array, width: number, window: Float64Array): Float64Array {
  const height = values.length / width;
  const kept = width - window.length + 1;
  const blurred = new Float64Array(kept * height);
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < kept; x++) {
      let sum = 0;
      for (let tap = 0; tap < window.length; tap++) sum += window[tap] * values[y * width + x + tap];
      blurred[x * height + y] = sum;
    }
  }
  return blurred;
}

/** The mean structural similarity of two pictures of one size: of their luma over white, in Gaussian windows of 11×11. */
export function ssim(a: Bitmap, b: Bitmap): number {
  const { width, height } = a;
  if (width !== b.width || height !== b.height) throw new RangeError('SSIM needs two pictures of one size');
  const radius = Math.min(RADIUS, (Math.min(width, height) - 1) >> 1);
  const bell = new Float64Array(2 * radius + 1).map((_, tap) => Math.exp(-((tap - radius) ** 2) / (2 * SIGMA ** 2)));
  const total = bell.reduce((sum, weight) => sum + weight);
  const window = bell.map((weight) => weight / total);
  const mean = (values: Float64Array): Float64Array => blurAndTurn(blurAndTurn(values, width, window), height, window);

  const [x, y] = [a, b].map(lumaOverWhite);
  const [meanX, meanY] = [x, y].map(mean);
  const squares = mean(x.map((value, at) => value * value + y[at] * y[at]));
  const products = mean(x.map((value, at) => value * y[at]));
  let sum = 0;
  for (let at = 0; at < meanX.length; at++) {
    const both = meanX[at] * meanY[at];
    const each = meanX[at] ** 2 + meanY[at] ** 2;
    sum += ((2 * both + C1) * (2 * (products[at] - both) + C2)) / ((each + C1) * (squares[at] - each + C2));
  }
  return sum / meanX.length;
}
