import type { Point, Size } from '../../geometry/vector.ts';
import type { Bitmap } from '../../image/bitmap.ts';
import type { ProgressListener } from '../../progress.ts';
import type { Texture } from '../primitives.ts';
import { quantizers } from '../quantizers.ts';
import { blockSize } from '../synthesize/layout.ts';
import { Memory } from '../synthesize/memory.ts';
import { findChains } from './detect.ts';
import { type ColorProblem, colorTexture, type Fit, fitColors, poseColorProblem } from './fit.ts';
import { fitShape } from './fitArcs.ts';
import { findPatches } from './patches.ts';
import { pruneLines } from './prune.ts';
import { refineLines } from './refine.ts';
import { sealEnds } from './seal.ts';
import type { VectorizeSettings } from './settings.ts';
import { lineOf, type Shape } from './shapes.ts';
import { splittingsOf } from './splittings.ts';
import { targetOf } from './target.ts';

/** The first round judges lines that are not yet refined, and so is lenient. These multiply the price of their bits. */
const FIRST_PRUNING = 0.9;
const LATER_PRUNING = 1.2;

/** A texture whose geometry is settled. Colouring it again at another price is quick, and changes its size a little. */
export type Sketch = (colorBitPrice: number) => Texture;

/** Apart from `sketch`, so that it does not keep all the pixels alive. */
function sketchOf({ unknowns, equations }: ColorProblem): Sketch {
  return (colorBitPrice) => colorTexture({ unknowns, equations }, colorBitPrice);
}

function fillsActor({ width, height, data }: Bitmap, actorSize: Size): boolean {
  if (width !== actorSize.width || height !== actorSize.height) return false;
  for (let at = 3; at < data.length; at += 4) if (data[at] < 128) return false;
  return true;
}

/** Finds the lines and patches of a picture that lies at `origin` on its actor. */
export function sketch(
  picture: Bitmap,
  origin: Point,
  actorSize: Size,
  settings: VectorizeSettings,
  onProgress?: ProgressListener,
): Sketch {
  const { level, areaCell, bitPrice, rounds } = settings;
  const { width, height } = actorSize;
  const target = targetOf(picture, origin, blockSize(areaCell));
  const geometryOf = (shapes: Shape[]): Texture => {
    const lines = shapes.map((shape) => lineOf(shape, level));
    return {
      width,
      height,
      level,
      areaCell,
      brightnessOrder: 0,
      lines,
      splittings: splittingsOf(lines),
      patches: [],
      areaPoints: [],
    };
  };
  const memory = new Memory();
  let fitsDone = 0;
  const fitOf = (shapes: Shape[]): Fit => {
    onProgress?.(++fitsDone / (rounds + 4));
    return fitColors(poseColorProblem(geometryOf(shapes), target, memory), target, bitPrice, memory);
  };

  const needsOutline = !fillsActor(picture, actorSize);
  let shapes = findChains(target, settings, needsOutline).flatMap(
    (chain) => fitShape(chain, actorSize, settings) ?? [],
  );
  const outlines = shapes.filter(({ contour }) => contour !== 'none');
  if (needsOutline && outlines.length === 0) return () => geometryOf([]);

  const withoutLines = fitOf(outlines).costs.slice();
  for (let round = 0; round < rounds; round++) {
    const fit = fitOf(shapes);
    const kept = pruneLines(fit, withoutLines, bitPrice * (round === 0 ? FIRST_PRUNING : LATER_PRUNING));
    shapes = sealEnds(refineLines(fit, kept, bitPrice), quantizers[level].position, actorSize);
  }
  const patches = findPatches(fitOf(shapes), bitPrice);
  onProgress?.((rounds + 3) / (rounds + 4));
  return sketchOf(poseColorProblem({ ...geometryOf(shapes), patches }, target, memory));
}

/** From pixels to primitives that lie on the quantizers' grid, so that coding them loses nothing. */
export function vectorize(
  picture: Bitmap,
  origin: Point,
  actorSize: Size,
  settings: VectorizeSettings,
  onProgress?: ProgressListener,
): Texture {
  return sketch(picture, origin, actorSize, settings, onProgress)(settings.bitPrice);
}
