import { clamp, lerp, type Point } from '../../geometry/vector.ts';
import { isOutline, type Line } from '../primitives.ts';
import { edgeStep } from '../synthesize/crossSection.ts';
import { measureLines } from '../synthesize/lineField.ts';
import { Link } from '../synthesize/link.ts';
import { CENTER, MID_LEFT, MID_RIGHT, PROFILE_SLOTS } from '../synthesize/palette.ts';
import type { Fit } from './fit.ts';
import { OUTLINE_CONTRAST } from './target.ts';

/** A point of a line that is being moved about, with the segment that starts at it. */
export interface Knot extends Point {
  height: number;
  /** Where the segment's pixels start in the bands. They end where those of the next knot start. */
  pixels: number;
}

/** The numbers kept for each pixel. Its error is WEIGHT × (share − WANTED)², where the share follows from u × SHARPNESS. */
const X = 0;
const Y = 1;
const WEIGHT = 2;
const WANTED = 3;
const SHARPNESS = 4;
const STRIDE = 5;

/** An edge of this width is much like the coverage of a pixel by an outline. */
const OUTLINE_WIDTH = 0.8;
const OUTLINE_REACH = 3;

/** How much of a line's contrast shows at `widths` from its middle. */
function shareAt(kind: Line['kind'], widths: number): number {
  if (kind === 'edge') return edgeStep(widths);
  if (kind === 'ridge') return edgeStep(1 - 2 * Math.abs(widths));
  return Math.abs(widths) < 1 ? 1 - widths * widths : 0;
}

/**
 * The pixels along every segment, each reduced to a parabola in the share that the line has in it. That tells
 * quickly how a small change of shape would render, with all colours and all other lines held as they were drawn.
 */
export class Bands {
  readonly #pixels: Float32Array;
  /** By the first slot of a segment. */
  readonly #starts: Int32Array;

  /** The bands of the outlines, which answer for coverage, or those of all other lines, which answer for colour. */
  constructor(fit: Fit, ofOutlines: boolean) {
    const { slots, coverage, texture, window, placement } = fit.layout;
    const isOurs = (link: Link): boolean => isOutline(texture.lines[link.line]) === ofOutlines;
    const links = ofOutlines ? fit.layout.links.filter(isOurs) : fit.layout.links;
    const field = ofOutlines ? measureLines(links, window, placement, fit.memory, OUTLINE_REACH) : fit.layout.lines;
    const reaches = links.map((link) => (ofOutlines ? OUTLINE_REACH : isOurs(link) ? 1.4 * link.widest + 1 : 0));
    const members: number[] = [];
    const starts = new Int32Array(slots.areaPoints + 1);
    for (let pixel = 0; pixel < coverage.length; pixel++) {
      const link = field.link[pixel];
      if (link < 0 || Math.abs(field.u[pixel]) >= reaches[link] || !(ofOutlines || coverage[pixel] > 0)) continue;
      members.push(pixel);
      starts[links[link].slot + 1] += STRIDE;
    }
    for (let slot = 0; slot < slots.areaPoints; slot++) starts[slot + 1] += starts[slot];
    this.#starts = starts;
    this.#pixels = new Float32Array(starts[slots.areaPoints]);
    const next = starts.slice();
    for (const pixel of members) {
      const link = links[field.link[pixel]];
      this.#reduce(fit, pixel, link, ofOutlines, next[link.slot]);
      next[link.slot] += STRIDE;
    }
  }

  startOf(slot: number): number {
    return this.#starts[slot];
  }

  /** The error of the pixels of one or two segments, which meet at `through`. Stops early past `limit`. */
  error(kind: Line['kind'], from: Knot, through: Knot | null, to: Knot, limit: number): number {
    const pixels = this.#pixels;
    const first = new Link(kind, from, through ?? to, from.height);
    const second = through ? new Link(kind, through, to, through.height) : null;
    let sum = 0;
    for (let at = from.pixels; at < to.pixels && sum < limit; at += STRIDE) {
      let u = first.distanceTo(pixels[at + X], pixels[at + Y]);
      if (second) {
        const other = second.distanceTo(pixels[at + X], pixels[at + Y]);
        if (Math.abs(other) < Math.abs(u)) u = other;
      }
      const miss = shareAt(kind, u * pixels[at + SHARPNESS]) - pixels[at + WANTED];
      sum += pixels[at + WEIGHT] * miss * miss;
    }
    return sum;
  }

