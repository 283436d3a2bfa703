import type { Coordinates } from '../geometry/coordinates.ts';
import { clamp, norm } from '../geometry/vector.ts';
import type { Bitmap, Surface } from './bitmap.ts';
import { mipmap } from './mipmap.ts';

const maxTaps = 4;
/** A pixel that spans no more texels than this is served by one bilinear tap. */
const oneTapSpan = 1.3;

/** Paints pixels with a picture, under the affine map of one triangle at a time. */
export class TrianglePainter {
  /** The picture's (u, v) at the surface's origin, and its steps along x and y. */
  #u = 0.5;
  #v = 0.5;
  #uByX = 0.5;
  #uByY = 0.5;
  #vByX = 0.5;
  #vByY = 0.5;
  /** Surface pixels for a step of one in u or v. */
  #pixelsPerU = 0.5;
  #pixelsPerV = 0.5;
  #texels: Bitmap;
  #texelScale = 0.5;
  /** Offsets in texels, as pairs. */
  readonly #taps = new Float64Array(2 * maxTaps * maxTaps);
  #tapCount = 1;
  readonly #surface: Surface;
  readonly #picture: Bitmap;
  readonly #opacity: number;

  constructor(surface: Surface, picture: Bitmap, opacity: number) {
    this.#surface = surface;
    this.#picture = picture;
    this.#texels = picture;
    this.#opacity = opacity;
  }

  /** Takes up the triangle with corners a, b and c. False if it has no area on the surface. */
  aim(from: Coordinates, to: Coordinates, a: number, b: number, c: number): boolean {
    const x1 = to[2 * b] - to[2 * a];
    const y1 = to[2 * b + 1] - to[2 * a + 1];
    const x2 = to[2 * c] - to[2 * a];
    const y2 = to[2 * c + 1] - to[2 * a + 1];
    const area = x1 * y2 - x2 * y1;
    if (!Number.isFinite(area) || Math.abs(area) < 1e-12) return false;
    const u1 = from[2 * b] - from[2 * a];
    const v1 = from[2 * b + 1] - from[2 * a + 1];
    const u2 = from[2 * c] - from[2 * a];
    const v2 = from[2 * c + 1] - from[2 * a + 1];
    this.#uByX = (u1 * y2 - u2 * y1) / area;
    this.#uByY = (u2 * x1 - u1 * x2) / area;
    this.#vByX = (v1 * y2 - v2 * y1) / area;
    this.#vByY = (v2 * x1 - v1 * x2) / area;
    this.#u = from[2 * a] - this.#uByX * to[2 * a] - this.#uByY * to[2 * a + 1];
    this.#v = from[2 * a + 1] - this.#vByX * to[2 * a] - this.#vByY * to[2 * a + 1];
    this.#pixelsPerU = 1 / (norm(this.#uByX, this.#uByY) + 1e-12);
    this.#pixelsPerV = 1 / (norm(this.#vByX, this.#vByY) + 1e-12);
    this.#chooseFilter();
    return true;
  }

