import { blur } from './blur.ts';
import { type Chain, type Feature, profitableStretches, traceFeatures } from './chains.ts';
import { enclosedArea, traceContours } from './contours.ts';
import { findEdges } from './edges.ts';
import { attachEnds, joinChains, splitAtColorJumps, withSideColors } from './junctions.ts';
import { K } from './knobs.ts';
import { LINE_BITS } from './rates.ts';
import { findRidges, type RidgeFeature } from './ridges.ts';
import type { VectorizeSettings } from './settings.ts';
import { OUTLINE_CONTRAST, pixelOf, type Target } from './target.ts';

/* Candidates are chosen generously here, by rough estimates; pruning later judges them by the rendered error. */

const BITS_PER_PIXEL = 1.3;

function mean<Item>(items: readonly Item[], value: (item: Item) => number): number {
  return items.reduce((sum, item) => sum + value(item), 0) / items.length;
}

function worthwhile<Item extends Feature>(
  runs: Item[][],
  gain: (feature: Item) => number,
  price: number,
  startBits: number,
): Item[][] {
  return runs
    .flatMap((run) => {
      const profits = run.map((feature) => gain(feature) - price * BITS_PER_PIXEL);
      return profitableStretches(profits, price * startBits).map(([first, end]) => run.slice(first, end));
    })
    .filter((run) => run.length >= 3);
}

/** The error that area points alone leave along one pixel of a step of unit energy. */
function stepError(width: number, areaCell: number): number {
  return K.kappa * areaCell * Math.max(0.1, 1 - (1.1 * width) / areaCell) ** 2;
}

function stripeGain({ energy, width }: Feature): number {
  return 0.55 * energy * width;
}

function chainOf(kind: Chain['kind'], points: Feature[]): Chain {
  return { kind, contour: 'none', points, closed: false };
}

/** Takes thin bands away from the edges. Those between unlike colours become ridges; the rest wait to be stripes. */
function ridgesAndEdges(target: Target, { areaCell, bitPrice }: VectorizeSettings): Chain[] {
  const price = bitPrice * K.pre;
  const edges = findEdges(target, (0.3 * price) / stepError(1, areaCell));
  const edgeAt = new Map(edges.map((edge) => [edge.pixel, edge]));
  const flankAt = (ridge: Feature, side: number): Feature[] =>
    [0.7, 1.4, 2.1].flatMap((offset) => {
      const x = Math.floor(ridge.x + side * offset * ridge.normalX);
      const edge = edgeAt.get(pixelOf(target, x, Math.floor(ridge.y + side * offset * ridge.normalY)));
      if (!edge || Math.abs(edge.normalX * ridge.normalX + edge.normalY * ridge.normalY) < 0.8) return [];
      const away = side * ((edge.x - ridge.x) * ridge.normalX + (edge.y - ridge.y) * ridge.normalY);
      return away > 0 && away < K.flank ? [edge] : [];
    });

  const thin = findRidges(target, K.ridgeSigma, 0.5 * price).filter(
    (ridge) =>
      K.ridges &&
      ridge.sideEnergy < K.halo * ridge.energy &&
      flankAt(ridge, -1).length > 0 &&
      flankAt(ridge, 1).length > 0,
  );
  const sideGain = ({ sideEnergy, width }: RidgeFeature): number => sideEnergy * stepError(width, areaCell);
  const bands = worthwhile(
    traceFeatures(thin, target, false),
    (ridge) => stripeGain(ridge) + sideGain(ridge),
    price,
    LINE_BITS,
  ).filter((band) => band.length >= 5);
  const taken = new Set(
    bands.flatMap((band) => band.flatMap((ridge) => [...flankAt(ridge, -1), ...flankAt(ridge, 1)])),
  );
  const ridges = bands.filter((band) => mean(band, sideGain) > K.sidePay * bitPrice * (0.7 + 20 / band.length));
  const runs = traceFeatures(
    edges.filter((edge) => !taken.has(edge)),
    target,
    true,
  );
  const steps = worthwhile(runs, ({ energy, width }) => energy * stepError(width, areaCell), price, LINE_BITS / 3);
  return [...ridges.map((run) => chainOf('ridge', run)), ...steps.map((run) => chainOf('edge', run))];
}

/** Borders of the opaque part. Specks and pinholes that are not worth a line are left out, but never all of it. */
function contoursOf(target: Target, { bitPrice }: VectorizeSettings): Chain[] {
  const contours = traceContours(target);
  const leastArea = Math.max(2, (3 * LINE_BITS * bitPrice) / OUTLINE_CONTRAST);
  const large = contours.filter((contour) => enclosedArea(contour) >= leastArea);
  return large.length > 0 ? large : contours;
}

/** Contours, edges and ridges, with their junctions closed. A layer that fills its actor needs no contour. */
export function findSeparatingChains(target: Target, settings: VectorizeSettings, fillsActor: boolean): Chain[] {
  const smooth = blur(target, 0.6);
  const chains = [...(fillsActor ? [] : contoursOf(target, settings)), ...joinChains(ridgesAndEdges(target, settings))]
    .map((chain) => withSideColors(chain, smooth, target))
    .flatMap((chain) => splitAtColorJumps(chain, K.splitE * settings.bitPrice));
  attachEnds(chains, target);
  return chains;
}

/** Thin bands in what the separating lines and the area points have left unexplained. */
export function findStripeChains(residual: Target, { bitPrice }: VectorizeSettings): Chain[] {
  const price = bitPrice * K.stripePre;
  const runs = [0.9, 1.6].flatMap((sigma) =>
    worthwhile(
      traceFeatures(findRidges(residual, sigma, (0.25 * price) / sigma), residual, false),
      stripeGain,
      price,
      LINE_BITS,
    ),
  );
  const claimed = new Uint8Array(residual.alpha.length);
  const pixelsAcross = ({ x, y, normalX, normalY, width }: Feature): number[] =>
    [-0.5, -0.25, 0, 0.25, 0.5].map((offset) =>
      pixelOf(residual, Math.floor(x + offset * width * normalX), Math.floor(y + offset * width * normalY)),
    );
  const kept: Feature[][] = [];
  for (const run of runs
    .map((features) => ({ features, gain: mean(features, stripeGain) * features.length }))
    .sort((a, b) => b.gain - a.gain)) {
    const fresh = worthwhile(
      [run.features],
      (feature) => (claimed[feature.pixel] ? 0 : stripeGain(feature)),
      price,
      LINE_BITS,
    );
    for (const feature of fresh.flat()) for (const pixel of pixelsAcross(feature)) claimed[pixel] = 1;
    kept.push(...fresh);
  }
  return kept.map((run) =>
    chainOf(
      'stripe',
      run.map((feature) => ({ ...feature, width: 0.75 * feature.width })),
    ),
  );
}
