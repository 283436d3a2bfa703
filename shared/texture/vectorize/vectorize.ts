import type { Point, Size } from '../../geometry/vector.ts';
import type { ProgressListener } from '../../progress.ts';
import type { Bitmap } from '../../raster/bitmap.ts';
import { isSeparating, type Line, type Texture } from '../primitives.ts';
import { blockSize } from '../synthesize/layout.ts';
import type { Chain } from './chains.ts';
import { findSeparatingChains, findStripeChains } from './detect.ts';
import { colorTexture, type Fit, fitColors, poseColorProblem } from './fit.ts';
import { fitArcs } from './fitArcs.ts';
import { K } from './knobs.ts';
import { findPatches } from './patches.ts';
import { pruneLines, wholeLines } from './prune.ts';
import { refineLines } from './refine.ts';
import type { VectorizeSettings } from './settings.ts';
import { lineOf, type Shape } from './shapes.ts';
import { targetOf } from './target.ts';

export function vectorize(
  picture: Bitmap,
  origin: Point,
  actorSize: Size,
  settings: VectorizeSettings,
  onProgress?: ProgressListener,
): Texture {
  const { level, areaCell, bitPrice } = settings;
  const target = targetOf(picture, origin, blockSize(areaCell));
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
    picture.data.every((value, at) => at % 4 < 3 || value >= 128);
  const shapesOf = (chains: Chain[]): Shape[] =>
    chains.flatMap((chain) => {
      const arcs = fitArcs(chain, actorSize, settings);
      if (!arcs) return [];
      const width =
        chain.points.map((point) => point.width).sort((a, b) => a - b)[chain.points.length >> 1] *
        (chain.kind === 'stripe' ? K.stripeW : 1);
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
  const geometryOf = (shapes: Shape[]): Texture => ({ ...empty, lines: shapes.map((shape) => lineOf(shape, level)) });
  const fitOf = (shapes: Shape[]): Fit => {
    onProgress?.(++fits / 6);
    return fitColors(poseColorProblem(geometryOf(shapes), target), target, bitPrice);
  };
  const isStripe = (line: Line): boolean => line.kind === 'stripe';

  let shapes = shapesOf(findSeparatingChains(target, settings, fillsActor));
  if (!fillsActor && !shapes.some(({ contour }) => contour !== 'none')) return empty;
  const bare = fitOf(shapes.filter(({ contour }) => contour !== 'none')).costs;
  let fit = fitOf(shapes);
  for (let pass = 0; pass < K.passes; pass++) {
    if (pass > 0) fit = fitOf(shapes);
    shapes = refineLines(
      fit,
      pruneLines(fit, {
        judges: isSeparating,
        without: bare,
        radius: areaCell,
        bitPrice: bitPrice * (pass === 0 ? K.prune1 : K.prune2),
      }),
      bitPrice,
    );
  }
  if (K.extra & 1) fit = fitOf(shapes);
  const plain = fit.costs;
  fit = fitOf([...shapes, ...shapesOf(findStripeChains(target, fit.residual, settings))]);
  if (K.extra & 2) fit = fitOf(refineLines(fit, wholeLines(fit), bitPrice));
  shapes = refineLines(
    fit,
    pruneLines(fit, { judges: isStripe, without: plain, radius: areaCell / 2 + 1, bitPrice: bitPrice * K.stripePrice }),
    bitPrice,
  );
  if (K.extra & 4) fit = fitOf(shapes);
  return colorTexture(
    poseColorProblem({ ...geometryOf(shapes), patches: findPatches(fit, bitPrice) }, target),
    bitPrice,
  );
}
