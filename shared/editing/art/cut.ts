import { newId } from '../../document/create.ts';
import type { Layer, Pictures } from '../../document/document.ts';
import { InputError } from '../../errors.ts';
import { boundsAround } from '../../runtime/layerBounds.ts';
import { type Filling, fillIn, OPAQUE } from './fillIn.ts';
import { type Region, regionCoverage } from './region.ts';
import { removeBackground } from './removeBackground.ts';
import { overlapOf, partOf, type Sheet, sheetOf, storeSheet, trim } from './sheet.ts';
import { marksWhere, spread } from './spread.ts';

/** How far the remainder reaches under the piece, in pixels. Two antialiased rims that only meet leave a hairline. */
const OVERLAP = 2;

/** What a cut looks at beyond its region, in pixels. */
const MARGIN = 8;

/** The piece laid over the remainder gives the picture again, also where it is translucent. */
function split(picture: Sheet, region: Region, filling: Filling): { remainder: Sheet; piece: Sheet } {
  const covered = regionCoverage(region, picture);
  const remainder = { ...picture, data: picture.data.slice() };
  const piece = { ...picture, data: picture.data.slice() };
  const staying = marksWhere(picture, (pixel) => covered[pixel] < 0.5 && picture.data[pixel * 4 + 3] >= 128);
  const underlaid = spread(staying, picture, OVERLAP);
  covered.forEach((share, pixel) => {
    const at = pixel * 4 + 3;
    const alpha = picture.data[at];
    const lifted = Math.round(alpha * share);
    piece.data[at] = lifted;
    if (lifted === 0 || (alpha >= OPAQUE && underlaid[pixel])) return;
    remainder.data[at] = lifted === 255 ? 0 : Math.round((255 * (alpha - lifted)) / (255 - lifted));
  });
  if (filling !== 'none') fillIn(remainder, picture, covered, filling);
  return { remainder, piece };
}

/** Null is nothing. Only the surroundings of the region are worked on, since the picture may be vast. */
export function splitSheet(
  picture: Sheet,
  region: Region,
  filling: Filling,
): { remainder: Sheet | null; piece: Sheet | null } {
  const { x, y, width, height } = Array.isArray(region) ? boundsAround(region) : region;
  const around = { x: Math.floor(x) - MARGIN, y: Math.floor(y) - MARGIN };
  const area = overlapOf(picture, {
    ...around,
    width: Math.ceil(width) + 2 * MARGIN,
    height: Math.ceil(height) + 2 * MARGIN,
  });
  if (!area) return { remainder: picture, piece: null };
  const { remainder, piece } = split(partOf(picture, area), region, filling);
  const data = picture.data.slice();
  for (let row = 0; row < area.height; row++) {
    const start = (area.y - picture.y + row) * picture.width + area.x - picture.x;
    data.set(remainder.data.subarray(row * area.width * 4, (row + 1) * area.width * 4), start * 4);
  }
  return { remainder: trim({ ...picture, data }), piece: trim(piece) };
}

function pictureOf({ name, source }: Layer, pictures: Pictures): Sheet {
  if (!source || !Object.hasOwn(pictures, source.picture)) throw new InputError(`Layer "${name}" has no picture.`);
  return sheetOf(source, pictures);
}

function repainted(layer: Layer, sheet: Sheet, made: Pictures): Layer {
  return { ...layer, source: storeSheet(sheet, made), texture: null, retouched: false };
}

/**
 * Lifts a region off a layer. Gives the remainder, which keeps the layer's id and mesh, and then the piece, to be
 * drawn just above it. Neither is vectorized yet.
 */
export function cutLayer(layer: Layer, region: Region, filling: Filling, pictures: Pictures): LayerUpdate {
  const { remainder, piece } = splitSheet(pictureOf(layer, pictures), region, filling);
  if (!piece || !remainder)
    throw new InputError(`The cut holds ${piece ? 'all' : 'nothing'} of layer "${layer.name}".`);
  const made: Pictures = {};
  const lifted = { ...layer, id: newId(), name: `${layer.name} piece`, mesh: null };
  return { layers: [repainted(layer, remainder, made), repainted(lifted, piece, made)], pictures: made };
}

/** The layer without its plain background, not yet vectorized. */
export function clearLayer(layer: Layer, pictures: Pictures): LayerUpdate {
  const picture = pictureOf(layer, pictures);
  const cleared = { ...picture, ...removeBackground(picture, `Layer "${layer.name}"`) };
  const made: Pictures = {};
  return { layers: [repainted(layer, trim(cleared) ?? cleared, made)], pictures: made };
}

/** Layers made or remade by the backend, with the pictures that are new. */
export interface LayerUpdate {
  layers: Layer[];
  pictures: Pictures;
}
