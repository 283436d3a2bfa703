import { createActor, createLayer, createProject, createScene } from '../../../document/create.ts';
import type { Bundle, Pictures } from '../../../document/document.ts';
import { InputError } from '../../../errors.ts';
import { flatColorOf } from '../../../image/flat.ts';
import { resample } from '../../../image/resample.ts';
import type { ProgressListener } from '../../../progress.ts';
import { defaultLevel } from '../../../texture/vectorize/settings.ts';
import { linkToArt } from '../reimport.ts';
import { fitArt, type Sizing } from '../scale.ts';
import { type Sheet, storeSheet } from '../sheet.ts';
import type { ArtFile } from './artFile.ts';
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
  sizing: Sizing,
  warn: (message: string) => void,
  onProgress?: ProgressListener,
): Promise<Bundle> {
  const { layers: flat, notes } = await flattenArt(file, onProgress);
  if (flat.length === 0) throw new InputError(['it has no layer with anything on it', ...notes].join('; '));
  for (const note of notes) warn(note);

  // A backdrop of one colour takes no time to vectorize, however large.
  const largest = Math.max(...flat.map(({ sheet }) => (flatColorOf(sheet) ? 0 : sheet.width * sheet.height)));
  const { scale, size, notices } = fitArt(file, largest, sizing);
  for (const notice of notices) warn(notice);
  const pictures: Pictures = {};
  const layers = flat.map(({ sheet, ...fields }) =>
    createLayer(fields.name, { ...fields, source: storeSheet(scale < 1 ? scaleSheet(sheet, scale) : sheet, pictures) }),
  );
  const actor = linkToArt(createActor(name, size, defaultLevel, { layers }), scale);
  return { project: createProject([createScene(name, actor, { actors: [actor] })]), pictures };
}
