import { distanceToSegment, type Point } from '../geometry/vector.ts';
import { boundsAround } from '../runtime/layerBounds.ts';
import type { Moment } from './moment.ts';
import { categories, type Primitive } from './primitive.ts';

function distanceToPath(point: Point, path: readonly Point[]): number {
  return path.reduce(
    (least, to, index) => Math.min(least, distanceToSegment(point, path[index - 1] ?? to, to)),
    Infinity,
  );
}

function encloses(loop: readonly Point[], { x, y }: Point): boolean {
  return loop.reduce((inside, to, index) => {
    const from = loop.at(index - 1) as Point;
    return inside !== (from.y > y !== to.y > y && x < from.x + ((y - from.y) * (to.x - from.x)) / (to.y - from.y));
  }, false);
}

/** The nearest dot or line within `reach`, where dots have a head start. Failing that, the smallest loop around the point. */
export function pick(
  candidates: Iterable<Primitive>,
  moment: Moment,
  point: Point,
  reach: number,
): Primitive | undefined {
  let best: { primitive: Primitive; rank: number } | undefined;
  for (const primitive of candidates) {
    const shape = moment.shapeOf(primitive);
    const { form } = categories[primitive.category];
    let rank: number;
    if (form !== 'loop' || primitive.category === 'patch') {
      const gap = form === 'loop' && encloses(shape, point) ? reach / 2 : distanceToPath(point, shape);
      if (gap > reach) continue;
      rank = gap + (form === 'dot' ? 0 : reach / 3);
    } else {
      if (!encloses(shape, point)) continue;
      const { width, height } = boundsAround(shape);
      rank = 2 * reach + width + height;
    }
    // Of equals, the one in the later layer lies in front.
    if (!best || rank <= best.rank) best = { primitive, rank };
  }
  return best?.primitive;
}
