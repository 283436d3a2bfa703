import { lerp } from '../../geometry/vector.ts';
import type { CrossSection } from './crossSection.ts';
import type { Layout } from './layout.ts';
import type { Link } from './link.ts';
import { CENTER, MID_LEFT, MID_RIGHT, PROFILE_SLOTS } from './palette.ts';

/** How far BL lies from the background in one channel. */
function lineContrast(
  link: Link,
  section: CrossSection,
  palette: Float32Array,
  channel: number,
  background: number,
): number {
  const { left, center, right, along } = section;
  const from = link.slot * 3 + channel;
  const to = from + PROFILE_SLOTS * 3;
  let contrast = 0;
  if (left > 0) contrast += left * (lerp(palette[from + MID_LEFT * 3], palette[to + MID_LEFT * 3], along) - background);
  if (center > 0) contrast += center * (lerp(palette[from + CENTER * 3], palette[to + CENTER * 3], along) - background);
  if (right > 0)
    contrast += right * (lerp(palette[from + MID_RIGHT * 3], palette[to + MID_RIGHT * 3], along) - background);
  return contrast;
}

/** Adds a share of one colour of a profile, `along` the way to that of the next. */
function addProfile(
  palette: Float32Array,
  slot: number,
  along: number,
  share: number,
  rgb: Float32Array,
  at: number,
): void {
  const from = slot * 3;
  const to = from + PROFILE_SLOTS * 3;
  const late = share * along;
  const early = share - late;
  rgb[at] += early * palette[from] + late * palette[to];
  rgb[at + 1] += early * palette[from + 1] + late * palette[to + 1];
  rgb[at + 2] += early * palette[from + 2] + late * palette[to + 2];
}

/** Formula (1) of 3.1.3.2 at a pixel that one line alone touches. */
function paintLine({ slot }: Link, section: CrossSection, palette: Float32Array, rgb: Float32Array, at: number): void {
  const { weight, left, center, right, along } = section;
  const kept = 1 - weight * (left + Math.max(0, center) + right);
  rgb[at] *= kept;
  rgb[at + 1] *= kept;
  rgb[at + 2] *= kept;
  if (left > 0) addProfile(palette, slot + MID_LEFT, along, weight * left, rgb, at);
  if (center > 0) addProfile(palette, slot + CENTER, along, weight * center, rgb, at);
  if (right > 0) addProfile(palette, slot + MID_RIGHT, along, weight * right, rgb, at);
}

/** Formula (1) of 3.1.3.2 at a pixel that patches touch. `link` is the line that `section` has measured, if any. */
function paintPatches(
  { patches, slots }: Layout,
  palette: Float32Array,
  pixel: number,
  link: Link | null,
  section: CrossSection,
  rgb: Float32Array,
  at: number,
): void {
  const lineWeight = link ? section.weight : 0;
  for (let channel = 0; channel < 3; channel++) {
    const background = rgb[at + channel];
    let contrast = link ? lineWeight * lineContrast(link, section, palette, channel, background) : 0;
    let total = lineWeight;
    let strongest = lineWeight;
    for (let entry = patches.first[pixel]; entry !== 0; entry = patches.next[entry]) {
      const weight = patches.weight[entry];
      contrast +=
        weight * patches.center[entry] * (palette[(slots.patches + patches.patch[entry]) * 3 + channel] - background);
      total += weight;
      if (weight > strongest) strongest = weight;
    }
    rgb[at + channel] = background + contrast / (total + 1 - strongest);
  }
}

/** Procedure MAIN: blends the lines and patches into one row of the window, which holds the background. */
export function paintForeground(
  layout: Layout,
  palette: Float32Array,
  section: CrossSection,
  row: number,
  rgb: Float32Array,
): void {
  const { links, coverage } = layout;
  const { link: nearest, u, t } = layout.lines;
  const firstPatch = layout.patches.first;
  const { width } = layout.window;
  const { scale } = layout.placement;
  for (let pixel = row * width, at = 0; at < width * 3; pixel++, at += 3) {
    if ((nearest[pixel] < 0 && firstPatch[pixel] === 0) || coverage[pixel] === 0) continue;
    const link =
      nearest[pixel] >= 0 && section.evaluate(links[nearest[pixel]], u[pixel], t[pixel], scale)
        ? links[nearest[pixel]]
        : null;
    if (firstPatch[pixel] !== 0) paintPatches(layout, palette, pixel, link, section, rgb, at);
    else if (link) paintLine(link, section, palette, rgb, at);
  }
}
