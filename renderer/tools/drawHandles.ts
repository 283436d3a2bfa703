import type { Mesh } from '../../shared/document/document.ts';
import { meshOutline, meshTriangles } from '../../shared/document/mesh/triangulate.ts';
import { arcDirection, arcPoint } from '../../shared/geometry/arc.ts';
import { clamp, distance, type Point } from '../../shared/geometry/vector.ts';
import type { Selection } from '../core/state/editor.ts';
import { inks, type Pen } from '../viewport/Sketch.tsx';
import type { BoneHandle, SkeletonHandles } from './handles.ts';

/** A bone's outline: its share of the full width at places along it. */
const BONE_SHAPE = [0, 0.12, 0.25, 0.4, 0.55, 0.7, 0.85, 1].map((t) => ({ t, girth: t === 0 ? 0.2 : 1.1 - t }));
const STRAIGHT_SHAPE = [BONE_SHAPE[0], BONE_SHAPE[1], BONE_SHAPE[BONE_SHAPE.length - 1]];

type BoneShape = Pick<BoneHandle, 'from' | 'to' | 'height'>;

function outlineOf({ from, to, height }: BoneShape, zoom: number): Point[] {
  const halfWidth = clamp(distance(from, to) * zoom * 0.09, 2, 6) / zoom;
  const outline: Point[] = [];
  for (const { t, girth } of height === 0 ? STRAIGHT_SHAPE : BONE_SHAPE) {
    const { x, y } = arcPoint(from, to, height, t);
    const direction = arcDirection(from, to, height, t);
    const [across, down] = [-direction.y * halfWidth * girth, direction.x * halfWidth * girth];
    outline.push({ x: x + across, y: y + down });
    outline.unshift({ x: x - across, y: y - down });
  }
  return outline;
}

function drawBones(pen: Pen, bones: BoneShape[], color: string): void {
  pen.lines(
    bones.map((bone) => outlineOf(bone, pen.zoom)),
    {
      color: color === inks.selected ? inks.hovered : color,
      closed: true,
      fill: color === inks.selected ? color : `${color}88`,
    },
  );
}

export function drawBone(pen: Pen, bone: BoneShape, color: string): void {
  drawBones(pen, [bone], color);
}

export function drawSkeleton(
  pen: Pen,
  { bones, roots }: SkeletonHandles,
  selection?: Selection,
  hovered?: BoneHandle,
): void {
  const selected = selection && 'id' in selection ? selection.id : null;
  const inkOf = (bone: BoneHandle): string =>
    bone.id === selected || bone.polybone === selected
      ? inks.selected
      : bone.id === hovered?.id
        ? inks.hovered
        : inks.bone;
  // One path for each ink, and the marked ones on top.
  const inked = [inks.bone, inks.hovered, inks.selected].map((ink) => ({
    ink,
    some: bones.filter((bone) => inkOf(bone) === ink),
  }));
  for (const { ink, some } of inked) drawBones(pen, some, ink);
  pen.dots(roots, inks.bone, 3, 'square');
  pen.dots(
    roots.filter(({ id }) => id === selected),
    inks.selected,
    3,
    'square',
  );
  for (const { ink, some } of inked)
    pen.dots(
      some.map(({ to }) => to),
      ink,
      3,
    );
}

/** `nodes` are the mesh's, wherever they have moved to. */
export function drawMeshEdges(pen: Pen, mesh: Mesh, nodes: Point[], faint = false): void {
  const triangles = meshTriangles(mesh);
  if (triangles.length === 0) return;
  const edges: Point[][] = [];
  for (let at = 0; at < triangles.length; at++) {
    const [from, to] = [triangles[at], triangles[at % 3 === 2 ? at - 2 : at + 1]];
    // An inner edge comes up once in each direction.
    if (from < to) edges.push([nodes[from], nodes[to]]);
  }
  const outline = meshOutline(mesh).map((node) => nodes[node]);
  const stroke = { color: faint ? `${inks.mesh}77` : inks.mesh, bare: faint };
  pen.lines(edges, { ...stroke, width: faint ? 0.8 : 1.2 });
  pen.lines([outline], { ...stroke, width: faint ? 1 : 1.6, closed: true });
}

export function drawNodes(pen: Pen, nodes: Point[], selected: number[], hovered: number, small = false): void {
  pen.dots(nodes, inks.mesh, small ? 1.25 : 3);
  if (hovered >= 0) pen.dots([nodes[hovered]], inks.hovered, 4.5);
  pen.dots(
    selected.map((node) => nodes[node]),
    inks.selected,
    4.5,
  );
}
