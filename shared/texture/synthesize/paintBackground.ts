import { clamp, lerp } from '../../geometry/vector.ts';
import type { Background } from './background.ts';
import { DIRECTIONS, EAST, NORTH, SOUTH, WEST } from './lattice.ts';
import type { Layout } from './layout.ts';
import type { Link } from './link.ts';
import { CENTER, FAR_LEFT, FAR_RIGHT, PROFILE_SLOTS } from './palette.ts';

/** The slot whose colour stands in for the background beside a link, where there is none. */
export function standInSlot(link: Link, u: number): number {
  return link.slot + (link.kind === 'stripe' ? CENTER : u < 0 ? FAR_LEFT : FAR_RIGHT);
}

/** A forbidden pixel, or one in a region without sources, takes the far colour of the nearest line. */
function paintStandIn(
  { lines, links }: Layout,
  palette: Float32Array,
  pixel: number,
  rgb: Float32Array,
  at: number,
): void {
  if (lines.link[pixel] < 0) {
    rgb.fill(128, at, at + 3);
    return;
  }
  const link = links[lines.link[pixel]];
  const from = standInSlot(link, lines.u[pixel]) * 3;
  const along = clamp(link.alongSegment(lines.t[pixel]), 0, 1);
  for (let channel = 0; channel < 3; channel++) {
    rgb[at + channel] = lerp(palette[from + channel], palette[from + PROFILE_SLOTS * 3 + channel], along);
  }
}

/** Bilinear between a pixel's node and the three next to it, as far as no line cuts them off. */
function paintNearLines(
  layout: Layout,
  palette: Float32Array,
  background: Background,
  row: number,
  first: number,
  end: number,
  rgb: Float32Array,
): void {
  const { nodeAt, place, neighbors, block } = layout.lattice;
  const { colors, reached } = background;
  const { coverage } = layout;
  const perPixel = 1 / block;
  for (let column = first, pixel = row * layout.window.width + first; column < end; column++, pixel++) {
    if (coverage[pixel] === 0) continue;
    const node = nodeAt[pixel];
    if (node < 0 || reached[node] === 0) {
      paintStandIn(layout, palette, pixel, rgb, column * 3);
      continue;
    }
    const x = (column + 0.5) * perPixel - (place[node] & 0xffff) - 0.5;
    const y = (row + 0.5) * perPixel - (place[node] >> 16) - 0.5;
    const horizontal = x < 0 ? WEST : EAST;
    const vertical = y < 0 ? NORTH : SOUTH;
    let beside = neighbors[node * DIRECTIONS + horizontal];
    let over = neighbors[node * DIRECTIONS + vertical];
    let corner =
      beside >= 0
        ? neighbors[beside * DIRECTIONS + vertical]
        : over >= 0
          ? neighbors[over * DIRECTIONS + horizontal]
          : -1;
    if (beside < 0 || reached[beside] === 0) beside = node;
    if (over < 0 || reached[over] === 0) over = node;
    if (corner < 0 || reached[corner] === 0) corner = beside === node ? over : beside;
    const ofCorner = Math.abs(x * y);
    const ofBeside = Math.abs(x) - ofCorner;
    const ofOver = Math.abs(y) - ofCorner;
    const own = 1 - ofBeside - ofOver - ofCorner;
    for (let channel = 0; channel < 3; channel++) {
      rgb[column * 3 + channel] =
        own * colors[node * 4 + channel] +
        ofBeside * colors[beside * 4 + channel] +
        ofOver * colors[over * 4 + channel] +
        ofCorner * colors[corner * 4 + channel];
    }
  }
}

/** Writes BB(z) for the covered pixels of one row of the window. */
export function paintBackground(
  layout: Layout,
  palette: Float32Array,
  background: Background,
  row: number,
  rgb: Float32Array,
): void {
  const { block, columns, rows, wholeNode } = layout.lattice;
  const { colors, reached } = background;
  const half = block >> 1;
  const upperRow = Math.floor((row - half) / block) | 0;
  const down = (row + 0.5) / block - 0.5 - upperRow;
  const lead = (half + 0.5) / block - 0.5;
  const perPixel = 1 / block;
  // Between the centres of four whole blocks the colour is a plain ramp; what lies between such runs is done apart.
  let painted = 0;
  let open = false;
  let red = 0;
  let green = 0;
  let blue = 0;
  for (let column = 0; column < columns && upperRow >= 0 && upperRow + 1 < rows; column++) {
    const upper = wholeNode[upperRow * columns + column] * 4;
    const lower = wholeNode[(upperRow + 1) * columns + column] * 4;
    const wasOpen = open;
    open = upper >= 0 && lower >= 0 && reached[upper >> 2] === 1;
    if (!open) continue;
    const nextRed = lerp(colors[upper], colors[lower], down);
    const nextGreen = lerp(colors[upper + 1], colors[lower + 1], down);
    const nextBlue = lerp(colors[upper + 2], colors[lower + 2], down);
    if (wasOpen) {
      const first = (column - 1) * block + half;
      if (painted < first) paintNearLines(layout, palette, background, row, painted, first, rgb);
      painted = first + block;
      for (let at = first * 3, t = lead; at < painted * 3; at += 3, t += perPixel) {
        rgb[at] = red + (nextRed - red) * t;
        rgb[at + 1] = green + (nextGreen - green) * t;
        rgb[at + 2] = blue + (nextBlue - blue) * t;
      }
    }
    red = nextRed;
    green = nextGreen;
    blue = nextBlue;
  }
  paintNearLines(layout, palette, background, row, painted, layout.window.width, rgb);
}
