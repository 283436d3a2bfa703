import type { Layer } from '../../document/document.ts';
import { meshTriangles } from '../../document/mesh/triangulate.ts';
import type { Point } from '../../geometry/vector.ts';
import { printable } from '../../printable.ts';
import type { Inspection } from '../inspection.ts';
import { Moment } from '../moment.ts';
import { allCategories, categories, labelOf, type Primitive, primitivesOf } from '../primitive.ts';

/** Cells and layers' frames are scaffolding, and a polybone is only its bones. */
const DRAWN = allCategories.filter((category) => !['areaCell', 'locationCell', 'layer', 'polybone'].includes(category));
const DOT_RADIUS = 1.2;

function escaped(text: string): string {
  return printable(text).replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}

function rounded(value: number): number {
  return Number(value.toFixed(2));
}

function path(points: readonly Point[], closed: boolean): string {
  return `M${points.map(({ x, y }) => `${rounded(x)} ${rounded(y)}`).join(' ')}${closed ? 'Z' : ''}`;
}

function element(primitive: Primitive, shape: Point[], bits: number): string {
  const { color, form } = categories[primitive.category];
  const title = `<title>${labelOf(primitive)}, ${rounded(bits)} bits</title>`;
  const [{ x, y }] = shape;
  return form === 'dot'
    ? `<circle class="${primitive.category}" cx="${rounded(x)}" cy="${rounded(y)}" r="${DOT_RADIUS}" fill="${color}">${title}</circle>\n`
    : `<path class="${primitive.category}" d="${path(shape, form === 'loop')}" stroke="${color}">${title}</path>\n`;
}

function wireframe({ mesh }: Layer, nodes: Point[]): string {
  const corners = mesh && nodes.length > 0 ? [...meshTriangles(mesh)].map((node) => nodes[node]) : [];
  const outlines = Array.from({ length: corners.length / 3 }, (_, at) => path(corners.slice(3 * at, 3 * at + 3), true));
  return outlines.length > 0
    ? `<path class="triangles" d="${outlines.join('')}" stroke="${categories.node.color}" stroke-width="0.5"/>\n`
    : '';
}

/** The primitives as they lie on one frame of a decoded scene, in a group for each layer and one for each skeleton. */
export function* svgOf(inspection: Inspection, sceneIndex: number, frame: number): Generator<string> {
  const scene = inspection.decoded?.project.scenes[sceneIndex];
  if (!scene) throw new RangeError(`there is no scene ${sceneIndex} to draw`);
  const { width, height } = scene;
  const moment = new Moment(scene, frame);
  yield `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}" fill="none" stroke-linecap="round" stroke-linejoin="round">\n`;
  yield `<title>${escaped(scene.name)}</title>\n<rect width="${width}" height="${height}" fill="#1d1f25"/>\n`;
  let owner: object | undefined;
  for (const primitive of primitivesOf(inspection, sceneIndex, DRAWN)) {
    const { id, actor, layer } = primitive;
    const shape = moment.shapeOf(primitive);
    if (shape.length === 0) continue;
    if (owner !== (layer ?? actor)) {
      yield `${owner ? '</g>\n' : ''}<g><title>${escaped((layer ?? actor).name)}</title>\n`;
      if (layer) yield wireframe(layer, moment.nodes(actor, layer));
      owner = layer ?? actor;
    }
    yield element(primitive, shape, inspection.spending.byPrimitive[id]);
  }
  yield `${owner ? '</g>\n' : ''}</svg>\n`;
}
