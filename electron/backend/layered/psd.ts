import { initializeCanvas, type Layer, type LayerMaskData, type Psd, readPsd } from 'ag-psd';
import { type ArtFile, type ArtItem, plainItem } from '../../../shared/editing/art/layered/artFile.ts';
import type { Sheet } from '../../../shared/editing/art/sheet.ts';
import { InputError } from '../../../shared/errors.ts';
import type { Size } from '../../../shared/geometry/vector.ts';
import { checkLayers, checkSize, DEFLATE_RATIO, isTooLarge } from '../../../shared/image/limits.ts';
import { masksOf } from './psdMasks.ts';
import { layerPixels, mergedPixels } from './psdPixels.ts';

const DAMAGED = 'this Photoshop file is damaged or cut short';
const SIZE_OFFSET = 14;
const COLOR_MODE_OFFSET = 25;
const UNREADABLE_MODES: Record<number, string> = { 7: 'multichannel', 8: 'duotone', 9: 'Lab' };

// Pixels are asked for as plain arrays, so no canvas is ever made.
initializeCanvas(
  () => {
    throw new Error('there is no canvas here');
  },
  (width, height) => ({ width, height, colorSpace: 'srgb', data: new Uint8ClampedArray(width * height * 4) }),
);

function hasEffects({ effects }: Layer): boolean {
  if (!effects || effects.disabled) return false;
  return Object.values(effects)
    .flat()
    .some((effect) => effect?.enabled === true);
}

function sizeOf({ left = 0, top = 0, right = 0, bottom = 0 }: Layer | LayerMaskData): Size {
  return { width: Math.max(0, right - left), height: Math.max(0, bottom - top) };
}

/** Memory is taken by the declared size, so that must be one which so many bytes could fill. */
function canFill(data: (Uint8Array | undefined)[], { width, height }: Size, bits = 8): boolean {
  return (width * height * bits) / 8 <= DEFLATE_RATIO * data.reduce((sum, part) => sum + (part?.length ?? 0), 0);
}

function dataOf({ rawData }: Layer): (Uint8Array | undefined)[] {
  return rawData?.channels.map(({ data }) => data) ?? [];
}

/** Masks are decoded later, when they are applied. */
function checkMasks(layer: Layer): void {
  const { name, mask, realMask } = layer;
  if ([mask, realMask].some((each) => each && (isTooLarge(sizeOf(each)) || !canFill(dataOf(layer), sizeOf(each), 1)))) {
    throw new InputError(`the mask of layer ${JSON.stringify(name ?? '')} is damaged or too large`);
  }
}

async function readLayer(layer: Layer, psd: Psd): Promise<Sheet | string> {
  const { left: x = 0, top: y = 0 } = layer;
  if (layer.adjustment) return 'adjustments, which have no pixels';
  if (isTooLarge(sizeOf(layer))) return 'too large';
  if (!canFill(dataOf(layer), sizeOf(layer), psd.bitsPerChannel)) return 'damaged';
  try {
    const bitmap = await layerPixels(layer, psd);
    if (bitmap) return { x, y, ...bitmap };
    return layer.vectorFill || layer.text ? 'fills or text that the file holds no pixels for' : 'empty';
  } catch {
    return 'damaged';
  }
}

function itemOf(layer: Layer, psd: Psd): ArtItem {
  checkMasks(layer);
  const item = {
    name: layer.name ?? '',
    visible: !layer.hidden,
    opacity: Math.min(1, (layer.opacity ?? 1) * (layer.fillOpacity ?? 1)),
    blend: layer.blendMode ?? 'normal',
    masks: masksOf(layer),
    clipping: layer.clipping ? ('onBase' as const) : ('none' as const),
    losses: [
      ...(hasEffects(layer) ? ['layer effects'] : []),
      ...(layer.mask?.userMaskFeather || layer.mask?.vectorMaskFeather ? ["a mask's feathering"] : []),
    ],
  };
  return layer.children
    ? { ...item, items: layer.children.map((child) => itemOf(child, psd)) }
    : { ...item, read: () => readLayer(layer, psd) };
}

/** PSD and PSB. The merged picture is used only where there are no layers, since many files have none or a blank one. */
export async function readPhotoshop(bytes: Uint8Array): Promise<ArtFile> {
  const mode = UNREADABLE_MODES[bytes[COLOR_MODE_OFFSET]];
  if (mode) throw new InputError(`its colour mode is ${mode}; save it as RGB, CMYK, greyscale or indexed`);
  try {
    const header = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    checkSize({ height: header.getUint32(SIZE_OFFSET), width: header.getUint32(SIZE_OFFSET + 4) });
    const psd = readPsd(bytes, {
      useRawData: true,
      useImageData: true,
      skipThumbnail: true,
      skipLinkedFilesData: true,
    });
    const { width, height, children = [] } = psd;
    checkLayers(children, (layer) => layer.children, sizeOf);
    if (children.length > 0) return { width, height, items: children.map((layer) => itemOf(layer, psd)) };
    if (!canFill([psd.rawCompositeData], psd, psd.bitsPerChannel)) throw new InputError(DAMAGED);
    const merged = await mergedPixels(psd);
    const read = async (): Promise<Sheet | string> => (merged ? { x: 0, y: 0, ...merged } : 'empty');
    return { width, height, items: [{ ...plainItem, name: 'Background', read }] };
  } catch (cause) {
    throw cause instanceof InputError ? cause : new InputError(DAMAGED, { cause });
  }
}
