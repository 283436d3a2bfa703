import type { Coordinates } from '../geometry/coordinates.ts';
import type { Point, Size } from '../geometry/vector.ts';
import { clamp, lerp, lerpPoint } from '../geometry/vector.ts';
import type { DrawItem } from '../runtime/drawList.ts';
import type { Triangles } from './batch.ts';
import type { HalfPlane } from './hull.ts';
import { hullOf, within } from './hull.ts';
import type { Relief } from './relief.ts';
import { Skin } from './skin.ts';
import type { Sprite } from './sprite.ts';

/** How far a cell's straight triangles may stray from the continuous warp, in pixels of the surface. */
const TOLERANCE = 0.5;

/** In pixels of the sprite: the smallest cell, and how far filtering spreads a pixel. */
const [LEAST_CELL, BLEED] = [4, 1];

/** The longer side has no more than 2 to this power of the smallest cells. */
const MOST_HALVINGS = 7;

/** What a software renderer pays for the triangles of one cell, in pixels of the surface that it could fill instead. */
const CELL_COST = 150;

/** A cell that is seen no larger than this, in pixels, is not split. At a crease, splitting would never end. */
const FINE_ENOUGH = 6;

/** More than the units along a side, to number a corner by. */
const ROW = 2 * 2 ** MOST_HALVINGS;

// biome-ignore format: pairs read best in rows.
const WAYS_ROUND = [[1, 0], [0, 1], [-1, 0], [0, -1]];

/** The ends of a cell's two diagonals, and its centre. */
// biome-ignore format: likewise.
const PROBES = [[0, 0], [1, 1], [1, 0], [0, 1], [0.5, 0.5]];

/** In the mesh's units, which are its smallest cells. */
type Cell = [left: number, top: number, side: number];

function quarters([left, top, side]: Cell): Cell[] {
  return [0, 1, 2, 3].map((at) => [left + ((at & 1) * side) / 2, top + ((at >> 1) * side) / 2, side / 2]);
}

/** For each of the x, y pairs: the sub-layer of the nearest point of the grid, and the depth between the four round it. */
function depthsAt({ area, side, values }: Relief, points: Float64Array): Float64Array {
  const depths = new Float64Array(points.length);
  for (let at = 0; at < points.length; at += 2) {
    const column = clamp((points[at] - area.x) / (area.width || 1), 0, 0.9999) * (side - 1);
    const row = clamp((points[at + 1] - area.y) / (area.height || 1), 0, 0.9999) * (side - 1);
    const along = (first: number): number => lerp(values[2 * first + 1], values[2 * first + 3], column % 1);
    const corner = Math.floor(row) * side + Math.floor(column);
    depths[at] = values[2 * (Math.round(row) * side + Math.round(column))];
    depths[at + 1] = lerp(along(corner), along(corner + side), row % 1);
  }
  return depths;
}

/** The square of how far the point at index `middle` lies from halfway between two others. */
function stray(placed: Coordinates, middle: number, from: number, to: number): number {
  const x = placed[2 * middle] - (placed[2 * from] + placed[2 * to]) / 2;
  const y = placed[2 * middle + 1] - (placed[2 * from + 1] + placed[2 * to + 1]) / 2;
  return x * x + y * y;
}

/**
 * The triangles that carry a sprite: a quadtree, trimmed to what shows, since a software renderer pays for each pixel
 * and each triangle. A cell is split once a pose bends it, so a rigid layer keeps a few and a joint gets many.
 * Where smaller cells meet its side, it becomes a fan, and no crack can open.
 *
 *     •───────•───────•
 *     │     ╱ │ ╲   ╱ │        •  corners
 *     │   ×   │   ×───•        ×  centres, which are skinned too and show how far the cell strays
 *     │ ╱     │ ╱   ╲ │
 *     •───────•───────•
 */
export class SpriteMesh {
  readonly #sprite: Sprite;
  /** The sprite's pixels for one unit. */
  readonly #unit: Size;
  readonly #hull: HalfPlane[];
  #cells: Cell[];
  /** For each cell, the numbers of its `PROBES`. */
  #probes: number[] = [];
  #skin!: Skin;
  #places!: Float32Array;
  #indices!: Uint32Array;

