import { rm } from 'node:fs/promises';
import { join } from 'node:path';
import { writeBytes } from '../../electron/backend/files.ts';
import { openSequence } from '../../electron/backend/sequence3d/files/read.ts';
import { writeFrames } from '../../electron/backend/sequence3d/files/write.ts';
import { modelOctopus } from './octopus.ts';
import { portrait } from './portrait.ts';
import { walkerFrame } from './walker.ts';

/** One stride, as a slow capture would see it. */
const WALKER_FRAMES = 8;
/** In metres. Coarse triangles and round numbers keep the files small. */
const WALKER_CELL = 0.045;
const WALKER_GRID = 2 ** -10;

async function writeOctopus(folder: string, thumbnailSize: number): Promise<void> {
  const path = join(folder, 'Octopus.glb');
  await writeBytes(path, await modelOctopus());
  const { sequence } = await openSequence(path);
  const [positions] = sequence.frames(8);
  const picture = await portrait({ topology: sequence.topology, positions }, thumbnailSize, '#123a52');
  await writeBytes(join(folder, 'Octopus.webp'), picture);
}

async function writeWalker(folder: string, thumbnailSize: number): Promise<void> {
  const frames = Array.from({ length: WALKER_FRAMES }, (_, frame) => walkerFrame(frame / WALKER_FRAMES, WALKER_CELL));
  for (const frame of frames) {
    frame.positions = frame.positions.map((value) => Math.round(value / WALKER_GRID) * WALKER_GRID);
  }
  await rm(join(folder, 'Walker'), { recursive: true, force: true });
  await writeFrames(join(folder, 'Walker'), frames, { format: 'ply' });
  await writeBytes(join(folder, 'Walker.webp'), await portrait(frames[2], thumbnailSize, '#2c2f45'));
}

/** Each writes a 3D sample and its thumbnail. */
export const sequenceSamples: Record<string, typeof writeOctopus> = { octopus: writeOctopus, walker: writeWalker };
