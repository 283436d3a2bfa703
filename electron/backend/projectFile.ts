import { packArchive, unpackArchive } from '../../shared/document/archive.ts';
import type { Bundle } from '../../shared/document/document.ts';
import type { Bitmap } from '../../shared/image/bitmap.ts';
import { writeBytes } from './files.ts';
import { readPlainPng } from './pictures/plainPng.ts';
import { encodePng } from './pictures/png.ts';
import { decodePicture } from './pictures/read.ts';

async function decodePng(bytes: Uint8Array): Promise<Bitmap> {
  return readPlainPng(bytes) ?? (await decodePicture(bytes)).bitmap;
}

export function readProject(bytes: Uint8Array, warn: (message: string) => void = () => {}): Promise<Bundle> {
  return unpackArchive(bytes, decodePng, warn);
}

export function packProject(bundle: Bundle): Promise<Uint8Array> {
  return packArchive(bundle, encodePng);
}

export async function saveProject(path: string, bundle: Bundle): Promise<void> {
  await writeBytes(path, await packProject(bundle));
}
