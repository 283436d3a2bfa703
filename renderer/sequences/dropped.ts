import { frameFilter, matchesFilter, sequenceFilter } from '../files/filters.ts';
import type { LooseFile } from './open.ts';

/** A glTF keeps its numbers in files beside it. */
const isBuffer = (name: string): boolean => /\.bin$/i.test(name);

function loose(name: string, file: () => Promise<File>): LooseFile {
  const read = async (): Promise<Uint8Array> => {
    try {
      return new Uint8Array(await (await file()).arrayBuffer());
    } catch {
      throw new Error(`${name}: it cannot be read`);
    }
  };
  return { name, read };
}

async function filesIn(folder: FileSystemDirectoryEntry): Promise<LooseFile[]> {
  const reader = folder.createReader();
  const files: LooseFile[] = [];
  // A reader gives a hundred entries at a time.
  for (;;) {
    const entries = await new Promise<FileSystemEntry[]>((resolve, reject) => reader.readEntries(resolve, reject));
    if (entries.length === 0) return files;
    for (const entry of entries.filter(({ isFile }) => isFile) as FileSystemFileEntry[]) {
      files.push(loose(entry.name, () => new Promise((resolve, reject) => entry.file(resolve, reject))));
    }
  }
}

/** The 3D sequence that a drop holds, if any: a folder of frames, some frames, or a glTF with its buffers. */
export async function droppedSequence(
  dropped: File[],
  folder: FileSystemDirectoryEntry | null,
): Promise<{ name: string; files: LooseFile[] } | null> {
  const files = folder ? await filesIn(folder) : dropped.map((file) => loose(file.name, async () => file));
  const frames = files.filter(({ name }) => matchesFilter(name, frameFilter));
  const wholes = files.filter(({ name }) => matchesFilter(name, sequenceFilter));
  if (wholes.length === 1 && frames.length <= 1 && /\.gltf$/i.test(wholes[0].name)) {
    return { name: wholes[0].name, files: [...wholes, ...files.filter(({ name }) => isBuffer(name))] };
  }
  return frames.length > 0 ? { name: folder?.name ?? 'Dropped frames', files: frames } : null;
}
