import type { Surface } from '../../image/bitmap.ts';
import type { Placement } from '../placement.ts';
import type { Texture } from '../primitives.ts';
import { backgroundOf } from './background.ts';
import { CrossSection } from './crossSection.ts';
import { type Layout, layOut, placeTexture, windowFor } from './layout.ts';
import { Memory } from './memory.ts';
import { paintBackground } from './paintBackground.ts';
import { paintForeground } from './paintForeground.ts';
import { paletteOf } from './palette.ts';

/** More than this is not held on to between frames. */
const MOST_BYTES_HELD = 96 << 20;
let memory = new Memory();

/** Not `clamp`, whose many callers leave the compiler in doubt about its types. */
function inGamut(value: number): number {
  if (value > 255) return 255;
  if (value > 0) return value;
  return 0;
}

function compositeRow(
  { window, coverage }: Layout,
  row: number,
  rgb: Float32Array,
  surface: Surface,
  opacity: number,
): void {
  const { data } = surface;
  const first = Math.max(0, -window.x);
  const end = Math.min(window.width, surface.width - window.x);
  const last = (row * window.width + end) | 0;
  let at = (((window.y + row) * surface.width + window.x + first) * 4) | 0;
  for (
    let pixel = (row * window.width + first) | 0, from = (first * 3) | 0;
    pixel < last;
    pixel++, from += 3, at += 4
  ) {
    const alpha = coverage[pixel] * opacity;
    if (alpha === 0) continue;
    const red = inGamut(rgb[from]);
    const green = inGamut(rgb[from + 1]);
    const blue = inGamut(rgb[from + 2]);
    if (alpha === 1) {
      data[at] = red;
      data[at + 1] = green;
      data[at + 2] = blue;
      data[at + 3] = 1;
    } else {
      data[at] += (red - data[at]) * alpha;
      data[at + 1] += (green - data[at + 1]) * alpha;
      data[at + 2] += (blue - data[at + 2]) * alpha;
      data[at + 3] += (1 - data[at + 3]) * alpha;
    }
  }
}

/** Draws one layer over what the surface holds, by the procedures of 3.1.3. */
export function synthesize(texture: Texture, placement: Placement, surface: Surface, opacity = 1): void {
  if (texture.lines.length === 0 && texture.areaPoints.length === 0) return;
  const placed = placeTexture(texture, placement);
  const window = windowFor(placed, { x: 0, y: 0, width: surface.width, height: surface.height });
  if (!window) return;
  memory.reset();
  const layout = layOut(placed, window, memory);
  const palette = paletteOf(texture, layout.slots, memory);
  const background = backgroundOf(layout, palette, memory);
  const section = new CrossSection();
  const rgb = memory.floats(window.width * 3);
  const endRow = Math.min(window.height, surface.height - window.y);
  for (let row = Math.max(0, -window.y); row < endRow; row++) {
    paintBackground(layout, palette, background, row, rgb);
    paintForeground(layout, palette, section, row, rgb);
    compositeRow(layout, row, rgb, surface, opacity);
  }
  if (memory.bytesHeld > MOST_BYTES_HELD) memory = new Memory();
}
