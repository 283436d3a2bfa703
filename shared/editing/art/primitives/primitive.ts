import { flattenArcs } from '../../../geometry/arc.ts';
import { clamp, type Point } from '../../../geometry/vector.ts';
import type { AreaPoint, Line, Patch, Texture } from '../../../texture/primitives.ts';
import { quantizers, snap } from '../../../texture/quantizers.ts';

/** Told apart by identity, which lasts through every edit that leaves the primitive alone. */
export type Primitive = Line | Patch | AreaPoint;

/** An edited texture, and what the chosen primitives have become in it. */
export interface Retouched {
  texture: Texture;
  chosen: Primitive[];
}

const FLATNESS = 0.15;
const ELLIPSE_CORNERS = 24;

export function isLine(primitive: Primitive): primitive is Line {
  return 'points' in primitive;
}

export function isPatch(primitive: Primitive): primitive is Patch {
  return 'radius1' in primitive;
}

export type PrimitiveKind = 'lines' | 'patches' | 'areaPoints';

/** The list of a texture that it belongs in. */
export function kindOf(primitive: Primitive): PrimitiveKind {
  return isLine(primitive) ? 'lines' : isPatch(primitive) ? 'patches' : 'areaPoints';
}

export function primitivesOf({ lines, patches, areaPoints }: Texture): Primitive[] {
  return [...lines, ...patches, ...areaPoints];
}

export function endsOf({ points }: Line): [Point, Point] {
  return [points[0], points[points.length - 1]];
}

/** Equal for line ends that share a terminal point. */
export function placeKey({ x, y }: Point): string {
  return `${x} ${y}`;
}

/** The nearest place that a stream can hold. */
export function onGrid({ x, y }: Point, { width, height, level }: Texture): Point {
  const { position } = quantizers[level];
  return { x: snap(clamp(x, 0, width), position), y: snap(clamp(y, 0, height), position) };
}

/** The centre of the area cell that holds a point. */
export function inCell({ x, y }: Point, { width, height, areaCell }: Texture): Point {
  const centre = (value: number, side: number): number =>
    (clamp(Math.floor(value / areaCell), 0, Math.ceil(side / areaCell) - 1) + 0.5) * areaCell;
  return { x: centre(x, width), y: centre(y, height) };
}

/** One in each cell, the last given winning, and row by row as the stream has them. */
export function inCellOrder(points: readonly AreaPoint[]): AreaPoint[] {
  return [...new Map(points.map((point) => [placeKey(point), point])).values()].sort((a, b) => a.y - b.y || a.x - b.x);
}

function rimOf({ x, y, radius1, radius2, angle }: Patch): Point[] {
  const [cos, sin] = [Math.cos((angle * Math.PI) / 180), Math.sin((angle * Math.PI) / 180)];
  return Array.from({ length: ELLIPSE_CORNERS + 1 }, (_, corner) => {
    const turn = (2 * Math.PI * corner) / ELLIPSE_CORNERS;
    const [along, across] = [radius1 * Math.cos(turn), radius2 * Math.sin(turn)];
    return { x: x + along * cos - across * sin, y: y + along * sin + across * cos };
  });
}

const traces = new WeakMap<Primitive, Point[]>();

/** A line's course, a patch's rim, or an area point alone. */
export function traceOf(primitive: Primitive): Point[] {
  if (!isLine(primitive) && !isPatch(primitive)) return [primitive];
  const trace =
    traces.get(primitive) ??
    (isLine(primitive) ? flattenArcs(primitive.points, primitive.heights, FLATNESS) : rimOf(primitive));
  traces.set(primitive, trace);
  return trace;
}

/** Puts each value of `changes` in the place of its key. Lines keep their indices, and so their splittings. */
export function replacePrimitives(
  texture: Texture,
  changes: ReadonlyMap<Primitive, Primitive>,
  chosen: readonly Primitive[],
): Retouched {
  if (changes.size === 0) return { texture, chosen: [...chosen] };
  const changed = <Kind extends Primitive>(primitive: Kind): Kind => (changes.get(primitive) as Kind) ?? primitive;
  const { lines, patches, areaPoints } = texture;
  const movedLast = areaPoints.toSorted((a, b) => Number(changes.has(a)) - Number(changes.has(b)));
  return {
    texture: {
      ...texture,
      lines: lines.map(changed),
      patches: patches.map(changed),
      areaPoints: inCellOrder(movedLast.map(changed)),
    },
    chosen: chosen.map(changed),
  };
}
