import type { Look, Pictures, Scene } from '../document/document.ts';
import { meshTriangles } from '../document/mesh/triangulate.ts';
import { WITH_MESHES } from '../features.ts';
import { shifted, toCoordinates } from '../geometry/coordinates.ts';
import type { Rect } from '../geometry/vector.ts';
import { type Bitmap, createSurface, type Surface, toBitmap } from '../image/bitmap.ts';
import { drawTriangles } from '../image/triangles.ts';
import { pictureMesh, placePoints } from '../runtime/pictureMesh.ts';
import type { View } from '../runtime/projection.ts';
import { type StagedLayer, stageLayers } from '../runtime/stage.ts';
import { synthesize } from '../texture/synthesize/synthesize.ts';
import { drawWireframe } from './wireframe.ts';

export interface RenderOptions extends View {
  /** For every layer, instead of its own. */
  look?: Look;
  /** The part of the scaled frame to draw, in whole pixels. */
  window?: Rect;
}

/** A layer that lacks what its look needs is drawn from what it has. */
function drawLayer(surface: Surface, { layer, placement }: StagedLayer, pictures: Pictures, look: Look): void {
  const { source, texture, mesh, opacity } = layer;
  const picture = source && pictures[source.picture];
  if (texture && (look === 'synthesized' || !picture)) {
    synthesize(texture, placement, surface, opacity);
  } else if (WITH_MESHES && picture) {
    const { points, triangles } = pictureMesh(mesh, source);
    const inPicture = shifted(points, { x: -source.x, y: -source.y });
    drawTriangles(surface, picture, inPicture, placePoints(points, placement), triangles, opacity);
  } else if (WITH_MESHES && mesh) {
    drawWireframe(surface, placePoints(toCoordinates(mesh.nodes), placement), meshTriangles(mesh), opacity);
  }
}

/** The exact picture of a frame (3.1.8). */
export function renderFrame(scene: Scene, frame: number, pictures: Pictures, options: RenderOptions = {}): Bitmap {
  const scaled = (side: number): number => Math.max(1, Math.round(side * (options.scale ?? 1)));
  const { width, height } = options.window ?? { width: scaled(scene.width), height: scaled(scene.height) };
  const surface = createSurface(width, height, scene.background);
  for (const staged of stageLayers(scene, frame, options)) {
    drawLayer(surface, staged, pictures, options.look ?? staged.layer.look);
  }
  return toBitmap(surface);
}