  /** Adds to `errors` those of a segment at each of `widths`, on its left (−1), its right (1) or both sides (0). */
  addWidthErrors(
    kind: Line['kind'],
    from: Knot,
    to: Knot,
    side: number,
    widths: readonly number[],
    errors: number[],
  ): void {
    const pixels = this.#pixels;
    const chord = new Link(kind, from, to, from.height);
    for (let at = from.pixels; at < to.pixels; at += STRIDE) {
      const u = chord.distanceTo(pixels[at + X], pixels[at + Y]);
      if (u * side < 0) continue;
      for (let index = 0; index < widths.length; index++) {
        const miss = shareAt(kind, u / widths[index]) - pixels[at + WANTED];
        errors[index] += pixels[at + WEIGHT] * miss * miss;
      }
    }
  }

  /** After `through` has moved, gives each pixel of its two segments to the nearer one. */
  regroup(kind: Line['kind'], from: Knot, through: Knot, to: Knot): void {
    const pixels = this.#pixels;
    const first = new Link(kind, from, through, from.height);
    const second = new Link(kind, through, to, through.height);
    through.pixels = from.pixels;
    for (let at = from.pixels; at < to.pixels; at += STRIDE) {
      if (
        Math.abs(first.distanceTo(pixels[at + X], pixels[at + Y])) >
        Math.abs(second.distanceTo(pixels[at + X], pixels[at + Y]))
      )
        continue;
      for (let field = 0; field < STRIDE; field++) {
        const held = pixels[at + field];
        pixels[at + field] = pixels[through.pixels + field];
        pixels[through.pixels + field] = held;
      }
      through.pixels += STRIDE;
    }
  }

  #reduce(
    { layout, target, palette, background, residual }: Fit,
    pixel: number,
    link: Link,
    outline: boolean,
    at: number,
  ): void {
    const pixels = this.#pixels;
    pixels[at + X] = target.x + (pixel % target.width) + 0.5;
    pixels[at + Y] = target.y + Math.floor(pixel / target.width) + 0.5;
    if (outline) {
      pixels[at + WEIGHT] = OUTLINE_CONTRAST;
      pixels[at + WANTED] = target.alpha[pixel];
      pixels[at + SHARPNESS] = 1 / OUTLINE_WIDTH;
      return;
    }
    const u = layout.lines.u[pixel];
    const along = clamp(link.alongSegment(layout.lines.t[pixel]), 0, 1);
    const width =
      u < 0 ? lerp(link.leftWidthFrom, link.leftWidthTo, along) : lerp(link.rightWidthFrom, link.rightWidthTo, along);
    const high = (link.slot + (link.kind === 'edge' ? MID_RIGHT : CENTER)) * 3;
    const low = (link.slot + (link.kind === 'edge' || u < 0 ? MID_LEFT : MID_RIGHT)) * 3;
    let energy = 1e-3;
    let pull = 0;
    for (let channel = 0; channel < 3; channel++) {
      const base =
        link.kind === 'stripe'
          ? background[pixel * 3 + channel]
          : lerp(palette[low + channel], palette[low + PROFILE_SLOTS * 3 + channel], along);
      const contrast = lerp(palette[high + channel], palette[high + PROFILE_SLOTS * 3 + channel], along) - base;
      energy += contrast * contrast;
      pull += contrast * residual[pixel * 3 + channel];
    }
    pixels[at + WEIGHT] = energy * target.alpha[pixel] * layout.coverage[pixel];
    pixels[at + WANTED] = shareAt(link.kind, u / width) + pull / energy;
    pixels[at + SHARPNESS] = 1 / width;
  }
}
