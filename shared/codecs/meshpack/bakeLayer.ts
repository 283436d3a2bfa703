import type { Actor, Layer, Mesh, Scene } from '../../document/document.ts';
import { checkCount } from '../../document/limits.ts';
import { meshTriangles } from '../../document/mesh/triangulate.ts';
import { InputError } from '../../errors.ts';
import { type Coordinates, shifted, toCoordinates } from '../../geometry/coordinates.ts';
import { createSurface, toBitmap } from '../../image/bitmap.ts';
import { crop, visibleBounds } from '../../image/crop.ts';
import { drawTriangles } from '../../image/triangles.ts';
import type { Sprite } from '../../render/sprite.ts';
import { bakeSprite } from '../../render/sprite.ts';
import type { Binding } from '../../runtime/deformation.ts';
import { drawList } from '../../runtime/frames.ts';
import type { Paint } from '../../runtime/paint.ts';
import { samplePose } from '../../runtime/pose.ts';
import { sampleTrack } from '../../runtime/tracks.ts';
import type { Texture } from '../../texture/primitives.ts';
import { autoMesh } from './autoMesh.ts';
import { type FittedMesh, fitToSyntax } from './meshTrack.ts';

/** An automatic mesh is fitted to no more frames than this, evenly spread. */
const mostProbedFrames = 40;

/** A layer that needs no skeleton: a mesh, its pose in each frame, and what it carries. */
export interface BakedLayer {
  mesh: FittedMesh;
  poses: Coordinates[];
  surface: Sprite | Texture | null;
}

/** A layer where it stands. */
export interface LayerInScene {
  scene: Scene;
  actor: Actor;
  layer: Layer;
}

/** Where points of a layer lie in each of `frames`, shown or not: on the frame, or else on the actor's plane. */
function posesOf(
  { scene, actor, layer }: LayerInScene,
  points: Coordinates,
  frames: readonly number[],
  onFrame: boolean,
): Coordinates[] {
  const alone = { ...scene, actors: [{ ...actor, layers: [layer] }] };
  let binding: Binding | undefined;
  return frames.flatMap((frame) => {
    const camera = onFrame ? sampleTrack('camera', scene.camera, frame) : null;
    const pose = { camera, actors: [{ ...samplePose(alone.actors[0], frame), hidden: {} }] };
    return drawList({ scene: alone, pose, pictures: {} }).items.map(({ placement }) => {
      binding ??= placement.deformation.bind(points);
      return placement.skin(binding, new Float64Array(points.length));
    });
  });
}

function synthesized(texture: Texture): Sprite {
  const { width, height } = texture;
  checkCount('pixels in a frame', width * height);
  const { picture } = bakeSprite(texture, 1, { x: 0, y: 0, width, height });
  const area = visibleBounds(picture, 1) ?? { x: 0, y: 0, width: 1, height: 1 };
  return { picture: crop(picture, area), area };
}

function cutOutBy(mesh: Mesh, { picture, area }: Sprite): Sprite {
  const surface = createSurface(picture.width, picture.height);
  const points = shifted(toCoordinates(mesh.nodes), { x: -area.x, y: -area.y });
  drawTriangles(surface, picture, points, points, meshTriangles(mesh), 1);
  return { picture: toBitmap(surface), area };
}

/** Null for a layer that draws nothing. With `asPicture`, primitives are drawn to one. */
export function bakeLayer(
  part: LayerInScene,
  paint: Paint,
  asPicture: boolean,
  frames: readonly number[],
  warn: (message: string) => void,
): BakedLayer | null {
  const { actor, layer } = part;
  const baked = (mesh: FittedMesh, surface: BakedLayer['surface']): BakedLayer => {
    checkCount('node positions (nodes × frames)', (frames.length * mesh.rest.length) / 2);
    return { mesh, poses: posesOf(part, mesh.rest, frames, false), surface };
  };
  const primitives = paint.kind === 'primitives' && !asPicture ? paint.texture : null;

  // A mesh cuts a picture out and moves it by straight triangles. Primitives reach beyond it and follow bones exactly.
  const own = layer.mesh && meshTriangles(layer.mesh).length > 0 ? layer.mesh : null;
  const drawnByMesh = paint.kind !== 'primitives' && paint.mesh !== null;
  const hasBones = actor.skeleton.polybones.some(({ layers }) => layers.includes(layer.id));
  const kept = own && (drawnByMesh || (primitives && !hasBones)) ? fitToSyntax(own) : null;
  if (kept) return baked(kept, paint.kind === 'picture' ? paint : primitives);
  if (paint.kind === 'wireframe') return null;

  let shown = paint.kind === 'picture' ? paint : synthesized(paint.texture);
  if (own) warn('gets a new mesh, fitted to its motion');
  if (own && drawnByMesh) shown = cutOutBy(own, shown);

  const stride = Math.ceil(frames.length / mostProbedFrames);
  const probed = frames.filter((_, at) => at % stride === 0 || at === frames.length - 1);
  // Triangles also have to follow the perspective of a picture, while primitives are projected one by one.
  const mesh = fitToSyntax(autoMesh(shown.picture, shown.area, (points) => posesOf(part, points, probed, !primitives)));
  if (!mesh) throw new InputError(`layer "${layer.name}" is too large for a mesh`);
  return baked(mesh, primitives ?? shown);
}
