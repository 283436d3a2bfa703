import { bearing } from '../../shared/editing/animating/ik.ts';
import { flattenArcs } from '../../shared/geometry/arc.ts';
import { distance, distanceToSegment, type Point } from '../../shared/geometry/vector.ts';
import { select, selectedNodes } from '../core/state/editor.ts';
import type { ToolPointer, ToolSubject } from '../core/tool.ts';
import type { BoneHandle } from './handles.ts';

/** How near the pointer must come to a handle, in CSS pixels. */
const REACH = 8;

export type Aim = Pick<ToolPointer, 'point' | 'zoom'>;

function nearest<Item>(items: readonly Item[], distanceTo: (item: Item) => number, zoom: number): Item | undefined {
  let found: Item | undefined;
  let least = REACH / zoom;
  for (const item of items) {
    const away = distanceTo(item);
    if (away < least) [found, least] = [item, away];
  }
  return found;
}

export function pickPoint<Item extends Point>(points: readonly Item[], { point, zoom }: Aim): Item | undefined {
  return nearest(points, (candidate) => distance(candidate, point), zoom);
}

/** The index of the node under the pointer, or −1. */
export function pickNode(nodes: readonly Point[], aim: Aim): number {
  const node = pickPoint(nodes, aim);
  return node ? nodes.indexOf(node) : -1;
}

/** `traceOf` gives an item's polyline, or its one point. */
export function pickTrace<Item>(items: readonly Item[], traceOf: (item: Item) => Point[], aim: Aim): Item | undefined {
  const distanceToTrace = (item: Item): number =>
    traceOf(item).reduce(
      (least, end, index, trace) => Math.min(least, distanceToSegment(aim.point, trace[index - 1] ?? end, end)),
      Infinity,
    );
  return nearest(items, distanceToTrace, aim.zoom);
}

/** A joint belongs to the bone that ends there. */
export function pickBone(bones: readonly BoneHandle[], aim: Aim): BoneHandle | undefined {
  const distanceToArc = ({ from, to, height }: BoneHandle): number => {
    const line = flattenArcs([from, to], [height], 0.5 / aim.zoom);
    return Math.min(...line.slice(1).map((end, index) => distanceToSegment(aim.point, line[index], end)));
  };
  return nearest(bones, ({ to }) => distance(to, aim.point), aim.zoom) ?? nearest(bones, distanceToArc, aim.zoom);
}

/** Selects as a press on a node should, and gives the nodes that a drag from there moves. */
export function grabNode(node: number, { shift }: ToolPointer, { layer }: ToolSubject): number[] {
  const before = selectedNodes(layer);
  const held = before.includes(node);
  const toggled = held ? before.filter((other) => other !== node) : [...before, node];
  const indices = shift ? toggled : held ? before : [node];
  select({ kind: 'nodes', indices });
  return indices;
}

export function difference(to: Point, from: Point): Point {
  return { x: to.x - from.x, y: to.y - from.y };
}

/** Measures how far a stroke has swept round `pivot`, counting whole turns. */
export function sweepMeter(pivot: Point): (stroke: { from: Point; to: Point }) => number {
  let swept = 0;
  return ({ from, to }) => {
    const angle = bearing(pivot, to) - bearing(pivot, from);
    swept = angle + 2 * Math.PI * Math.round((swept - angle) / (2 * Math.PI));
    return swept;
  };
}
