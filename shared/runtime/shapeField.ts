import type { Layer, Mesh } from '../document/document.ts';
import { arcPoint, flattenArcs } from '../geometry/arc.ts';
import { clamp, distance, distanceToSegment, type Point, samePoint } from '../geometry/vector.ts';
import { isOutline, type Texture } from '../texture/primitives.ts';
import type { PosedBone, PosedPolybone } from './joints.ts';
import { Lattice } from './lattice.ts';
import { boundsAround } from './layerBounds.ts';

const MOST_CELLS = 128;
/** In pixels. */
const LEAST_CELL = 2;
/** Steps in eight directions overrate a straight way by up to this. */
const STEP_ERROR = 1.09;
/** No bone counts as thinner than this share of the thickest. */
const LEAST_GIRTH = 1 / 8;
/** A bone loses its say as its claim falls from the first of these shares of the best claim to the second. */
const [FULL_SAY, NO_SAY] = [0.12, 0.01];
/** In cells: how far a bone is from an island that it does not touch. */
const UNREACHED = 1e4;
/** For each shape, which the copies of an actor share though their skeletons may differ. */
const KEPT_FIELDS = 4;

type Bone = PosedBone['rest'] & { isLimited: boolean };

export function outlineOf({ lines }: Texture, tolerance = 0.5): Point[][] {
  return lines.filter(isOutline).map(({ points, heights }) => flattenArcs(points, heights, tolerance));
}

/** How thick the shape is round a bone, and the way from it to each site; no ways if it lies outside the shape. */
function reachOf(lattice: Lattice, { from, to, height }: Bone): { girth: number; ways: Float32Array | null } {
  const steps = clamp(Math.ceil(distance(from, to) / lattice.cell), 1, 2 * MOST_CELLS);
  const under = Array.from({ length: steps + 1 }, (_, step) =>
    lattice.siteAt(arcPoint(from, to, height, step / steps)),
  ).filter((site) => lattice.links[site]);
  if (under.length === 0) return { girth: 0, ways: null };
  const depths = under.map((site) => lattice.depths[site]).sort((a, b) => a - b);
  const girth = depths[depths.length >> 1] + 1;
  // A way through a narrower part is longer in proportion, or a stout body would reach down a thin arm.
  const costs = new Float32Array(lattice.thicknesses);
  for (let site = 0; site < costs.length; site++) costs[site] = Math.max(girth / costs[site], 1);
  return { girth, ways: lattice.paths(under, costs).lengths };
}

/**
 * What a layer's shape makes of the weights of its bones: a factor for each, everywhere. With it a bone's distance is
 * measured along the shape, so that it does not reach across a gap, and in units of the shape's thickness round the
 * bone, so that a thin arm does not take the flank of a stout body.
 */
export class ShapeField {
  /** For each bone, at the point that was last sampled. */
  readonly factors: Float32Array;
  readonly #lattice: Lattice;
  /** Bone by bone within site by site. */
  readonly #values: Float32Array;

  constructor(lattice: Lattice, bones: readonly Bone[]) {
    const count = bones.length;
    const values = new Float32Array(lattice.links.length * count);
    const reaches = bones.map((bone) => reachOf(lattice, bone));
    const thickest = Math.max(1, ...reaches.map(({ girth }) => girth));
    const girths = reaches.map(({ girth }) => Math.max(girth / thickest, LEAST_GIRTH));
    const touched = lattice.sites().filter((site) => reaches.some(({ ways }) => ways && ways[site] < UNREACHED));
    const claims = new Float64Array(count);

    for (const site of touched) {
      const point = lattice.pointOf(site);
      let best = 0;
      for (let bone = 0; bone < count; bone++) {
        const straight = distanceToSegment(point, bones[bone].from, bones[bone].to) / lattice.cell + 1;
        const around = Math.min(reaches[bone].ways?.[site] ?? 0, UNREACHED) / STEP_ERROR;
        const closeness = girths[bone] / Math.max(straight, around);
        claims[bone] = closeness * closeness * closeness * closeness;
        values[site * count + bone] = claims[bone] * straight * straight * straight * straight;
        // A bone with a range silences no other, which must take over where the range ends.
        if (!bones[bone].isLimited && claims[bone] > best) best = claims[bone];
      }
      for (let bone = 0; bone < count && best > 0; bone++) {
        values[site * count + bone] *= clamp((claims[bone] / best - NO_SAY) / (FULL_SAY - NO_SAY), 0, 1);
      }
    }
    // What lies outside the shape, or on an island without a bone, goes with the nearest part that has one.
    if (touched.length === 0) values.fill(1);
    else {
      lattice.nearestOf(touched).forEach((source, site) => {
        for (let bone = 0; bone < count; bone++) values[site * count + bone] = values[source * count + bone];
      });
    }
    this.factors = new Float32Array(count);
    this.#lattice = lattice;
    this.#values = values;
  }

