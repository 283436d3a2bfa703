import { restPlacement } from '../placement.ts';
import type { Texture } from '../primitives.ts';
import { backgroundOf } from '../synthesize/background.ts';
import { CrossSection } from '../synthesize/crossSection.ts';
import { type Layout, layOut, placeTexture, withTexture } from '../synthesize/layout.ts';
import type { Memory } from '../synthesize/memory.ts';
import { paintBackground } from '../synthesize/paintBackground.ts';
import { paintForeground } from '../synthesize/paintForeground.ts';
import { paletteOf } from '../synthesize/palette.ts';
import { placeAreaPoints } from './areaPoints.ts';
import { type NormalEquations, normalEquationsOf } from './normalEquations.ts';
import { solveColors } from './solveColors.ts';
import { pixelOf, type Target } from './target.ts';
import { type Unknowns, unknownsOf } from './unknowns.ts';

/** Of the solver. One is enough to judge geometry by. */
const FINAL_ROUNDS = 2;

/** A texture's geometry with area points laid between its lines, ready to be coloured at any price. */
export interface ColorProblem {
  layout: Layout;
  unknowns: Unknowns;
  equations: NormalEquations;
}

/** A coloured texture, compared with its target. */
export interface Fit {
  layout: Layout;
  target: Target;
  /** Holds the arrays below, and lends more until the next fit. */
  memory: Memory;
  palette: Float32Array;
  /** The estimated bits of the colours, by the slot of their area point, patch or profile. */
  slotBits: Float32Array;
  /** By pixel: RGB without the lines and patches. */
  background: Float32Array;
  /** By pixel: the wanted RGB less the drawn one, and zero where either is transparent. */
  residual: Float32Array;
  /** By pixel: the squared error, and the price of the area point that lies there. */
  costs: Float32Array;
}

/** Takes `memory` over from the problem and the fit before. */
export function poseColorProblem(geometry: Texture, target: Target, memory: Memory): ColorProblem {
  const { x, y, width, height } = target;
  memory.reset();
  const bare = layOut(placeTexture(geometry, restPlacement()), { x, y, width, height }, memory);
  const texture = { ...geometry, areaPoints: placeAreaPoints(bare) };
  const layout = withTexture(bare, texture);
  const unknowns = unknownsOf(texture, layout.slots);
  return { layout, unknowns, equations: normalEquationsOf(layout, unknowns.palette, target) };
}

export function colorTexture({ unknowns, equations }: Omit<ColorProblem, 'layout'>, bitPrice: number): Texture {
  return unknowns.paint(solveColors(unknowns.list, equations, bitPrice, FINAL_ROUNDS).values);
}

function compareRow({ layout, target, residual, costs }: Fit, row: number, drawn: Float32Array): void {
  const { rgb, alpha, width } = target;
  for (let pixel = row * width, at = 0; at < width * 3; pixel++, at += 3) {
    const weight = alpha[pixel] * layout.coverage[pixel];
    if (weight === 0) continue;
    const red = rgb[pixel * 3] - drawn[at];
    const green = rgb[pixel * 3 + 1] - drawn[at + 1];
    const blue = rgb[pixel * 3 + 2] - drawn[at + 2];
    residual[pixel * 3] = red;
    residual[pixel * 3 + 1] = green;
    residual[pixel * 3 + 2] = blue;
    costs[pixel] = weight * (red * red + green * green + blue * blue);
  }
}

export function fitColors(
  { layout: uncolored, unknowns, equations }: ColorProblem,
  target: Target,
  bitPrice: number,
  memory: Memory,
): Fit {
  const { values, bits } = solveColors(unknowns.list, equations, bitPrice, 1);
  const layout = withTexture(uncolored, unknowns.paint(values));
  const { texture, slots } = layout;
  const slotBits = new Float32Array(slots.count);
  unknowns.list.forEach(({ slot }, index) => {
    slotBits[slot] += bits[index];
  });
  const palette = paletteOf(texture, slots, memory);
  const background = memory.floats(target.rgb.length);
  const fit = {
    layout,
    target,
    memory,
    palette,
    slotBits,
    background,
    residual: memory.floats(background.length),
    costs: memory.floats(target.alpha.length),
  };

  const nodes = backgroundOf(layout, palette, memory);
  const section = new CrossSection();
  const drawn = new Float32Array(target.width * 3);
  for (let row = 0; row < target.height; row++) {
    paintBackground(layout, palette, nodes, row, drawn);
    background.set(drawn, row * drawn.length);
    paintForeground(layout, palette, section, row, drawn);
    compareRow(fit, row, drawn);
  }
  texture.areaPoints.forEach(({ x, y }, index) => {
    fit.costs[pixelOf(target, x, y)] += bitPrice * slotBits[slots.areaPoints + index];
  });
  return fit;
}
