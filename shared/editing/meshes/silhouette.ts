import type { Size } from '../../geometry/vector.ts';
import type { Bitmap } from '../../image/bitmap.ts';

/** The longer side of the picture is looked at in no more cells than this. */
const mostCells = 320;
/** Of 255. Anything fainter is not there. */
export const faintest = 8;
/** An island that adds up to less than this many opaque pixels is dirt. */
const leastMass = 3;

/** A picture's shape in square cells, row by row. */
export interface Silhouette extends Size {
  /** In pixels. */
  cell: number;
  /** Whether the cell holds something to be seen. */
  solid: Uint8Array;
  /** In cells, to the nearest solid cell or to a bridge between two islands. */
  distances: Float32Array;
}

function neighbourCells({ width, height }: Size, at: number): number[] {
  const [column, row] = [at % width, Math.floor(at / width)];
  const cells: number[] = [];
  for (let y = Math.max(0, row - 1); y <= Math.min(height - 1, row + 1); y++) {
    for (let x = Math.max(0, column - 1); x <= Math.min(width - 1, column + 1); x++) cells.push(y * width + x);
  }
  return cells;
}

/** The cells of each island that is more than dirt, the heaviest first. */
function findIslands(size: Size, masses: Float32Array): number[][] {
  const seen = new Uint8Array(masses.length);
  const islands: { cells: number[]; mass: number }[] = [];
  masses.forEach((mass, start) => {
    if (mass === 0 || seen[start]) return;
    const cells = [start];
    seen[start] = 1;
    for (const at of cells) {
      for (const next of neighbourCells(size, at)) {
        if (masses[next] > 0 && !seen[next]) cells.push(next);
        seen[next] = 1;
      }
    }
    islands.push({ cells, mass: cells.reduce((sum, at) => sum + masses[at], 0) });
  });
  islands.sort((a, b) => b.mass - a.mass);
  return islands.filter(({ mass }, rank) => rank === 0 || mass >= leastMass).map(({ cells }) => cells);
}

/** All islands grow at once, and wherever two that are still apart meet, the paths back to both become a bridge. */
function bridgeCells(size: Size, islands: readonly number[][]): number[] {
  if (islands.length < 2) return [];
  const owners = new Int32Array(size.width * size.height).fill(-1);
  const parents = owners.slice();
  const groups = [...islands.keys()];
  const groupOf = (island: number): number => {
    let group = island;
    while (groups[group] !== group) group = groups[group] = groups[groups[group]];
    return group;
  };
  for (const [island, cells] of islands.entries()) for (const at of cells) owners[at] = island;
  const bridges: number[] = [];
  const queue = islands.flat();
  for (const at of queue) {
    for (const next of neighbourCells(size, at)) {
      if (owners[next] < 0) {
        owners[next] = owners[at];
        parents[next] = at;
        queue.push(next);
      } else if (groupOf(owners[next]) !== groupOf(owners[at])) {
        groups[groupOf(owners[next])] = groupOf(owners[at]);
        for (const end of [at, next]) for (let step = end; step >= 0; step = parents[step]) bridges.push(step);
      }
    }
  }
  return bridges;
}

/** A chamfer transform: one sweep down and one back up. */
function spreadDistances({ width, height }: Size, distances: Float32Array): void {
  for (const step of [1, -1]) {
    for (let count = 0, at = step > 0 ? 0 : width * height - 1; count < width * height; count++, at += step) {
      const column = count % width;
      const above = at - step * width;
      let least = distances[at];
      if (column > 0) least = Math.min(least, distances[at - step] + 1);
      if (count >= width) {
        least = Math.min(least, distances[above] + 1);
        if (column > 0) least = Math.min(least, distances[above - step] + Math.SQRT2);
        if (column < width - 1) least = Math.min(least, distances[above + step] + Math.SQRT2);
      }
      distances[at] = least;
    }
  }
}

/** Null if the picture shows nothing. */
export function findSilhouette(picture: Bitmap): Silhouette | null {
  const cell = Math.ceil(Math.max(picture.width, picture.height) / mostCells);
  const size = { width: Math.ceil(picture.width / cell), height: Math.ceil(picture.height / cell) };
  const masses = new Float32Array(size.width * size.height);
  for (let y = 0, at = 3; y < picture.height; y++) {
    const row = Math.floor(y / cell) * size.width;
    for (let x = 0; x < picture.width; x++, at += 4) {
      if (picture.data[at] >= faintest) masses[row + Math.floor(x / cell)] += picture.data[at] / 255;
    }
  }
  const islands = findIslands(size, masses);
  if (islands.length === 0) return null;

  const solid = new Uint8Array(masses.length);
  for (const cells of islands) for (const at of cells) solid[at] = 1;
  const distances = masses.map((_, at) => (solid[at] ? 0 : Infinity));
  for (const at of bridgeCells(size, islands)) distances[at] = 0;
  spreadDistances(size, distances);
  return { ...size, cell, solid, distances };
}
