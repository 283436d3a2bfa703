import { arcPoint, heightThrough } from '../../geometry/arc.ts';
import { distance, lerp, type Point } from '../../geometry/vector.ts';
import type { Placement } from '../placement.ts';
import type { Line, Texture } from '../primitives.ts';
import { Link, widthsAt } from './link.ts';
import { PROFILE_SLOTS, type Slots } from './palette.ts';

/** A warped segment is halved until parabolas follow it this closely, in surface pixels. */
const TOLERANCE = 0.1;
/** In texture pixels. No warp shows on a piece so short. */
const SHORTEST_PIECE = 4;
const MOST_HALVINGS = 5;

export function placePoint(placement: Placement, point: Point, subLayer: number, depth: number): Point {
  const placed = { x: 0.5, y: 0.5 };
  placement.place(point.x, point.y, subLayer, depth, placed);
  return placed;
}

/** For each line, whether its start and its end belong to no other segment (3.1.3.3). */
function freeEnds({ lines, splittings }: Texture): { start: boolean; end: boolean }[] {
  const key = ({ x, y }: Point): number => Math.round(y * 16) * 2 ** 21 + Math.round(x * 16);
  const ends = lines.map(({ points }) => [key(points[0]), key(points[points.length - 1])]);
  const uses = new Map<number, number>();
  for (const pair of ends) for (const end of pair) uses.set(end, (uses.get(end) ?? 0) + 1);
  const free = ends.map(([start, end]) => ({ start: uses.get(start) === 1, end: uses.get(end) === 1 }));
  for (const { ridge, branches } of splittings) {
    if (branches.some(({ kind }) => kind === 'parallel')) free[ridge.line][ridge.end] = false;
  }
  return free;
}

function placeSegment(line: Line, segment: number, from: Point, to: Point, placement: Placement): Link[] {
  const { points, heights, profiles, subLayer, kind } = line;
  const restLength = distance(points[segment], points[segment + 1]);
  const links: Link[] = [];
  const at = (t: number): Point => {
    const rest = arcPoint(points[segment], points[segment + 1], heights[segment], t);
    return placePoint(placement, rest, subLayer, lerp(profiles[segment].depth, profiles[segment + 1].depth, t));
  };
  const follow = (start: number, end: number, first: Point, middle: Point, last: Point, halvings: number): void => {
    const link = new Link(kind, first, last, heightThrough(first, last, middle));
    if (halvings < MOST_HALVINGS && restLength * (end - start) > 2 * SHORTEST_PIECE) {
      const early = at(lerp(start, end, 0.25));
      const late = at(lerp(start, end, 0.75));
      const stray = Math.max(Math.abs(link.distanceTo(early.x, early.y)), Math.abs(link.distanceTo(late.x, late.y)));
      if (stray > TOLERANCE) {
        follow(start, (start + end) / 2, first, early, middle, halvings + 1);
        follow((start + end) / 2, end, middle, late, last, halvings + 1);
        return;
      }
    }
    link.start = start;
    link.end = end;
    links.push(link);
  };
  follow(0, 1, from, at(0.5), to, 0);
  return links;
}

/** The links of every line, in order. */
export function placeLines(texture: Texture, slots: Slots, placement: Placement): Link[] {
  const free = freeEnds(texture);
  const links: Link[] = [];
  texture.lines.forEach((line, lineIndex) => {
    const placed = line.points.map((point, index) =>
      placePoint(placement, point, line.subLayer, line.profiles[index].depth),
    );
    for (let segment = 0; segment < line.heights.length; segment++) {
      for (const link of placeSegment(line, segment, placed[segment], placed[segment + 1], placement)) {
        link.line = lineIndex;
        link.segment = segment;
        link.slot = slots.lines[lineIndex] + segment * PROFILE_SLOTS;
        link.freeStart = segment === 0 && free[lineIndex].start;
        link.freeEnd = segment === line.heights.length - 1 && free[lineIndex].end;
        [link.leftWidthFrom, link.rightWidthFrom] = widthsAt(line, segment);
        [link.leftWidthTo, link.rightWidthTo] = widthsAt(line, segment + 1);
        links.push(link);
      }
    }
  });
  return links;
}
