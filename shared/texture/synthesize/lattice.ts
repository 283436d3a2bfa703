import type { Size } from '../../geometry/vector.ts';

/*
 * The multi-scale form of signal expansion (3.1.3.14). The background is smooth between lines, so it is worked out
 * on square blocks. Where separating lines cut a block, each connected piece of free pixels is a node of its own:
 *
 *     ┌─────┬─────┐
 *     │  a  │b ╱  │      a and b are neighbours; c is not, though it shares b's block.
 *     │     │ ╱ c │
 *     └─────┴─────┘
 */

/** Directions are numbered so that `direction ^ 1` is the opposite one. */
export const WEST = 0;
export const EAST = 1;
export const NORTH = 2;
export const SOUTH = 3;
export const DIRECTIONS = 8;
export const STEP_X = Int8Array.of(-1, 1, 0, 0, -1, 1, 1, -1);
export const STEP_Y = Int8Array.of(0, 0, -1, 1, -1, 1, -1, 1);

/** The direction between a horizontal and a vertical one. */
export function diagonal(horizontal: number, vertical: number): number {
  if (vertical === NORTH) return horizontal === WEST ? 4 : 6;
  return horizontal === EAST ? 5 : 7;
}

export interface Lattice {
  /** The side of a block in pixels. */
  block: number;
  columns: number;
  rows: number;
  count: number;
  /** By pixel: its node, or −1 if it is forbidden or outside the layer. */
  nodeAt: Int32Array;
  /** By node: the block in whose centre it is taken to lie. */
  column: Uint16Array;
  row: Uint16Array;
  /** By node and direction: the neighbour, or −1. */
  neighbors: Int32Array;
  /** By block: its node if all its pixels are free, or else −1. */
  wholeNode: Int32Array;
}

const FREE = -2;

/** Gives `node` to the free pixels of one block that are connected to `seed`, and counts them. */
function floodPiece(
  nodeAt: Int32Array,
  width: number,
  block: number,
  corner: number,
  seed: number,
  node: number,
  stack: Int32Array,
): number {
  let size = 0;
  let top = 0;
  stack[top++] = seed;
  nodeAt[corner + (seed >> 16) * width + (seed & 0xffff)] = node;
  while (top > 0) {
    const place = stack[--top];
    const x = place & 0xffff;
    const y = place >> 16;
    const pixel = corner + y * width + x;
    size++;
    for (let direction = WEST; direction <= SOUTH; direction++) {
      const nextX = x + STEP_X[direction];
      const nextY = y + STEP_Y[direction];
      if (nextX < 0 || nextY < 0 || nextX === block || nextY === block) continue;
      const next = pixel + STEP_Y[direction] * width + STEP_X[direction];
      if (nodeAt[next] !== FREE) continue;
      nodeAt[next] = node;
      stack[top++] = (nextY << 16) | nextX;
    }
  }
  return size;
}

function linkNeighbors(lattice: Lattice, sizes: readonly number[], width: number): void {
  const { block, columns, rows, nodeAt, neighbors, wholeNode } = lattice;
  // A node keeps one neighbour on each side: the largest that it touches.
  const join = (node: number, other: number, direction: number): void => {
    if (node < 0 || other < 0) return;
    const forth = node * DIRECTIONS + direction;
    const back = other * DIRECTIONS + (direction ^ 1);
    if (neighbors[forth] < 0 || sizes[other] > sizes[neighbors[forth]]) neighbors[forth] = other;
    if (neighbors[back] < 0 || sizes[node] > sizes[neighbors[back]]) neighbors[back] = node;
  };
  for (let row = 0, at = 0; row < rows; row++) {
    for (let column = 0; column < columns; column++, at++) {
      const corner = (row * width + column) * block;
      if (column > 0) {
        const span = wholeNode[at] >= 0 && wholeNode[at - 1] >= 0 ? 1 : block;
        for (let y = 0; y < span; y++) join(nodeAt[corner + y * width], nodeAt[corner + y * width - 1], WEST);
      }
      if (row > 0) {
        const span = wholeNode[at] >= 0 && wholeNode[at - columns] >= 0 ? 1 : block;
        for (let x = 0; x < span; x++) join(nodeAt[corner + x], nodeAt[corner + x - width], NORTH);
      }
    }
  }
  for (let at = 0; at < neighbors.length; at += DIRECTIONS) {
    for (let horizontal = WEST; horizontal <= EAST; horizontal++) {
      for (let vertical = NORTH; vertical <= SOUTH; vertical++) {
        const beside = neighbors[at + horizontal];
        const over = neighbors[at + vertical];
        let corner = beside < 0 ? -1 : neighbors[beside * DIRECTIONS + vertical];
        if (corner < 0 && over >= 0) corner = neighbors[over * DIRECTIONS + horizontal];
        neighbors[at + diagonal(horizontal, vertical)] = corner;
      }
    }
  }
}

/** The window's sides are whole numbers of blocks. */
export function buildLattice(
  { width, height }: Size,
  block: number,
  forbidden: Uint8Array,
  coverage: Float32Array,
): Lattice {
  const columns = width / block;
  const rows = height / block;
  const nodeAt = new Int32Array(width * height).fill(-1);
  const wholeNode = new Int32Array(columns * rows).fill(-1);
  const stack = new Int32Array(block * block);
  const sizes: number[] = [];
  const blocks: number[] = [];
  for (let row = 0, at = 0; row < rows; row++) {
    for (let column = 0; column < columns; column++, at++) {
      const corner = (row * width + column) * block;
      const node = sizes.length;
      let free = 0;
      for (let y = 0; y < block; y++) {
        for (let pixel = corner + y * width, end = pixel + block; pixel < end; pixel++) {
          if (forbidden[pixel] || coverage[pixel] === 0) continue;
          nodeAt[pixel] = node;
          free++;
        }
      }
      if (free === 0) continue;
      if (free === block * block) {
        wholeNode[at] = node;
        sizes.push(free);
        blocks.push(at);
        continue;
      }
      for (let y = 0; y < block; y++) {
        for (let pixel = corner + y * width, end = pixel + block; pixel < end; pixel++) {
          if (nodeAt[pixel] === node) nodeAt[pixel] = FREE;
        }
      }
      for (let y = 0; y < block; y++) {
        for (let x = 0; x < block; x++) {
          if (nodeAt[corner + y * width + x] !== FREE) continue;
          sizes.push(floodPiece(nodeAt, width, block, corner, (y << 16) | x, sizes.length, stack));
          blocks.push(at);
        }
      }
    }
  }
  const count = sizes.length;
  const column = new Uint16Array(count);
  const row = new Uint16Array(count);
  for (let node = 0; node < count; node++) {
    column[node] = blocks[node] % columns;
    row[node] = blocks[node] / columns;
  }
  const neighbors = new Int32Array(count * DIRECTIONS).fill(-1);
  const lattice = { block, columns, rows, count, nodeAt, column, row, neighbors, wholeNode };
  linkNeighbors(lattice, sizes, width);
  return lattice;
}
