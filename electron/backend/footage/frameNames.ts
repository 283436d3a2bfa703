import { join } from 'node:path';
import type { FrameListing } from '../../../shared/bridge/bridge.ts';
import { listFolder } from '../folders.ts';

const STRAYS_NAMED = 3;

/**
 * The frames among a folder's sorted files: the longest series with such an extension whose names differ only in their
 * numbers, or all with it if there is no series. `strays` are the others with it.
 */
export function findFrames(names: readonly string[], extension: RegExp): { frames: string[]; strays: string[] } {
  const candidates = names.filter((name) => extension.test(name));
  const stems = candidates.map((name) => name.replace(extension, ''));
  // A series may mix formats, unless the same frame is there in two.
  const labels = new Set(stems).size < stems.length ? candidates : stems;
  const patterns = labels.map((label) => label.toLowerCase().replace(/\d+/g, '#'));
  const lengths = new Map<string, number>();
  for (const pattern of patterns) lengths.set(pattern, (lengths.get(pattern) ?? 0) + 1);
  const [longest, length] = [...lengths].sort((a, b) => b[1] - a[1]).at(0) ?? ['', 0];
  const isFrame = (at: number): boolean => length < 2 || patterns[at] === longest;
  return { frames: candidates.filter((_, at) => isFrame(at)), strays: candidates.filter((_, at) => !isFrame(at)) };
}

/** In the order of their numbers. There may be none. */
export async function listSeries(folder: string, extension: RegExp): Promise<FrameListing> {
  const { entries } = await listFolder(folder);
  const names = entries.filter(({ isFolder }) => !isFolder).map(({ name }) => name);
  const { frames, strays } = findFrames(names, extension);
  const more = strays.length > STRAYS_NAMED ? ` and ${strays.length - STRAYS_NAMED} more` : '';
  const passedOver = `passed over ${strays.slice(0, STRAYS_NAMED).join(', ')}${more}: not named like ${frames[0]}`;
  return { paths: frames.map((name) => join(folder, name)), warnings: strays.length > 0 ? [passedOver] : [] };
}
