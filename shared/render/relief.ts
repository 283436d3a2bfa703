import { arcPoint } from '../geometry/arc.ts';
import { distance, lerp, type Point, type Rect } from '../geometry/vector.ts';
import { textureBounds } from '../runtime/layerBounds.ts';
import type { Texture } from '../texture/primitives.ts';

/** The sub-layer and the depth of a texture's primitives, spread over a square grid, so that a sprite can take them. */
export interface Relief {
  area: Rect;
  /** Points along each side. */
  side: number;
  /** A pair for each point of the grid, row by row. */
  values: Float32Array;
}

const SIDE = 96;

/** A line shows a slip that the even colour round it does not, so it counts as this many area points. */
const LINE_WEIGHT = 64;

interface Sample extends Point {
  subLayer: number;
  depth: number;
  weight: number;
}

function samplesOf({ lines, patches, areaPoints }: Texture, spacing: number): Sample[] {
  const onLines = lines.flatMap(({ points, heights, profiles, subLayer }) =>
    heights.flatMap((height, at) => {
      const steps = Math.ceil(distance(points[at], points[at + 1]) / spacing) || 1;
      return Array.from({ length: steps }, (_, step) => {
        const t = (step + 0.5) / steps;
        const { x, y } = arcPoint(points[at], points[at + 1], height, t);
        return { x, y, subLayer, depth: lerp(profiles[at].depth, profiles[at + 1].depth, t), weight: LINE_WEIGHT };
      });
    }),
  );
  const points = [...patches, ...areaPoints].map(({ x, y, subLayer, depth }) => ({ x, y, subLayer, depth, weight: 1 }));
  return [...onLines, ...points];
}

const known = new WeakMap<Texture, Relief | null>();

/** Null for a texture that lies flat on its first plane. Each point goes with the primitives nearest to it. */
export function reliefOf(texture: Texture): Relief | null {
  if (known.has(texture)) return known.get(texture) ?? null;
  const area = textureBounds(texture);
  const samples = samplesOf(texture, Math.max(area.width, area.height, SIDE) / SIDE);
  const relief = samples.some(({ subLayer, depth }) => subLayer || depth)
    ? { area, side: SIDE, values: new Float32Array(2 * SIDE * SIDE) }
    : null;
  for (let at = 0; relief && at < SIDE * SIDE; at++) {
    const x = area.x + (area.width * (at % SIDE)) / (SIDE - 1);
    const y = area.y + (area.height * Math.floor(at / SIDE)) / (SIDE - 1);
    let [greatest, total, sum] = [0, 0, 0];
    for (const sample of samples) {
      const squared = (sample.x - x) ** 2 + (sample.y - y) ** 2 + 0.25;
      const weight = sample.weight / (squared * squared * squared);
      total += weight;
      sum += weight * sample.depth;
      if (weight <= greatest) continue;
      greatest = weight;
      relief.values[2 * at] = sample.subLayer;
    }
    relief.values[2 * at + 1] = sum / total;
  }
  known.set(texture, relief);
  return relief;
}
