import { strFromU8, strToU8, type Unzipped, unzipSync, type Zippable, zipSync } from 'fflate';
import { z } from 'zod';
import { InputError } from '../errors.ts';
import type { Bitmap } from '../raster/bitmap.ts';
import type { Bundle, PictureId, Pictures, Project } from './document.ts';
import { resolveReferences } from './references.ts';
import { projectSchema, validate } from './schema.ts';

const VERSION = 1;
const DOCUMENT = 'project.json';
const MAX_UNPACKED_BYTES = 2 ** 30;
/** A zip holds local time, so a local date gives the same bytes in every time zone. */
const MODIFIED = new Date(2000, 0, 1);

const envelopeSchema = z.object({ format: z.literal('sinew'), version: z.int().positive(), project: z.unknown() });

function picturePath(id: PictureId): string {
  return `pictures/${id}.png`;
}

export function usedPictures(project: Project): PictureId[] {
  const layers = project.scenes.flatMap((scene) => scene.actors).flatMap((actor) => actor.layers);
  return [...new Set(layers.flatMap(({ source }) => (source ? [source.picture] : [])))].sort();
}

function sortKeys(_name: string, value: unknown): unknown {
  if (typeof value !== 'object' || value === null || Array.isArray(value)) return value;
  return Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1)));
}

export function writeDocument(project: Project): Uint8Array {
  const envelope = { format: 'sinew', version: VERSION, project: validate(projectSchema, project, 'the project') };
  return strToU8(JSON.stringify(envelope, sortKeys));
}

export function isArchive(bytes: Uint8Array): boolean {
  return strFromU8(bytes.subarray(0, 4), true) === 'PK\x03\x04';
}

/** Equal projects give equal bytes. Pictures that no layer uses are left out. */
export async function packArchive(
  { project, pictures }: Bundle,
  encodePng: (bitmap: Bitmap) => Promise<Uint8Array>,
): Promise<Uint8Array> {
  const entries: Zippable = { [DOCUMENT]: writeDocument(project) };
  for (const id of usedPictures(project)) {
    if (!Object.hasOwn(pictures, id)) throw new InputError(`the project's picture ${id} is missing`);
    entries[picturePath(id)] = [await encodePng(pictures[id]), { level: 0 }];
  }
  return zipSync(entries, { mtime: MODIFIED });
}

function unzip(bytes: Uint8Array): Unzipped {
  let total = 0;
  const filter = ({ name, originalSize }: { name: string; originalSize: number }): boolean => {
    if (name !== DOCUMENT && !name.startsWith('pictures/')) return false;
    total += originalSize;
    if (total > MAX_UNPACKED_BYTES) throw new InputError('the project unpacks to more than 1 GiB');
    return true;
  };
  try {
    return unzipSync(bytes, { filter });
  } catch (cause) {
    throw cause instanceof InputError ? cause : new InputError('the archive is damaged or cut short', { cause });
  }
}

export function readDocument(bytes: Uint8Array | undefined): Project {
  if (!bytes) throw new InputError(`it is a zip archive without a ${DOCUMENT}, so not a Sinew project`);
  let json: unknown;
  try {
    json = JSON.parse(strFromU8(bytes));
  } catch (cause) {
    throw new InputError(`its ${DOCUMENT} is not JSON in UTF-8`, { cause });
  }
  const { version, project } = validate(envelopeSchema, json, `its ${DOCUMENT}`);
  if (version > VERSION) {
    throw new InputError(`it is a version ${version} project from a newer Sinew; this one reads version ${VERSION}`);
  }
  return validate(projectSchema, project, 'the project');
}

/** `warn` hears of each repair. */
export async function unpackArchive(
  bytes: Uint8Array,
  decodePng: (bytes: Uint8Array, path: string) => Promise<Bitmap>,
  warn: (message: string) => void,
): Promise<Bundle> {
  const entries = unzip(bytes);
  const project = readDocument(entries[DOCUMENT]);
  const pictures: Pictures = {};
  for (const id of usedPictures(project)) {
    const path = picturePath(id);
    if (entries[path]) pictures[id] = await decodePng(entries[path], path);
  }
  return { project: resolveReferences(project, pictures, warn), pictures };
}
