import { InputError } from '../../errors.ts';
import { clamp, type Size } from '../../geometry/vector.ts';
import type { Bitmap } from '../../image/bitmap.ts';
import { difference, findPaper, type Paper } from './paper.ts';
import { isOnBorder, marksWhere, spread } from './spread.ts';

/** Half the widest gap in a drawn line that still closes a shape, as a share of the picture's longer side. */
const GAP = 0.016;
/** Likewise, in pixels, for the gaps that do not even leave a dent. */
const PORE = 2;
/** Lenses and JPEG spread a haze round strong ink: this share of its strength at most, and so many pixels far. */
const HAZE = 0.25;
const HAZE_REACH = 4;
/** Parts smaller than this share of the largest are specks. */
const LEAST_PART = 0.02;
/** So are blots of ink with fewer pixels. */
const LEAST_BLOT = 5;
/** Paper that opens to the outside and has fewer pixels than this is the tip of a crevice. */
const LEAST_POCKET = 24;

function inverse(marks: Uint8Array): Uint8Array {
  return marks.map((mark) => 1 - mark);
}

function inkOf({ width, height, data }: Bitmap, paper: Paper): Float32Array {
  const ink = new Float32Array(width * height);
  let ground = paper.colorAt(0, 0);
  for (let pixel = 0, at = 0; pixel < ink.length; pixel++, at += 4) {
    // The light changes too slowly to be worked out for every pixel.
    if ((pixel % width) % 4 === 0) ground = paper.colorAt(pixel % width, Math.floor(pixel / width));
    ink[pixel] = data[at + 3] < 128 ? 0 : difference(data[at], data[at + 1], data[at + 2], ground);
  }
  return ink;
}

function strongestNear(ink: Float32Array, { width }: Size, pixel: number, reach: number): number {
  let strongest = 0;
  for (let row = pixel - reach * width; row <= pixel + reach * width; row += width) {
    for (let near = row - reach; near <= row + reach; near++) if (ink[near] > strongest) strongest = ink[near];
  }
  return strongest;
}

/** Clears the connected parts that have fewer pixels than `least` makes of the largest's. */
function dropSmallParts(marks: Uint8Array, { width }: Size, least: (largest: number) => number): Uint8Array {
  const left = marks.slice();
  const parts: number[][] = [];
  for (let start = left.indexOf(1); start >= 0; start = left.indexOf(1, start)) {
    const part = [start];
    left[start] = 0;
    for (const pixel of part) {
      for (let near = pixel - width; near <= pixel + width; near += width) {
        const last = near + (pixel % width < width - 1 ? 1 : 0);
        for (let other = near - (pixel % width > 0 ? 1 : 0); other <= last; other++) {
          if (left[other] !== 1) continue;
          left[other] = 0;
          part.push(other);
        }
      }
    }
    parts.push(part);
  }
  const needed = least(parts.reduce((largest, part) => Math.max(largest, part.length), 0));
  for (const part of parts) if (part.length >= needed) for (const pixel of part) left[pixel] = 1;
  return left;
}

/** The ink that is too thin to hold a ball of this radius. */
function linesOf(inked: Uint8Array, size: Size, radius: number): Uint8Array {
  const nearPaper = spread(inverse(inked), size, radius);
  const painted = spread(inverse(nearPaper), size, 2 * radius, (pixel) => inked[pixel] === 1);
  return marksWhere(size, (pixel) => inked[pixel] > painted[pixel]);
}

/** All that a ball, rolled in from the border, cannot reach. Paper within a figure's lines belongs to the figure. */
function figureOf(inked: Uint8Array, ink: Float32Array, size: Size): Uint8Array {
  const radius = Math.max(2, Math.round(GAP * Math.max(size.width, size.height)));
  const sealed = spread(inked, size, PORE);
  // Only lines have gaps. Between two painted parts, such as a hand and a hip, the ball gets through.
  const blocked = spread(linesOf(inked, size, radius), size, radius).map((mark, pixel) => mark | sealed[pixel]);
  const entries = marksWhere(size, (pixel) => !blocked[pixel] && isOnBorder(size, pixel));
  const rolled = spread(entries, size, Infinity, (pixel) => !blocked[pixel]);
  // Then into the corners between limbs, but not through the pores of a crayon's line, and last right up to the ink.
  const crept = spread(rolled, size, 4 * radius, (pixel) => !sealed[pixel]);
  const isHaze = (pixel: number): boolean => ink[pixel] < HAZE * strongestNear(ink, size, pixel, HAZE_REACH);
  const peeled = spread(crept, size, PORE + HAZE_REACH, (pixel) => !inked[pixel] || isHaze(pixel));
  // What did seep through a pore hangs by a narrow neck, and is given back.
  const shore = spread(inverse(peeled), size, PORE);
  const open = spread(crept, size, Infinity, (pixel) => !shore[pixel]);
  const outside = spread(open, size, PORE + 1, (pixel) => peeled[pixel] === 1);
  const within = marksWhere(size, (pixel) => !outside[pixel] && !inked[pixel]);
  const pockets = dropSmallParts(within, size, () => LEAST_POCKET);
  const cleaned = spread(outside, size, Infinity, (pixel) => within[pixel] > pockets[pixel]);
  return dropSmallParts(inverse(cleaned), size, (largest) => LEAST_PART * largest);
}

/** A rim pixel is part paper. It becomes as much transparent, and loses the paper's colour, so that no halo is left. */
function unmixRim(picture: Bitmap, pixel: number, ink: Float32Array, paper: Paper): void {
  const { width, data } = picture;
  const strongest = strongestNear(ink, picture, pixel, 1);
  if (strongest < paper.grain) return;
  const share = Math.max(ink[pixel] / strongest, 0.05);
  paper.colorAt(pixel % width, Math.floor(pixel / width)).forEach((ground, channel) => {
    data[pixel * 4 + channel] = clamp(ground + (data[pixel * 4 + channel] - ground) / share, 0, 255) + 0.5;
  });
  data[pixel * 4 + 3] *= share;
}

/** Lifts a figure off plain paper or a plain backdrop. `what` names the picture in a refusal. */
export function removeBackground(picture: Bitmap, what: string): Bitmap {
  const paper = findPaper(picture);
  if (!paper) throw new InputError(`${what} has no plain background along its edges`);
  const ink = inkOf(picture, paper);
  const inked = marksWhere(picture, (pixel) => ink[pixel] > paper.grain);
  const figure = figureOf(
    dropSmallParts(inked, picture, () => LEAST_BLOT),
    ink,
    picture,
  );
  if (!figure.includes(1)) throw new InputError(`${what} is all background`);
  const outside = inverse(figure);
  const rim = spread(outside, picture, 1);
  const cleared = { width: picture.width, height: picture.height, data: picture.data.slice() };
  for (let pixel = 0; pixel < figure.length; pixel++) {
    if (outside[pixel]) cleared.data[pixel * 4 + 3] = 0;
    else if (rim[pixel]) unmixRim(cleared, pixel, ink, paper);
  }
  return cleared;
}
