import { clamp, type Point, type Rect } from '../../geometry/vector.ts';
import type { Placement } from '../placement.ts';
import type { Texture } from '../primitives.ts';
import { coverageOf, placedOutline } from './coverage.ts';
import { buildLattice, type Lattice } from './lattice.ts';
import { type LineField, measureLines } from './lineField.ts';
import type { Link } from './link.ts';
import type { Memory } from './memory.ts';
import { type Slots, slotsOf } from './palette.ts';
import { measurePatches, type PatchField } from './patchField.ts';
import { placeLines } from './placeLines.ts';
import { AREA_REACH } from './tuning.ts';

const BLOCKS_PER_CELL = 3;
/** Bounds the work at extreme zoom, where the sources that colour a window lie far outside it. */
const WIDEST_APRON = 768;

export interface PlacedTexture {
  texture: Texture;
  placement: Placement;
  slots: Slots;
  links: Link[];
  outline: Point[][];
}

/** All that follows from a placed texture's geometry. Given this, every pixel is linear in the colours. */
export interface Layout extends PlacedTexture {
  /** The part of the surface that the fields below cover. It may stick out of the surface. */
  window: Rect;
  coverage: Float32Array;
  lines: LineField;
  patches: PatchField;
  lattice: Lattice;
}

/** The side of the lattice's blocks, from that of an area cell, in surface pixels. */
export function blockSize(cell: number): number {
  return cell < 4 ? 1 : clamp(Math.round(cell / BLOCKS_PER_CELL), 2, WIDEST_APRON / 4) | 0;
}

/** The rectangle grown to whole blocks. They are fixed to the surface, so that parts at rest keep still. */
export function wholeBlocks({ x, y, width, height }: Rect, block: number): Rect {
  const left = (Math.floor(x / block) * block) | 0;
  const top = (Math.floor(y / block) * block) | 0;
  return {
    x: left,
    y: top,
    width: (Math.ceil((x + width - left) / block) * block) | 0,
    height: (Math.ceil((y + height - top) / block) * block) | 0,
  };
}

/** The part of the surface that can colour `view`, or null if the outline misses it. */
export function windowFor({ texture, placement, outline }: PlacedTexture, view: Rect): Rect | null {
  let [left, top, right, bottom] = [Infinity, Infinity, -Infinity, -Infinity];
  for (const polyline of outline) {
    for (const { x, y } of polyline) {
      left = Math.min(left, x);
      top = Math.min(top, y);
      right = Math.max(right, x);
      bottom = Math.max(bottom, y);
    }
  }
  if (!(right > view.x && bottom > view.y && left < view.x + view.width && top < view.y + view.height)) return null;
  const cell = texture.areaCell * placement.scale;
  const block = blockSize(cell);
  const apron = Math.min(cell * AREA_REACH + block, WIDEST_APRON);
  const x = Math.max(left, view.x - apron);
  const y = Math.max(top, view.y - apron);
  const width = Math.min(right, view.x + view.width + apron) - x;
  const height = Math.min(bottom, view.y + view.height + apron) - y;
  return width > 0 && height > 0 ? wholeBlocks({ x, y, width, height }, block) : null;
}

export function placeTexture(texture: Texture, placement: Placement): PlacedTexture {
  const slots = slotsOf(texture);
  const links = placeLines(texture, slots, placement);
  return { texture, placement, slots, links, outline: placedOutline(texture, links, placement) };
}

export function layOut(placed: PlacedTexture, window: Rect, memory: Memory): Layout {
  const { texture, placement, slots, links, outline } = placed;
  const coverage = coverageOf(outline, window, memory);
  const lines = measureLines(links, window, placement, memory);
  const patches = measurePatches(texture.patches, window, placement, memory);
  const lattice = buildLattice(
    window,
    blockSize(texture.areaCell * placement.scale),
    lines.forbidden,
    coverage,
    memory,
  );
  // Spelled out, since a spread gives objects of many shapes, and the painters are compiled anew for each.
  return { texture, placement, slots, links, outline, window, coverage, lines, patches, lattice };
}

/** The same geometry with other colours or area points. */
export function withTexture(layout: Layout, texture: Texture): Layout {
  const { placement, links, outline, window, coverage, lines, patches, lattice } = layout;
  return { texture, placement, slots: slotsOf(texture), links, outline, window, coverage, lines, patches, lattice };
}
