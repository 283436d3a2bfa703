import { clamp } from '../../geometry/vector.ts';
import type { Surface } from '../../raster/bitmap.ts';
import type { Placement } from '../placement.ts';
import type { Texture } from '../primitives.ts';
import { colorTableOf } from './background.ts';
import { layOut } from './layout.ts';
import { Mixer } from './mixer.ts';

/** Draws one layer over what the surface holds, by the procedures of 3.1.3. */
export function synthesize(texture: Texture, placement: Placement, surface: Surface, opacity = 1): void {
  const layout = layOut(texture, placement, { x: 0, y: 0, width: surface.width, height: surface.height });
  if (!layout) return;
  const { window, coverage } = layout;
  const { colors, reached } = colorTableOf(layout);
  const mixer = new Mixer(layout, reached);
  const rgb = new Float32Array(3);
  const { data } = surface;
  const endColumn = Math.min(window.width, surface.width - window.x);
  const endRow = Math.min(window.height, surface.height - window.y);
  for (let row = Math.max(0, -window.y); row < endRow; row++) {
    for (let column = Math.max(0, -window.x); column < endColumn; column++) {
      const alpha = coverage[row * window.width + column] * opacity;
      if (alpha === 0) continue;
      mixer.mix(column, row);
      if (mixer.count === 0) continue;
      mixer.sum(colors, rgb, 0);
      const at = ((window.y + row) * surface.width + window.x + column) * 4;
      const kept = 1 - alpha;
      data[at] = data[at] * kept + clamp(rgb[0], 0, 255) * alpha;
      data[at + 1] = data[at + 1] * kept + clamp(rgb[1], 0, 255) * alpha;
      data[at + 2] = data[at + 2] * kept + clamp(rgb[2], 0, 255) * alpha;
      data[at + 3] = data[at + 3] * kept + alpha;
    }
  }
}
