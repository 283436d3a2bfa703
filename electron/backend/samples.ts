import { join, parse } from 'node:path';
import type { Sample } from '../../shared/bridge/bridge.ts';
import { readBytes } from './files.ts';
import { listFolder } from './folders.ts';

/** Projects first, and then 3D sequences: a GLB, or a folder of frames. Each has a WebP of its name beside it. */
export async function listSamples(folder: string): Promise<Sample[]> {
  const { entries } = await listFolder(folder);
  const pictured = entries.filter(({ name }) => name.endsWith('.webp')).map(({ name }) => parse(name).name);
  const samples = pictured.map(async (name): Promise<Sample[]> => {
    const path = entries.find((entry) => [name, `${name}.sinew`, `${name}.glb`].includes(entry.name))?.path;
    const thumbnail = await readBytes(join(folder, `${name}.webp`)).catch(() => null);
    return path ? [{ name, path, thumbnail, isSequence: !path.endsWith('.sinew') }] : [];
  });
  return (await Promise.all(samples)).flat().sort((a, b) => Number(a.isSequence) - Number(b.isSequence));
}
