import { clamp } from '../../geometry/vector.ts';
import { fromRgb } from '../color.ts';
import { CrossSection } from '../synthesize/crossSection.ts';
import { Expansion, fillUnreached } from '../synthesize/expansion.ts';
import type { Layout } from '../synthesize/layout.ts';
import { Memory } from '../synthesize/memory.ts';
import { standInSlot } from '../synthesize/paintBackground.ts';
import { CENTER, MID_LEFT, MID_RIGHT, PROFILE_SLOTS } from '../synthesize/palette.ts';
import { sourcesOf } from '../synthesize/sources.ts';
import { multiply, multiplyColors, type Sparse, SparseBuilder, transpose } from './sparse.ts';
import type { Target } from './target.ts';

/*
 * Pixels are linear in a table of colours: the palette's slots, and after them the lattice's nodes. The table is
 * linear in the unknowns. Summing over the pixels at the level of the table, where most have a single term, is
 * what makes the fit fast. A pixel's background is taken to be that of its node: the ramp across a block averages out.
 */

/** The squared error of colours x is xᵀ·gram·x − 2·pull·x and a constant, in each of Y, Cr and Cb. */
export interface NormalEquations {
  gram: Sparse;
  pull: Float64Array;
}

/** The rim of a point's reach adds many entries and next to no colour. */
const LEAST_WEIGHT = 0.03;

/** Procedure BB as a matrix: the table by the unknowns. */
function tableOf(layout: Layout, palette: Sparse): { table: Sparse; reached: Uint8Array } {
  const { lattice, slots, texture } = layout;
  const size = slots.count + lattice.count;
  const sources = sourcesOf(layout);
  const expansion = new Expansion(lattice, texture.areaCell, new Memory());
  const totals = new Float64Array(lattice.count);
  const bySources = new SparseBuilder(size * 12);
  const sourcesBySlots = new SparseBuilder(slots.count + sources.length * 2);
  for (let slot = 0; slot < slots.count; slot++) {
    bySources.add(slot, slot, 1);
    sourcesBySlots.add(slot, slot, 1);
  }
  sources.forEach(({ x, y, node, slot, nextSlot, blend }, source) => {
    sourcesBySlots.add(slots.count + source, slot, 1 - blend);
    if (blend > 0) sourcesBySlots.add(slots.count + source, nextSlot, blend);
    const { nodes, weights } = expansion;
    for (let index = expansion.spread(node, x, y, slot >= slots.areaPoints) - 1; index >= 0; index--) {
      if (weights[index] < LEAST_WEIGHT) continue;
      bySources.add(slots.count + nodes[index], slots.count + source, weights[index]);
      totals[nodes[index]] += weights[index];
    }
  });
  const sourceCount = slots.count + sources.length;
  const table = multiply(
    bySources.finish(size, sourceCount),
    multiply(sourcesBySlots.finish(sourceCount, slots.count), palette),
  );
  const reached = new Uint8Array(lattice.count);
  for (let node = 0; node < lattice.count; node++) {
    reached[node] = totals[node] > 0 ? 1 : 0;
    const scale = reached[node] ? 1 / totals[node] : 0;
    for (let entry = table.starts[slots.count + node]; entry < table.starts[slots.count + node + 1]; entry++)
      table.values[entry] *= scale;
  }
  return { table, reached };
}

/** The terms of one pixel: entries of the table, and their shares in it. */
class Terms {
  readonly entries: number[] = [];
  readonly shares: number[] = [];
  count = 0;

  add(entry: number, share: number): void {
    this.entries[this.count] = entry;
    this.shares[this.count++] = share;
  }

  addProfiles(slot: number, along: number, share: number): void {
    if (share <= 0) return;
    this.add(slot, share * (1 - along));
    this.add(slot + PROFILE_SLOTS, share * along);
  }
}

const MOST_LOCAL = 48;

/** Sums the products of the terms of neighbouring pixels in a small dense matrix, and hands them on when it is full. */
class ProductSums {
  readonly #builder: SparseBuilder;
  readonly #localOf: Int32Array;
  readonly #entries: number[] = [];
  readonly #dense = new Float64Array(MOST_LOCAL * MOST_LOCAL);
  readonly #locals = new Int32Array(MOST_LOCAL);

  constructor(builder: SparseBuilder, size: number) {
    this.#builder = builder;
    this.#localOf = new Int32Array(size).fill(-1);
  }

  add({ count, entries, shares }: Terms, weight: number): void {
    if (this.#entries.length + count > MOST_LOCAL) this.flush();
    const locals = this.#locals;
    const dense = this.#dense;
    const localOf = this.#localOf;
    for (let term = 0; term < count; term++) {
      if (localOf[entries[term]] < 0) localOf[entries[term]] = this.#entries.push(entries[term]) - 1;
      const local = localOf[entries[term]];
      const share = shares[term] * weight;
      locals[term] = local;
      // Each product goes to one side of the diagonal only; `flush` adds the mirror image.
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
        this.#builder.add(entries[row], entries[column], sum);
        if (row !== column) this.#builder.add(entries[column], entries[row], sum);
      }
      this.#localOf[entries[row]] = -1;
    }
    entries.length = 0;
  }
}

