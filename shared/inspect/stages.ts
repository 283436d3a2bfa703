import type { Scene } from '../document/document.ts';
import { clamp, lerp } from '../geometry/vector.ts';
import { type Bitmap, createSurface, type Rgb, type Surface, toBitmap } from '../image/bitmap.ts';
import { drawListAt } from '../runtime/frames.ts';
import type { Placement } from '../texture/placement.ts';
import type { Texture } from '../texture/primitives.ts';
import { backgroundOf } from '../texture/synthesize/background.ts';
import { CrossSection } from '../texture/synthesize/crossSection.ts';
import { type Layout, layOut, placeTexture, windowFor } from '../texture/synthesize/layout.ts';
import { Memory } from '../texture/synthesize/memory.ts';
import { paintBackground } from '../texture/synthesize/paintBackground.ts';
import { paintForeground } from '../texture/synthesize/paintForeground.ts';
import { paletteOf } from '../texture/synthesize/palette.ts';

/** The terms of formula (1) of 3.1.3.2, one at a time, and the weights by which it mixes them. */
export type Stage = 'background' | 'lines' | 'patches' | 'weights';

export const weightInks = {
  background: [34, 36, 44],
  lines: [56, 189, 248],
  patches: [251, 113, 133],
} satisfies Record<string, Rgb>;

/** The layout without its lines or its patches, which then leave the background as it is. */
function narrowed(layout: Layout, stage: Stage): Layout {
  const { lines, patches } = layout;
  if (stage === 'lines') return { ...layout, patches: { ...patches, first: new Int32Array(patches.first.length) } };
  return stage === 'patches' ? { ...layout, lines: { ...lines, link: lines.link.map(() => -1) } } : layout;
}

/** WL. */
function lineWeight({ lines, links, placement }: Layout, section: CrossSection, pixel: number): number {
  const link = lines.link[pixel];
  return link >= 0 && section.evaluate(links[link], lines.u[pixel], lines.t[pixel], placement.scale)
    ? section.weight
    : 0;
}

/** The greatest WP. */
function patchWeight({ patches }: Layout, pixel: number): number {
  let weight = 0;
  for (let entry = patches.first[pixel]; entry !== 0; entry = patches.next[entry]) {
    weight = Math.max(weight, patches.weight[entry]);
  }
  return weight;
}

function drawStage(stage: Stage, texture: Texture, placement: Placement, surface: Surface): void {
  if (texture.lines.length === 0 && texture.areaPoints.length === 0) return;
  const placed = placeTexture(texture, placement);
  const window = windowFor(placed, { x: 0, y: 0, width: surface.width, height: surface.height });
  if (!window) return;
  const memory = new Memory();
  const whole = layOut(placed, window, memory);
  const shown = narrowed(whole, stage);
  const palette = paletteOf(texture, whole.slots, memory);
  const background = backgroundOf(whole, palette, memory);
  const section = new CrossSection();
  const rgb = new Float32Array(3 * window.width);
  for (let y = Math.max(0, window.y); y < Math.min(surface.height, window.y + window.height); y++) {
    const row = y - window.y;
    paintBackground(whole, palette, background, row, rgb);
    if (stage === 'lines' || stage === 'patches') paintForeground(shown, palette, section, row, rgb);
    for (let x = Math.max(0, window.x); x < Math.min(surface.width, window.x + window.width); x++) {
      const pixel = row * window.width + x - window.x;
      const alpha = whole.coverage[pixel];
      if (alpha === 0) continue;
      const ofLine = lineWeight(shown, section, pixel);
      const ofPatch = patchWeight(shown, pixel);
      const at = 4 * (y * surface.width + x);
      for (let channel = 0; channel < 3; channel++) {
        const painted = clamp(rgb[3 * (x - window.x) + channel], 0, 255);
        const ground = weightInks.background[channel];
        const color =
          stage === 'weights'
            ? lerp(lerp(ground, weightInks.lines[channel], ofLine), weightInks.patches[channel], ofPatch)
            : lerp(ground, painted, stage === 'background' ? 1 : Math.max(ofLine, ofPatch));
        surface.data[at + channel] = lerp(surface.data[at + channel], color, alpha);
      }
      surface.data[at + 3] = lerp(surface.data[at + 3], 1, alpha);
    }
  }
}

/** A frame with only one stage of each synthesized layer. Lines and patches show as far as they have weight. */
export function renderStage(stage: Stage, scene: Scene, frame: number, scale: number): Bitmap {
  const { width, height, items } = drawListAt(scene, frame, {}, { scale });
  const surface = createSurface(width, height, stage === 'background' ? scene.background : [18, 19, 23]);
  for (const { paint, placement } of items) {
    if (paint?.kind === 'primitives') drawStage(stage, paint.texture, placement, surface);
  }
  return toBitmap(surface);
}
