import type { Polybone } from '../../shared/document/document.ts';
import { patchPolybone } from '../../shared/editing/rigging/skeleton.ts';
import { flattenArcs } from '../../shared/geometry/arc.ts';
import { clamp, distance, distanceToSegment, lerpPoint, type Point } from '../../shared/geometry/vector.ts';
import { FULL_EFFECT } from '../../shared/runtime/motionTransfer.ts';
import { editActor } from '../core/state/editor.ts';
import type { ToolDrag } from '../core/tool.ts';
import { circle } from '../tools/circle.ts';
import type { BoneHandle } from '../tools/handles.ts';
import { type Aim, pickPoint } from '../tools/pick.ts';
import { inks, type Pen } from '../viewport/Sketch.tsx';

/* A polybone's influence range on the canvas: a halo, and a knob on its rim. `bones` are the polybone's own. */

export const MOST_INFLUENCE = 4096;
/** In CSS pixels: where the knob of a polybone without limit waits, and how near the bone it means no limit again. */
const [PARKED, HOME] = [30, 8];

function linesOf(bones: readonly BoneHandle[]): Point[][] {
  return bones.map(({ from, to, height }) => flattenArcs([from, to], [height], 0.25));
}

function distanceToBones(point: Point, bones: readonly BoneHandle[]): number {
  const pieces = linesOf(bones).flatMap((line) =>
    line.slice(1).map((to, at) => distanceToSegment(point, line[at], to)),
  );
  return Math.min(...pieces);
}

/** Beside the middle bone, on the side on which the other bones leave it the more room. */
function knobOf({ influence }: Polybone, bones: readonly BoneHandle[], zoom: number): [foot: Point, knob: Point] {
  const { from, to, height } = bones[(bones.length - 1) >> 1];
  const middle = lerpPoint(from, to, 0.5);
  const length = distance(from, to) || 1;
  const aside = (way: number): Point => ({
    x: middle.x - ((to.y - from.y) / length) * (height + way),
    y: middle.y + ((to.x - from.x) / length) * (height + way),
  });
  const reach = influence || PARKED / zoom;
  const side = distanceToBones(aside(reach), bones) > distanceToBones(aside(-reach), bones) + 0.01 ? 1 : -1;
  return [aside(0), aside(side * reach)];
}

export function isOnKnob(polybone: Polybone, bones: readonly BoneHandle[], aim: Aim): boolean {
  return bones.length > 0 && pickPoint([knobOf(polybone, bones, aim.zoom)[1]], aim) !== undefined;
}

export function dragInfluence({ id }: Polybone, bones: readonly BoneHandle[]): ToolDrag {
  return {
    move({ point, zoom }: Aim): void {
      const away = distanceToBones(point, bones);
      const influence = away * zoom < HOME ? 0 : clamp(Math.round(away), 1, MOST_INFLUENCE);
      editActor('Change influence', (actor) => patchPolybone(actor, id, { influence }));
    },
  };
}

export function drawHalo(pen: Pen, { influence }: Polybone, bones: readonly BoneHandle[], isSelected: boolean): void {
  if (influence === 0) return;
  const color = isSelected ? `${inks.selected}38` : `${inks.bone}1c`;
  for (const share of isSelected ? [1, FULL_EFFECT] : [1]) {
    pen.lines(linesOf(bones), { color, width: 2 * share * influence * pen.zoom, bare: true });
  }
}

/** Hollow while there is no limit. */
export function drawKnob(pen: Pen, polybone: Polybone, bones: readonly BoneHandle[], hover: Point | null): void {
  if (bones.length === 0) return;
  const [foot, knob] = knobOf(polybone, bones, pen.zoom);
  const color = hover && isOnKnob(polybone, bones, { point: hover, zoom: pen.zoom }) ? inks.hovered : inks.selected;
  pen.lines([[foot, knob]], { color, dashed: true });
  const fill = polybone.influence > 0 ? color : inks.shadow;
  pen.lines([circle(knob, 4.5 / pen.zoom)], { color, fill, closed: true, width: 1.5 });
}
