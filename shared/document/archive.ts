import { strToU8, type Zippable, zipSync } from 'fflate';
import { z } from 'zod';
import { isTooDense, ZipReader, zipLimits } from '../bits/zip.ts';
import { InputError } from '../errors.ts';
import type { Bitmap } from '../image/bitmap.ts';
import { isTooLarge } from '../image/limits.ts';
import { pngSize } from '../image/pngSize.ts';
import { parseJson } from '../json.ts';
import { checkCounts } from './counts.ts';
import type { Bundle, PictureId, Pictures, Project } from './document.ts';
import { checkCount } from './limits.ts';
import { migrate, PROJECT_VERSION } from './migrations.ts';
import { resolveReferences } from './references.ts';
import { repair } from './repair.ts';
import { projectSchema, validate } from './schema.ts';

type Warn = (message: string) => void;

const DOCUMENT = 'project.json';
const LISTED_REPAIRS = 20;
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
  checkCounts(project);
  const envelope = {
    format: 'sinew',
    version: PROJECT_VERSION,
    project: validate(projectSchema, project, 'the project'),
  };
  return strToU8(JSON.stringify(envelope, sortKeys));
}

/** Equal projects give equal bytes. Pictures that no layer uses are left out. */
export async function packArchive(
  { project, pictures }: Bundle,
  encodePng: (bitmap: Bitmap) => Promise<Uint8Array>,
): Promise<Uint8Array> {
  const document = writeDocument(project);
  const entries: Zippable = { [DOCUMENT]: document };
  let [unpacked, pixels] = [document.length, 0];
  for (const id of usedPictures(project)) {
    if (!Object.hasOwn(pictures, id)) throw new InputError(`the project's picture ${id} is missing`);
    pixels += pictures[id].width * pictures[id].height;
    checkCount('pixels in its pictures', pixels);
    const png = await encodePng(pictures[id]);
    entries[picturePath(id)] = [png, { level: 0 }];
    unpacked += png.length;
  }
  if (unpacked > zipLimits.unpackedBytes) throw new InputError('it takes more than the limit of 1 GiB unpacked');
  const packed = zipSync(entries, { mtime: MODIFIED });
  // Millions of equal keys pack so well that the reader would refuse them.
  return isTooDense(packed.length, unpacked) ? zipSync(entries, { mtime: MODIFIED, level: 0 }) : packed;
}

function parseDocument(bytes: Uint8Array): unknown {
  try {
    return parseJson(bytes);
  } catch (cause) {
    throw cause instanceof InputError ? new InputError(`${DOCUMENT}: ${cause.message}`, { cause }) : cause;
  }
}

/** `warn` hears of each repair. */
export function readDocument(bytes: Uint8Array, warn: Warn): Project {
  const stored = validate(envelopeSchema, parseDocument(bytes), `its ${DOCUMENT}`);
  const project = migrate(stored.project, stored.version);
  checkCounts(project);
  const repaired = repair(projectSchema, project);
  if (!repaired) throw new InputError(`its ${DOCUMENT} holds no scene`);
  const { value, notes } = repaired;
  for (const note of notes.slice(0, LISTED_REPAIRS)) warn(note);
  if (notes.length > LISTED_REPAIRS) warn(`${notes.length - LISTED_REPAIRS} more values were repaired`);
  return value;
}

/** Undefined for one that will not be decoded. */
function declaredPixels(file: Uint8Array | undefined): number | undefined {
  const size = file && pngSize(file);
  return size && !isTooLarge(size) ? size.width * size.height : undefined;
}

/** `warn` hears of each repair. */
export async function unpackArchive(
  bytes: Uint8Array,
  decodePng: (bytes: Uint8Array) => Promise<Bitmap>,
  warn: Warn,
): Promise<Bundle> {
  const archive = new ZipReader(bytes);
  const folder = archive.folderOf(DOCUMENT) ?? '';
  const [document] = archive.read([folder + DOCUMENT]);
  if (!document) throw new InputError(`it is a zip archive without a ${DOCUMENT}, so not a Sinew project`);
  if (archive.isAltered(folder + DOCUMENT, document))
    warn(`its ${DOCUMENT} fails its checksum: the file was damaged after it was saved, and values may be wrong`);
  const project = readDocument(document, warn);

  const ids = usedPictures(project);
  const files = archive.read(ids.map((id) => folder + picturePath(id)));
  checkCount(
    'pixels in its pictures',
    files.reduce((sum, file) => sum + (declaredPixels(file) ?? 0), 0),
  );
  const pictures: Pictures = {};
  for (const [index, file] of files.entries()) {
    try {
      if (file && !pngSize(file)) throw new InputError('it is not a PNG picture');
      if (file) pictures[ids[index]] = await decodePng(file);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      warn(`${picturePath(ids[index])}: ${error.message}`);
    }
  }
  return { project: resolveReferences(project, pictures, warn), pictures };
}
