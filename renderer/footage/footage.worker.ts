import { BlobSource, CustomSource } from 'mediabunny';
import type { Remote } from '../../player/workers.ts';
import { serve } from '../../player/workers.ts';
import type { Bundle, Mesh } from '../../shared/document/document.ts';
import type { Coordinates } from '../../shared/geometry/coordinates.ts';
import type { Bitmap } from '../../shared/image/bitmap.ts';
import { type CodingSettings, codeFootage } from '../../shared/tracking/footageCoding.ts';
import { MeshTracker } from '../../shared/tracking/tracker.ts';
import { fileName } from '../core/controls/format.ts';
import { type Disk, type FootageFacts, type FootageFile, type FrameSource, openFolderSource } from './frameSource.ts';
import { openVideoSource } from './videoSource.ts';

/* Reads one piece of footage and works on it. The page makes one call at a time, and ends the worker to cancel. */

export interface FootagePage extends Disk {
  progress(done: number): void;
}

let footage: FrameSource;
let tracker: MeshTracker;

async function openSource(source: FootageFile): Promise<FrameSource> {
  if (typeof source !== 'string') return openVideoSource(source.name, new BlobSource(source));
  const size = await page.fileSize(source);
  if (size === null) return openFolderSource(source, page);
  const read = (start: number, end: number): Promise<Uint8Array> => page.readPart(source, start, end);
  return openVideoSource(
    fileName(source),
    new CustomSource({ getSize: () => size, read, prefetchProfile: 'fileSystem' }),
  );
}

async function* framesAt(indices: number[]): AsyncGenerator<Bitmap> {
  for (const index of indices) yield await footage.frame(index);
}

const functions = {
  async open(source: FootageFile): Promise<FootageFacts> {
    footage = await openSource(source);
    return footage.facts;
  },
  frame: (index: number): Promise<Bitmap> => footage.frame(index),
  async startTracking(mesh: Mesh, index: number, nodes: Coordinates): Promise<void> {
    tracker = new MeshTracker(mesh, await footage.frame(index), nodes);
  },
  follow: async (index: number): Promise<Coordinates> => tracker.follow(await footage.frame(index)),
  codeFootage: (name: string, indices: number[], settings: CodingSettings): Promise<Bundle> =>
    codeFootage(name, { frames: framesAt(indices), frameCount: indices.length }, settings, page.progress.asEvent),
};

export type FootageFunctions = typeof functions;

const page: Remote<FootagePage> = serve(functions);
