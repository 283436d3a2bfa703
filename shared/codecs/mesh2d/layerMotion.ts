import type { Id, Scene } from '../../document/document.ts';
import { checkCount } from '../../document/limits.ts';
import { findMeshedLayer } from '../../document/mesh/findLayer.ts';
import { delaunayTopology, meshTopology, toHalfPixels } from '../../document/mesh/triangulate.ts';
import { InputError } from '../../errors.ts';
import { boundsOf, type Coordinates, shifted, toCoordinates } from '../../geometry/coordinates.ts';
import type { Point } from '../../geometry/vector.ts';
import { nodesAt } from '../../runtime/nodeMotion.ts';
import { gridFault } from './geometry.ts';
import type { MeshSequence } from './sequence.ts';
import { limits } from './syntax.ts';

/** The shift in half pixels that puts the first coded node within its limit. */
function shiftIntoRange(nodes: Coordinates, first: number): Point {
  const bounds = boundsOf([nodes]);
  const shift = (value: number, least: number): number => {
    if (value >= 0 && value <= limits.firstNode) return 0;
    return value - least <= limits.firstNode ? -least : -value;
  };
  return { x: shift(nodes[2 * first], bounds.x), y: shift(nodes[2 * first + 1], bounds.y) };
}

/** A layer's nodes on its actor's plane in every frame of the scene, made to fit a bare stream where that is possible. */
export function layerToSequence(scene: Scene, layerId: Id): { sequence: MeshSequence; warnings: string[] } {
  const { actor, layer, mesh } = findMeshedLayer(scene, layerId);
  const { outline, triangles, fault } = meshTopology(mesh);
  if (fault) throw new InputError(`layer "${layer.name}": ${fault}`);
  checkCount('node positions (nodes × frames)', mesh.nodes.length * scene.frameCount);
  const warnings: string[] = [];
  const warn = (message: string): number => warnings.push(`Layer "${layer.name}": ${message}.`);

  const frames = Array.from({ length: scene.frameCount }, (_, frame) => toCoordinates(nodesAt(actor, layer, frame)));
  if (delaunayTopology(toHalfPixels(frames[0]), outline).fault) {
    warn('the mesh folds over in frame 0, so the stream starts with one extra frame, the rest pose');
    frames.unshift(toCoordinates(mesh.nodes));
  }

  const intra = toHalfPixels(frames[0]);
  const toOrigin = { x: -intra[0], y: -intra[1] };
  const grid = mesh.grid && !gridFault(shifted(intra, toOrigin), mesh.grid) ? mesh.grid : null;
  let shift = toOrigin;
  if (!grid) {
    const rebuilt = delaunayTopology(intra, outline);
    shift = shiftIntoRange(intra, rebuilt.outline[0]);
    if (mesh.grid) warn('its grid is too coarse or not at rest in frame 0, so it is coded as a Delaunay mesh');
    else if (triangleSet(rebuilt.triangles) !== triangleSet(triangles)) {
      warn('a decoder builds the triangles from frame 0, where some differ from those of the rest pose');
    }
  }
  const [x, y] = [shift.x / 2, shift.y / 2];
  if (x !== 0 || y !== 0) warn(`the mesh is shifted by (${x}, ${y}) px, to where a stream can start it`);
  const sequence = { boundary: grid ? null : outline, grid, frames: frames.map((frame) => shifted(frame, { x, y })) };
  return { sequence, warnings };
}

function triangleSet(triangles: Uint32Array): string {
  const corners = (_: unknown, at: number): string =>
    triangles
      .slice(3 * at, 3 * at + 3)
      .sort()
      .join();
  return Array.from({ length: triangles.length / 3 }, corners)
    .sort()
    .join(' ');
}
