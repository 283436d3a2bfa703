import { getCompositeImageData, getLayerImageData, type Layer, type PixelData, type Psd } from 'ag-psd';
import { clamp } from '../../../shared/geometry/vector.ts';
import type { Bitmap } from '../../../shared/image/bitmap.ts';
import { withVips } from '../pictures/vips.ts';

/* From any depth and colour mode that ag-psd decodes to 8-bit sRGB. */

const RGB = 3;
const CMYK = 4;
const BLACK_CHANNEL = 3;

function encodeLight(linear: number): number {
  return linear <= 0.0031308 ? 12.92 * linear : 1.055 * linear ** (1 / 2.4) - 0.055;
}

/** Colours of 32 bits are linear light; alpha and masks are plain shares. */
export function toBytes({ width, height, data }: PixelData, what: 'colors' | 'shares'): Bitmap {
  if (data.BYTES_PER_ELEMENT === 1) return { width, height, data: new Uint8Array(data.buffer) };
  const bytes = new Uint8Array(data.length);
  for (let at = 0; at < data.length; at++) {
    const share = data instanceof Uint16Array ? data[at] / 0xffff : clamp(data[at], 0, 1);
    const isLight = data instanceof Float32Array && what === 'colors' && at % 4 !== 3;
    bytes[at] = 255 * (isLight ? encodeLight(share) : share) + 0.5;
  }
  return { width, height, data: bytes };
}

/** By its description. Most files are, and are spared the transform. */
function isSrgb(profile: Uint8Array): boolean {
  const text = Buffer.from(profile).toString('latin1').replaceAll('\0', '');
  return text.includes('sRGB') && !/g10|linear/i.test(text);
}

/** Sets the colours of `target` from `samples`, which have 3 or 4 bands. A profile that cannot be used is ignored. */
function applyProfile(
  target: Bitmap,
  samples: Uint8Array,
  space: 'srgb' | 'cmyk',
  profile?: Uint8Array,
): Promise<void> {
  return withVips((vips) => {
    const { width, height, data } = target;
    const raw = vips.Image.newFromMemory(samples, width, height, 4, vips.BandFormat.uchar);
    const image = (space === 'cmyk' ? raw : raw.extractBand(0, { n: 3 })).copy({ interpretation: space });
    if (profile) image.setBlob('icc-profile-data', profile);
    const rgb = image.iccTransform('srgb', { embedded: true, input_profile: space, depth: 8 }).writeToMemory();
    for (let pixel = 0; pixel < width * height; pixel++) {
      for (let channel = 0; channel < 3; channel++) data[pixel * 4 + channel] = rgb[pixel * 3 + channel];
    }
  });
}

async function fromRgb(pixels: PixelData | undefined, psd: Psd): Promise<Bitmap | undefined> {
  const bitmap = pixels && toBytes(pixels, 'colors');
  const profile = psd.imageResources?.iccProfile;
  if (bitmap && profile && psd.colorMode === RGB && psd.bitsPerChannel !== 32 && !isSrgb(profile)) {
    await applyProfile(bitmap, bitmap.data, 'srgb', profile);
  }
  return bitmap;
}

/** `colored` has cyan, magenta and yellow where red, green and blue go. The file stores 0 for full ink. */
async function fromInks(colored: Bitmap, blackAt: (at: number) => number, psd: Psd): Promise<Bitmap> {
  const inks = colored.data.map((value, at) => 255 - (at % 4 === 3 ? blackAt(at - 3) : value));
  await applyProfile(colored, inks, 'cmyk', psd.imageResources?.iccProfile);
  return colored;
}

export function layerPixels(layer: Layer, psd: Psd): Promise<Bitmap | undefined> {
  const { rawData } = layer;
  if (!rawData || psd.colorMode !== CMYK) return fromRgb(getLayerImageData(layer), psd);
  // ag-psd would convert by one fixed formula. Told that the channels are RGB, it hands over the inks themselves.
  const decode = (channels: typeof rawData.channels): Bitmap | undefined => {
    const pixels = getLayerImageData({ ...layer, rawData: { ...rawData, colorMode: RGB, channels } });
    return pixels && toBytes(pixels, 'shares');
  };
  const colored = decode(rawData.channels.filter(({ id }) => id < BLACK_CHANNEL));
  const black = decode(rawData.channels.filter(({ id }) => id === BLACK_CHANNEL).map((each) => ({ ...each, id: 0 })));
  return colored && black ? fromInks(colored, (at) => black.data[at], psd) : Promise.resolve(undefined);
}

/** The picture of a file without layers. */
export async function mergedPixels(psd: Psd): Promise<Bitmap | undefined> {
  if (psd.colorMode !== CMYK) return fromRgb(getCompositeImageData(psd), psd);
  // Read as RGB with transparency, the four inks arrive in the four channels.
  const pixels = getCompositeImageData({
    ...psd,
    colorMode: RGB,
    imageResources: undefined,
    rawCompositeDataInfo: { large: psd.rawCompositeDataInfo?.large ?? false, globalAlpha: false },
  });
  if (!pixels) return undefined;
  const inks = toBytes(pixels, 'shares');
  const colored = { ...inks, data: inks.data.map((value, at) => (at % 4 === 3 ? 255 : value)) };
  return fromInks(colored, (at) => inks.data[at + 3], psd);
}
