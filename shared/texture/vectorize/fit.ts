import { restPlacement } from '../placement.ts';
import type { Texture } from '../primitives.ts';
import { colorTableOf } from '../synthesize/background.ts';
import { type Layout, layOut } from '../synthesize/layout.ts';
import { Mixer } from '../synthesize/mixer.ts';
import { slotsOf } from '../synthesize/palette.ts';
import { placeAreaPoints } from './areaPoints.ts';
import { type NormalEquations, normalEquationsOf } from './normalEquations.ts';
import { solveColors } from './solveColors.ts';
import { pixelOf, squaredDistance, type Target } from './target.ts';
import { type Unknowns, unknownsOf } from './unknowns.ts';

/** A texture's geometry with area points laid between its lines, ready to be coloured at any price. */
export interface ColorProblem {
  layout: Layout;
  unknowns: Unknowns;
  equations: NormalEquations;
}

/** A coloured texture as it is drawn. The pixel arrays are those of the layout's window. */
export interface Fit {
  layout: Layout;
  /** The colour table. */
  colors: Float32Array;
  mixer: Mixer;
  /** The estimated bits of the colours, by the slot of their area point, patch or profile. */
  slotBits: Float32Array;
  drawn: Float32Array;
  /** What should have been drawn. Its alpha is zero wherever nothing is. */
  wanted: Target;
  /** Squared, and weighted by alpha. */
  errors: Float32Array;
}

/** Null if the outline encloses nothing. */
export function poseColorProblem(geometry: Texture, target: Target): ColorProblem | null {
  const bare = layOut(geometry, restPlacement(), target);
  if (!bare) return null;
  const texture = { ...geometry, areaPoints: placeAreaPoints(bare) };
  const layout = { ...bare, texture, slots: slotsOf(texture) };
  const unknowns = unknownsOf(texture, layout.slots);
  return { layout, unknowns, equations: normalEquationsOf(layout, unknowns.palette, target) };
}

export function fitColors(
  { layout: uncolored, unknowns, equations }: ColorProblem,
  target: Target,
  bitPrice: number,
): Fit {
  const { values, bits } = solveColors(unknowns.list, equations, bitPrice);
  const layout = { ...uncolored, texture: unknowns.paint(values) };
  const slotBits = new Float32Array(layout.slots.count);
  unknowns.list.forEach(({ slot }, index) => {
    slotBits[slot] += bits[index];
  });

  const { window, coverage } = layout;
  const { colors, reached } = colorTableOf(layout);
  const mixer = new Mixer(layout, reached);
  const drawn = new Float32Array(coverage.length * 3);
  const wanted = { ...window, rgb: new Float32Array(drawn.length), alpha: new Float32Array(coverage.length) };
  const errors = new Float32Array(coverage.length);
  for (let row = 0, pixel = 0; row < window.height; row++) {
    for (let column = 0; column < window.width; column++, pixel++) {
      const source = pixelOf(target, window.x + column, window.y + row);
      if (source < 0 || coverage[pixel] === 0) continue;
      mixer.mix(column, row);
      mixer.sum(colors, drawn, pixel * 3);
      for (let channel = 0; channel < 3; channel++) wanted.rgb[pixel * 3 + channel] = target.rgb[source * 3 + channel];
      wanted.alpha[pixel] = target.alpha[source] * coverage[pixel];
      errors[pixel] = wanted.alpha[pixel] * squaredDistance(drawn, pixel, wanted.rgb, pixel);
    }
  }
  return { layout, colors, mixer, slotBits, drawn, wanted, errors };
}
