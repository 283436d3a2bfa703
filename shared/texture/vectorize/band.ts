import { clamp, lerp, type Point } from '../../geometry/vector.ts';
import { isOutline, type Line } from '../primitives.ts';
import { CrossSection, reachOf } from '../synthesize/crossSection.ts';
import { forEachSpan } from '../synthesize/lineField.ts';
import { Link } from '../synthesize/link.ts';
import { CENTER, MID_LEFT, MID_RIGHT } from '../synthesize/palette.ts';
import type { Fit } from './fit.ts';
import { OUTLINE_CONTRAST, pixelOf, type Target } from './target.ts';

/** A point of a line that is being moved about. It keeps the colours that were fitted to it. */
export interface Knot extends Point {
  /** Of the segment that starts here. */
  height: number;
  leftWidth: number;
  rightWidth: number;
  slot: number;
}

/** The numbers kept for each pixel. Colours are relative to the background. */
const X = 0;
const Y = 1;
const WEIGHT = 2;
const ALPHA = 3;
const BARE_ERROR = 4;
const RIVAL_DISTANCE = 5;
const RIVAL_ERROR = 6;
const BACKGROUND = 7;
const WANTED = 10;
const STRIDE = 13;

/**
 * The pixels round a few segments of one line, to tell quickly how a small change of their shape would render.
 * The background and all other lines are held as they were drawn.
 */
export class Band {
  readonly #fit: Fit;
  readonly #target: Target;
  readonly #section = new CrossSection();
  readonly #gatheredIn: Int32Array;
  #gathering = 0;
  #pixels = new Float32Array(STRIDE * 1024);
  #end = 0;
  #kind: Line['kind'] = 'edge';
  #outline = false;

  constructor(fit: Fit, target: Target) {
    this.#fit = fit;
    this.#target = target;
    this.#gatheredIn = new Int32Array(target.alpha.length);
  }