/** Sums, over the pixels, the products of their terms with each other and with the wanted colour. */
class PixelSums {
  readonly pulls: Float64Array;
  readonly #layout: Layout;
  readonly #target: Target;
  /** By node: the entry that colours it, or −1. */
  readonly #entryOf: Int32Array;
  /** By entry: the weight of the pixels that consist of it alone. */
  readonly #alone: Float64Array;
  readonly #builder: SparseBuilder;
  readonly #products: ProductSums;
  readonly #terms = new Terms();
  readonly #section = new CrossSection();

  constructor(layout: Layout, target: Target, entryOf: Int32Array) {
    const size = layout.slots.count + layout.lattice.count;
    this.#layout = layout;
    this.#target = target;
    this.#entryOf = entryOf;
    this.pulls = new Float64Array(size * 3);
    this.#alone = new Float64Array(size);
    this.#builder = new SparseBuilder(size * 24);
    this.#products = new ProductSums(this.#builder, size);
  }

  addTile(left: number, top: number, side: number): void {
    const { window, coverage, lines, links, patches, lattice } = this.#layout;
    const { alpha } = this.#target;
    const terms = this.#terms;
    const width = Math.min(side, window.width - left);
    for (let row = top; row < top + side && row < window.height; row++) {
      for (let pixel = row * window.width + left, end = pixel + width; pixel < end; pixel++) {
        const weight = alpha[pixel] * coverage[pixel];
        if (weight === 0) continue;
        const background = lattice.nodeAt[pixel] < 0 ? -1 : this.#entryOf[lattice.nodeAt[pixel]];
        const onLine =
          lines.link[pixel] >= 0 && this.#section.evaluate(links[lines.link[pixel]], lines.u[pixel], lines.t[pixel], 1);
        if (background >= 0 && !onLine && patches.first[pixel] === 0) {
          this.#alone[background] += weight;
          this.#pull(background, pixel, weight);
          continue;
        }
        this.#collectTerms(pixel, background, onLine);
        this.#products.add(terms, weight);
        for (let term = 0; term < terms.count; term++)
          this.#pull(terms.entries[term], pixel, weight * terms.shares[term]);
      }
    }
    this.#products.flush();
  }

  finish(): Sparse {
    this.#alone.forEach((weight, entry) => {
      if (weight > 0) this.#builder.add(entry, entry, weight);
    });
    return this.#builder.finish(this.#alone.length, this.#alone.length);
  }

  #pull(entry: number, pixel: number, weight: number): void {
    const { rgb } = this.#target;
    this.pulls[entry * 3] += weight * rgb[pixel * 3];
    this.pulls[entry * 3 + 1] += weight * rgb[pixel * 3 + 1];
    this.pulls[entry * 3 + 2] += weight * rgb[pixel * 3 + 2];
  }

  /** Formula (1) of 3.1.3.2, term by term. */
  #collectTerms(pixel: number, background: number, onLine: boolean): void {
    const { lines, links, patches, slots } = this.#layout;
    const terms = this.#terms;
    const lineWeight = onLine ? this.#section.weight : 0;
    let total = lineWeight;
    let strongest = lineWeight;
    for (let entry = patches.first[pixel]; entry !== 0; entry = patches.next[entry]) {
      total += patches.weight[entry];
      if (patches.weight[entry] > strongest) strongest = patches.weight[entry];
    }
    const scale = 1 / (total + 1 - strongest);
    terms.count = 0;
    if (onLine) {
      const { left, center, right, along } = this.#section;
      const { slot } = links[lines.link[pixel]];
      terms.addProfiles(slot + MID_LEFT, along, scale * lineWeight * left);
      terms.addProfiles(slot + CENTER, along, scale * lineWeight * center);
      terms.addProfiles(slot + MID_RIGHT, along, scale * lineWeight * right);
    }
    for (let entry = patches.first[pixel]; entry !== 0 && terms.count < MOST_LOCAL / 2; entry = patches.next[entry]) {
      terms.add(slots.patches + patches.patch[entry], scale * patches.weight[entry] * patches.center[entry]);
    }
    let rest = 1;
    for (let term = 0; term < terms.count; term++) rest -= terms.shares[term];
    if (rest < 1e-6) return;
    if (background >= 0) terms.add(background, rest);
    else if (lines.link[pixel] >= 0) {
      const link = links[lines.link[pixel]];
      terms.addProfiles(standInSlot(link, lines.u[pixel]), clamp(link.alongSegment(lines.t[pixel]), 0, 1), rest);
    }
  }
}

const TILE = 12;

/** `palette` gives the slots by the unknowns. */
export function normalEquationsOf(layout: Layout, palette: Sparse, target: Target): NormalEquations {
  const { window, lattice, slots } = layout;
  const { table, reached } = tableOf(layout, palette);
  const entryOf = new Int32Array(lattice.count).map((_, node) => (reached[node] ? slots.count + node : -1));
  // Nodes out of every point's reach are rare, and one donor stands for all of theirs.
  fillUnreached(lattice, reached, (node, [donor]) => {
    entryOf[node] = entryOf[donor];
  });
  const sums = new PixelSums(layout, target, entryOf);
  for (let top = 0; top < window.height; top += TILE)
    for (let left = 0; left < window.width; left += TILE) sums.addTile(left, top, TILE);
  const transposed = transpose(table);
  const pull = multiplyColors(transposed, sums.pulls);
  for (let at = 0; at < pull.length; at += 3) pull.set(fromRgb([pull[at], pull[at + 1], pull[at + 2]]), at);
  return { gram: multiply(multiply(transposed, sums.finish()), table), pull };
}
