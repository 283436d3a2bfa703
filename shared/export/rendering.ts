import type { Look, Pictures, Scene } from '../document/document.ts';
import { excess } from '../document/limits.ts';
import { InputError } from '../errors.ts';
import type { Size } from '../geometry/vector.ts';
import type { Bitmap, Rgb } from '../image/bitmap.ts';
import { renderFrame } from '../render/renderFrame.ts';

/** Every graphics card in use takes a texture of this side. */
export const SHEET_SIDE = 4096;
/** Clear pixels round each sprite, so that filtering never reaches its neighbour. */
export const SPRITE_MARGIN = 2;

export const white: Rgb = [255, 255, 255];

type VideoFormat = 'mp4' | 'webm';
export type RenderFormat = 'png' | 'frames' | 'sheet' | 'gif' | 'apng' | 'webp' | 'glb' | VideoFormat;

const MAX_SIDES: Partial<Record<RenderFormat, number>> = {
  sheet: SHEET_SIDE - 2 * SPRITE_MARGIN,
  gif: 65535,
  webp: 16383,
};

export interface RenderSettings {
  format: RenderFormat;
  /** Frames of the scene, with both ends. */
  first: number;
  last: number;
  scale: number;
  /** Null is transparent, where the format can be. */
  background: Rgb | null;
  /** For a transparent GIF: the colour of the page, with which soft edges are blended. */
  matte?: Rgb;
  look?: Look;
}

/** Frames of a scene that are yet to be drawn. It is plain data, so that it can be sent to other threads. */
export interface Rendering extends Size, Pick<RenderSettings, 'format' | 'scale' | 'matte' | 'look'> {
  scene: Scene;
  pictures: Pictures;
  frames: number[];
}

export function isVideo(format: string): format is VideoFormat {
  return format === 'mp4' || format === 'webm';
}

/** Of the frames in the file. Video keeps colour for squares of four pixels, so an odd side grows by one. */
export function writtenSize({ format, width, height }: Rendering): Size {
  return isVideo(format) ? { width: width + (width % 2), height: height + (height % 2) } : { width, height };
}

export function createRendering(scene: Scene, all: Pictures, settings: RenderSettings): Rendering {
  const { format, first, last, scale, matte, look } = settings;
  if (last >= scene.frameCount) {
    throw new InputError(`it has no frame ${last}: its frames run from 0 to ${scene.frameCount - 1}`);
  }
  const [width, height] = [scene.width, scene.height].map((side) => Math.max(1, Math.round(side * scale)));
  const maxSide = MAX_SIDES[format] ?? Infinity;
  const tooLarge = excess('pixels in a frame', width * height);
  if (tooLarge) throw new InputError(`a frame of ${width}×${height} is too large to draw: ${tooLarge}`);
  if (Math.max(width, height) > maxSide) {
    throw new InputError(`a frame of ${width}×${height} is too large: this format allows ${maxSide} pixels a side`);
  }
  const used = new Set(scene.actors.flatMap(({ layers }) => layers.map(({ source }) => source?.picture)));
  return {
    scene: { ...scene, background: settings.background ?? (format === 'mp4' ? white : null) },
    pictures: Object.fromEntries(Object.entries(all).filter(([id]) => used.has(id))),
    frames: Array.from({ length: format === 'png' ? 1 : last - first + 1 }, (_, index) => first + index),
    format,
    width,
    height,
    scale,
    matte,
    look,
  };
}

export function drawFrame({ scene, pictures, scale, look }: Rendering, frame: number): Bitmap {
  return renderFrame(scene, frame, pictures, { scale, look });
}

/** One for each core, but fewer for frames so large that they would take more than `memory` bytes between them. */
export function threadsFor({ width, height, frames }: Rendering, cores: number, memory: number): number {
  const bytesPerPixel = 80;
  return Math.max(1, Math.min(cores, frames.length, Math.floor(memory / (width * height * bytesPerPixel))));
}
