import type { ReactNode } from 'react';
import { create } from 'zustand';
import { distance, type Point } from '../../../shared/geometry/vector.ts';
import type { ToolPointer } from '../../core/tool.ts';
import { inks, type Pen, Sketch } from '../../viewport/Sketch.tsx';
import { circle } from '../circle.ts';
import { pickPoint } from '../pick.ts';
import { useAids } from './aids.ts';

/** In CSS pixels: how far a line draws a point to it, and how far along the line its target may be. */
const [PULL, SIGHT] = [5, 160];

interface SnapTargets {
  /** To land on. */
  points?: readonly Point[];
  /** To line up with, across or down. */
  lines?: readonly Point[];
  /** Anything else that lies within `reach`. It comes before the lines. */
  other?(point: Point, reach: number): Point | undefined;
}

/** Where the last point snapped to, and what it lined up with. */
const useSnap = create<{ at: Point | null; guides: Point[] }>(() => ({ at: null, guides: [] }));

export function endSnapping(): void {
  useSnap.setState({ at: null, guides: [] });
}

function alignedWith(point: Point, targets: readonly Point[], axis: 'x' | 'y', zoom: number): Point | undefined {
  let found: Point | undefined;
  for (const target of targets) {
    if (Math.abs(target[axis] - point[axis]) * zoom > PULL) continue;
    if (distance(target, point) < (found ? distance(found, point) : SIGHT / zoom)) found = target;
  }
  return found;
}

/** Holding Ctrl turns snapping on or off for the while. Call `endSnapping` when the drag is over. */
export function snapped(point: Point, { points = [], lines = [], other }: SnapTargets, pointer: ToolPointer): Point {
  const { zoom, ctrl } = pointer;
  if (useAids.getState().snap === ctrl) {
    endSnapping();
    return point;
  }
  const landed = pickPoint(points, { point, zoom }) ?? other?.(point, (2 * PULL) / zoom);
  const [above, beside] = landed ? [] : [alignedWith(point, lines, 'x', zoom), alignedWith(point, lines, 'y', zoom)];
  const at = { x: (landed ?? above ?? point).x, y: (landed ?? beside ?? point).y };
  const guides = [above, beside].filter((guide) => guide !== undefined);
  useSnap.setState({ at: landed || guides.length > 0 ? at : null, guides });
  return at;
}

export function SnapOverlay(): ReactNode {
  const { at, guides } = useSnap();
  function draw(pen: Pen): void {
    if (!at) return;
    pen.lines(
      guides.map((guide) => [guide, at]),
      { color: inks.cut },
    );
    pen.lines([circle(at, 7 / pen.zoom)], { color: inks.cut, closed: true, width: 1.5 });
  }
  return <Sketch draw={draw} />;
}
