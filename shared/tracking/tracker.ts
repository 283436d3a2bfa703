import type { Mesh } from '../document/document.ts';
import { InputError } from '../errors.ts';
import type { Coordinates } from '../geometry/coordinates.ts';
import type { Bitmap } from '../image/bitmap.ts';
import { gradientSearch } from './gradientSearch.ts';
import { HexagonalMatcher } from './hexagonalMatching.ts';
import { type Luma, lumaPyramid } from './luma.ts';
import { FlipGuard, type MeshGraph, meshGraph } from './meshGraph.ts';

/** In grey levels. Until the error passes it, hexagons are matched against one and the same frame, so nothing drifts. */
const staleError = 4;

/** Frames one at a time, so that long footage never has to be in memory. */
export interface Footage {
  frames: AsyncIterable<Bitmap> | Iterable<Bitmap>;
  /** For progress only; it may be a guess. */
  frameCount: number;
}

/** Follows a mesh's nodes from frame to frame. No triangle flips. It holds one frame at a time, and they may come in reverse. */
export class MeshTracker {
  readonly #graph: MeshGraph;
  #nodes: Coordinates;
  #pyramid: Luma[];
  #matcher: HexagonalMatcher;

  /** `nodes` are the places in `picture`, if they are not those at rest: after a correction, say. */
  constructor(mesh: Mesh, picture: Bitmap, nodes?: Coordinates) {
    this.#graph = meshGraph(mesh);
    if (this.#graph.triangles.length === 0) throw new InputError('tracking needs three nodes that are not on one line');
    this.#nodes = nodes ?? this.#graph.rest;
    if (this.#nodes.length !== 2 * mesh.nodes.length || !this.#nodes.every(Number.isFinite)) {
      throw new InputError(`tracking needs a position for each of the ${mesh.nodes.length} nodes`);
    }
    this.#pyramid = lumaPyramid(picture);
    this.#matcher = new HexagonalMatcher(this.#graph, this.#pyramid[0], this.#nodes);
  }

  get nodes(): Coordinates {
    return this.#nodes;
  }

  /** The nodes in the next frame. */
  follow(picture: Bitmap): Coordinates {
    const { width, height } = this.#pyramid[0];
    if (picture.width !== width || picture.height !== height) {
      throw new InputError(`a frame of ${picture.width}×${picture.height} follows one of ${width}×${height}`);
    }
    const pyramid = lumaPyramid(picture);
    const guard = new FlipGuard(this.#graph, this.#nodes);
    const nodes = gradientSearch(this.#pyramid, pyramid, this.#nodes, this.#graph.neighbours);
    guard.untangle(nodes);
    const error = this.#matcher.refine(pyramid[0], nodes, guard);
    if (!(error <= staleError)) this.#matcher = new HexagonalMatcher(this.#graph, pyramid[0], nodes);
    this.#pyramid = pyramid;
    this.#nodes = nodes;
    return nodes;
  }
}
