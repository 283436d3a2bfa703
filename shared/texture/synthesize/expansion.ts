import { clamp } from '../../geometry/vector.ts';
import { DIRECTIONS, type Lattice } from './lattice.ts';
import type { Memory } from './memory.ts';
import { AREA_CORE, AREA_REACH, AREA_SMOOTHNESS } from './tuning.ts';

/** WR of 3.1.3.13, from a distance in area cells that is within reach. It falls, where the print has it rise. */
function areaWeight(cells: number): number {
  const v = (AREA_REACH - cells) * (1 / (AREA_REACH - AREA_CORE));
  return v >= 1 ? 1 : v * (AREA_SMOOTHNESS * v * (3 - 2 * v) + (1 - AREA_SMOOTHNESS));
}

/** Procedures SE and WB: the nodes that one point's colour reaches without crossing a separating line. */
export class Expansion {
  /** The result of the last `spread`. */
  readonly nodes: Int32Array;
  readonly weights: Float32Array;

  readonly #lattice: Lattice;
  readonly #cellsPerBlock: number;
  readonly #queue: Int32Array;
  readonly #visitedBy: Int32Array;
  #signal = 0;

  /** `areaCell` is in surface pixels. */
  constructor(lattice: Lattice, areaCell: number, memory: Memory) {
    this.#lattice = lattice;
    this.#cellsPerBlock = lattice.block / areaCell;
    this.nodes = memory.integers(lattice.count);
    this.weights = memory.floats(lattice.count);
    this.#queue = memory.integers(lattice.count);
    this.#visitedBy = memory.integers(lattice.count);
  }

  /** Spreads from a point of the window that lies in `seed`, and returns how many nodes it reached. */
  spread(seed: number, x: number, y: number, mayBeInTheOpen: boolean): number {
    const column = x / this.#lattice.block - 0.5;
    const row = y / this.#lattice.block - 0.5;
    const count = mayBeInTheOpen ? this.#spreadInTheOpen(column, row) : 0;
    return count > 0 ? count : this.#spreadRoundLines(seed, column, row);
  }

  /** Gives up, with 0, at the first block within reach that is not whole. */
  #spreadInTheOpen(x: number, y: number): number {
    const { columns, rows, wholeNode } = this.#lattice;
    const { nodes, weights } = this;
    const cellsPerBlock = this.#cellsPerBlock;
    const reach = AREA_REACH / cellsPerBlock;
    const lastRow = clamp(y + reach, 0, rows - 1) | 0;
    let count = 0;
    for (let row = clamp(y - reach + 1, 0, rows) | 0; row <= lastRow; row++) {
      const rise = (row - y) * (row - y);
      const half = Math.sqrt(Math.abs(reach * reach - rise));
      const lastColumn = clamp(x + half, 0, columns - 1) | 0;
      for (let column = clamp(x - half + 1, 0, columns) | 0; column <= lastColumn; column++) {
        const node = wholeNode[row * columns + column];
        if (node < 0) return 0;
        const cells = Math.sqrt((column - x) * (column - x) + rise) * cellsPerBlock;
        if (cells >= AREA_REACH) continue;
        nodes[count] = node;
        weights[count++] = areaWeight(cells);
      }
    }
    return count;
  }

  /**
   * The distance is the straight one plus the steps that lines force the path to go out of its way.
   * Taking the path's own length would make colours depend on how the layer is turned.
   */
  #spreadRoundLines(seed: number, x: number, y: number): number {
    const { place, neighbors } = this.#lattice;
    const { nodes, weights } = this;
    const cellsPerBlock = this.#cellsPerBlock;
    const queue = this.#queue;
    const visitedBy = this.#visitedBy;
    const signal = ++this.#signal;
    const seedColumn = place[seed] & 0xffff;
    const seedRow = place[seed] >> 16;
    let count = 0;
    queue[0] = seed;
    visitedBy[seed] = signal;
    for (let head = 0, queued = 1, steps = 0; head < queued; steps++) {
      for (const ringEnd = queued; head < ringEnd; head++) {
        const node = queue[head];
        const column = place[node] & 0xffff;
        const row = place[node] >> 16;
        const detour = steps - Math.abs(column - seedColumn) - Math.abs(row - seedRow);
        const cells = (Math.sqrt((column - x) * (column - x) + (row - y) * (row - y)) + detour) * cellsPerBlock;
        if (cells >= AREA_REACH) continue;
        nodes[count] = node;
        weights[count++] = areaWeight(cells);
        for (let at = node * DIRECTIONS, end = at + DIRECTIONS; at < end; at++) {
          const next = neighbors[at];
          if (next < 0 || visitedBy[next] === signal) continue;
          visitedBy[next] = signal;
          queue[queued++] = next;
        }
      }
    }
    return count;
  }
}

/**
 * Procedure GB (3.1.3.11). The stream holds no global colour, so nodes that no point reaches take after their
 * neighbours, ring by ring. `inherit` gets each with the neighbours that have a colour; `reached` is updated.
 */
export function fillUnreached(
  { count, neighbors }: Lattice,
  reached: Uint8Array,
  inherit: (node: number, donors: number[]) => void,
): void {
  const around = (node: number, isReached: number): number[] => {
    const found: number[] = [];
    for (let at = node * DIRECTIONS; at < (node + 1) * DIRECTIONS; at++) {
      if (neighbors[at] >= 0 && reached[neighbors[at]] === isReached) found.push(neighbors[at]);
    }
    return found;
  };
  let candidates = new Set<number>();
  for (let node = 0; node < count; node++) if (!reached[node]) candidates.add(node);
  while (candidates.size > 0) {
    const ring: number[] = [];
    for (const node of candidates) {
      const donors = around(node, 1);
      if (donors.length === 0) continue;
      inherit(node, donors);
      ring.push(node);
    }
    for (const node of ring) reached[node] = 1;
    candidates = new Set(ring.flatMap((node) => around(node, 0)));
  }
}
