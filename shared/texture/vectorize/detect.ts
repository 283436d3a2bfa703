import { blur } from './blur.ts';
import { type Chain, type Feature, profitableStretches, traceFeatures } from './chains.ts';
import { enclosedArea, traceContours } from './contours.ts';
import { findEdges, type Smoothed } from './edges.ts';
import { attachEnds, joinChains, splitAtColorJumps, withSideColors } from './junctions.ts';
import { K } from './knobs.ts';
import { LINE_BITS } from './rates.ts';
import { findRidges } from './ridges.ts';
import type { VectorizeSettings } from './settings.ts';
import { OUTLINE_CONTRAST, pixelOf, type Target } from './target.ts';

/* Candidates are chosen generously here, by rough estimates; pruning later judges them by the rendered error. */

const BITS_PER_PIXEL = 1.3;

/** The error that a line would remove along one pixel of its length. */
type Gain = (feature: Feature) => number;

function total(run: readonly Feature[], gain: Gain): number {
  return run.reduce((sum, feature) => sum + gain(feature), 0);
}

function worthwhileParts(run: Feature[], gain: Gain, price: number, startBits: number): Feature[][] {
  if (run.length < 3 || total(run, gain) < price * startBits) return [];
  const profits = run.map((feature) => gain(feature) - price * BITS_PER_PIXEL);
  return profitableStretches(profits, price * startBits).flatMap(([first, end]) =>
    end - first >= 3 ? [run.slice(first, end)] : [],
  );
}

function worthwhileRuns(
  features: Feature[],
  target: Target,
  oriented: boolean,
  gain: Gain,
  price: number,
  startBits: number,
): Feature[][] {
  const runs = traceFeatures(features, target, oriented, (feature) => gain(feature) > 1.5 * price * BITS_PER_PIXEL);
  return runs.flatMap((run) => worthwhileParts(run, gain, price, startBits));
}

/** The error that area points alone leave along one pixel of a step of unit energy. */
function stepError(width: number, areaCell: number): number {
  const sharpness = Math.max(0.1, 1 - (1.1 * width) / areaCell);
  return K.kappa * areaCell * sharpness * sharpness;
}

function bandGain({ energy, width }: Feature): number {
  return 0.55 * energy * width;
}

function chainOf(kind: Chain['kind'], points: Feature[]): Chain {
  return { kind, contour: 'none', points, closed: false };
}

function blurFurther({ rgb, passes }: Smoothed, width: number, more: number): Smoothed {
  return { rgb: blur(rgb, width, more), passes: passes + more };
}

/** Takes thin bands away from the edges. Those between unlike colours become ridges; the rest wait to be stripes. */
function ridgesAndEdges(target: Target, fine: Smoothed, { areaCell, bitPrice }: VectorizeSettings): Chain[] {
  const price = bitPrice * K.pre;
  const medium = blurFurther(fine, target.width, 1);
  const edges = findEdges(target, fine, blurFurther(medium, target.width, 2), (K.low * price) / stepError(1, areaCell));
  const edgeAt = new Map(edges.map((edge) => [edge.pixel, edge]));
  const flankOf = ({ x, y, normalX, normalY }: Feature, side: number): Feature[] => {
    const flank: Feature[] = [];
    for (let offset = 0.7; offset < K.flank + 0.5; offset += 0.7) {
      const edge = edgeAt.get(pixelOf(target, x + side * offset * normalX, y + side * offset * normalY));
      if (!edge || Math.abs(edge.normalX * normalX + edge.normalY * normalY) < 0.8) continue;
      const away = side * ((edge.x - x) * normalX + (edge.y - y) * normalY);
      if (away > 0 && away < K.flank) flank.push(edge);
    }
    return flank;
  };
  const stepGain: Gain = ({ sideEnergy, width }) => sideEnergy * stepError(width, areaCell);

  const thin = findRidges(target, medium, K.ridgeLow * price).filter(
    (ridge) =>
      ridge.sideEnergy < K.halo * ridge.energy && flankOf(ridge, -1).length > 0 && flankOf(ridge, 1).length > 0,
  );
  const bands = worthwhileRuns(
    thin,
    target,
    false,
    (ridge) => bandGain(ridge) + stepGain(ridge),
    price,
    LINE_BITS,
  ).filter((band) => band.length >= 5);
  const taken = new Set(bands.flat().flatMap((ridge) => [...flankOf(ridge, -1), ...flankOf(ridge, 1)]));
  const ridges = bands.filter((band) => total(band, stepGain) > K.sidePay * bitPrice * (0.7 * band.length + 20));
  const steps = worthwhileRuns(
    edges.filter((edge) => !taken.has(edge)),
    target,
    true,
    stepGain,
    price,
    K.fragment,
  );
  const joined = joinChains([
    ...ridges.map((run) => chainOf('ridge', run)),
    ...steps.map((run) => chainOf('edge', run)),
  ]);
  return joined;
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
  const fine = blurFurther({ rgb: target.rgb, passes: 0 }, target.width, K.fine);
  const chains = [...(fillsActor ? [] : contoursOf(target, settings)), ...ridgesAndEdges(target, fine, settings)]
    .map((chain) => withSideColors(chain, fine.rgb, target))
    .flatMap((chain) => splitAtColorJumps(chain, K.splitE * settings.bitPrice));
  attachEnds(chains, target);
  return chains;
}

/** Thin bands in what the separating lines and the area points have left unexplained, at two widths. */
export function findStripeChains(target: Target, residual: Float32Array, { bitPrice }: VectorizeSettings): Chain[] {
  const price = bitPrice * K.stripePre;
  const narrow = blurFurther({ rgb: residual, passes: 0 }, target.width, K.narrow);
  const runs = [narrow, ...(K.wide ? [blurFurther(narrow, target.width, K.wide)] : [])].flatMap((smoothed) =>
    worthwhileRuns(
      findRidges(target, smoothed, (K.stripeLow * price) / Math.sqrt(smoothed.passes)),
      target,
      false,
      bandGain,
      price,
      LINE_BITS,
    ),
  );
  const claimed = new Uint8Array(target.alpha.length);
  const chains: Chain[] = [];
  for (const { run } of runs
    .map((features) => ({ run: features, gain: total(features, bandGain) }))
    .sort((a, b) => b.gain - a.gain)) {
    for (const part of worthwhileParts(
      run,
      (feature) => (claimed[feature.pixel] ? 0 : bandGain(feature)),
      price,
      LINE_BITS,
    )) {
      for (const { x, y, normalX, normalY, width } of part) {
        for (let offset = -width / 2; offset <= width / 2; offset += 0.7)
          claimed[pixelOf(target, x + offset * normalX, y + offset * normalY)] = 1;
      }
      chains.push(chainOf('stripe', part));
    }
  }
  return chains;
}
