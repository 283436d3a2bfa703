import FlatQueue from 'flatqueue';
import { clamp, distance, lerp, type Point, type Rect } from '../geometry/vector.ts';

/** Steps to the eight neighbours, clockwise from the right. */
const ACROSS = [1, 1, 0, -1, -1, -1, 0, 1];
const DOWN = [0, 1, 1, 1, 0, -1, -1, -1];
const ALL_LINKS = 0xff;

export interface Paths {
  /** Infinite where no path leads. */
  lengths: Float32Array;
  /** The site before each one on its path, or −1. */
  previous: Int32Array;
}

/**
 * A shape as square cells. Its sites are the cells' corners, row by row, and two are linked only across a solid cell,
 * so one clear cell keeps two limbs apart. Lengths are in cells.
 */
export class Lattice {
  /** In pixels. */
  readonly cell: number;
  readonly columns: number;
  readonly rows: number;
  /** For each site, a bit for each neighbour that it is linked to; 0 outside the shape. */
  readonly links: Uint8Array;
  readonly #origin: Point;
  #depths: Float32Array | undefined;
  #thicknesses: Float32Array | undefined;

  /** An empty one, with at most `mostCells` along the longer side of `area`. */
  constructor(area: Rect, mostCells: number) {
    this.cell = Math.max(1, Math.max(area.width, area.height) / mostCells);
    this.#origin = { x: area.x - 1.5 * this.cell, y: area.y - 1.5 * this.cell };
    this.columns = Math.ceil(area.width / this.cell) + 5;
    this.rows = Math.ceil(area.height / this.cell) + 5;
    this.links = new Uint8Array(this.columns * this.rows);
  }

