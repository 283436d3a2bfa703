import { type Layer, writePsdUint8Array } from 'ag-psd';
import { strToU8, zipSync } from 'fflate';
import { encodePng } from '../../electron/backend/pictures/png.ts';
import type { Bitmap } from '../../shared/image/bitmap.ts';
import { paint } from './hostPictures.ts';

export function pixelsAt(left: number, top: number, { width, height, data }: Bitmap) {
  return { left, top, right: left + width, bottom: top + height, imageData: { width, height, data } };
}

/** A layer that is one rectangle of colour. */
export function block(name: string, [left, top, width, height]: number[], color: number[], fields: Layer = {}): Layer {
  return {
    name,
    ...pixelsAt(
      left,
      top,
      paint(width, height, () => [...color, 255].slice(0, 4)),
    ),
    ...fields,
  };
}

/** Layers are listed back to front. The merged picture is blank. */
export function psdOf(width: number, height: number, children: Layer[], psb = false) {
  return writePsdUint8Array({ width, height, children }, { psb, noBackground: true });
}

const word = (value: number) => [(value >> 8) & 255, value & 255];
const long = (value: number) => [...word(value >> 16), ...word(value)];
const ascii = (text: string) => [...strToU8(text)];
const section = (bytes: number[]) => [...long(bytes.length), ...bytes];

/** One pixel in a mode that ag-psd does not write, with the bytes of each channel. */
export function onePixelPsd(mode: number, channels: number[][], { palette = [] as number[], layered = false } = {}) {
  const header = [...ascii('8BPS'), 0, 1, 0, 0, 0, 0, 0, 0, ...word(channels.length), ...long(1), ...long(1)];
  const record = [
    ...[0, 0, 1, 1].flatMap(long),
    ...word(channels.length),
    ...channels.flatMap((bytes, id) => [...word(id), ...long(2 + bytes.length)]),
    ...[...ascii('8BIMnorm'), 255, 0, 0, 0],
    ...section([...long(0), ...long(0), 3, ...ascii('Ink')]),
  ];
  const info = [...word(1), ...record, ...channels.flatMap((bytes) => [0, 0, ...bytes])];
  const layers = layered ? [...section(info.length % 2 ? [...info, 0] : info), ...long(0)] : [];
  const format = [...word(8 * channels[0].length), ...word(mode)];
  return Uint8Array.from([
    ...header,
    ...format,
    ...section(palette),
    ...long(0),
    ...section(layers),
    0,
    0,
    ...channels.flat(),
  ]);
}

export async function openRasterOf(stack: string | Uint8Array, pictures: Record<string, Bitmap>) {
  const entries = await Promise.all(
    Object.entries(pictures).map(async ([path, each]) => [path, await encodePng(each)]),
  );
  const head = { mimetype: strToU8('image/openraster'), 'stack.xml': Buffer.from(stack) };
  return zipSync({ ...head, ...Object.fromEntries(entries) }, { level: 0 });
}
