import type { Layer, Mesh } from '../document/document.ts';
import type { Coordinates } from '../geometry/coordinates.ts';
import type { Rect } from '../geometry/vector.ts';
import type { Bitmap } from '../image/bitmap.ts';
import type { DrawItem, DrawList } from '../runtime/drawList.ts';
import type { Sprite } from './sprite.ts';
import { SpriteMesh } from './spriteMesh.ts';

export interface Triangles {
  /** On the surface. It may go on past the vertices. */
  positions: Coordinates;
  /** For each vertex: its place in the picture, from 0 to 1, and how much of a pixel it covers. */
  places: Float32Array;
  indices: Uint32Array;
}

/** What carries one layer's picture through its poses. */
interface Carrier {
  fit(item: DrawItem): Triangles;
}

/** Null for a mesh without a triangle. */
export type MeshCutter = (mesh: Mesh, area: Rect) => Carrier | null;

export interface Draw {
  picture: Bitmap;
  /**
   * A sprite has a clear rim and about the size at which it is seen, and an aligned one lies on the surface pixel for
   * pixel. A layer's own picture has any size, and ends without a rim.
   */
  kind: 'sprite' | 'aligned' | 'picture';
  opacity: number;
  /** It takes so many of the indices, after those of the draws before it. */
  count: number;
}

/** x, y, u, v and coverage. */
export const VERTEX_LENGTH = 5;

/** By layer, and then by what they carry. Both are immutable, so nothing here goes stale. */
const carriers = new WeakMap<Layer, WeakMap<object, Carrier>>();

function carrierFor(layer: Layer, carried: object, make: () => Carrier): Carrier {
  const known = carriers.get(layer) ?? new WeakMap();
  const carrier = known.get(carried) ?? make();
  carriers.set(layer, known.set(carried, carrier));
  return carrier;
}

function withRoom<Numbers extends Float32Array | Uint32Array>(numbers: Numbers, length: number): Numbers {
  if (length <= numbers.length) return numbers;
  const grown = new (numbers.constructor as new (length: number) => Numbers)(2 * length);
  grown.set(numbers);
  return grown;
}

/** A draw list as a GPU takes it: one run of vertices, one of indices, and a draw for each layer. It is filled again and again. */
export class Batch {
  draws: Draw[] = [];
  #vertices = new Float32Array();
  #indices = new Uint32Array();
  #vertexCount = 0;
  #indexCount = 0;

  get vertices(): Float32Array {
    return this.#vertices.subarray(0, VERTEX_LENGTH * this.#vertexCount);
  }

  get indices(): Uint32Array {
    return this.#indices.subarray(0, this.#indexCount);
  }

  /** `sprites` has one for each item that is synthesized. False while one is missing, and for a wireframe. */
  fill({ items, scale }: DrawList, sprites: readonly (Sprite | undefined)[], cutMesh: MeshCutter | null): boolean {
    if (items.some(({ paint }, at) => paint && paint.kind !== 'picture' && !sprites[at])) return false;
    this.draws = [];
    this.#vertexCount = this.#indexCount = 0;
    items.forEach((item, at) => {
      const { layer, paint, opacity, placement } = item;
      const own = paint?.kind === 'picture' ? paint : null;
      const sprite = own ?? sprites[at];
      if (!sprite) return;
      const mesh = own?.mesh;
      const carrier = carrierFor(
        layer,
        mesh ?? sprite.picture,
        () => (mesh && cutMesh?.(mesh, sprite.area)) || new SpriteMesh(sprite, placement.scale),
      );
      const isAligned = placement.isFixed && Math.abs(sprite.picture.width - sprite.area.width * scale) < 1e-6;
      const kind = own ? 'picture' : isAligned ? 'aligned' : 'sprite';
      const triangles = carrier.fit(item);
      this.#add(triangles);
      this.draws.push({ picture: sprite.picture, kind, opacity, count: triangles.indices.length });
    });
    return true;
  }

  #add({ positions, places, indices }: Triangles): void {
    const [first, count] = [this.#vertexCount, places.length / 3];
    const vertices = withRoom(this.#vertices, VERTEX_LENGTH * (first + count));
    for (let vertex = 0, at = VERTEX_LENGTH * first; vertex < count; vertex++) {
      vertices[at++] = positions[2 * vertex];
      vertices[at++] = positions[2 * vertex + 1];
      vertices[at++] = places[3 * vertex];
      vertices[at++] = places[3 * vertex + 1];
      vertices[at++] = places[3 * vertex + 2];
    }
    const all = withRoom(this.#indices, this.#indexCount + indices.length);
    for (let at = 0; at < indices.length; at++) all[this.#indexCount + at] = first + indices[at];
    [this.#vertices, this.#indices] = [vertices, all];
    this.#vertexCount += count;
    this.#indexCount += indices.length;
  }
}
