import { fromRgb } from '../color.ts';
import { LEAST_WEIGHT } from '../synthesize/background.ts';
import { Expansion, fillUnreached } from '../synthesize/expansion.ts';
import type { Layout } from '../synthesize/layout.ts';
import { Mixer, MOST_TERMS } from '../synthesize/mixer.ts';
import { sourcesOf } from '../synthesize/sources.ts';
import { multiply, multiplyColors, type Sparse, SparseBuilder, transpose } from './sparse.ts';
import { pixelOf, type Target } from './target.ts';

/*
 * Pixels are linear in the colour table, the table in the slots, and the slots in the unknowns. Summing over the
 * pixels at the level of the table, where each has only a handful of terms, is what makes the fit fast.
 */

/** The squared error of colours x is xᵀ·gram·x − 2·pull·x and a constant, in each of Y, Cr and Cb. */
export interface NormalEquations {
  gram: Sparse;
  pull: Float64Array;
}

/** The colour table by slots: Procedure BB as a matrix. */
function tableBySlots(layout: Layout): { table: Sparse; reached: Uint8Array } {
  const { lattice, slots, texture } = layout;
  const builder = new SparseBuilder();
  const totals = new Float64Array(lattice.count);
  const expansion = new Expansion(lattice, texture.areaCell);
  const { nodes, weights } = expansion;
  const sources = sourcesOf(layout);
  const bySlots = new SparseBuilder();
  for (let slot = 0; slot < slots.count; slot++) {
    builder.add(slot, slot, 1);
    bySlots.add(slot, slot, 1);
  }
  sources.forEach(({ x, y, node, slot, nextSlot, blend }, source) => {
    bySlots.add(slots.count + source, slot, 1 - blend);
    if (blend > 0) bySlots.add(slots.count + source, nextSlot, blend);
    for (let index = expansion.spread(node, x, y) - 1; index >= 0; index--) {
      builder.add(slots.count + nodes[index], slots.count + source, weights[index]);
      totals[nodes[index]] += weights[index];
    }
  });
  const size = slots.count + lattice.count;
  const spread = builder.finish(size, slots.count + sources.length);
  const reached = Uint8Array.from(totals, (total) => (total >= LEAST_WEIGHT ? 1 : 0));
  for (let node = 0; node < lattice.count; node++) {
    const scale = reached[node] ? 1 / totals[node] : 0;
    for (let entry = spread.starts[slots.count + node]; entry < spread.starts[slots.count + node + 1]; entry++)
      spread.values[entry] *= scale;
  }
  const table = multiply(spread, bySlots.finish(spread.columnCount, slots.count));

  const heirs = new Map<number, Map<number, number>>();
  fillUnreached(lattice, reached, (node, donors) => {
    const shares = new Map<number, number>();
    for (const donor of donors) {
      for (const [origin, share] of heirs.get(donor) ?? [[donor, 1]])
        shares.set(origin, (shares.get(origin) ?? 0) + share / donors.length);
    }
    heirs.set(node, shares);
  });
  if (heirs.size === 0) return { table, reached };
  const filled = new SparseBuilder();
  for (let entry = 0; entry < size; entry++) if (!heirs.has(entry - slots.count)) filled.add(entry, entry, 1);
  for (const [node, shares] of heirs)
    for (const [origin, share] of shares) filled.add(slots.count + node, slots.count + origin, share);
  return { table: multiply(filled.finish(size, size), table), reached };
}

const TILE = 8;
const MOST_LOCAL = 64;

/** Sums the products of pixel terms in a small dense matrix, tile by tile, and hands them on when it is full. */
class ProductSums {
  readonly builder = new SparseBuilder();
  readonly #localOf: Int32Array;
  readonly #entries: number[] = [];
  readonly #dense = new Float64Array(MOST_LOCAL * MOST_LOCAL);
  readonly #locals = new Int32Array(MOST_TERMS);

