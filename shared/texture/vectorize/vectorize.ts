import type { Point, Size } from '../../geometry/vector.ts';
import type { ProgressListener } from '../../progress.ts';
import type { Bitmap } from '../../raster/bitmap.ts';
import { isSeparating, type Line, type Patch, type Texture } from '../primitives.ts';
import type { Chain } from './chains.ts';
import { findSeparatingChains, findStripeChains } from './detect.ts';
import { type Fit, fitColors, poseColorProblem } from './fit.ts';
import { fitArcs } from './fitArcs.ts';
import { K } from './knobs.ts';
import { findPatches, residualOf } from './patches.ts';
import { costMapOf, pruneLines } from './prune.ts';
import { refineLines } from './refine.ts';
import type { VectorizeSettings } from './settings.ts';
import { lineOf, type Shape, shapeOf } from './shapes.ts';
import { targetOf } from './target.ts';

export function vectorize(
  picture: Bitmap,
  origin: Point,
  actorSize: Size,
  settings: VectorizeSettings,
  onProgress?: ProgressListener,
): Texture {
  const { level, areaCell, bitPrice } = settings;
  const target = targetOf(picture, origin);
  const empty: Texture = {
    width: actorSize.width,
    height: actorSize.height,
    level,
    areaCell,
    brightnessOrder: 0,
    lines: [],
    splittings: [],
    patches: [],
    areaPoints: [],
  };
  const fillsActor =
    picture.width === actorSize.width &&
    picture.height === actorSize.height &&
    target.alpha.every((alpha) => alpha >= 0.5);
  const shapesOf = (chains: Chain[]): Shape[] =>
    chains.flatMap((chain) => {
      const arcs = fitArcs(chain, actorSize, settings);
      if (!arcs) return [];
      const width = chain.points.map((point) => point.width).sort((a, b) => a - b)[chain.points.length >> 1];
      return [
        {
          kind: chain.kind,
          contour: chain.contour,
          points: arcs.points,
          heights: arcs.heights,
          widths: arcs.points.map(() => [width, width]),
        },
      ];
    });
  let fits = 0;
  const fitOf = (shapes: Shape[], patches: Patch[] = []): Fit => {
    const problem = poseColorProblem({ ...empty, lines: shapes.map((shape) => lineOf(shape, level)), patches }, target);
    if (!problem) throw new Error('empty');
    onProgress?.(++fits / 9);
    return fitColors(problem, target, bitPrice);
  };
  const isStripe = (line: Line): boolean => line.kind === 'stripe';

  const candidates = shapesOf(findSeparatingChains(target, settings, fillsActor));
  if (!fillsActor && !candidates.some(({ contour }) => contour !== 'none')) return empty;
  const bare = costMapOf(fitOf(candidates.filter(({ contour }) => contour !== 'none')), bitPrice);
  let fit = fitOf(candidates);
  for (let pass = 0; pass < K.passes; pass++) {
    fit = fitOf(pruneLines(fit, bare, isSeparating, areaCell, bitPrice, K.prunePrice * (pass === 0 ? 0.7 : 1)).flat());
    fit = fitOf(refineLines(fit, target, bitPrice, isSeparating));
  }
  if (K.stripes) {
    const plain = costMapOf(fit, bitPrice);
    fit = fitOf([...fit.layout.texture.lines.map(shapeOf), ...shapesOf(findStripeChains(residualOf(fit), settings))]);
    fit = fitOf(refineLines(fit, target, bitPrice, isStripe));
    fit = fitOf(pruneLines(fit, plain, isStripe, areaCell / 2 + 1, bitPrice, K.stripePrice).flat());
  }
  if (K.patches)
    fit = fitOf(
      refineLines(fit, target, bitPrice, () => true),
      findPatches(fit, bitPrice),
    );
  return fit.layout.texture;
}
