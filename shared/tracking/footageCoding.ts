import { economizeMotion } from '../codecs/mesh2d/economize.ts';
import { createActor, createLayer, createProject, createScene, pictureId } from '../document/create.ts';
import type { Bundle, Mesh, Pictures } from '../document/document.ts';
import { nodeKeys } from '../document/mesh/nodeKeys.ts';
import { meshTriangles } from '../document/mesh/triangulate.ts';
import { coveringGrid } from '../document/mesh/uniform.ts';
import { InputError } from '../errors.ts';
import type { Coordinates } from '../geometry/coordinates.ts';
import { type Bitmap, createSurface, toBitmap } from '../image/bitmap.ts';
import { psnr } from '../image/psnr.ts';
import { drawTriangles } from '../image/triangles.ts';
import type { ProgressListener } from '../progress.ts';
import { defaultLevel } from '../texture/vectorize/settings.ts';
import { type Footage, MeshTracker } from './tracker.ts';

export interface CodingSettings {
  frameRate: number;
  /** Between nodes, in pixels. */
  spacing: number;
  /** In dB, before motion is rounded. A frame that its warped key picture matches worse becomes the next one. */
  leastPsnr: number;
}

/** A key picture and the frames that are warped from it. */
interface Shot {
  picture: Bitmap;
  first: number;
  frames: Coordinates[];
}

/** Keeps the mesh over the whole frame: nodes on its border may slide along it or move out, but never in. */
function pinned(nodes: Coordinates, rest: Coordinates): Coordinates {
  return nodes.map((value, at) => {
    if (rest[at] === 0) return Math.min(value, 0);
    return rest[at] === rest[rest.length - 2 + (at & 1)] ? Math.max(value, rest[at]) : value;
  });
}

function warped({ picture, frames }: Shot, nodes: Coordinates, mesh: Mesh): Bitmap {
  const surface = createSurface(picture.width, picture.height);
  drawTriangles(surface, picture, frames[0], nodes, meshTriangles(mesh), 1);
  return toBitmap(surface);
}

/** Video compression as the patent has it: key pictures, and mesh motion for the frames between. A layer for each. */
export async function codeFootage(
  name: string,
  footage: Footage,
  settings: CodingSettings,
  onProgress?: ProgressListener,
): Promise<Bundle> {
  const shots: Shot[] = [];
  let mesh: Mesh | undefined;
  let tracker: MeshTracker | undefined;
  let frameCount = 0;
  for await (const picture of footage.frames) {
    mesh ??= coveringGrid({ x: 0, y: 0, width: picture.width, height: picture.height }, settings.spacing, 2);
    const shot = shots.at(-1);
    let matches = false;
    if (shot && tracker) {
      // Even a frame that starts a new shot ends the motion of this one, for slow motion to move towards.
      const nodes = pinned(tracker.follow(picture), shot.frames[0]);
      shot.frames.push(nodes);
      matches = psnr(warped(shot, nodes, mesh), picture) >= settings.leastPsnr;
    }
    if (!matches) {
      tracker = new MeshTracker(mesh, picture);
      shots.push({
        picture: { ...picture, data: Uint8Array.from(picture.data) },
        first: frameCount,
        frames: [tracker.nodes],
      });
    }
    frameCount++;
    onProgress?.(Math.min(1, frameCount / footage.frameCount));
  }
  if (!mesh) throw new InputError('there are no frames to code');

  const { width, height } = shots[0].picture;
  const actor = createActor(name, { width, height }, defaultLevel);
  const pictures: Pictures = {};
  for (const [index, { picture, first, frames }] of shots.entries()) {
    const source = { picture: pictureId(picture), x: 0, y: 0, width, height };
    const span = { first, last: (shots[index + 1]?.first ?? frameCount) - 1 };
    const layer = createLayer(`Key picture ${index + 1}`, { look: 'picture', source, mesh, span });
    const rounded = economizeMotion({ boundary: null, grid: mesh.grid, frames }).frames;
    pictures[source.picture] = picture;
    actor.layers.push(layer);
    actor.tracks.nodes[layer.id] = nodeKeys(
      mesh.nodes,
      rounded.map((nodes) => pinned(nodes, frames[0])),
      first,
    );
  }
  const scene = createScene(name, { width, height }, { frameRate: settings.frameRate, frameCount, actors: [actor] });
  return { project: createProject([scene]), pictures };
}
