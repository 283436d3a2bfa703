import type { Guide } from './entry.ts';
import { mesh2Guide } from './mesh2.ts';
import { mesh3Guide } from './mesh3.ts';
import { meshpackGuide } from './meshpack.ts';
import { stsGuide } from './sts.ts';

export const guides = { sts: stsGuide, mesh2: mesh2Guide, meshpack: meshpackGuide, mesh3: mesh3Guide } satisfies Record<
  string,
  Guide
>;

/** Also the extension of its files. */
export type StreamFormat = keyof typeof guides;