  constructor(size: number) {
    this.#localOf = new Int32Array(size).fill(-1);
  }

  add({ count, entries, shares }: Mixer, weight: number): void {
    if (this.#entries.length + count > MOST_LOCAL) this.flush();
    const locals = this.#locals;
    const dense = this.#dense;
    for (let term = 0; term < count; term++) {
      if (this.#localOf[entries[term]] < 0) this.#localOf[entries[term]] = this.#entries.push(entries[term]) - 1;
      const local = this.#localOf[entries[term]];
      const share = shares[term] * weight;
      locals[term] = local;
      // Half of each product goes here; `flush` adds the mirror image.
      for (let other = 0; other < term; other++) dense[local * MOST_LOCAL + locals[other]] += share * shares[other];
      dense[local * MOST_LOCAL + local] += (share * shares[term]) / 2;
    }
  }

  flush(): void {
    const entries = this.#entries;
    const dense = this.#dense;
    for (let row = 0; row < entries.length; row++) {
      for (let column = 0; column <= row; column++) {
        const sum = dense[row * MOST_LOCAL + column] + dense[column * MOST_LOCAL + row];
        if (sum === 0) continue;
        dense[row * MOST_LOCAL + column] = 0;
        dense[column * MOST_LOCAL + row] = 0;
        // The mirror image is added once, after the much smaller product with the unknowns.
        this.builder.add(entries[row], entries[column], row === column ? sum / 2 : sum);
      }
      this.#localOf[entries[row]] = -1;
    }
    entries.length = 0;
  }
}

function plusTranspose(half: Sparse): Sparse {
  const size = half.columnCount;
  const mirror = transpose(half);
  const both = new SparseBuilder();
  const identity = new SparseBuilder();
  for (let row = 0; row < size; row++) {
    identity.add(row, row, 1);
    for (const { starts, columns, values } of [half, mirror]) {
      for (let entry = starts[row]; entry < starts[row + 1]; entry++) both.add(row, columns[entry], values[entry]);
    }
  }
  return multiply(both.finish(size, size), identity.finish(size, size));
}

/** `palette` gives the slots by the unknowns. */
export function normalEquationsOf(layout: Layout, palette: Sparse, target: Target): NormalEquations {
  const { window, coverage } = layout;
  const { table, reached } = tableBySlots(layout);
  const size = table.starts.length - 1;
  const mixer = new Mixer(layout, reached);
  const products = new ProductSums(size);
  const pulls = new Float64Array(size * 3);
  const { rgb, alpha } = target;
  for (let top = 0; top < window.height; top += TILE) {
    for (let left = 0; left < window.width; left += TILE) {
      for (let row = top; row < top + TILE && row < window.height; row++) {
        for (let column = left; column < left + TILE && column < window.width; column++) {
          const pixel = pixelOf(target, window.x + column, window.y + row);
          const weight = pixel < 0 ? 0 : alpha[pixel] * coverage[row * window.width + column];
          if (weight === 0) continue;
          mixer.mix(column, row);
          products.add(mixer, weight);
          for (let term = 0; term < mixer.count; term++) {
            const at = mixer.entries[term] * 3;
            const share = mixer.shares[term] * weight;
            pulls[at] += share * rgb[pixel * 3];
            pulls[at + 1] += share * rgb[pixel * 3 + 1];
            pulls[at + 2] += share * rgb[pixel * 3 + 2];
          }
        }
      }
      products.flush();
    }
  }
  const byUnknowns = multiply(table, palette);
  const transposed = transpose(byUnknowns);
  const gram = plusTranspose(multiply(transposed, multiply(products.builder.finish(size, size), byUnknowns)));
  const pull = multiplyColors(transposed, pulls);
  for (let at = 0; at < pull.length; at += 3) pull.set(fromRgb([pull[at], pull[at + 1], pull[at + 2]]), at);
  return { gram, pull };
}
