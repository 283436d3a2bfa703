import { type BirpcReturn, createBirpc } from 'birpc';
import { BlobSource, CustomSource } from 'mediabunny';
import type { Bundle, Mesh } from '../../shared/document/document.ts';
import type { Coordinates } from '../../shared/geometry/coordinates.ts';
import type { Bitmap } from '../../shared/image/bitmap.ts';
import { type ClipSettings, codeClip } from '../../shared/tracking/footageCoding.ts';
import { MeshTracker } from '../../shared/tracking/tracker.ts';
import { fileName } from '../core/controls/format.ts';
import { channelTo } from '../core/state/workers.ts';
import { type Disk, openFolderReel, type Reel, type ReelFacts, type ReelSource } from './reel.ts';
import { openVideoReel } from './videoReel.ts';

/* Reads one piece of footage and works on it. The page makes one call at a time, and ends the worker to cancel. */

export interface FootagePage extends Disk {
  progress(done: number): void;
}

let reel: Reel;
let tracker: MeshTracker;

async function openReel(source: ReelSource): Promise<Reel> {
  if (typeof source !== 'string') return openVideoReel(source.name, new BlobSource(source));
  const size = await page.fileSize(source);
  if (size === null) return openFolderReel(source, page);
  const read = (start: number, end: number): Promise<Uint8Array> => page.readPart(source, start, end);
  return openVideoReel(
    fileName(source),
    new CustomSource({ getSize: () => size, read, prefetchProfile: 'fileSystem' }),
  );
}

async function* framesAt(indices: number[]): AsyncGenerator<Bitmap> {
  for (const index of indices) yield await reel.frame(index);
}

const functions = {
  async open(source: ReelSource): Promise<ReelFacts> {
    reel = await openReel(source);
    return reel.facts;
  },
  frame: (index: number): Promise<Bitmap> => reel.frame(index),
  async startTracking(mesh: Mesh, index: number, nodes: Coordinates): Promise<void> {
    tracker = new MeshTracker(mesh, await reel.frame(index), nodes);
  },
  follow: async (index: number): Promise<Coordinates> => tracker.follow(await reel.frame(index)),
  codeClip: (name: string, indices: number[], settings: ClipSettings): Promise<Bundle> =>
    codeClip(name, { frames: framesAt(indices), frameCount: indices.length }, settings, page.progress.asEvent),
};

export type FootageFunctions = typeof functions;

const page: BirpcReturn<FootagePage, object> = createBirpc<FootagePage, object>(functions, channelTo(self));
