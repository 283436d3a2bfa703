import { parse } from 'node:path';
import { isZip } from '../../shared/bits/zip.ts';
import type { Method } from '../../shared/codecs/mesh2d/sequence.ts';
import { bundleFromPicture } from '../../shared/document/create.ts';
import type { Bundle } from '../../shared/document/document.ts';
import { importArt } from '../../shared/editing/art/layered/importArt.ts';
import { linkToArt } from '../../shared/editing/art/reimport.ts';
import { fitArt, type Sizing } from '../../shared/editing/art/scale.ts';
import { InputError } from '../../shared/errors.ts';
import type { Bitmap } from '../../shared/image/bitmap.ts';
import type { ProgressListener } from '../../shared/progress.ts';
import { defaultLevel } from '../../shared/texture/vectorize/settings.ts';
import { type NamedBytes, naming } from './files.ts';
import { isLayered, layeredFormats, readLayered } from './layered/formats.ts';
import { foreignFormat, pictureFormat, pictureFormats } from './pictures/formats.ts';
import { applyMask } from './pictures/mask.ts';
import type { DecodedPicture, Fitter } from './pictures/raster.ts';
import { decodePicture } from './pictures/read.ts';
import { readProject } from './projectFile.ts';
import { readerFor, reportingProblems, streamFormat } from './streams.ts';

export type FileKind = 'project' | 'picture' | 'stream';

export interface LoadOptions extends Sizing {
  mask?: NamedBytes;
  method?: Method;
  warn(message: string): void;
  onProgress?: ProgressListener;
}

export function kindOf(file: NamedBytes): FileKind {
  const foreign = foreignFormat(file.bytes);
  if (foreign) throw new InputError(`${file.name}: ${foreign}`);
  if (pictureFormat(file.bytes) || isLayered(file.bytes)) return 'picture';
  if (isZip(file.bytes)) return 'project';
  if (streamFormat(file)) return 'stream';
  const known = `not a picture (${[...pictureFormats, ...layeredFormats].join(', ')}), a Sinew project or a stream`;
  throw new InputError(`${file.name}: ${file.bytes.length === 0 ? 'the file is empty' : `it is ${known}`}`);
}

function masked(picture: DecodedPicture, { name, bytes, path }: NamedBytes): Promise<Bitmap> {
  const likePicture: Fitter = () => ({ scale: picture.scale, size: picture.bitmap, notices: [] });
  return naming(name, async () => applyMask(picture, await decodePicture(bytes, likePicture, path)));
}

async function loadPicture({ name, bytes, path }: NamedBytes, { mask, warn, ...sizing }: LoadOptions): Promise<Bundle> {
  const fitter: Fitter = (size, most) => fitArt(size, size.width * size.height, sizing, most);
  const picture = await naming(name, () => decodePicture(bytes, fitter, path));
  for (const warning of picture.warnings) warn(warning);
  const bitmap = mask ? await masked(picture, mask) : picture.bitmap;
  const bundle = bundleFromPicture(parse(name).name, bitmap, defaultLevel);
  const [scene] = bundle.project.scenes;
  // The picture alone, read again, would not give what the mask has made of it.
  if (!mask) scene.actors = scene.actors.map((actor) => linkToArt(actor, picture.scale));
  return bundle;
}

function loadLayered({ name, bytes }: NamedBytes, { mask, warn, onProgress, ...sizing }: LoadOptions): Promise<Bundle> {
  return naming(name, async () => {
    if (mask) throw new InputError('it is layered art, and only a flat picture takes a mask');
    return importArt(parse(name).name, await readLayered(bytes), sizing, warn, onProgress);
  });
}

function loadStream(file: NamedBytes, { method, warn }: LoadOptions): Promise<Bundle> {
  return reportingProblems(warn, (log) => readerFor(file).toBundle(file, { method, log }));
}

/** Any file that Sinew opens, as a project. A picture is not yet vectorized. */
export async function loadBundle(file: NamedBytes, options: LoadOptions): Promise<Bundle> {
  const kind = kindOf(file);
  if (kind === 'picture') return isLayered(file.bytes) ? loadLayered(file, options) : loadPicture(file, options);
  return naming(file.name, () => {
    if (options.mask) throw new InputError(`it is a ${kind}, and only a picture takes a mask`);
    return kind === 'project' ? readProject(file.bytes, options.warn) : loadStream(file, options);
  });
}
