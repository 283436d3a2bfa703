import { existsSync } from 'node:fs';
import { mkdir, readdir, readFile, rm } from 'node:fs/promises';
import { uptime } from 'node:os';
import { join } from 'node:path';
import { z } from 'zod';
import type { AbandonedWork, UnsavedWork } from '../../shared/bridge/bridge.ts';
import { readDocument, usedPictures, writeDocument } from '../../shared/document/archive.ts';
import { newId } from '../../shared/document/create.ts';
import type { Bundle, PictureId, Pictures } from '../../shared/document/document.ts';
import { resolveReferences } from '../../shared/document/references.ts';
import { validate } from '../../shared/document/schema.ts';
import { InputError } from '../../shared/errors.ts';
import type { Bitmap } from '../../shared/image/bitmap.ts';
import { accessing, readBytes } from './files.ts';
import { isRunning } from './leftovers.ts';
import { replaceFile } from './replacing.ts';

/*
 * Each window keeps its unsaved work in a folder of its own, named PROCESS-RANDOM. A picture is written there once,
 * uncompressed, so that an autosave costs no more than the document. The label is written last: work without one
 * was never whole.
 */

const DOCUMENT = 'project.json';
const LABEL = 'label.json';
/** Width and height, as 32-bit numbers. */
const PICTURE_HEADER = 8;

const idSchema = z.string().regex(/^\d+-[\da-f]+$/);
const labelSchema = z.object({
  name: z.string(),
  path: z.string().nullable(),
  fingerprint: z.string().optional(),
  time: z.number(),
});

interface PackedWork extends Omit<UnsavedWork, 'project'> {
  document: Uint8Array;
  pictures: PictureId[];
}

/** The ids of the windows that this process serves. */
const served = new Set<string>();

function picturePath(folder: string, picture: PictureId): string {
  return join(folder, `${picture}.rgba`);
}

function isInUse({ id, time }: Pick<AbandonedWork, 'id' | 'time'>): boolean {
  const owner = Number.parseInt(id, 10);
  if (owner === process.pid) return served.has(id);
  // Since a restart, its number may have gone to another process.
  return time >= Date.now() - 1000 * uptime() && isRunning(owner);
}

/** The slow part of an autosave, for a worker thread. */
export function packAutosave({ project, ...label }: UnsavedWork): PackedWork {
  return { ...label, document: writeDocument(project), pictures: usedPictures(project) };
}

export class Autosaves {
  readonly #home: string;
  readonly id = `${process.pid}-${newId()}`;

  constructor(settingsFolder: string) {
    this.#home = join(settingsFolder, 'autosave');
    served.add(this.id);
  }

  /** Another window's, by an id that came over the bridge. */
  folderOf(id: string): string {
    return join(this.#home, validate(idSchema, id, 'the autosave'));
  }

  /** Gives the pictures that must be kept first; the work before stays until there are none. */
  async keep({ document, pictures, ...label }: PackedWork): Promise<PictureId[]> {
    const folder = await this.#ownFolder();
    const missing = pictures.filter((picture) => !existsSync(picturePath(folder, picture)));
    if (missing.length > 0) return missing;
    await this.#write(join(folder, DOCUMENT), document);
    await this.#write(join(folder, LABEL), Buffer.from(JSON.stringify({ ...label, time: Date.now() })));
    return [];
  }

  async keepPictures(pictures: Pictures): Promise<void> {
    const folder = await this.#ownFolder();
    for (const [picture, { width, height, data }] of Object.entries(pictures)) {
      const header = Buffer.alloc(PICTURE_HEADER);
      header.writeUInt32LE(width, 0);
      header.writeUInt32LE(height, 4);
      await this.#write(picturePath(folder, picture), Buffer.concat([header, data]));
    }
  }

  /** Null is this window's own. */
  async discard(id: string | null): Promise<void> {
    const folder = this.folderOf(id ?? this.id);
    await accessing(folder, 'written', () => rm(folder, { recursive: true, force: true }));
  }

  /** Newest first. What a window that has gone never finished is removed. */
  async abandoned(): Promise<AbandonedWork[]> {
    const ids = await readdir(this.#home).catch(() => []);
    const unfinished = ids.filter(
      (id) => !isInUse({ id, time: Date.now() }) && !existsSync(join(this.#home, id, LABEL)),
    );
    await Promise.allSettled(unfinished.map((id) => this.discard(id)));
    const labels = await Promise.allSettled(
      ids.map(async (id) => {
        const text = await readFile(join(this.folderOf(id), LABEL), 'utf8');
        return { id, ...labelSchema.parse(JSON.parse(text)) };
      }),
    );
    return labels
      .flatMap((label) => (label.status === 'fulfilled' && !isInUse(label.value) ? [label.value] : []))
      .sort((a, b) => b.time - a.time);
  }

  /** What the window has kept is abandoned from now on. */
  close(): void {
    served.delete(this.id);
  }

  /** A failure names the folder of autosaves: the names within it mean nothing to the user. */
  #write(path: string, bytes: Uint8Array): Promise<void> {
    return accessing(this.#home, 'written', () => replaceFile(path, (file) => file.writeFile(bytes)));
  }

  async #ownFolder(): Promise<string> {
    const folder = this.folderOf(this.id);
    await accessing(this.#home, 'written', () => mkdir(folder, { recursive: true, mode: 0o700 }));
    return folder;
  }
}

async function readKeptPicture(path: string): Promise<Bitmap> {
  const bytes = await readBytes(path);
  const header = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const side = (at: number): number => (bytes.length > PICTURE_HEADER ? header.getUint32(at, true) : 0);
  const picture = { width: side(0), height: side(4), data: bytes.slice(PICTURE_HEADER) };
  if (picture.data.length !== Math.max(1, 4 * picture.width * picture.height))
    throw new InputError(`${path}: the picture is cut short`);
  return picture;
}

/** A picture that is lost is reported, and the rest opens. */
export async function readAutosave(folder: string): Promise<{ bundle: Bundle; warnings: string[] }> {
  const warnings: string[] = [];
  const warn = (warning: string): void => void warnings.push(warning);
  const project = readDocument(await readBytes(join(folder, DOCUMENT)), warn);
  const pictures: Pictures = {};
  for (const id of usedPictures(project)) {
    const picture = await readKeptPicture(picturePath(folder, id)).catch(() => null);
    if (picture) pictures[id] = picture;
  }
  const repaired = resolveReferences(project, pictures, warn);
  return { bundle: { project: repaired, pictures }, warnings };
}