  /** A mipmap takes the shrinking that both directions share, and a few taps across the pixel take the rest. */
  #chooseFilter(): void {
    const spanX = norm(this.#uByX, this.#vByX);
    const spanY = norm(this.#uByY, this.#vByY);
    const shared = Math.floor(Math.log2(Math.min(spanX, spanY)) + 1e-6);
    const level = clamp(Math.max(shared, Math.ceil(Math.log2(Math.max(spanX, spanY) / maxTaps))), 0, 16);
    const scale = 1 / (1 << level);
    this.#texels = mipmap(this.#picture, level);
    this.#texelScale = scale;
    const countX = tapsFor(spanX * scale);
    const countY = tapsFor(spanY * scale);
    this.#tapCount = countX * countY;
    for (let tap = 0; tap < this.#tapCount; tap++) {
      const x = tapOffset(tap % countX, countX, spanX * scale);
      const y = tapOffset(Math.floor(tap / countX), countY, spanY * scale);
      this.#taps[2 * tap] = (x * this.#uByX + y * this.#uByY) * scale - 0.5;
      this.#taps[2 * tap + 1] = (x * this.#vByX + y * this.#vByY) * scale - 0.5;
    }
  }

  /** Whether the pixel at (x, y) shows the picture at (u, v), give or take its own size. */
  shows(x: number, y: number, u: number, v: number): boolean {
    const missU = this.#u + this.#uByX * (x + 0.5) + this.#uByY * (y + 0.5) - u;
    const missV = this.#v + this.#vByX * (x + 0.5) + this.#vByY * (y + 0.5) - v;
    return norm(missU, missV) < 2 + 1 / this.#pixelsPerU + 1 / this.#pixelsPerV;
  }

  /** Lays the picture over the pixels of row `y` from `start` up to `end`, each covered by the share `cover`. */
  paint(y: number, start: number, end: number, cover: number): void {
    const { data, width, height } = this.#texels;
    const { width: pictureWidth, height: pictureHeight } = this.#picture;
    const out = this.#surface.data;
    const taps = this.#taps;
    const tapCount = this.#tapCount;
    const scale = this.#texelScale;
    const strength = this.#opacity / (255 * tapCount);
    const rowU = this.#u + this.#uByY * (y + 0.5);
    const rowV = this.#v + this.#vByY * (y + 0.5);
    for (let x = start, at = 4 * (y * this.#surface.width + start); x < end; x++, at += 4) {
      const u = rowU + this.#uByX * (x + 0.5);
      const v = rowV + this.#vByX * (x + 0.5);
      // The picture ends as sharply as the mesh does, however much it is enlarged.
      const roomU = (u + u < pictureWidth ? u : pictureWidth - u) * this.#pixelsPerU + 0.5;
      const roomV = (v + v < pictureHeight ? v : pictureHeight - v) * this.#pixelsPerV + 0.5;
      const room = Math.min(roomU, roomV);
      if (room <= 0) continue;
      let red = 0;
      let green = 0;
      let blue = 0;
      let alpha = 0;
      for (let tap = 0; tap < tapCount; tap++) {
        const tapU = within(u * scale + taps[2 * tap], width - 1);
        const tapV = within(v * scale + taps[2 * tap + 1], height - 1);
        const column = tapU | 0;
        const row = tapV | 0;
        const across = tapU - column;
        const down = tapV - row;
        const a = 4 * (row * width + column);
        const b = across > 0 ? a + 4 : a;
        const c = down > 0 ? a + 4 * width : a;
        const d = c + b - a;
        if ((data[a + 3] | data[b + 3] | data[c + 3] | data[d + 3]) === 0) continue;
        const weightA = (1 - across) * (1 - down) * data[a + 3];
        const weightB = across * (1 - down) * data[b + 3];
        const weightC = (1 - across) * down * data[c + 3];
        const weightD = across * down * data[d + 3];
        red += data[a] * weightA + data[b] * weightB + data[c] * weightC + data[d] * weightD;
        green += data[a + 1] * weightA + data[b + 1] * weightB + data[c + 1] * weightC + data[d + 1] * weightD;
        blue += data[a + 2] * weightA + data[b + 2] * weightB + data[c + 2] * weightC + data[d + 2] * weightD;
        alpha += weightA + weightB + weightC + weightD;
      }
      if (alpha === 0) continue;
      const share = strength * Math.min(room, cover);
      const kept = 1 - alpha * share;
      out[at] = red * share + out[at] * kept;
      out[at + 1] = green * share + out[at + 1] * kept;
      out[at + 2] = blue * share + out[at + 2] * kept;
      out[at + 3] = alpha * share + out[at + 3] * kept;
    }
  }
}

/** Comparisons are faster here than `Math.min` and `Math.max`, which must care for NaN and −0. */
function within(value: number, high: number): number {
  if (value > high) return high;
  if (value < 0) return 0;
  return value;
}

function tapsFor(span: number): number {
  return clamp(Math.ceil(span / oneTapSpan), 1, maxTaps);
}

/** In pixels from the centre. Each tap is a texel wide itself, so together they cover `span` texels. */
function tapOffset(tap: number, count: number, span: number): number {
  return count === 1 ? 0 : (tap / (count - 1) - 0.5) * (1 - 1 / span);
}
