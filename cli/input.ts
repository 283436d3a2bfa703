import { readNamed } from '../electron/backend/files.ts';
import { loadBundle } from '../electron/backend/load.ts';
import type { Method } from '../shared/codecs/mesh2d/sequence.ts';
import type { Bundle } from '../shared/document/document.ts';
import { InputError } from '../shared/errors.ts';
import { warnAbout } from './terminal.ts';

interface InputOptions {
  mask?: string;
  megapixels?: number;
  method?: Method;
}

export async function loadInput(path: string, { mask, ...options }: InputOptions): Promise<Bundle> {
  const file = await readNamed(path);
  return loadBundle(file, { mask: mask ? await readNamed(mask) : undefined, ...options, warn: warnAbout(path) });
}

/** By name, or else by number from 0. */
export function pick<Thing extends { name: string }>(things: Thing[], wanted: string, what: string): Thing {
  const found = things.find(({ name }) => name === wanted) ?? (/^\d+$/.test(wanted) ? things[Number(wanted)] : null);
  if (!found) throw new InputError(`it has no ${what} "${wanted}", only ${names(things)}`);
  return found;
}

export function names(things: { name: string }[]): string {
  return things.map(({ name }) => `"${name}"`).join(', ');
}
