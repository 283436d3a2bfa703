import { clamp, lerp } from '../../geometry/vector.ts';
import type { Link } from './link.ts';
import { END_FADE, LINE_CORE, LINE_REACH, PIXEL_BLUR } from './tuning.ts';

/** NEC of 3.1.3.4.1. */
export function edgeStep(u: number): number {
  if (u <= -1) return 0;
  if (u >= 1) return 1;
  return u < 0 ? 0.5 * (u + 1) * (u + 1) : 1 - 0.5 * (u - 1) * (u - 1);
}

/** The half-width on the surface of a step between colours. It keeps edges crisp when enlarged and smooth when reduced. */
function flankWidth(width: number, scale: number): number {
  if (scale === 1 || width <= PIXEL_BLUR) return width;
  const blur = PIXEL_BLUR * PIXEL_BLUR;
  return Math.sqrt((width * width - blur) * scale * scale + blur);
}

/** W(z) on the surface. */
export function surfaceWidth(width: number, scale: number): number {
  return scale >= 1 ? width * scale : flankWidth(width, scale);
}

/** How far from a link its weight WL falls to zero. */
export function reachOf(link: Link, scale: number): number {
  return surfaceWidth(link.widest, scale) * (link.kind === 'stripe' ? 1 : LINE_REACH);
}

/** Procedures BL, CS and WL at one point, as the shares that a line's colours have in it. */
export class CrossSection {
  /** WL. */
  weight = 0;
  /** The share of the profile at the segment's end, against that at its start. */
  along = 0;
  /** These sum to 1, except that a stripe leaves the rest to the background. */
  left = 0;
  center = 0;
  right = 0;

  /** `u` and `t` are those of Procedure DDL. Tells whether the line has any weight there; if not, nothing is set. */
  evaluate(link: Link, u: number, t: number, scale: number): boolean {
    const place = link.alongSegment(t);
    const along = clamp(place, 0, 1);
    const leftWidth = lerp(link.leftWidthFrom, link.leftWidthTo, along);
    const rightWidth = lerp(link.rightWidthFrom, link.rightWidthTo, along);
    const width = surfaceWidth(u < 0 ? leftWidth : rightWidth, scale);
    const widths = Math.abs(u) / width;
    if (widths >= (link.kind === 'stripe' ? 1 : LINE_REACH)) return false;
    this.along = along;

    if (link.kind === 'stripe') {
      this.weight = 1;
      this.center = ((1 - widths * widths) * leftWidth * scale) / width;
      this.left = 0;
      this.right = 0;
      return true;
    }

    this.weight = widths < LINE_CORE ? 1 : (LINE_REACH - widths) * (1 / (LINE_REACH - LINE_CORE));
    if (link.kind === 'edge') {
      this.right = edgeStep(u / flankWidth(leftWidth, scale));
      this.left = 1 - this.right;
    } else {
      this.left = 1 - edgeStep((u + (leftWidth * scale) / 2) / flankWidth(leftWidth / 2, scale));
      this.right = edgeStep((u - (rightWidth * scale) / 2) / flankWidth(rightWidth / 2, scale));
    }
    const overshoot = link.freeStart && place < 0 ? -place : link.freeEnd && place > 1 ? place - 1 : 0;
    if (overshoot > 0) {
      const fade = Math.min(1, overshoot / END_FADE);
      this.left = lerp(this.left, 0.5, fade);
      this.right = lerp(this.right, 0.5, fade);
    }
    this.center = link.kind === 'edge' ? 0 : 1 - this.left - this.right;
    return true;
  }
}
