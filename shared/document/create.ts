import type { Size } from '../geometry/vector.ts';
import type { Bitmap } from '../image/bitmap.ts';
import type { Level } from '../texture/quantizers.ts';
import type { Actor, Bundle, Id, Layer, PictureId, Project, Scene } from './document.ts';

export const defaultFrameRate = 25;

function hex(word: number): string {
  return (word >>> 0).toString(16).padStart(8, '0');
}

export function newId(): Id {
  return Array.from(crypto.getRandomValues(new Uint32Array(2)), hex).join('');
}

/** A 64-bit hash of the size and the pixels. It tells pictures apart and is no defence against forgery. */
export function pictureId({ width, height, data }: Bitmap): PictureId {
  let low = width;
  let high = height;
  for (let at = 0; at < data.length; at += 4) {
    const pixel = data[at] | (data[at + 1] << 8) | (data[at + 2] << 16) | (data[at + 3] << 24);
    low = Math.imul(low ^ pixel, 0x9e3779b1) + 1;
    low ^= low >>> 15;
    high = Math.imul(high + low, 0x85ebca77);
    high ^= high >>> 13;
  }
  return hex(high) + hex(low);
}

export function createProject(scenes: Scene[], title = ''): Project {
  return { metadata: { title, artist: '', copyright: '', description: '', date: null, protected: false }, scenes };
}

/** One frame on a transparent background, unless `fields` says otherwise. */
export function createScene(name: string, { width, height }: Size, fields: Partial<Scene> = {}): Scene {
  return {
    id: newId(),
    name,
    width,
    height,
    frameRate: defaultFrameRate,
    frameCount: 1,
    background: null,
    scaledSize: null,
    previewFrame: null,
    camera: [],
    actors: [],
    footage: null,
    ...fields,
  };
}

export function createActor(name: string, { width, height }: Size, quality: Level, fields: Partial<Actor> = {}): Actor {
  return {
    id: newId(),
    name,
    width,
    height,
    quality,
    worldUnit: 512,
    lineOfSight: { x: 0, y: 0 },
    flags: { flipped: false, locked: false, movable: false, flippable: false, text: false, scaledHeight: null },
    layers: [],
    skeleton: { name: '', orientation: 0, joiningPoints: [], polybones: [] },
    tracks: { place: [], bones: {}, joiningPoints: {}, nodes: {} },
    dynamics: { springs: {}, pins: [], turns: {} },
    art: null,
    ...fields,
  };
}

export function createLayer(name: string, fields: Partial<Layer> = {}): Layer {
  return {
    id: newId(),
    name,
    groups: [],
    origin: null,
    visible: true,
    locked: false,
    span: null,
    opacity: 1,
    look: 'synthesized',
    source: null,
    texture: null,
    retouched: false,
    planes: [{ normal: { x: 0, y: 0, z: 1 }, depth: 0 }],
    mesh: null,
    weights: null,
    ...fields,
  };
}

/** A one-frame scene of the picture's size, not yet vectorized. */
export function bundleFromPicture(name: string, bitmap: Bitmap, quality: Level): Bundle {
  const picture = pictureId(bitmap);
  const layer = createLayer(name, { source: { picture, x: 0, y: 0, width: bitmap.width, height: bitmap.height } });
  const actor = createActor(name, bitmap, quality, { layers: [layer] });
  return { project: createProject([createScene(name, bitmap, { actors: [actor] })]), pictures: { [picture]: bitmap } };
}