  /** Not whole, and held within the lattice. */
  columnOf(x: number): number {
    return clamp((x - this.#origin.x) / this.cell, 0, this.columns - 1.001);
  }

  rowOf(y: number): number {
    return clamp((y - this.#origin.y) / this.cell, 0, this.rows - 1.001);
  }

  siteAt({ x, y }: Point): number {
    return Math.round(this.rowOf(y)) * this.columns + Math.round(this.columnOf(x));
  }

  pointOf(site: number): Point {
    return {
      x: this.#origin.x + (site % this.columns) * this.cell,
      y: this.#origin.y + Math.floor(site / this.columns) * this.cell,
    };
  }

  /** The sites within the shape. */
  sites(): number[] {
    const sites: number[] = [];
    for (let site = 0; site < this.links.length; site++) if (this.links[site]) sites.push(site);
    return sites;
  }

  /** Makes the cell under a point solid. */
  fill(x: number, y: number): void {
    const site = Math.floor(this.rowOf(y)) * this.columns + Math.floor(this.columnOf(x));
    this.links[site] |= 0b00000111;
    this.links[site + 1] |= 0b00011100;
    this.links[site + this.columns + 1] |= 0b01110000;
    this.links[site + this.columns] |= 0b11000001;
  }

  fillLine(from: Point, to: Point): void {
    const steps = Math.ceil((2 * distance(from, to)) / this.cell) + 1;
    for (let step = 0; step <= steps; step++) {
      this.fill(lerp(from.x, to.x, step / steps), lerp(from.y, to.y, step / steps));
    }
  }

  /** Every cell that the lines touch or enclose, by the even-odd rule. Their order and directions do not matter. */
  fillOutline(polylines: readonly (readonly Point[])[]): void {
    const crossings = Array.from({ length: this.rows }, (): number[] => []);
    const middleOf = (row: number): number => this.#origin.y + (row + 0.5) * this.cell;
    for (const polyline of polylines) {
      for (let at = 1; at < polyline.length; at++) {
        const [top, bottom] = [polyline[at - 1], polyline[at]].sort((a, b) => a.y - b.y || a.x - b.x);
        this.fillLine(top, bottom);
        for (let row = Math.floor(this.rowOf(top.y)); row < this.rows && middleOf(row) < bottom.y; row++) {
          const share = (middleOf(row) - top.y) / (bottom.y - top.y);
          if (share >= 0) crossings[row].push(lerp(top.x, bottom.x, share));
        }
      }
    }
    crossings.forEach((xs, row) => {
      xs.sort((a, b) => a - b);
      for (let at = 1; at < xs.length; at += 2) {
        for (let x = xs[at - 1]; x < xs[at]; x += this.cell) this.fill(x, middleOf(row));
      }
    });
  }

  /** From each site of the shape to its edge. Fill nothing after asking. */
  get depths(): Float32Array {
    const onEdge = (site: number): boolean => this.links[site] !== ALL_LINKS;
    this.#depths ??= this.paths(this.sites().filter(onEdge)).lengths.map((length, site) =>
      this.links[site] ? length : 0,
    );
    return this.#depths;
  }

  /** For each site, about the radius of the largest circle within the shape that it lies in. */
  get thicknesses(): Float32Array {
    if (this.#thicknesses) return this.#thicknesses;
    const { depths, columns } = this;
    const thicknesses = new Float32Array(depths.length).fill(1);
    for (const site of this.sites()) {
      const radius = depths[site] + 1;
      // A circle that lies within its neighbour's adds nothing.
      const isInner = ACROSS.some((across, way) => depths[site + DOWN[way] * columns + across] > radius - 0.1);
      if (isInner) continue;
      this.forRowsOfDisc(site, 1.1 * radius, (start, end) => {
        for (let at = start; at < end; at++) if (thicknesses[at] < radius) thicknesses[at] = radius;
      });
    }
    this.#thicknesses = thicknesses;
    return thicknesses;
  }

  /** Gives the sites within `radius` of one, as a range for each row. */
  forRowsOfDisc(centre: number, radius: number, visit: (start: number, end: number) => void): void {
    const { columns, rows } = this;
    const [column, row] = [centre % columns, Math.floor(centre / columns)];
    for (let y = Math.max(0, Math.ceil(row - radius)); y <= Math.min(rows - 1, row + radius); y++) {
      const half = Math.floor(Math.sqrt(Math.max(0, radius * radius - (y - row) * (y - row))));
      visit(y * columns + Math.max(0, column - half), y * columns + Math.min(columns, column + half + 1));
    }
  }

  /** The shortest ways through the shape from any of `starts`. `costs` weigh each step by the site that it enters. */
  paths(starts: readonly number[], costs?: Float32Array): Paths {
    const { links, columns } = this;
    const lengths = new Float32Array(links.length).fill(Infinity);
    const previous = new Int32Array(links.length).fill(-1);
    const settled = new Uint8Array(links.length);
    const queue = new FlatQueue<number>();
    for (const start of starts) {
      lengths[start] = 0;
      queue.push(start, 0);
    }
    for (let site = queue.pop(); site !== undefined; site = queue.pop()) {
      if (settled[site]) continue;
      settled[site] = 1;
      for (let way = 0; way < 8; way++) {
        if (!(links[site] & (1 << way))) continue;
        const next = site + DOWN[way] * columns + ACROSS[way];
        const length = Math.fround(lengths[site] + (way & 1 ? Math.SQRT2 : 1) * (costs ? costs[next] : 1));
        if (length >= lengths[next]) continue;
        lengths[next] = length;
        previous[next] = site;
        queue.push(next, length);
      }
    }
    return { lengths, previous };
  }

  /** For every site of the lattice, one of `sources` that is about the nearest, gaps or not. */
  nearestOf(sources: readonly number[]): Int32Array {
    const { columns } = this;
    const nearest = new Int32Array(this.links.length).fill(-1);
    const queue = [...sources];
    for (const source of sources) nearest[source] = source;
    for (const site of queue) {
      for (let way = 0; way < 8; way += 2) {
        const column = (site % columns) + ACROSS[way];
        const next = site + DOWN[way] * columns + ACROSS[way];
        if (column < 0 || column >= columns || next < 0 || next >= nearest.length || nearest[next] >= 0) continue;
        nearest[next] = nearest[site];
        queue.push(next);
      }
    }
    return nearest;
  }
}