  sample(x: number, y: number): void {
    const { factors } = this;
    const values = this.#values;
    const count = factors.length;
    const column = this.#lattice.columnOf(x);
    const row = this.#lattice.rowOf(y);
    const right = column - Math.floor(column);
    const down = row - Math.floor(row);
    const above = (Math.floor(row) * this.#lattice.columns + Math.floor(column)) * count;
    const below = above + this.#lattice.columns * count;
    for (let bone = 0; bone < count; bone++) {
      factors[bone] =
        (values[above + bone] * (1 - right) + values[above + count + bone] * right) * (1 - down) +
        (values[below + bone] * (1 - right) + values[below + count + bone] * right) * down;
    }
  }
}

const lattices = new WeakMap<Texture | Mesh, Lattice | null>();
/** The last fields of each shape, and the bones at rest that they were made for. */
const fields = new WeakMap<Lattice, { field: ShapeField; bones: Bone[] }[]>();

function latticeOf<Owner extends Texture | Mesh>(owner: Owner, trace: (owner: Owner) => Point[][]): Lattice | null {
  let lattice = lattices.get(owner);
  if (lattice === undefined) {
    const outline = trace(owner);
    const area = boundsAround(outline.flat());
    const cells = Math.min(MOST_CELLS, Math.max(area.width, area.height) / LEAST_CELL);
    lattice = cells > 0 ? new Lattice(area, cells) : null;
    lattice?.fillOutline(outline);
    lattices.set(owner, lattice);
  }
  return lattice;
}

function boundaryOf({ nodes, boundary }: Mesh): Point[][] {
  return boundary?.length ? [[...boundary, boundary[0]].map((node) => nodes[node])] : [];
}

/** The outline of its primitives, which a decoder has too, or failing that the one of its mesh. */
function shapeOf({ texture, mesh }: Layer): Lattice | null {
  return (texture && latticeOf(texture, outlineOf)) ?? (mesh && latticeOf(mesh, boundaryOf));
}

function sameBone(a: Bone, b: Bone): boolean {
  return a.height === b.height && a.isLimited === b.isLimited && samePoint(a.from, b.from) && samePoint(a.to, b.to);
}

/** Null where plain distance serves: for a layer without an outline, and for a single polybone. */
export function shapeField(layer: Layer, polybones: readonly PosedPolybone[]): ShapeField | null {
  const lattice = polybones.length > 1 ? shapeOf(layer) : null;
  if (!lattice) return null;
  const bones = polybones.flatMap(({ polybone, bones: posed }) =>
    posed.map(({ rest: { from, to, height } }) => ({ from, to, height, isLimited: polybone.influence > 0 })),
  );
  const known = fields.get(lattice) ?? [];
  const same = known.find(
    (old) => old.bones.length === bones.length && old.bones.every((bone, at) => sameBone(bone, bones[at])),
  );
  if (same) return same.field;
  const field = new ShapeField(lattice, bones);
  fields.set(lattice, [{ field, bones }, ...known].slice(0, KEPT_FIELDS));
  return field;
}
