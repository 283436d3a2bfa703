import { clamp, lerp, type Rect } from '../../../geometry/vector.ts';
import { createSurface, type Surface } from '../../../image/bitmap.ts';
import { forOverlap, type Sheet } from '../sheet.ts';

/** On one channel, from 0 to 1. */
type Blend = (below: number, above: number) => number;

const screen: Blend = (below, above) => below + above - below * above;
const hardLight: Blend = (below, above) => (above <= 0.5 ? 2 * below * above : screen(below, 2 * above - 1));
const dodge: Blend = (below, above) => (below === 0 ? 0 : below / (1 - above));
const burn: Blend = (below, above) => (below === 1 ? 1 : 1 - (1 - below) / above);

/** The modes that treat each channel alone. */
export const blends = new Map<string, Blend>([
  ['multiply', (below, above) => below * above],
  ['screen', screen],
  ['overlay', (below, above) => hardLight(above, below)],
  ['hard light', hardLight],
  [
    'soft light',
    (below, above) => lerp(below, above <= 0.5 ? below * below : Math.sqrt(below), Math.abs(2 * above - 1)),
  ],
  ['darken', Math.min],
  ['lighten', Math.max],
  ['color dodge', dodge],
  ['color burn', burn],
  ['linear dodge', (below, above) => below + above],
  ['linear burn', (below, above) => below + above - 1],
  ['linear light', (below, above) => below + 2 * above - 1],
  ['difference', (below, above) => Math.abs(below - above)],
  ['exclusion', (below, above) => below + above - 2 * below * above],
  ['subtract', (below, above) => below - above],
  ['divide', (below, above) => dodge(below, 1 - above)],
]);

/** Sheets laid over one another, back to front, as seen through `area`. */
export function composite(stack: readonly { sheet: Sheet; opacity: number }[], area: Rect): Surface {
  const surface = createSurface(area.width, area.height);
  const { data } = surface;
  for (const { sheet, opacity } of stack) {
    forOverlap(area, sheet, (to, from) => {
      const alpha = (sheet.data[from * 4 + 3] / 255) * opacity;
      for (let channel = 0; channel < 3; channel++) {
        data[to * 4 + channel] = lerp(data[to * 4 + channel], sheet.data[from * 4 + channel], alpha);
      }
      data[to * 4 + 3] = lerp(data[to * 4 + 3], 1, alpha);
    });
  }
  return surface;
}

/** Recolours a sheet so that, drawn normally over `backdrop`, it looks as it would in its own mode. */
export function bakeBlend({ data }: Sheet, backdrop: Surface, blend: Blend): void {
  for (let at = 0; at < data.length; at += 4) {
    const backing = backdrop.data[at + 3];
    if (backing === 0 || data[at + 3] === 0) continue;
    for (let channel = at; channel < at + 3; channel++) {
      const below = Math.min(1, backdrop.data[channel] / backing / 255);
      data[channel] = lerp(data[channel], 255 * clamp(blend(below, data[channel] / 255), 0, 1), backing) + 0.5;
    }
  }
}
