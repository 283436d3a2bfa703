import { arcDirection } from '../../../geometry/arc.ts';
import { clamp, distance, lerpPoint, type Point } from '../../../geometry/vector.ts';
import { createSurface } from '../../../image/bitmap.ts';
import { boundsAround } from '../../../runtime/layerBounds.ts';
import { type Color, fromRgb } from '../../../texture/color.ts';
import { restPlacement } from '../../../texture/placement.ts';
import type { Line, Patch, Texture } from '../../../texture/primitives.ts';
import { quantizers, snap } from '../../../texture/quantizers.ts';
import { synthesize } from '../../../texture/synthesize/synthesize.ts';
import { fitShape } from '../../../texture/vectorize/fitArcs.ts';
import { settingsFor } from '../../../texture/vectorize/settings.ts';
import { lineOf } from '../../../texture/vectorize/shapes.ts';
import { inCell, inCellOrder, onGrid, type Retouched } from './primitive.ts';
import { heldWidth } from './restyle.ts';

export interface Nib {
  color: Color;
  width: number;
}

/** How closely arcs follow the hand, against the price of their bits: about as closely as a faint edge. */
const HAND_STIFFNESS = 12;
/** The side, in pixels, of the small rendering from which a new line takes the colours beside it. */
const PROBE_SIDE = 128;

/** Points about `spacing` apart along a path. */
function stepsAlong(path: readonly Point[], spacing: number): Point[] {
  const steps = [path[0]];
  for (const to of path) {
    const from = steps[steps.length - 1];
    const count = Math.round(distance(from, to) / spacing);
    for (let step = 1; step <= count; step++) steps.push(lerpPoint(from, to, step / count));
  }
  return steps;
}

/** What the texture shows at each point; null outside the layer. */
function colorsAt(texture: Texture, points: readonly Point[]): (Color | null)[] {
  const { x, y, width, height } = boundsAround(points);
  const scale = Math.min(1, PROBE_SIDE / Math.max(width, height));
  const surface = createSurface(Math.ceil(width * scale) + 1, Math.ceil(height * scale) + 1);
  synthesize(texture, restPlacement(scale, { x: -x * scale, y: -y * scale }), surface);
  return points.map((point) => {
    const at = (Math.floor((point.y - y) * scale) * surface.width + Math.floor((point.x - x) * scale)) * 4;
    const [red, green, blue, alpha] = surface.data.subarray(at);
    return alpha > 0.5 ? fromRgb([red / alpha, green / alpha, blue / alpha]) : null;
  });
}

function besidePoints({ points, heights }: Line, reach: number): Point[] {
  return points.map((point, index) => {
    const segment = Math.min(index, heights.length - 1);
    const ahead = arcDirection(points[segment], points[segment + 1], heights[segment], index - segment);
    return { x: point.x - ahead.y * reach, y: point.y + ahead.x * reach };
  });
}

/** A ridge or a stripe has the nib's colour in its middle, and an edge on its right. Other sides keep what is there. */
function colored(line: Line, texture: Texture, { color, width }: Nib): Line {
  if (line.kind === 'stripe') return { ...line, profiles: line.profiles.map((each) => ({ ...each, center: color })) };
  const found = colorsAt(texture, [...besidePoints(line, -width - 1), ...besidePoints(line, width + 1)]);
  const usual = found.find(Boolean) ?? color;
  const sidesAt = (index: number): Record<'farLeft' | 'midLeft' | 'midRight' | 'farRight', Color> => {
    const left = found[index] ?? usual;
    const right = line.kind === 'edge' ? color : (found[line.points.length + index] ?? usual);
    return { farLeft: left, midLeft: left, midRight: right, farRight: right };
  };
  return line.kind === 'edge'
    ? { ...line, profiles: line.profiles.map((each, index) => ({ ...each, ...sidesAt(index) })) }
    : { ...line, profiles: line.profiles.map((each, index) => ({ ...each, ...sidesAt(index), center: color })) };
}

/** Fits arcs to a freehand path. One that is too short draws nothing. */
export function drawLine(texture: Texture, kind: Line['kind'], path: readonly Point[], nib: Nib): Retouched {
  const settings = settingsFor(texture.level, 0);
  const inside = path.map(({ x, y }) => ({ x: clamp(x, 0, texture.width), y: clamp(y, 0, texture.height) }));
  const stiffness = HAND_STIFFNESS * settings.bitPrice;
  const points = stepsAlong(inside, 1).map((point) => ({ ...point, stiffness, width: nib.width }));
  const shape = points.length > 2 && fitShape({ kind, contour: 'none', points, closed: false }, texture, settings);
  if (!shape) return { texture, chosen: [] };
  const widths = shape.points.map((): [number, number] => [nib.width, nib.width]);
  const line = colored(lineOf({ ...shape, widths }, texture.level), texture, nib);
  return { texture: { ...texture, lines: [...texture.lines, line] }, chosen: [line] };
}

/** As wide as the nib, and reaching from its centre to `tip` if that is farther. */
export function drawPatch(texture: Texture, center: Point, tip: Point, { color, width }: Nib): Retouched {
  const radius2 = heldWidth(width);
  const radius1 = Math.max(radius2, heldWidth(distance(center, tip)));
  const degrees = (Math.atan2(tip.y - center.y, tip.x - center.x) * 180) / Math.PI;
  const angle = radius1 === radius2 ? 0 : snap(degrees + 180, quantizers[texture.level].angle) % 180;
  const patch: Patch = { ...onGrid(center, texture), radius1, radius2, angle, color, subLayer: 0, depth: 0 };
  return { texture: { ...texture, patches: [...texture.patches, patch] }, chosen: [patch] };
}

/** One in every cell along the path, in place of any that is there. */
export function drawAreaPoints(texture: Texture, path: readonly Point[], color: Color): Retouched {
  const cells = stepsAlong(path, texture.areaCell / 2).map((point) => inCell(point, texture));
  const chosen = inCellOrder(cells.map((cell) => ({ ...cell, color, subLayer: 0, depth: 0 })));
  return { texture: { ...texture, areaPoints: inCellOrder([...texture.areaPoints, ...chosen]) }, chosen };
}
