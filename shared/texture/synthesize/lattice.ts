import type { Size } from '../../geometry/vector.ts';
import type { Memory } from './memory.ts';

/*
 * The multi-scale form of signal expansion (3.1.3.14). The background is smooth between lines, so it is worked out
 * on square blocks. Where separating lines cut a block, each connected piece of free pixels is a node of its own:
 *
 *     ┌─────┬─────┐
 *     │  a  │b ╱  │      a and b are neighbours; c is not, though it shares b's block.
 *     │     │ ╱ c │
 *     └─────┴─────┘
 */

/** Numbered so that `direction ^ 1` is the opposite one. */
export const WEST = 0;
export const EAST = 1;
export const NORTH = 2;
export const SOUTH = 3;
export const DIRECTIONS = 4;

export interface Lattice {
  /** The side of a block in pixels. */
  block: number;
  columns: number;
  rows: number;
  count: number;
  /** By pixel: its node, or −1 if it is forbidden or outside the layer. */
  nodeAt: Int32Array;
  /** By node: the block in whose centre it is taken to lie, as `row << 16 | column`. */
  place: Int32Array;
  /** By node and direction: the neighbour, or −1. */
  neighbors: Int32Array;
  /** By block: its node if all its pixels are free, or else −1. */
  wholeNode: Int32Array;
}

type Blocks = Pick<Lattice, 'block' | 'columns' | 'nodeAt' | 'wholeNode'>;

/** Marks the free pixels of one block with `node`, and counts them. */
function markFree(
  nodeAt: Int32Array,
  forbidden: Uint8Array,
  coverage: Float32Array,
  corner: number,
  width: number,
  block: number,
  node: number,
): number {
  let free = 0;
  for (let start = corner, last = corner + block * width; start < last; start += width) {
    for (let pixel = start; pixel < start + block; pixel++) {
      if (forbidden[pixel] === 0 && coverage[pixel] > 0) {
        nodeAt[pixel] = node;
        free++;
      } else nodeAt[pixel] = -1;
    }
  }
  return free;
}

/** Gives each connected piece of a block's free pixels a node, from `sizes.length` on. */
function splitBlock(
  nodeAt: Int32Array,
  corner: number,
  width: number,
  block: number,
  sizes: number[],
  stack: Int32Array,
): void {
  const unsorted = -2;
  for (let start = corner; start < corner + block * width; start += width) {
    for (let pixel = start; pixel < start + block; pixel++) if (nodeAt[pixel] >= 0) nodeAt[pixel] = unsorted;
  }
  // Only this block holds unsorted pixels, so a step out of it finds none, unless the window is one block wide.
  const wraps = width === block;
  for (let start = corner; start < corner + block * width; start += width) {
    for (let seed = start; seed < start + block; seed++) {
      if (nodeAt[seed] !== unsorted) continue;
      const node = sizes.length;
      let found = 1;
      stack[0] = seed;
      nodeAt[seed] = node;
      for (let head = 0; head < found; head++) {
        for (let direction = WEST; direction <= SOUTH; direction++) {
          const next = stack[head] + (direction < NORTH ? 1 : width) * (direction & 1 ? 1 : -1);
          if (next < 0 || next >= nodeAt.length || nodeAt[next] !== unsorted) continue;
          if (wraps && direction < NORTH && Math.abs((next % width) - (stack[head] % width)) > 1) continue;
          nodeAt[next] = node;
          stack[found++] = next;
        }
      }
      sizes.push(found);
    }
  }
}

/** A node keeps one neighbour on each side: the largest that it touches. */
function join(neighbors: Int32Array, sizes: readonly number[], node: number, other: number, direction: number): void {
  if (node < 0 || other < 0) return;
  const forth = node * DIRECTIONS + direction;
  const back = other * DIRECTIONS + (direction ^ 1);
  if (neighbors[forth] < 0 || sizes[other] > sizes[neighbors[forth]]) neighbors[forth] = other;
  if (neighbors[back] < 0 || sizes[node] > sizes[neighbors[back]]) neighbors[back] = node;
}

function linkNeighbors(
  { block, columns, count, nodeAt, place, neighbors, wholeNode }: Lattice,
  sizes: readonly number[],
): void {
  const width = columns * block;
  for (let node = 0; node < count; node++) {
    if (node > 0 && place[node] === place[node - 1]) continue;
    const column = place[node] & 0xffff;
    const row = place[node] >> 16;
    const at = row * columns + column;
    const corner = (row * width + column) * block;
    const whole = wholeNode[at] >= 0;
    const rowsToTry = column === 0 ? 0 : whole && wholeNode[at - 1] >= 0 ? 1 : block;
    const columnsToTry = row === 0 ? 0 : whole && wholeNode[at - columns] >= 0 ? 1 : block;
    for (let y = 0; y < rowsToTry; y++)
      join(neighbors, sizes, nodeAt[corner + y * width], nodeAt[corner + y * width - 1], WEST);
    for (let x = 0; x < columnsToTry; x++)
      join(neighbors, sizes, nodeAt[corner + x], nodeAt[corner + x - width], NORTH);
  }
}

/** Finds the nodes of one row of blocks, and adds each one's count of pixels and its place. */
function findNodes(
  { block, columns, nodeAt, wholeNode }: Blocks,
  row: number,
  forbidden: Uint8Array,
  coverage: Float32Array,
  sizes: number[],
  places: number[],
  stack: Int32Array,
): void {
  const width = columns * block;
  for (let column = 0; column < columns; column++) {
    const corner = (row * width + column) * block;
    const free = markFree(nodeAt, forbidden, coverage, corner, width, block, sizes.length);
    wholeNode[row * columns + column] = free === block * block ? sizes.length : -1;
    if (free === block * block || free === 1) sizes.push(free);
    else if (free > 0) splitBlock(nodeAt, corner, width, block, sizes, stack);
    while (places.length < sizes.length) places.push((row << 16) | column);
  }
}

/** The window's sides are whole numbers of blocks. */
export function buildLattice(
  { width, height }: Size,
  block: number,
  forbidden: Uint8Array,
  coverage: Float32Array,
  memory: Memory,
): Lattice {
  const columns = (width / block) | 0;
  const rows = (height / block) | 0;
  const nodeAt = memory.integers(width * height);
  const wholeNode = memory.integers(columns * rows);
  const stack = memory.integers(block * block);
  const sizes: number[] = [];
  const places: number[] = [];
  const blocks = { block, columns, nodeAt, wholeNode };
  for (let row = 0; row < rows; row++) findNodes(blocks, row, forbidden, coverage, sizes, places, stack);
  const count = sizes.length;
  const place = memory.integers(count);
  place.set(places);
  const neighbors = memory.integers(count * DIRECTIONS).fill(-1);
  const lattice = { block, columns, rows, count, nodeAt, place, neighbors, wholeNode };
  linkNeighbors(lattice, sizes);
  return lattice;
}
