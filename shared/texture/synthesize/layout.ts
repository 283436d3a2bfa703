import type { Point, Rect } from '../../geometry/vector.ts';
import type { Placement } from '../placement.ts';
import type { Texture } from '../primitives.ts';
import { coverageOf, placedOutline } from './coverage.ts';
import { buildLattice, type Lattice } from './lattice.ts';
import { type LineField, measureLines } from './lineField.ts';
import type { Link } from './link.ts';
import { type Slots, slotsOf } from './palette.ts';
import { measurePatches, type PatchField } from './patchField.ts';
import { placeLines } from './placeLines.ts';
import { tuning } from './tuning.ts';

const BLOCKS_PER_CELL = 3;
/** Bounds the work at extreme zoom, where the sources that colour a window lie far outside it. */
const WIDEST_APRON = 768;

/** All that follows from a placed texture's geometry. Given this, every pixel is linear in the colours. */
export interface Layout {
  texture: Texture;
  placement: Placement;
  slots: Slots;
  links: Link[];
  /** The part of the surface that the fields below cover. It may stick out of the surface. */
  window: Rect;
  coverage: Float32Array;
  lines: LineField;
  patches: PatchField;
  lattice: Lattice;
}

/** The outline's bounds, cut to what can colour `view`, in whole blocks that are fixed to the surface. */
function windowOf(outline: readonly Point[][], view: Rect, apron: number, block: number): Rect | null {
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
  const x = Math.floor(Math.max(left, view.x - apron) / block) * block;
  const y = Math.floor(Math.max(top, view.y - apron) / block) * block;
  const width = Math.ceil((Math.min(right, view.x + view.width + apron) - x) / block) * block;
  const height = Math.ceil((Math.min(bottom, view.y + view.height + apron) - y) / block) * block;
  return width > 0 && height > 0 ? { x: x | 0, y: y | 0, width: width | 0, height: height | 0 } : null;
}

/** Null if nothing of the texture falls within `view`. */
export function layOut(texture: Texture, placement: Placement, view: Rect): Layout | null {
  const slots = slotsOf(texture);
  const links = placeLines(texture, slots, placement);
  const outline = placedOutline(texture, links, placement);
  const cell = texture.areaCell * placement.scale;
  const block = cell < 4 ? 1 : Math.min(Math.max(2, Math.round(cell / BLOCKS_PER_CELL)), WIDEST_APRON / 4);
  const window = windowOf(outline, view, Math.min(cell * tuning.areaReach + block, WIDEST_APRON), block);
  if (!window) return null;
  const coverage = coverageOf(outline, window);
  const lines = measureLines(links, window, placement);
  const patches = measurePatches(texture.patches, window, placement);
  const lattice = buildLattice(window, block, lines.forbidden, coverage);
  return { texture, placement, slots, links, window, coverage, lines, patches, lattice };
}
