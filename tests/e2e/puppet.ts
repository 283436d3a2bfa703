import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { encodePng } from '../../electron/backend/pictures/png.ts';
import { createActor, createLayer, createProject, createScene, pictureId } from '../../shared/document/create.ts';
import type { Bundle } from '../../shared/document/document.ts';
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

/** The puppet as a picture, with an arm that swings down by frame 10. */
export function puppetBundle(): Bundle {
  const size = { width: WIDTH, height: HEIGHT };
  const bitmap = paint(WIDTH, HEIGHT, (x, y) => PICTURES['puppet.png'](puppetAt(x, y)));
  const source = { picture: pictureId(bitmap), x: 0, y: 0, ...size };
  const actor = createActor('Puppet', size, 2, {
    layers: [createLayer('Skin', { id: 'skin', source, look: 'picture' })],
  });
  const bones = [
    { id: 'body', x: 84, y: 60, height: 0 },
    { id: 'arm', x: 140, y: 60, height: 0 },
  ];
  actor.skeleton.joiningPoints = [{ id: 'root', x: 20, y: 60, bond: null }];
  actor.skeleton.polybones = [
    { id: 'limb', name: 'Limb', start: 'root', end: null, bones, layers: ['skin'], influence: 0 },
  ];
  actor.tracks.bones.arm = [0, 1].map((key) => ({
    frame: 10 * key,
    value: { rotation: (key * Math.PI) / 2, stretch: 1, bend: 0 },
    easing: 'linear',
  }));
  const scene = createScene('Stage', size, { frameCount: 20, actors: [actor] });
  return { project: createProject([scene]), pictures: { [source.picture]: bitmap } };
}

/** Waits until the screen shows these colours of the puppet at these points. */
export async function expectColors(driver: Driver, ...wanted: [At, keyof typeof PALETTE][]) {
  const nameOf = (color: number[]) =>
    Object.entries(PALETTE).find(([, known]) => known.every((value, at) => Math.abs(value - color[at]) < 30))?.[0] ??
    color;
  const seen = async () => (await driver.colorsAt(wanted.map(([at]) => at))).map(nameOf);
  await expect.poll(seen, { intervals: [50, 100, 200] }).toEqual(wanted.map(([, name]) => name));
}
