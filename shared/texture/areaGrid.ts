import type { Point } from '../geometry/vector.ts';
import type { Barriers } from './barriers.ts';
import type { Color } from './color.ts';

export function cellCenter(column: number, row: number, areaCell: number): Point {
  return { x: (column + 0.5) * areaCell, y: (row + 0.5) * areaCell };
}

/** The average of 4.6.7.4, in whole numbers as the standard's colours are. */
export function averageColor(colors: readonly Color[]): Color {
  const sum: Color = [0, 0, 0];
  for (const color of colors) for (let channel = 0; channel < 3; channel++) sum[channel] += color[channel];
  return sum.map((total) => Math.round(total / colors.length) + 0) as Color;
}

/** One layer's area points by cell, for the colour prediction that the vectorizer and the codec must agree on. */
export class AreaGrid {
  readonly #points: readonly Point[];
  readonly #cell: number;
  readonly #barriers: Barriers;
  readonly #indexByCell = new Map<number, number>();

  /** `points` are cell centres, row by row. */
  constructor(points: readonly Point[], areaCell: number, barriers: Barriers) {
    this.#points = points;
    this.#cell = areaCell;
    this.#barriers = barriers;
    points.forEach((point, index) => {
      this.#indexByCell.set(this.#key(point, 0, 0), index);
    });
  }

  /** The index of the point some cells away from `from`, or −1 if there is none or a separating line hides it. */
  visible(from: Point, columns: number, rows: number): number {
    const index = this.#indexByCell.get(this.#key(from, columns, rows));
    return index === undefined || this.#barriers.separate(from, this.#points[index]) ? -1 : index;
  }

  /** The standard's figure of Pneighbors is lost. Ours are west and north, or else the upper diagonals, if visible. */
  previousNeighbors(index: number): number[] {
    const point = this.#points[index];
    let first = this.visible(point, -1, 0);
    let second = this.visible(point, 0, -1);
    if (first < 0 && second < 0) {
      first = this.visible(point, -1, -1);
      second = this.visible(point, 1, -1);
    }
    return [first, second].filter((neighbor) => neighbor >= 0);
  }

  /** The nearest point in the 3×3 cells round `place` that can be seen from it, or −1. */
  nearest(place: Point): number {
    let nearest = -1;
    let least = Number.POSITIVE_INFINITY;
    for (let rows = -1; rows <= 1; rows++) {
      for (let columns = -1; columns <= 1; columns++) {
        const index = this.#indexByCell.get(this.#key(place, columns, rows));
        if (index === undefined) continue;
        const dx = this.#points[index].x - place.x;
        const dy = this.#points[index].y - place.y;
        if (dx * dx + dy * dy >= least || this.#barriers.separate(place, this.#points[index])) continue;
        least = dx * dx + dy * dy;
        nearest = index;
      }
    }
    return nearest;
  }

  #key(point: Point, columns: number, rows: number): number {
    // Kept a small integer, which a map looks up several times as fast.
    return ((Math.floor(point.y / this.#cell) + rows) * 0x10002 + Math.floor(point.x / this.#cell) + columns) | 0;
  }
}
