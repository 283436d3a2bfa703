import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { encodePng } from '../../electron/backend/pictures/png.ts';
import { expect } from '../support/host.ts';
import { paint } from '../support/hostPictures.ts';
import type { At, Driver } from './driver.ts';

export const WIDTH = 160;
const HEIGHT = 128;
const PALETTE = { red: [220, 50, 40], blue: [40, 90, 220], paper: [245, 240, 225], nothing: [54, 57, 64] };

/** A red square round (50, 60) with a blue arm out to (140, 60). */
function puppetAt(x: number, y: number) {
  if (Math.max(Math.abs(x - 50), Math.abs(y - 60)) < 32) return PALETTE.red;
  return x > 50 && x < 140 && Math.abs(y - 60) < 8 ? PALETTE.blue : null;
}

const PICTURES = {
  'puppet.png': (color: number[] | null) => (color ? [...color, 255] : [0, 0, 0, 0]),
  'on paper.png': (color: number[] | null) => [...(color ?? PALETTE.paper), 255],
  'mask.png': (color: number[] | null) => (color ? [255, 255, 255, 255] : [0, 0, 0, 255]),
};

export async function writePuppet(folder: string, name: keyof typeof PICTURES = 'puppet.png') {
  const path = join(folder, name);
  await writeFile(path, await encodePng(paint(WIDTH, HEIGHT, (x, y) => PICTURES[name](puppetAt(x, y)))));
  return path;
}

/** Waits until the screen shows these colours of the puppet at these points. */
export async function expectColors(driver: Driver, ...wanted: [At, keyof typeof PALETTE][]) {
  const nameOf = (color: number[]) =>
    Object.entries(PALETTE).find(([, known]) => known.every((value, at) => Math.abs(value - color[at]) < 30))?.[0] ??
    color;
  const seen = async () => (await driver.colorsAt(wanted.map(([at]) => at))).map(nameOf);
  await expect.poll(seen).toEqual(wanted.map(([, name]) => name));
}