  /** Collects the pixels near `knots`, with `slack` for their moves. `before` and `after` are the line's next knots. */
  gather(
    line: number,
    knots: readonly Knot[],
    before: Knot | undefined,
    after: Knot | undefined,
    slack: number,
    growth: number,
  ): void {
    const { layout } = this.#fit;
    this.#kind = layout.texture.lines[line].kind;
    this.#outline = isOutline(layout.texture.lines[line]);
    this.#gathering++;
    this.#end = 0;
    const own = new Set([before, ...knots].map((knot) => knot?.slot));
    const [firstSlot, lastSlot] = [knots[0].slot, knots[knots.length - 1].slot];
    const isOwn = (link: Link): boolean =>
      link.line === line && (own.has(link.slot) || (link.slot >= firstSlot && link.slot <= lastSlot));
    for (const link of this.#linksOf(knots)) {
      const radius = (this.#outline ? 1.5 : reachOf(link, 1) * growth * 0.85) + slack;
      forEachSpan(link, radius, this.#target, (row, first, last) => {
        for (let column = first; column <= last; column++) {
          if (Math.abs(link.distanceTo(this.#target.x + column + 0.5, this.#target.y + row + 0.5)) <= radius)
            this.#addPixel(column, row, isOwn);
        }
      });
    }
    for (const pair of [before && [before, knots[0]], after && [knots[knots.length - 1], after]]) {
      if (pair) this.#addRival(this.#linksOf(pair)[0], pair[0], pair[1]);
    }
  }

  /** The squared error of the gathered pixels if the segments ran through `knots`. */
  error(knots: readonly Knot[]): number {
    const links = this.#linksOf(knots);
    const pixels = this.#pixels;
    let sum = 0;
    for (let at = 0; at < this.#end; at += STRIDE) {
      let nearest = -1;
      let least = pixels[at + RIVAL_DISTANCE];
      let u = 0;
      for (let index = 0; index < links.length; index++) {
        const distance = links[index].distanceTo(pixels[at + X], pixels[at + Y]);
        if (Math.abs(distance) >= least) continue;
        nearest = index;
        least = Math.abs(distance);
        u = distance;
      }
      sum +=
        nearest < 0
          ? pixels[at + RIVAL_ERROR]
          : this.#errorAt(at, links[nearest], u, knots[nearest].slot, knots[nearest + 1].slot);
    }
    return sum;
  }

  #linksOf(knots: readonly Knot[]): Link[] {
    return knots.slice(1).map((to, index) => {
      const from = knots[index];
      const link = new Link(this.#kind, { x: from.x, y: from.y }, { x: to.x, y: to.y }, from.height);
      link.leftWidthFrom = from.leftWidth;
      link.leftWidthTo = to.leftWidth;
      link.rightWidthFrom = from.rightWidth;
      link.rightWidthTo = to.rightWidth;
      return link;
    });
  }

  #addPixel(column: number, row: number, isOwn: (link: Link) => boolean): void {
    const target = this.#target;
    const source = row * target.width + column;
    if (this.#gatheredIn[source] === this.#gathering) return;
    this.#gatheredIn[source] = this.#gathering;
    const { layout, mixer, colors, errors, wanted } = this.#fit;
    const pixel = pixelOf(layout.window, target.x + column, target.y + row);
    const weight = pixel < 0 ? 0 : wanted.alpha[pixel];
    if (weight === 0 && !this.#outline) return;
    if (this.#end === this.#pixels.length) {
      const larger = new Float32Array(this.#end * 2);
      larger.set(this.#pixels);
      this.#pixels = larger;
    }
    const pixels = this.#pixels;
    const at = this.#end;
    this.#end += STRIDE;
    pixels[at + X] = target.x + column + 0.5;
    pixels[at + Y] = target.y + row + 0.5;
    pixels[at + WEIGHT] = weight;
    pixels[at + ALPHA] = target.alpha[source];
    pixels[at + RIVAL_DISTANCE] = 1e9;
    pixels[at + RIVAL_ERROR] = 0;
    const rival = pixel < 0 ? -1 : layout.lines.link[pixel];
    if (
      rival >= 0 &&
      !isOwn(layout.links[rival]) &&
      (!this.#outline || isOutline(layout.texture.lines[layout.links[rival].line]))
    ) {
      pixels[at + RIVAL_DISTANCE] = Math.abs(layout.lines.u[pixel]);
      pixels[at + RIVAL_ERROR] =
        errors[pixel] + (this.#outline ? OUTLINE_CONTRAST * (layout.coverage[pixel] - target.alpha[source]) ** 2 : 0);
    }
    if (this.#outline) return;
    mixer.mixBackground(target.x + column - layout.window.x, target.y + row - layout.window.y);
    mixer.sum(colors, pixels, at + BACKGROUND);
    let bare = 0;
    for (let channel = 0; channel < 3; channel++) {
      pixels[at + WANTED + channel] = target.rgb[source * 3 + channel] - pixels[at + BACKGROUND + channel];
      bare += pixels[at + WANTED + channel] ** 2;
    }
    pixels[at + BARE_ERROR] = weight * bare;
  }

  #addRival(link: Link, from: Knot, to: Knot): void {
    const pixels = this.#pixels;
    for (let at = 0; at < this.#end; at += STRIDE) {
      const u = link.distanceTo(pixels[at + X], pixels[at + Y]);
      if (Math.abs(u) >= pixels[at + RIVAL_DISTANCE]) continue;
      pixels[at + RIVAL_DISTANCE] = Math.abs(u);
      pixels[at + RIVAL_ERROR] = this.#errorAt(at, link, u, from.slot, to.slot);
    }
  }

  /** `link` has just measured this pixel. */
  #errorAt(at: number, link: Link, u: number, fromSlot: number, toSlot: number): number {
    const pixels = this.#pixels;
    if (this.#outline) {
      const slope = (4 * link.height * (1 - 2 * clamp(link.t, 0, 1))) / link.length;
      return OUTLINE_CONTRAST * (clamp(0.5 + u / Math.sqrt(1 + slope * slope), 0, 1) - pixels[at + ALPHA]) ** 2;
    }
    const section = this.#section;
    section.evaluate(link, u, link.t, 1);
    const { weight, along, left, center, right } = section;
    if (weight === 0) return pixels[at + BARE_ERROR];
    const { colors } = this.#fit;
    let sum = 0;
    for (let channel = 0, from = fromSlot * 3, to = toSlot * 3; channel < 3; channel++, from++, to++) {
      const line = lerp(
        left * colors[from + MID_LEFT * 3] + center * colors[from + CENTER * 3] + right * colors[from + MID_RIGHT * 3],
        left * colors[to + MID_LEFT * 3] + center * colors[to + CENTER * 3] + right * colors[to + MID_RIGHT * 3],
        along,
      );
      const miss =
        weight * (line - (left + center + right) * pixels[at + BACKGROUND + channel]) - pixels[at + WANTED + channel];
      sum += miss * miss;
    }
    return sum * pixels[at + WEIGHT];
  }
}
