import type { Mesh } from '../../document/document.ts';
import { InputError } from '../../errors.ts';
import { crossesItself, encloses } from '../../geometry/outline.ts';
import { clamp, distance, lerp, lerpPoint, type Point } from '../../geometry/vector.ts';
import type { Bitmap } from '../../image/bitmap.ts';
import { type Detail, findDetail } from './detail.ts';
import { findSilhouette, type Silhouette } from './silhouette.ts';
import { traceOutline } from './traceOutline.ts';

/** Node spacings that fit across a square of the shape's area, at density 0 and 1. */
const [sparsest, densest] = [2.5, 26];
/** In cells. */
const leastSpacing = 3;

/** Between the nodes of a shape of this area. */
export function spacingFor(area: number, density: number): number {
  return Math.sqrt(area) / (sparsest * (densest / sparsest) ** clamp(density, 0, 1));
}

/** Kept for as long as the picture, so that only the first density costs a look at the pixels. */
const analyses = new WeakMap<Bitmap, Silhouette & Detail>();

function analyse(picture: Bitmap): Silhouette & Detail {
  let analysis = analyses.get(picture);
  if (!analysis) {
    const silhouette = findSilhouette(picture);
    if (!silhouette) throw new InputError('the picture is transparent all over, so there is no shape to mesh');
    analysis = { ...silhouette, ...findDetail(picture, silhouette) };
    analyses.set(picture, analysis);
  }
  return analysis;
}

/** Takes the best cells in turn. Each keeps others at a distance, a shorter one where the picture is busy. */
function innerNodes(
  { width, height, cell, ranking, busyness }: Silhouette & Detail,
  outline: Point[],
  spacing: number,
): Point[] {
  const taken = new Uint8Array(width * height);
  const keepClear = ({ x, y }: Point, radius: number): void => {
    for (let row = Math.max(0, Math.ceil(y - radius - 0.5)); row < Math.min(height, y + radius - 0.5); row++) {
      const half = Math.sqrt(Math.max(0, radius ** 2 - (row + 0.5 - y) ** 2));
      const [left, right] = [Math.max(0, Math.round(x - half)), Math.min(width, Math.round(x + half))];
      taken.fill(1, row * width + left, row * width + right);
    }
  };
  const inCells = outline.map(({ x, y }) => ({ x: x / cell, y: y / cell }));
  inCells.forEach((from, index) => {
    const to = inCells[(index + 1) % inCells.length];
    const steps = Math.ceil((6 * distance(from, to)) / spacing);
    for (let step = 0; step < steps; step++) keepClear(lerpPoint(from, to, step / steps), 0.5 * spacing);
  });

  const nodes: Point[] = [];
  for (const at of ranking) {
    if (taken[at]) continue;
    const centre = { x: (at % width) + 0.5, y: Math.floor(at / width) + 0.5 };
    nodes.push({ x: centre.x * cell, y: centre.y * cell });
    keepClear(centre, spacing * lerp(1.3, 0.35, busyness[at]));
  }
  return nodes;
}

function placed(outline: Point[], inner: Point[], origin: Point): Mesh {
  const nodes = [...outline, ...inner].map(({ x, y }) => ({ x: x + origin.x, y: y + origin.y }));
  return { nodes, boundary: [...outline.keys()], grid: null };
}

/**
 * A content-based mesh for a picture whose corner lies at `origin`. The outline clears everything visible, joins
 * islands by narrow bridges and spans holes. `density` runs from 0 to 1.
 */
export function designMesh(picture: Bitmap, origin: Point, density: number): Mesh {
  const analysis = analyse(picture);
  const spacing = Math.max(leastSpacing, spacingFor(analysis.ranking.length, density));
  const outline = traceOutline(analysis, picture, clamp(spacing / 5, 2, 7), 1.3 * spacing);
  return placed(outline, innerNodes(analysis, outline, spacing), origin);
}

/** The corners, and between them nodes at most `step` apart on the half-pixel grid. */
function subdivide(corners: readonly Point[], step: number): Point[] {
  const nodes = corners.flatMap((from, index) => {
    const to = corners[(index + 1) % corners.length];
    const parts = Math.ceil(distance(from, to) / step);
    return Array.from({ length: parts }, (_, part) => lerpPoint(from, to, part / parts));
  });
  const snapped = nodes.map(({ x, y }) => ({ x: Math.round(2 * x) / 2, y: Math.round(2 * y) / 2 }));
  // Rounding can close a very narrow gap.
  return crossesItself(snapped, true) ? [...corners] : snapped;
}

/** The same inside a simple outline that the user drew, whose corners lie on the half-pixel grid. */
export function fillOutline(picture: Bitmap, origin: Point, corners: readonly Point[], density: number): Mesh {
  const analysis = analyse(picture);
  const { width, cell } = analysis;
  const inPicture = corners.map(({ x, y }) => ({ x: x - origin.x, y: y - origin.y }));
  const ranking = analysis.ranking.filter((at) =>
    encloses(inPicture, { x: ((at % width) + 0.5) * cell, y: (Math.floor(at / width) + 0.5) * cell }),
  );
  const spacing = Math.max(leastSpacing, spacingFor(ranking.length || analysis.ranking.length, density));
  const outline = subdivide(inPicture, 1.3 * spacing * cell);
  return placed(outline, innerNodes({ ...analysis, ranking }, outline, spacing), origin);
}
