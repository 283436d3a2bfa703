import { createActor, createScene } from '../../document/create.ts';
import type { Actor, Layer, Look, Mesh, Pictures, Scene } from '../../document/document.ts';
import { checkCount } from '../../document/limits.ts';
import { meshTriangles } from '../../document/mesh/triangulate.ts';
import { InputError } from '../../errors.ts';
import { type Coordinates, shifted, toCoordinates } from '../../geometry/coordinates.ts';
import type { Point } from '../../geometry/vector.ts';
import { type Bitmap, createSurface, toBitmap } from '../../image/bitmap.ts';
import { crop, visibleBounds } from '../../image/crop.ts';
import { drawTriangles } from '../../image/triangles.ts';
import { placePoints } from '../../runtime/pictureMesh.ts';
import { stageLayers } from '../../runtime/stage.ts';
import { restPlacement } from '../../texture/placement.ts';
import type { Texture } from '../../texture/primitives.ts';
import { synthesize } from '../../texture/synthesize/synthesize.ts';
import { autoMesh } from './autoMesh.ts';
import { type FittedMesh, fitToSyntax } from './meshTrack.ts';

/** An automatic mesh is fitted to no more frames than this, evenly spread. */
const mostProbedFrames = 40;

export interface PlacedPicture extends Point {
  picture: Bitmap;
}

/** A layer that needs no skeleton: a mesh, its pose in each frame, and what it carries. */
export interface BakedLayer {
  mesh: FittedMesh;
  poses: Coordinates[];
  surface: PlacedPicture | Texture | null;
}

/** The scene with one layer in it, always shown. */
function soloScene(scene: Scene, actor: Actor, layer: Layer): Scene {
  return { ...scene, actors: [{ ...actor, layers: [{ ...layer, span: null }] }] };
}

/** The same with camera and place left out, so that the frame is the actor's plane. */
function flatScene(actor: Actor, layer: Layer): Scene {
  const flat = createActor('', actor, actor.quality, {
    skeleton: actor.skeleton,
    tracks: { ...actor.tracks, place: [] },
    dynamics: actor.dynamics,
  });
  return soloScene(createScene('', actor), flat, layer);
}

function posesIn(scene: Scene, points: Coordinates, frames: readonly number[]): Coordinates[] {
  return frames.flatMap((frame) => stageLayers(scene, frame).map(({ placement }) => placePoints(points, placement)));
}

function synthesized(texture: Texture): PlacedPicture {
  checkCount('pixels in a frame', texture.width * texture.height);
  const surface = createSurface(texture.width, texture.height);
  synthesize(texture, restPlacement(), surface);
  const whole = toBitmap(surface);
  const bounds = visibleBounds(whole, 1) ?? { x: 0, y: 0, width: 1, height: 1 };
  return { x: bounds.x, y: bounds.y, picture: crop(whole, bounds) };
}

function clippedTo(mesh: Mesh, { x, y, picture }: PlacedPicture): PlacedPicture {
  const surface = createSurface(picture.width, picture.height);
  const points = shifted(toCoordinates(mesh.nodes), { x: -x, y: -y });
  drawTriangles(surface, picture, points, points, meshTriangles(mesh), 1);
  return { x, y, picture: toBitmap(surface) };
}

/** Null for a layer that draws nothing. `look` is what to carry, where the layer has it or can be drawn to it. */
export function bakeLayer(
  { scene, actor, layer }: { scene: Scene; actor: Actor; layer: Layer },
  pictures: Pictures,
  look: Look,
  frames: readonly number[],
  warn: (message: string) => void,
): BakedLayer | null {
  const { source, texture } = layer;
  const original =
    source && pictures[source.picture] ? { x: source.x, y: source.y, picture: pictures[source.picture] } : null;
  const primitives = look === 'synthesized' ? texture : null;
  if (look === 'synthesized' && !texture && original) warn('has not been vectorized, so it carries its picture');

  // A mesh cuts a picture out and moves it by straight triangles. Primitives reach beyond it and follow bones exactly.
  const own = layer.mesh && meshTriangles(layer.mesh).length > 0 ? layer.mesh : null;
  const drawnByMesh = !texture || (!primitives && layer.look === 'picture' && original !== null);
  const hasBones = actor.skeleton.polybones.some(({ layers }) => layers.includes(layer.id));
  const suffices = drawnByMesh || (primitives !== null && !hasBones);
  const flat = flatScene(actor, layer);
  const baked = (mesh: FittedMesh, surface: BakedLayer['surface']): BakedLayer => {
    checkCount('node positions (nodes × frames)', (frames.length * mesh.rest.length) / 2);
    return { mesh, poses: posesIn(flat, mesh.rest, frames), surface };
  };
  const kept = own && suffices ? fitToSyntax(own) : null;
  if (kept) return baked(kept, primitives ?? original);

  let shown = texture && (primitives || !original) ? synthesized(texture) : original;
  if (!shown) return null;
  if (own) warn('gets a new mesh, fitted to its motion');
  if (own && drawnByMesh) shown = clippedTo(own, shown);
  // Triangles also have to follow the perspective of a picture, while primitives are projected one by one.
  const probe = primitives ? flat : soloScene(scene, actor, layer);
  const stride = Math.ceil(frames.length / mostProbedFrames);
  const probed = frames.filter((_, at) => at % stride === 0 || at === frames.length - 1);
  const mesh = fitToSyntax(autoMesh(shown.picture, shown, (points) => posesIn(probe, points, probed)));
  if (!mesh) throw new InputError(`layer "${layer.name}" is too large for a mesh`);
  return baked(mesh, primitives ?? shown);
}
