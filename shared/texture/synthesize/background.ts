import { lerp } from '../../geometry/vector.ts';
import { Expansion, fillUnreached } from './expansion.ts';
import type { Layout } from './layout.ts';
import { fillPalette } from './palette.ts';
import { areaSlopes } from './slopes.ts';
import { sourcesOf } from './sources.ts';

/** Less weight than this is rounding noise at the rim of a point's reach. */
export const LEAST_WEIGHT = 1e-5;

/** The colours that pixels are mixed from: the RGB of the palette's slots, and after them of the lattice's nodes. */
export interface ColorTable {
  colors: Float32Array;
  /** By node: 0 in a region that holds no source at all. */
  reached: Uint8Array;
}

/** Procedure BB (3.1.3.10) at every node. Where points reach, GB is their own mean, so its term drops out. */
export function colorTableOf(layout: Layout): ColorTable {
  const { texture, placement, slots, lattice } = layout;
  const colors = new Float32Array((slots.count + lattice.count) * 3);
  fillPalette(texture, slots, colors);
  const slopes = texture.brightnessOrder === 1 ? areaSlopes(layout, colors) : null;
  const sums = new Float32Array(lattice.count * 4);
  const expansion = new Expansion(lattice, texture.areaCell * placement.scale);
  const { nodes, weights } = expansion;

  for (const { x, y, node: seed, slot, nextSlot, blend } of sourcesOf(layout)) {
    const red = lerp(colors[slot * 3], colors[nextSlot * 3], blend);
    const green = lerp(colors[slot * 3 + 1], colors[nextSlot * 3 + 1], blend);
    const blue = lerp(colors[slot * 3 + 2], colors[nextSlot * 3 + 2], blend);
    const count = expansion.spread(seed, x, y);
    for (let index = 0; index < count; index++) {
      const at = nodes[index] * 4;
      const weight = weights[index];
      sums[at] += weight * red;
      sums[at + 1] += weight * green;
      sums[at + 2] += weight * blue;
      sums[at + 3] += weight;
    }
    if (!slopes || slot < slots.areaPoints) continue;
    const slope = (slot - slots.areaPoints) * 6;
    for (let index = 0; index < count; index++) {
      const dx = (lattice.column[nodes[index]] + 0.5) * lattice.block - x;
      const dy = (lattice.row[nodes[index]] + 0.5) * lattice.block - y;
      for (let channel = 0; channel < 3; channel++) {
        sums[nodes[index] * 4 + channel] +=
          weights[index] * (slopes[slope + channel] * dx + slopes[slope + 3 + channel] * dy);
      }
    }
  }

  const nodeColors = colors.subarray(slots.count * 3);
  const reached = new Uint8Array(lattice.count);
  for (let node = 0; node < lattice.count; node++) {
    const total = sums[node * 4 + 3];
    if (total < LEAST_WEIGHT) continue;
    reached[node] = 1;
    for (let channel = 0; channel < 3; channel++) nodeColors[node * 3 + channel] = sums[node * 4 + channel] / total;
  }
  fillUnreached(lattice, reached, (node, donors) => {
    for (const donor of donors) {
      for (let channel = 0; channel < 3; channel++)
        nodeColors[node * 3 + channel] += nodeColors[donor * 3 + channel] / donors.length;
    }
  });
  return { colors, reached };
}
