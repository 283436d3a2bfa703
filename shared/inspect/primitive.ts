import type { Actor, Bundle, Layer } from '../document/document.ts';
import { distance, type Point, samePoint } from '../geometry/vector.ts';
import { isOutline, type Line } from '../texture/primitives.ts';
import { lineEnd, type Run } from './catalogue.ts';

/** What it takes to find a primitive by its number. */
export interface Catalogued {
  decoded: Bundle | null;
  runs: Run[];
}

export interface Primitive {
  id: number;
  run: Run;
  /** Within its run. */
  index: number;
  category: Category;
  actor: Actor;
  layer: Layer | undefined;
}

interface Look {
  noun: string;
  plural: string;
  color: string;
  form: 'dot' | 'path' | 'loop';
}

function look(noun: string, color: string, form: Look['form'], plural = `${noun}s`): Look {
  return { noun, plural, color, form };
}

/** The kinds of primitive as the inspector shows them, with lines by type, in the order of drawing. */
export const categories = {
  layer: look('Layer', '#e2e8f0', 'loop'),
  areaCell: look('Area cell', '#8b7fd6', 'loop'),
  locationCell: look('Location cell', '#94a3b8', 'loop'),
  areaPoint: look('Area point', '#c4b5fd', 'dot'),
  edge: look('Edge', '#38bdf8', 'path'),
  ridge: look('Ridge', '#f472b6', 'path'),
  stripe: look('Stripe', '#fde047', 'path'),
  contour: look('Contour', '#4ade80', 'path'),
  patch: look('Patch', '#fb7185', 'loop', 'Patches'),
  terminalPoint: look('Terminal point', '#ffffff', 'dot'),
  polybone: look('Polybone', '#6aa9d6', 'path'),
  bone: look('Bone', '#8fd3ff', 'path'),
  joiningPoint: look('Joining point', '#bfe6ff', 'dot'),
  node: look('Node', '#5eead4', 'dot'),
} satisfies Record<string, Look>;

export type Category = keyof typeof categories;

export const allCategories = Object.keys(categories) as Category[];

export function linesOf({ layer }: Pick<Primitive, 'layer'>): Line[] {
  return layer?.texture?.lines ?? [];
}

function inRun({ decoded }: Catalogued, run: Run, index: number): Primitive {
  const actor = (decoded as Bundle).project.scenes[run.scene].actors[run.actor];
  const layer: Layer | undefined = run.layer < 0 ? undefined : actor.layers[run.layer];
  const lineCategory = (line: Line): Category => (isOutline(line) ? 'contour' : line.kind);
  const category = run.kind === 'line' ? lineCategory(linesOf({ layer })[index]) : run.kind;
  return { id: run.first + index, run, index, category, actor, layer };
}

export function primitiveCount({ runs }: Pick<Catalogued, 'runs'>): number {
  return runs.reduce((count, run) => count + run.count, 0);
}

/** Undefined for −1. */
export function primitiveAt(stream: Catalogued, id: number): Primitive | undefined {
  const { runs } = stream;
  let before = -1;
  for (let after = runs.length; after - before > 1; ) {
    const middle = (before + after) >> 1;
    if (runs[middle].first <= id) before = middle;
    else after = middle;
  }
  return before < 0 ? undefined : inRun(stream, runs[before], id - runs[before].first);
}

/** Of one scene, or of all if that is null. */
export function* primitivesOf(
  stream: Catalogued,
  scene: number | null,
  wanted: readonly Category[] = allCategories,
): Generator<Primitive> {
  const wantsLines = wanted.some((category) => ['edge', 'ridge', 'stripe', 'contour'].includes(category));
  for (const run of stream.runs) {
    if ((scene ?? run.scene) !== run.scene || !(run.kind === 'line' ? wantsLines : wanted.includes(run.kind))) continue;
    for (let index = 0; index < run.count; index++) {
      const primitive = inRun(stream, run, index);
      if (run.kind !== 'line' || wanted.includes(primitive.category)) yield primitive;
    }
  }
}

/** "Edge 12". It counts as the decoded layer does, so lines of all types share one series. */
export function labelOf({ category, index, run }: Primitive): string {
  return `${categories[category].noun} ${category === 'layer' ? run.layer : index}`;
}

export function lengthOf({ points }: Line): number {
  return points.reduce((length, point, index) => length + distance(points[index - 1] ?? point, point), 0);
}

export function terminalPlace(primitive: Primitive): Point {
  return lineEnd(linesOf(primitive), primitive.run.places[primitive.index]).point;
}

/** The primitives whose fields describe this one: itself and, for a line, its terminal points, which layers may share. */
export function describers(stream: Catalogued, primitive: Primitive): Set<number> {
  const { id, run, index } = primitive;
  const ids = new Set([id]);
  if (run.kind !== 'line' && run.kind !== 'terminalPoint') return ids;
  const ends =
    run.kind === 'line'
      ? [0, 1].map((end) => lineEnd(linesOf(primitive), 2 * index + end).point)
      : [terminalPlace(primitive)];
  for (const other of primitivesOf(stream, run.scene, ['terminalPoint'])) {
    if (other.actor === primitive.actor && ends.some((end) => samePoint(end, terminalPlace(other)))) ids.add(other.id);
  }
  return ids;
}
