import { clamp } from '../../geometry/vector.ts';
import { CrossSection } from './crossSection.ts';
import { DIRECTIONS, diagonal, EAST, NORTH, SOUTH, WEST } from './lattice.ts';
import type { Layout } from './layout.ts';
import { CENTER, FAR_LEFT, FAR_RIGHT, MID_LEFT, MID_RIGHT, PROFILE_SLOTS } from './palette.ts';

/** Patches past this many on one pixel are left out of it. */
const MOST_PATCHES = 16;
export const MOST_TERMS = MOST_PATCHES + 10;

/**
 * Procedure MAIN (3.1.3.2): a pixel as a weighted sum of entries of the colour table. The synthesizer adds the
 * terms up, and the vectorizer solves for the colours with the very same terms.
 */
export class Mixer {
  count = 0;
  readonly entries = new Int32Array(MOST_TERMS);
  readonly shares = new Float64Array(MOST_TERMS);

  readonly #layout: Layout;
  readonly #reached: Uint8Array;
  readonly #section = new CrossSection();

  constructor(layout: Layout, reached: Uint8Array) {
    this.#layout = layout;
    this.#reached = reached;
  }

  /** The terms of B(z) at a pixel of the window. */
  mix(column: number, row: number): void {
    const { window, lines, links, patches, placement, slots } = this.#layout;
    const section = this.#section;
    const pixel = row * window.width + column;
    this.count = 0;
    let total = 0;
    let strongest = 0;
    let claimed = 0;
    if (lines.link[pixel] >= 0) {
      const link = links[lines.link[pixel]];
      section.evaluate(link, lines.u[pixel], lines.t[pixel], placement.scale);
      const { weight, left, center, right, along } = section;
      if (weight > 0) {
        if (left > 0) this.#addProfiles(link.slot + MID_LEFT, along, weight * left);
        if (link.kind !== 'edge' && center !== 0) this.#addProfiles(link.slot + CENTER, along, weight * center);
        if (right > 0) this.#addProfiles(link.slot + MID_RIGHT, along, weight * right);
        total = strongest = weight;
        claimed = link.kind === 'stripe' ? center : weight;
      }
    }
    let entry = patches.first.length > 0 ? patches.first[pixel] : 0;
    if (entry === 0) {
      if (claimed < 1) this.#addBackground(column, row, 1 - claimed);
      return;
    }
    for (let taken = 0; entry !== 0 && taken < MOST_PATCHES; entry = patches.next[entry], taken++) {
      const weight = patches.weight[entry];
      const share = weight * patches.center[entry];
      if (share > 0) this.#add(slots.patches + patches.patch[entry], share);
      total += weight;
      claimed += share;
      strongest = Math.max(strongest, weight);
    }
    total += 1 - strongest;
    this.#addBackground(column, row, total - claimed);
    for (let term = 0; term < this.count; term++) this.shares[term] /= total;
  }

  /** The terms of BB(z) alone. */
  mixBackground(column: number, row: number): void {
    this.count = 0;
    this.#addBackground(column, row, 1);
  }

  /** Writes the RGB of the present terms to `out`. */
  sum(colors: Float32Array, out: Float32Array, at: number): void {
    let red = 0;
    let green = 0;
    let blue = 0;
    for (let term = 0; term < this.count; term++) {
      const entry = this.entries[term] * 3;
      const share = this.shares[term];
      red += share * colors[entry];
      green += share * colors[entry + 1];
      blue += share * colors[entry + 2];
    }
    out[at] = red;
    out[at + 1] = green;
    out[at + 2] = blue;
  }

  #add(entry: number, share: number): void {
    this.entries[this.count] = entry;
    this.shares[this.count++] = share;
  }

  #addProfiles(slot: number, along: number, share: number): void {
    this.#add(slot, share * (1 - along));
    this.#add(slot + PROFILE_SLOTS, share * along);
  }

  /** Bilinear between the pixel's node and the three next to it, as far as no line cuts them off. */
  #addBackground(column: number, row: number, share: number): void {
    const { window, lattice, lines, links, slots } = this.#layout;
    const pixel = row * window.width + column;
    const node = lattice.nodeAt[pixel];
    if (node < 0 || !this.#reached[node]) {
      const link = lines.link[pixel] >= 0 ? links[lines.link[pixel]] : null;
      if (!link) return;
      const role = link.kind === 'stripe' ? CENTER : lines.u[pixel] < 0 ? FAR_LEFT : FAR_RIGHT;
      this.#addProfiles(link.slot + role, clamp(link.alongSegment(lines.t[pixel]), 0, 1), share);
      return;
    }
    const x = (column + 0.5) / lattice.block - lattice.column[node] - 0.5;
    const y = (row + 0.5) / lattice.block - lattice.row[node] - 0.5;
    const horizontal = x < 0 ? WEST : EAST;
    const vertical = y < 0 ? NORTH : SOUTH;
    const beside = lattice.neighbors[node * DIRECTIONS + horizontal];
    const over = lattice.neighbors[node * DIRECTIONS + vertical];
    const corner = lattice.neighbors[node * DIRECTIONS + diagonal(horizontal, vertical)];
    const across = Math.abs(x);
    const down = Math.abs(y);
    const ownShare = (1 - across) * (1 - down);
    const besideShare = beside >= 0 && this.#reached[beside] ? across * (1 - down) : 0;
    const overShare = over >= 0 && this.#reached[over] ? (1 - across) * down : 0;
    const cornerShare = corner >= 0 && this.#reached[corner] ? across * down : 0;
    const scale = share / (ownShare + besideShare + overShare + cornerShare);
    this.#add(slots.count + node, ownShare * scale);
    if (besideShare > 0) this.#add(slots.count + beside, besideShare * scale);
    if (overShare > 0) this.#add(slots.count + over, overShare * scale);
    if (cornerShare > 0) this.#add(slots.count + corner, cornerShare * scale);
  }
}
