import type { Actor, Layer, Pictures } from '../../document/document.ts';
import { lerpPoint, type Point, type Rect } from '../../geometry/vector.ts';
import { flatColorOf } from '../../image/flat.ts';
import { type Color, fromRgb } from '../../texture/color.ts';
import type { Edge, Texture } from '../../texture/primitives.ts';
import { quantizers, snap } from '../../texture/quantizers.ts';
import { settingsFor } from '../../texture/vectorize/settings.ts';
import { inCell } from './primitives/primitive.ts';

/* Layered art often stands on a canvas-sized sheet of one colour, on which the vectorizer would spend minutes. */

const SEGMENTS_PER_SIDE = 8;

function outlineOf({ x, y, width, height }: Rect, color: Color): Edge {
  const corners: Point[] = [
    { x, y },
    { x: x + width, y },
    { x: x + width, y: y + height },
    { x, y: y + height },
  ];
  const points = Array.from({ length: 4 * SEGMENTS_PER_SIDE + 1 }, (_, step) => {
    const side = Math.floor(step / SEGMENTS_PER_SIDE);
    const point = lerpPoint(corners[side % 4], corners[(side + 1) % 4], step / SEGMENTS_PER_SIDE - side);
    return { x: Math.round(point.x), y: Math.round(point.y) };
  });
  const profile = { width: 1, farLeft: color, midLeft: color, midRight: color, farRight: color, depth: 0 };
  const line = { points, heights: points.slice(1).map(() => 0), profiles: points.map(() => profile) };
  return { kind: 'edge', contour: 'outsideLeft', subLayer: 0, subLayerRight: 0, ...line };
}

/** The primitives of a flat layer, on the grid of its siblings. Null for any other. */
export function flatTexture(actor: Actor, { source }: Layer, pictures: Pictures): Texture | null {
  const rgb = source && flatColorOf(pictures[source.picture]);
  if (!rgb) return null;
  const { width, height } = actor;
  const { level, areaCell } = actor.layers.find(({ texture }) => texture)?.texture ?? settingsFor(actor.quality, 1);
  const color = fromRgb(rgb).map((value, channel) => snap(value, quantizers[level].color[channel])) as Color;
  const lines = [outlineOf(source, color)];
  const bare: Texture = {
    width,
    height,
    level,
    areaCell,
    brightnessOrder: 0,
    lines,
    splittings: [],
    patches: [],
    areaPoints: [],
  };
  const middle = inCell({ x: source.x + source.width / 2, y: source.y + source.height / 2 }, bare);
  return { ...bare, areaPoints: [{ ...middle, color, subLayer: 0, depth: 0 }] };
}