  /** `scale` is about the one at which the layer is seen. */
  constructor(sprite: Sprite, scale: number) {
    // A row or a column of cells that are about square, and fit the picture exactly.
    const sides = [sprite.picture.width + 2 * BLEED, sprite.picture.height + 2 * BLEED];
    const [shorter, longer] = sides.toSorted((a, b) => a - b);
    const count = Math.min(Math.round(longer / shorter), 2 ** MOST_HALVINGS);
    const side =
      2 ** Math.max(0, Math.floor(Math.min(Math.log2(shorter / LEAST_CELL), MOST_HALVINGS - Math.log2(count))));
    const [columns, rows] = sides[0] > sides[1] ? [count, 1] : [1, count];
    this.#sprite = sprite;
    this.#hull = hullOf(sprite.picture, 2 * BLEED);
    this.#unit = { width: sides[0] / columns / side, height: sides[1] / rows / side };
    this.#cells = Array.from({ length: count }, (_, at) =>
      this.#cover([(at % columns) * side, (at % rows) * side, side], scale),
    ).flat();
    this.#triangulate();
  }

  /** Valid until the next call. */
  fit(item: DrawItem): Triangles {
    for (;;) {
      const positions = this.#skin.place(item);
      const isDue = (cell: Cell, at: number, tolerance: number): boolean =>
        this.#strayOf(positions, at) > tolerance ** 2 &&
        cell[2] > 1 &&
        this.#sizeOf(cell) * item.placement.scale > FINE_ENOUGH;
      if (!this.#cells.some((cell, at) => isDue(cell, at, TOLERANCE)))
        return { positions, places: this.#places, indices: this.#indices };
      // Those that are nearly due go along, or a growing bend would split a few in every frame.
      this.#cells = this.#cells.flatMap((cell, at) =>
        isDue(cell, at, 0.8 * TOLERANCE) ? quarters(cell).filter((part) => this.#shows(part)) : [cell],
      );
      this.#triangulate();
    }
  }

  /** Squared. */
  #strayOf(placed: Coordinates, cell: number): number {
    const [probes, at] = [this.#probes, PROBES.length * cell];
    return Math.max(
      stray(placed, probes[at + 4], probes[at], probes[at + 1]),
      stray(placed, probes[at + 4], probes[at + 2], probes[at + 3]),
    );
  }

  /** In pixels of the actor. */
  #sizeOf([, , side]: Cell): number {
    return (side * this.#unit.width * this.#sprite.area.width) / this.#sprite.picture.width;
  }

  #shows([left, top, side]: Cell): boolean {
    const { width, height, data } = this.#sprite.picture;
    const unit = this.#unit;
    const [first, end] = [
      Math.max(0, Math.floor(left * unit.width) - 2 * BLEED),
      Math.min(width, (left + side) * unit.width),
    ];
    const bottom = Math.min(height, (top + side) * unit.height);
    for (let y = Math.max(0, Math.floor(top * unit.height) - 2 * BLEED); y < bottom; y++) {
      for (let x = first; x < end; x++) if (data[4 * (y * width + x) + 3] > 0) return true;
    }
    return false;
  }

  /** The cells that cover what shows at the least cost. */
  #cover(cell: Cell, scale: number): Cell[] {
    const costOf = (each: Cell): number => (this.#sizeOf(each) * scale) ** 2 + CELL_COST;
    if (cell[2] === 1 || costOf(cell) < 3 * CELL_COST) return this.#shows(cell) ? [cell] : [];
    const parts = quarters(cell).flatMap((part) => this.#cover(part, scale));
    return parts.reduce((sum, part) => sum + costOf(part), 0) < costOf(cell) ? parts : [cell];
  }

  /** In pixels of the sprite. */
  #pointAt(x: number, y: number): Point {
    return { x: x * this.#unit.width - BLEED, y: y * this.#unit.height - BLEED };
  }

  #triangulate(): void {
    const { picture, area, relief } = this.#sprite;
    const places: number[] = [];
    const points: number[] = [];
    const numbers = new Map<number, number>();
    const numberOf = ({ x, y }: Point): number => {
      const key = Math.round(64 * x) + 2 ** 24 * Math.round(64 * y);
      if (!numbers.has(key)) {
        numbers.set(key, numbers.size);
        places.push(x / picture.width, y / picture.height, 1);
        points.push(area.x + (x / picture.width) * area.width, area.y + (y / picture.height) * area.height);
      }
      return numbers.get(key) as number;
    };

    const corners = new Set(
      this.#cells.flatMap(([x, y, side]) =>
        [0, side].flatMap((down) => [x + ROW * (y + down), x + side + ROW * (y + down)]),
      ),
    );
    const indices = this.#cells.flatMap(([x, y, side]) => {
      const ring: Point[] = [];
      for (const [across, down] of WAYS_ROUND) {
        for (let step = 0; step < side; step++, x += across, y += down) {
          if (corners.has(x + ROW * y)) ring.push(this.#pointAt(x, y));
        }
      }
      const polygon = within(this.#hull, ring);
      const rim = polygon.map(numberOf);
      if (ring.length === 4 || rim.length < 3)
        return rim.slice(2).flatMap((number, at) => [rim[0], rim[at + 1], number]);
      const centre = numberOf(polygon.reduce((mean, point, at) => lerpPoint(mean, point, 1 / (at + 1))));
      return rim.flatMap((number, at) => [centre, number, rim[(at + 1) % rim.length]]);
    });

    // Probes come last, and are not drawn.
    this.#places = Float32Array.from(places);
    this.#indices = Uint32Array.from(indices);
    this.#probes = this.#cells.flatMap(([x, y, side]) =>
      PROBES.map(([across, down]) => numberOf(this.#pointAt(x + across * side, y + down * side))),
    );
    const rest = Float64Array.from(points);
    this.#skin = new Skin(rest, relief ? depthsAt(relief, rest) : undefined);
  }
}
