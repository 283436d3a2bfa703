import { distance } from '../../geometry/vector.ts';
import { blur, type Smoothed } from './blur.ts';
import { type Chain, type Feature, indexByPixel, nearbyOffsets, traceFeatures } from './chains.ts';
import { enclosedArea, traceContours } from './contours.ts';
import { findEdges } from './edges.ts';
import { attachEnds, joinChains } from './junctions.ts';
import { LINE_BITS } from './rates.ts';
import { findRidges } from './ridges.ts';
import type { VectorizeSettings } from './settings.ts';
import { splitAtColorJumps, withSideColors } from './sides.ts';
import { profitableStretches } from './stretches.ts';
import { OUTLINE_CONTRAST, type Target } from './target.ts';

/* Candidates are chosen generously here, by rough estimates; pruning later judges them by the rendered error. */

const BITS_PER_PIXEL = 1.3;
/** What a run of edge points must earn. It is less than a line costs, since runs are joined later. */
const FRAGMENT_BITS = 9;
/** In pixels: the shortest band that is taken for one line, and how far from its middle its two edges may lie. */
const SHORTEST_BAND = 20;
const WIDEST_FLANK = 1.6;
/** The energy of a step whose leak would be plain to see, in bit prices. */
const LEAK_PRICE = 16;
/** Unless it closes a gap, anything that spans less is left to the patches, which cost a third as much. */
const SMALLEST_LINE = 8;
/** The energy of a jump in the colour beside a line that is worth ending it for, in bit prices. */
const JUMP_PRICE = 8;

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
  return 0.09 * areaCell * sharpness * sharpness;
}

function bandGain({ energy, width }: Feature): number {
  return 0.55 * energy * width;
}

function chainOf(kind: Chain['kind'], points: Feature[]): Chain {
  return { kind, contour: 'none', points, closed: false };
}

/**
 * Edges, and the long thin bands that would otherwise be pairs of edges: ridges between unlike colours, and stripes
 * on an even ground. Short bands stay edges, since taking them out breaks up the larger shapes that they belong to.
 */
function innerChains(target: Target, fine: Smoothed, { areaCell, bitPrice }: VectorizeSettings): Chain[] {
  const edges = findEdges(target, fine, blur(fine, target.width), (0.4 * bitPrice) / stepError(1, areaCell));
  const edgeAt = indexByPixel(edges, target);
  const nearby = nearbyOffsets(target.width);
  const flankOf = ({ x, y, normalX, normalY, pixel }: Feature, side: number): Feature[] => {
    const flank: Feature[] = [];
    for (const offset of nearby) {
      if (edgeAt[pixel + offset] < 0) continue;
      const edge = edges[edgeAt[pixel + offset]];
      const away = side * ((edge.x - x) * normalX + (edge.y - y) * normalY);
      const isBeside = away > 0 && away < WIDEST_FLANK && Math.abs((edge.y - y) * normalX - (edge.x - x) * normalY) < 1;
      if (isBeside && Math.abs(edge.normalX * normalX + edge.normalY * normalY) > 0.8) flank.push(edge);
    }
    return flank;
  };
  const stepGain: Gain = ({ sideEnergy, width }) => sideEnergy * stepError(width, areaCell);

  // A band whose sides differ more than it stands out is the overshoot of a sharpened edge.
  const thin = findRidges(
    target,
    fine,
    1.5 * bitPrice,
    (ridge) => ridge.sideEnergy < 1.5 * ridge.energy && flankOf(ridge, -1).length > 0 && flankOf(ridge, 1).length > 0,
  );
  const bands = worthwhileRuns(
    thin,
    target,
    false,
    (ridge) => bandGain(ridge) + stepGain(ridge),
    bitPrice,
    LINE_BITS,
  ).filter((band) => band.length >= SHORTEST_BAND);
  const taken = new Set(bands.flat().flatMap((ridge) => [...flankOf(ridge, -1), ...flankOf(ridge, 1)]));
  const kindOf = (band: Feature[]): Chain['kind'] =>
    total(band, stepGain) > bitPrice * band.length ? 'ridge' : 'stripe';
  const steps = worthwhileRuns(
    edges.filter((edge) => !taken.has(edge)),
    target,
    true,
    stepGain,
    bitPrice,
    FRAGMENT_BITS,
  );
  return joinChains([...bands.map((run) => chainOf(kindOf(run), run)), ...steps.map((run) => chainOf('edge', run))]);
}

/** Borders of the opaque part. Specks and pinholes that are not worth a line are left out, but never all of it. */
function contoursOf(target: Target, { bitPrice }: VectorizeSettings): Chain[] {
  const contours = traceContours(target);
  const leastArea = Math.max(2, (4 * LINE_BITS * bitPrice) / OUTLINE_CONTRAST);
  const large = contours.filter((contour) => enclosedArea(contour) >= leastArea);
  return large.length > 0 ? large : contours;
}

/** Lines of every kind, with their junctions closed. */
export function findChains(target: Target, settings: VectorizeSettings, withOutline: boolean): Chain[] {
  const fine = blur({ rgb: target.rgb, passes: 0 }, target.width);
  const chains = [...(withOutline ? contoursOf(target, settings) : []), ...innerChains(target, fine, settings)];
  const separating = chains
    .filter(({ kind }) => kind !== 'stripe')
    .map((chain) => withSideColors(chain, fine.rgb, target))
    .flatMap((chain) => splitAtColorJumps(chain, JUMP_PRICE * settings.bitPrice));
  const isSmall = ({ points }: Chain): boolean => points.every((point) => distance(point, points[0]) <= SMALLEST_LINE);
  const attached = attachEnds(separating, target, fine.rgb, LEAK_PRICE * settings.bitPrice).flatMap(
    ({ chain, looseEnds }) =>
      chain.contour === 'none' && (looseEnds > 0 || chain.closed) && isSmall(chain) ? [] : chain,
  );
  return [...attached, ...chains.filter(({ kind }) => kind === 'stripe')];
}
