import { heightThrough } from '../../../geometry/arc.ts';
import { clamp, distance, type Point, samePoint } from '../../../geometry/vector.ts';
import { boundsAround } from '../../../runtime/layerBounds.ts';
import type { Line, Texture } from '../../../texture/primitives.ts';
import { quantizers, snap } from '../../../texture/quantizers.ts';
import { STEEPEST_ARC } from '../../../texture/vectorize/fitArcs.ts';
import {
  endsOf,
  inCell,
  isLine,
  isPatch,
  onGrid,
  type Primitive,
  placeKey,
  type Retouched,
  replacePrimitives,
} from './primitive.ts';

/* Line ends that meet always move together. That keeps outlines closed and splittings whole. */

/** Null if a segment would be left without length. An arc keeps its shape as its chord grows or shrinks. */
function withPoints(line: Line, points: Point[], { level }: Texture): Line | null {
  if (points.every((point, index) => samePoint(point, line.points[index]))) return line;
  const chord = (corners: Point[], index: number): number => distance(corners[index], corners[index + 1]);
  if (line.heights.some((_, index) => chord(points, index) === 0 && chord(line.points, index) > 0)) return null;
  const heights = line.heights.map((height, index) =>
    snap((height * chord(points, index)) / (chord(line.points, index) || 1), quantizers[level].height),
  );
  return { ...line, points, heights };
}

/** Moves the points that `isHeld` names, and all ends that meet them. Null if a line would collapse. */
function shiftLines(
  texture: Texture,
  isHeld: (line: Line, index: number) => boolean,
  shift: (point: Point) => Point,
): Map<Primitive, Primitive> | null {
  const isEnd = ({ points }: Line, index: number): boolean => index === 0 || index === points.length - 1;
  const heldEnds = new Set(
    texture.lines
      .flatMap((line) => endsOf(line).filter((_, end) => isHeld(line, end * line.heights.length)))
      .map(placeKey),
  );
  const changes = new Map<Primitive, Primitive>();
  for (const line of texture.lines) {
    const points = line.points.map((point, index) =>
      (isEnd(line, index) ? heldEnds.has(placeKey(point)) : isHeld(line, index)) ? shift(point) : point,
    );
    const moved = withPoints(line, points, texture);
    if (!moved) return null;
    if (moved !== line) changes.set(line, moved);
  }
  return changes;
}

/** As far as they can go within the texture. Area points go from cell to cell, and replace those that they land on. */
export function movePrimitives(texture: Texture, chosen: readonly Primitive[], by: Point): Retouched {
  const { x, y, width, height } = boundsAround(chosen.flatMap((each) => (isLine(each) ? each.points : each)));
  const within = (way: number, from: number, to: number): number =>
    snap(clamp(way, Math.min(0, from), Math.max(0, to)), quantizers[texture.level].position);
  const dx = within(by.x, -x, texture.width - x - width);
  const dy = within(by.y, -y, texture.height - y - height);
  const shift = (point: Point): Point => ({ x: point.x + dx, y: point.y + dy });
  const held = new Set(chosen);
  const changes = shiftLines(texture, (line) => held.has(line), shift);
  if (!changes) return { texture, chosen: [...chosen] };
  for (const spot of chosen) {
    if (isLine(spot)) continue;
    const place = isPatch(spot) ? shift(spot) : inCell(shift(spot), texture);
    if (!samePoint(place, spot)) changes.set(spot, { ...spot, ...place });
  }
  return replacePrimitives(texture, changes, chosen);
}

export function moveLinePoint(texture: Texture, line: Line, index: number, to: Point): Retouched {
  const isHeld = (other: Line, at: number): boolean => other === line && at === index;
  return replacePrimitives(texture, shiftLines(texture, isHeld, () => onGrid(to, texture)) ?? new Map(), [line]);
}

/** Bows a segment towards a point, as far as an arc can be drawn. */
export function bendSegment(texture: Texture, line: Line, index: number, through: Point): Retouched {
  const [from, to] = line.points.slice(index);
  const most = STEEPEST_ARC * distance(from, to);
  const height = snap(clamp(heightThrough(from, to, through), -most, most), quantizers[texture.level].height);
  const bent = { ...line, heights: line.heights.with(index, height) };
  return replacePrimitives(texture, new Map(height === line.heights[index] ? [] : [[line, bent]]), [line]);
}
