import { InputError } from '../../errors.ts';
import type { ProgressListener } from '../../progress.ts';
import { createActor, createLayer, createProject, createScene } from '../../project/create.ts';
import type { Bundle, Pictures } from '../../project/document.ts';
import { resample } from '../../raster/resample.ts';
import { defaultLevel } from '../../texture/vectorize/settings.ts';
import { linkToArt } from '../reimport.ts';
import { type Sheet, storeSheet } from '../sheet.ts';
import { type ArtFile, MAX_SIDE } from './artFile.ts';
import { flattenArt } from './flatten.ts';

function scaleSheet(sheet: Sheet, scale: number): Sheet {
  const [x, y] = [Math.floor(sheet.x * scale), Math.floor(sheet.y * scale)];
  const width = Math.max(1, Math.round((sheet.x + sheet.width) * scale) - x);
  const height = Math.max(1, Math.round((sheet.y + sheet.height) * scale) - y);
  return { x, y, ...resample(sheet, { width, height }) };
}

/** A one-frame scene of the canvas's size, with one actor that is not yet vectorized. */
export async function importArt(
  name: string,
  file: ArtFile,
  warn: (message: string) => void,
  onProgress?: ProgressListener,
): Promise<Bundle> {
  const { layers: flat, notes } = await flattenArt(file, onProgress);
  if (flat.length === 0) throw new InputError(['it has no layer with anything on it', ...notes].join('; '));
  for (const note of notes) warn(note);

  const scale = Math.min(1, MAX_SIDE / Math.max(file.width, file.height));
  const [width, height] = [file.width, file.height].map((side) => Math.max(1, Math.round(side * scale)));
  if (scale < 1) {
    warn(`scaled down from ${file.width}×${file.height} to ${width}×${height}, as a side may have ${MAX_SIDE} pixels`);
  }
  const pictures: Pictures = {};
  const layers = flat.map(({ sheet, ...fields }) =>
    createLayer(fields.name, { ...fields, source: storeSheet(scale < 1 ? scaleSheet(sheet, scale) : sheet, pictures) }),
  );
  const actor = linkToArt(createActor(name, { width, height }, defaultLevel, { layers }));
  return { project: createProject([createScene(name, actor, { actors: [actor] })]), pictures };
}
