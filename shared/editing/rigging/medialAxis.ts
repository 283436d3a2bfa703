import { distance, type Point, type Rect } from '../../geometry/vector.ts';
import type { Lattice } from '../../runtime/lattice.ts';
import { boundsAround } from '../../runtime/layerBounds.ts';

/** A place on the axis, with the largest circle that the shape holds there. */
export interface Disc extends Point {
  radius: number;
}

export interface Branch {
  /** From the root to the tip. Branches share the very same discs until they part. */
  discs: Disc[];
  /** How far it stands out from the root and from the branches before it, in pixels. */
  protrusion: number;
}

export interface MedialAxis {
  /** The thickest place. */
  root: Disc;
  /** The longest first. */
  branches: Branch[];
  bounds: Rect;
  /** The longer side of the bounds, by which lengths are judged. */
  size: number;
}

/** Of the size: what stands out less is a bump. */
export const LEAST_PROTRUSION = 0.075;
/** Within this multiple of a disc's radius, the shape counts as explained by it. */
const COVER = 1.15;

export function lengthOf(points: readonly Point[]): number {
  return points.reduce((sum, point, at) => sum + (at > 0 ? distance(points[at - 1], point) : 0), 0);
}

/** The median radius. */
export function girthOf(discs: readonly Disc[]): number {
  return discs.map(({ radius }) => radius).sort((a, b) => a - b)[discs.length >> 1] ?? 0;
}

export function isWithin(point: Point, discs: readonly Disc[]): boolean {
  return discs.some((disc) => distance(disc, point) <= disc.radius);
}

function deepestSite(lattice: Lattice, sites: number[]): number {
  const { depths } = lattice;
  const most = sites.reduce((depth, site) => Math.max(depth, depths[site]), 0);
  // Along a shape of even thickness, the middle one.
  const deepest = sites.filter((site) => depths[site] >= 0.95 * most);
  const bounds = boundsAround(deepest.map((site) => lattice.pointOf(site)));
  const middle = { x: bounds.x + bounds.width / 2, y: bounds.y + bounds.height / 2 };
  const away = (site: number): number => distance(lattice.pointOf(site), middle);
  return deepest.reduce((best, site) => (away(site) < away(best) ? site : best));
}

/** A path ends on the very edge, in whichever corner is farthest. A limb ends a little inside. */
function withoutFringe(discs: Disc[], protruding: Disc[]): Disc[] {
  const least = 0.55 * girthOf(protruding.slice(protruding.length >> 1));
  return discs.slice(0, discs.findLastIndex(({ radius }) => radius >= least) + 1);
}

/**
 * The medial axis of the thickest island, pruned to what matters. Again and again, the farthest place that no disc
 * explains yet is joined to the root by the way that keeps best to the middle. The root is chosen among `candidates`.
 */
export function medialAxis(lattice: Lattice, candidates: number[] = lattice.sites()): MedialAxis {
  const { cell, depths } = lattice;
  const start = deepestSite(lattice, candidates);
  const { lengths } = lattice.paths([start]);
  const { previous } = lattice.paths(
    [start],
    depths.map((depth) => 1 / (depth + 0.5) ** 2),
  );
  const sites = lattice.sites().filter((site) => lengths[site] < Infinity);
  const bounds = boundsAround(sites.map((site) => lattice.pointOf(site)));
  const size = Math.max(bounds.width, bounds.height);

  const covered = new Uint8Array(depths.length);
  const discs = new Map<number, Disc>();
  function discAt(site: number): Disc {
    const known = discs.get(site);
    if (known) return known;
    lattice.forRowsOfDisc(site, COVER * depths[site] + 1.5, (first, end) => covered.fill(1, first, end));
    const disc = { ...lattice.pointOf(site), radius: Math.max(depths[site], 0.5) * cell };
    discs.set(site, disc);
    return disc;
  }

  const root = discAt(start);
  const branches: Branch[] = [];
  for (const tip of sites.sort((a, b) => lengths[b] - lengths[a])) {
    if (covered[tip]) continue;
    const way: number[] = [];
    for (let site = tip; site >= 0; site = previous[site]) way.push(site);
    const bare = way.findIndex((site) => covered[site]);
    const path = way.reverse().map(discAt);
    const protruding = path.slice(-bare - 1);
    const protrusion = lengthOf(protruding);
    if (protrusion >= LEAST_PROTRUSION * size) branches.push({ discs: withoutFringe(path, protruding), protrusion });
  }
  return { root, branches, bounds, size };
}
