import { DIRECTIONS, type Lattice, STEP_X, STEP_Y } from './lattice.ts';
import { tuning } from './tuning.ts';

const STEP_LENGTH = Float32Array.from(STEP_X, (x, direction) => Math.sqrt(x * x + STEP_Y[direction] ** 2));

/** WR of 3.1.3.13, from a distance in area cells. It falls, where the print has it rise. */
export function areaWeight(cells: number): number {
  const v = Math.min(1, (tuning.areaReach - cells) / (tuning.areaReach - tuning.areaCore));
  return v <= 0 ? 0 : v * (tuning.areaSmoothness * v * (3 - 2 * v) + 1 - tuning.areaSmoothness);
}

/** Procedures SE and WB: the nodes that one point's colour reaches without crossing a separating line. */
export class Expansion {
  /** The result of the last `spread`. */
  readonly nodes: Int32Array;
  readonly weights: Float32Array;

  readonly #lattice: Lattice;
  readonly #cellsPerBlock: number;
  /** In blocks. */
  readonly #reach: number;
  readonly #queue: Int32Array;
  readonly #pathLength: Float32Array;
  readonly #visitedBy: Int32Array;
  #signal = 0;

  /** `areaCell` is in surface pixels. */
  constructor(lattice: Lattice, areaCell: number) {
    this.#lattice = lattice;
    this.#cellsPerBlock = lattice.block / areaCell;
    this.#reach = tuning.areaReach / this.#cellsPerBlock;
    this.nodes = new Int32Array(lattice.count);
    this.weights = new Float32Array(lattice.count);
    this.#queue = new Int32Array(lattice.count);
    this.#pathLength = new Float32Array(lattice.count);
    this.#visitedBy = new Int32Array(lattice.count);
  }

  /** Spreads from a point of the window that lies in `seed`, and returns how many nodes it reached. */
  spread(seed: number, x: number, y: number): number {
    const column = x / this.#lattice.block - 0.5;
    const row = y / this.#lattice.block - 0.5;
    const count = this.#spreadInTheOpen(column, row);
    return count > 0 ? count : this.#spreadRoundLines(seed, column, row);
  }

  /** Gives up, with 0, at the first block within reach that is not whole. */
  #spreadInTheOpen(x: number, y: number): number {
    const { columns, rows, wholeNode } = this.#lattice;
    const { nodes, weights } = this;
    const reach = this.#reach;
    const cellsPerBlock = this.#cellsPerBlock;
    const lastRow = Math.min(rows - 1, Math.floor(y + reach));
    let count = 0;
    for (let row = Math.max(0, Math.ceil(y - reach)); row <= lastRow; row++) {
      const rise = (row - y) * (row - y);
      const half = Math.sqrt(reach * reach - rise);
      const lastColumn = Math.min(columns - 1, Math.floor(x + half));
      for (let column = Math.max(0, Math.ceil(x - half)); column <= lastColumn; column++) {
        const node = wholeNode[row * columns + column];
        if (node < 0) return 0;
        nodes[count] = node;
        weights[count++] = areaWeight(Math.sqrt((column - x) * (column - x) + rise) * cellsPerBlock);
      }
    }
    return count;
  }

  /**
   * The distance is the straight one plus the detour that lines force on the path through the lattice.
   * Taking the path's own length would make colours depend on how the layer is turned.
   */
  #spreadRoundLines(seed: number, x: number, y: number): number {
    const { column, row, neighbors } = this.#lattice;
    const { nodes, weights } = this;
    const queue = this.#queue;
    const pathLength = this.#pathLength;
    const visitedBy = this.#visitedBy;
    const signal = ++this.#signal;
    const seedColumn = column[seed];
    const seedRow = row[seed];
    let count = 0;
    let queued = 1;
    queue[0] = seed;
    pathLength[seed] = 0;
    visitedBy[seed] = signal;
    for (let head = 0; head < queued; head++) {
      const node = queue[head];
      const across = Math.abs(column[node] - seedColumn);
      const down = Math.abs(row[node] - seedRow);
      const path = pathLength[node];
      const detour = path - Math.max(across, down) - (Math.SQRT2 - 1) * Math.min(across, down);
      const dx = column[node] - x;
      const dy = row[node] - y;
      const distance = Math.sqrt(dx * dx + dy * dy) + detour;
      if (distance >= this.#reach) continue;
      nodes[count] = node;
      weights[count++] = areaWeight(distance * this.#cellsPerBlock);
      for (let direction = 0; direction < DIRECTIONS; direction++) {
        const next = neighbors[node * DIRECTIONS + direction];
        if (next < 0) continue;
        const nextPath = path + STEP_LENGTH[direction];
        if (visitedBy[next] !== signal) {
          visitedBy[next] = signal;
          pathLength[next] = nextPath;
          queue[queued++] = next;
        } else if (nextPath < pathLength[next]) pathLength[next] = nextPath;
      }
    }
    return count;
  }
}

/**
 * Procedure GB (3.1.3.11). The stream holds no global colour, so nodes that no point reaches take after their
 * neighbours, ring by ring. `inherit` is called for each with the neighbours that have a colour, and `reached` is updated.
 */
export function fillUnreached(
  lattice: Lattice,
  reached: Uint8Array,
  inherit: (node: number, donors: number[]) => void,
): void {
  const around = (node: number): number[] =>
    Array.from(lattice.neighbors.subarray(node * DIRECTIONS, (node + 1) * DIRECTIONS)).filter((next) => next >= 0);
  let candidates = new Set<number>();
  for (let node = 0; node < lattice.count; node++) if (!reached[node]) candidates.add(node);
  while (candidates.size > 0) {
    const ring: number[] = [];
    for (const node of candidates) {
      const donors = around(node).filter((next) => reached[next]);
      if (donors.length === 0) continue;
      inherit(node, donors);
      ring.push(node);
    }
    for (const node of ring) reached[node] = 1;
    candidates = new Set(ring.flatMap(around).filter((next) => !reached[next]));
  }
}
