import type { Coordinates } from '../geometry/coordinates.ts';
import { clamp, lerp } from '../geometry/vector.ts';
import type { Bitmap } from '../image/bitmap.ts';
import type { DrawItem } from '../runtime/drawList.ts';
import type { Triangles } from './batch.ts';
import type { Relief } from './relief.ts';
import { Skin } from './skin.ts';
import type { Sprite } from './sprite.ts';

/** How far a cell's straight triangles may stray from the continuous warp, in pixels of the surface. */
const TOLERANCE = 0.3;

/** In pixels of the sprite: how far filtering spreads one, the smallest cell, and the largest that may be partly clear. */
const [BLEED, LEAST_CELL, LOOSE_CELL] = [2, 4, 48];

const MOST_HALVINGS = 7;

/** In the mesh's units, which are its smallest cells. */
type Cell = [left: number, top: number, side: number];

function quarters([left, top, side]: Cell): Cell[] {
  return [0, 1, 2, 3].map((at) => [left + ((at & 1) * side) / 2, top + ((at >> 1) * side) / 2, side / 2]);
}

function showsAnything({ width, height, data }: Bitmap, left: number, top: number, side: number): boolean {
  const [first, end] = [Math.max(0, Math.floor(left - BLEED)), Math.min(width, left + side + BLEED)];
  for (let y = Math.max(0, Math.floor(top - BLEED)); y < Math.min(height, top + side + BLEED); y++) {
    for (let x = first; x < end; x++) if (data[4 * (y * width + x) + 3] > 0) return true;
  }
  return false;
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

/** How far the point at index `middle` lies from halfway between two others. */
function stray(placed: Coordinates, middle: number, from: number, to: number): number {
  const x = placed[2 * middle] - (placed[2 * from] + placed[2 * to]) / 2;
  const y = placed[2 * middle + 1] - (placed[2 * from + 1] + placed[2 * to + 1]) / 2;
  return x * x + y * y;
}

/**
 * The triangles that carry a sprite: a quadtree without its clear cells, since a software renderer pays for each pixel
 * and each triangle. A cell is split once a pose bends it, so a rigid layer keeps a few and a joint gets many.
 * Where smaller cells meet its side, it becomes a fan, and no crack can open.
 *
 *     •───×───•───•───•
 *     │     ╱ │ ╲   ╱ │        •  corners
 *     ×   ×   │   ×───•        ×  probes, which are skinned too and show how far the cell strays
 *     │ ╱     │ ╱   ╲ │
 *     •───────•───────•
 */
export class SpriteMesh {
  readonly #sprite: Sprite;
  /** Units along a side, and the sprite's pixels for one. */
  readonly #side: number;
  readonly #unit: number;
  #cells: Cell[];
  /** For each cell: its corners at the top left, top right and bottom left, and the probes between those. */
  #checks: number[] = [];
  #skin!: Skin;
  #places!: Float32Array;
  #indices!: Uint32Array;

  constructor(sprite: Sprite) {
    const pixels = Math.max(sprite.picture.width, sprite.picture.height) + 2 * BLEED;
    this.#sprite = sprite;
    this.#side = 2 ** clamp(Math.floor(Math.log2(pixels / LEAST_CELL)), 0, MOST_HALVINGS);
    this.#unit = pixels / this.#side;
    this.#cells = this.#cover([0, 0, this.#side]);
    this.#triangulate();
  }

  /** Valid until the next call. */
  fit(item: DrawItem): Triangles {
    for (;;) {
      const positions = this.#skin.place(item);
      if (!this.#cells.some((_, cell) => this.#strays(positions, cell, TOLERANCE))) {
        return { positions, places: this.#places, indices: this.#indices };
      }
      // Those that are nearly due go along, or a growing bend would split a few in every frame.
      this.#cells = this.#cells.flatMap((each, cell) =>
        this.#strays(positions, cell, 0.7 * TOLERANCE) ? quarters(each).filter((part) => this.#shows(part)) : [each],
      );
      this.#triangulate();
    }
  }

  #strays(placed: Coordinates, cell: number, tolerance: number): boolean {
    const checks = this.#checks;
    const at = 6 * cell;
    const worst = Math.max(
      stray(placed, checks[at + 3], checks[at], checks[at + 1]),
      stray(placed, checks[at + 4], checks[at], checks[at + 2]),
      stray(placed, checks[at + 5], checks[at + 1], checks[at + 2]),
    );
    return worst > tolerance * tolerance && this.#cells[cell][2] > 1;
  }

  #shows([left, top, side]: Cell): boolean {
    const unit = this.#unit;
    return showsAnything(this.#sprite.picture, left * unit - BLEED, top * unit - BLEED, side * unit);
  }

  /** The fewest cells that leave out what is clear. */
  #cover(cell: Cell): Cell[] {
    if (cell[2] === 1 || cell[2] * this.#unit <= LOOSE_CELL) return this.#shows(cell) ? [cell] : [];
    const parts = quarters(cell).flatMap((part) => this.#cover(part));
    return parts.length === 4 && parts.every(([, , side]) => 2 * side === cell[2]) ? [cell] : parts;
  }

  #triangulate(): void {
    const { picture, area, relief } = this.#sprite;
    const places: number[] = [];
    const points: number[] = [];
    const numbers = new Map<number, number>();
    const keyOf = (x: number, y: number): number => 2 * x + 1024 * y;
    const vertex = (x: number, y: number): number => {
      const known = numbers.get(keyOf(x, y));
      if (known !== undefined) return known;
      const [u, v] = [(x * this.#unit - BLEED) / picture.width, (y * this.#unit - BLEED) / picture.height];
      places.push(u, v, 1);
      points.push(area.x + u * area.width, area.y + v * area.height);
      numbers.set(keyOf(x, y), numbers.size);
      return numbers.size - 1;
    };

    const corners = this.#cells.map(([x, y, side]) => [
      vertex(x, y),
      vertex(x + side, y),
      vertex(x, y + side),
      vertex(x + side, y + side),
    ]);
    const indices: number[] = [];
    this.#cells.forEach(([left, top, side], cell) => {
      const ring: number[] = [];
      for (let step = 0, x = left, y = top; step < 4 * side; step++) {
        const number = numbers.get(keyOf(x, y));
        if (number !== undefined) ring.push(number);
        const way = Math.floor(step / side);
        x += way === 0 ? 1 : way === 2 ? -1 : 0;
        y += way === 1 ? 1 : way === 3 ? -1 : 0;
      }
      const [topLeft, topRight, bottomLeft, bottomRight] = corners[cell];
      if (ring.length === 4) {
        indices.push(topLeft, topRight, bottomLeft, topRight, bottomRight, bottomLeft);
      } else {
        const centre = vertex(left + side / 2, top + side / 2);
        for (const [at, number] of ring.entries()) indices.push(centre, number, ring[(at + 1) % ring.length]);
      }
    });

    // Probes come last, and are not drawn.
    this.#places = Float32Array.from(places);
    this.#indices = Uint32Array.from(indices);
    this.#checks = this.#cells.flatMap(([x, y, side], cell) => [
      ...corners[cell].slice(0, 3),
      vertex(x + side / 2, y),
      vertex(x, y + side / 2),
      vertex(x + side / 2, y + side / 2),
    ]);
    const rest = Float64Array.from(points);
    this.#skin = new Skin(rest, relief ? depthsAt(relief, rest) : undefined);
  }
}
