import { arcDirection, arcPoint } from '../../geometry/arc.ts';
import { clamp, distance, lerp, type Point } from '../../geometry/vector.ts';
import { isSeparating, type SeparatingLine } from '../primitives.ts';
import { surfaceWidth } from './crossSection.ts';
import type { Layout } from './layout.ts';
import type { Link } from './link.ts';
import { FAR_LEFT, FAR_RIGHT, PROFILE_SLOTS } from './palette.ts';
import { placePoint } from './placeLines.ts';
import { LEAST_MARGIN, MARGIN_DISTANCE, MARGIN_SPACING } from './tuning.ts';

/** For each link, so that a point far off the picture does not cost millions. */
const MOST_MARGIN_POINTS = 4096;

/** A point that colours the background: an area point or a margin point. It is relative to the window. */
export interface Source extends Point {
  node: number;
  /** Its colour lies `blend` of the way from that of `slot` to that of `nextSlot`. */
  slot: number;
  nextSlot: number;
  blend: number;
}

/** The nearest free one of the four pixels round a point, or −1. */
function freePixelAt({ window, lattice }: Layout, x: number, y: number): number {
  if (!(x >= 0 && y >= 0 && x < window.width && y < window.height)) return -1;
  const column = Math.floor(x);
  const row = Math.floor(y);
  const pixel = row * window.width + column;
  if (lattice.nodeAt[pixel] >= 0) return pixel;
  const across = clamp(x - column < 0.5 ? column - 1 : column + 1, 0, window.width - 1) - column;
  const down = (clamp(y - row < 0.5 ? row - 1 : row + 1, 0, window.height - 1) - row) * window.width;
  const [nearer, farther] = Math.abs(x - column - 0.5) > Math.abs(y - row - 0.5) ? [across, down] : [down, across];
  for (const step of [nearer, farther, across + down]) if (lattice.nodeAt[pixel + step] >= 0) return pixel + step;
  return -1;
}

/** The margin point beside `link` at `t`; `side` is −1 for the line's left and 1 for its right. */
function marginPoint(layout: Layout, link: Link, t: number, side: number): Source | null {
  const { placement, window, lines, links } = layout;
  const along = link.alongSegment(t);
  const width =
    side < 0 ? lerp(link.leftWidthFrom, link.leftWidthTo, along) : lerp(link.rightWidthFrom, link.rightWidthTo, along);
  const margin = Math.max(
    MARGIN_DISTANCE * surfaceWidth(width, placement.scale),
    LEAST_MARGIN * Math.max(1, placement.scale),
  );
  const offset = placement.mirrored ? -side * margin : side * margin;
  const foot = arcPoint(link.from, link.to, link.height, t);
  const direction = arcDirection(link.from, link.to, link.height, t);
  const x = foot.x - direction.y * offset - window.x;
  const y = foot.y + direction.x * offset - window.y;
  const pixel = freePixelAt(layout, x, y);
  if (pixel < 0) return null;

  // A point that is nearer to another line may have landed beyond it, and would carry its colour across.
  const nearest = lines.link[pixel] >= 0 ? links[lines.link[pixel]] : link;
  const isOwn =
    nearest.line === link.line && Math.abs(nearest.segment - link.segment) <= 1 && lines.u[pixel] * side >= 0;
  if (!isOwn && nearest.kind !== 'stripe') return null;
  const slot = link.slot + (side < 0 ? FAR_LEFT : FAR_RIGHT);
  return { x, y, node: layout.lattice.nodeAt[pixel], slot, nextSlot: slot + PROFILE_SLOTS, blend: along };
}

/** Procedure MRP (3.1.3.15). Points are spaced on the line at rest, so that they ride with it and do not shimmer. */
function addMarginPoints(layout: Layout, line: SeparatingLine, links: readonly Link[], sources: Source[]): void {
  const lengths = links.map(
    ({ segment, start, end }) => distance(line.points[segment], line.points[segment + 1]) * (end - start),
  );
  const total = lengths.reduce((sum, length) => sum + length, 0);
  const count = Math.round(total / (MARGIN_SPACING * layout.texture.areaCell));
  const spacing = total / clamp(count, 1, MOST_MARGIN_POINTS * links.length);
  const sides = line.contour === 'outsideLeft' ? [1] : line.contour === 'outsideRight' ? [-1] : [-1, 1];
  let ahead = spacing / 2;
  links.forEach((link, index) => {
    for (; ahead < lengths[index]; ahead += spacing) {
      for (const side of sides) {
        const source = marginPoint(layout, link, ahead / lengths[index], side);
        if (source) sources.push(source);
      }
    }
    ahead -= lengths[index];
  });
}

/** All the sources that lie in the window. */
export function sourcesOf(layout: Layout): Source[] {
  const { texture, placement, window, lattice, links, slots } = layout;
  const sources: Source[] = [];
  texture.areaPoints.forEach((point, index) => {
    const placed = placePoint(placement, point, point.subLayer, point.depth);
    const x = placed.x - window.x;
    const y = placed.y - window.y;
    const pixel = freePixelAt(layout, x, y);
    const slot = slots.areaPoints + index;
    if (pixel >= 0) sources.push({ x, y, node: lattice.nodeAt[pixel], slot, nextSlot: slot, blend: 0 });
  });
  for (let first = 0, last = 0; first < links.length; first = last) {
    while (links[last]?.line === links[first].line) last++;
    const line = texture.lines[links[first].line];
    if (isSeparating(line)) addMarginPoints(layout, line, links.slice(first, last), sources);
  }
  return sources;
}
