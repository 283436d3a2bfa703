import { lerp } from '../../geometry/vector.ts';
import { Expansion, fillUnreached } from './expansion.ts';
import type { Lattice } from './lattice.ts';
import type { Layout } from './layout.ts';
import type { Memory } from './memory.ts';
import { areaSlopes } from './slopes.ts';
import { type Source, sourcesOf } from './sources.ts';

/** Less weight than this is rounding noise at the rim of a point's reach. */
const LEAST_WEIGHT = 1e-5;

/** The background at the lattice's nodes. */
export interface Background {
  /** Red, green and blue, in fours. */
  colors: Float32Array;
  /** 0 in a region that holds no source at all. */
  reached: Uint8Array;
}

function addColor(
  sums: Float32Array,
  { nodes, weights }: Expansion,
  count: number,
  source: Source,
  palette: Float32Array,
): void {
  const { slot, nextSlot, blend } = source;
  const red = lerp(palette[slot * 3], palette[nextSlot * 3], blend);
  const green = lerp(palette[slot * 3 + 1], palette[nextSlot * 3 + 1], blend);
  const blue = lerp(palette[slot * 3 + 2], palette[nextSlot * 3 + 2], blend);
  for (let index = 0; index < count; index++) {
    const at = nodes[index] * 4;
    const weight = weights[index];
    sums[at] += weight * red;
    sums[at + 1] += weight * green;
    sums[at + 2] += weight * blue;
    sums[at + 3] += weight;
  }
}

function addSlope(
  sums: Float32Array,
  { nodes, weights }: Expansion,
  count: number,
  source: Source,
  slope: Float32Array,
  { place, block }: Lattice,
): void {
  for (let index = 0; index < count; index++) {
    const dx = ((place[nodes[index]] & 0xffff) + 0.5) * block - source.x;
    const dy = ((place[nodes[index]] >> 16) + 0.5) * block - source.y;
    for (let channel = 0; channel < 3; channel++) {
      sums[nodes[index] * 4 + channel] += weights[index] * (slope[channel] * dx + slope[3 + channel] * dy);
    }
  }
}

function normalize(sums: Float32Array, reached: Uint8Array): void {
  for (let node = 0, at = 0; node < reached.length; node++, at += 4) {
    reached[node] = sums[at + 3] < LEAST_WEIGHT ? 0 : 1;
    const scale = reached[node] ? 1 / sums[at + 3] : 0;
    sums[at] *= scale;
    sums[at + 1] *= scale;
    sums[at + 2] *= scale;
  }
}

/** Procedure BB (3.1.3.10). Where points reach, GB is their own mean, so its term drops out. */
export function backgroundOf(layout: Layout, palette: Float32Array, memory: Memory): Background {
  const { texture, placement, slots, lattice } = layout;
  const slopes = texture.brightnessOrder === 1 ? areaSlopes(layout, palette) : null;
  const colors = memory.floats(lattice.count * 4);
  const expansion = new Expansion(lattice, texture.areaCell * placement.scale, memory);
  for (const source of sourcesOf(layout)) {
    const areaPoint = source.slot - slots.areaPoints;
    const count = expansion.spread(source.node, source.x, source.y, areaPoint >= 0);
    addColor(colors, expansion, count, source, palette);
    if (slopes && areaPoint >= 0) addSlope(colors, expansion, count, source, slopes.subarray(areaPoint * 6), lattice);
  }
  const reached = memory.bytes(lattice.count);
  normalize(colors, reached);
  fillUnreached(lattice, reached, (node, donors) => {
    for (const donor of donors) {
      for (let channel = 0; channel < 3; channel++)
        colors[node * 4 + channel] += colors[donor * 4 + channel] / donors.length;
    }
  });
  return { colors, reached };
}
