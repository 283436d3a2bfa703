import { ZipReader } from '../../../shared/bits/zip.ts';
import { type ArtFile, type ArtItem, plainItem } from '../../../shared/editing/art/layered/artFile.ts';
import type { Sheet } from '../../../shared/editing/art/sheet.ts';
import { InputError } from '../../../shared/errors.ts';
import { clamp, type Size } from '../../../shared/geometry/vector.ts';
import { checkLayers, checkSize, isTooLarge } from '../../../shared/image/limits.ts';
import { pngSize } from '../../../shared/image/pngSize.ts';
import type { Fitter } from '../pictures/raster.ts';
import { decodePicture } from '../pictures/read.ts';
import { elementsOf, parseXml, type XmlElement } from '../xml.ts';

/** The archive's entries, by the `src` that names them. */
type Sources = ReadonlyMap<string, Uint8Array | undefined>;

const STACK = 'stack.xml';

const CLIPPINGS = new Map<string, ArtItem['clipping']>([
  ['src atop', 'onAll'],
  ['dst in', 'keep'],
  ['dst out', 'erase'],
]);
const BLEND_NAMES = new Map([
  ['src over', 'normal'],
  ['plus', 'linear dodge'],
]);

/** Some programs write the decimal comma of their locale. */
function numberOr(text: string | undefined, otherwise: number): number {
  const value = Number.parseFloat(text?.replace(',', '.') ?? '');
  return Number.isFinite(value) ? value : otherwise;
}

/** Layers are scaled later, all alike. */
const unscaled: Fitter = (size) => {
  checkSize(size);
  return { scale: 1, size: { width: Math.ceil(size.width), height: Math.ceil(size.height) }, notices: [] };
};

async function readLayer(sources: Sources, { src, x, y }: XmlElement['attributes']): Promise<Sheet | string> {
  if (src === undefined) return 'text or filters, which have no pixels';
  const bytes = sources.get(src);
  if (!bytes) return 'missing from the archive';
  const size = pngSize(bytes);
  if (size && isTooLarge(size)) return 'too large';
  try {
    const { bitmap } = await decodePicture(bytes, unscaled);
    return { x: Math.round(numberOr(x, 0)), y: Math.round(numberOr(y, 0)), ...bitmap };
  } catch {
    return 'damaged or not a picture';
  }
}

/** The file lists them front to back. */
function itemsOf(stack: XmlElement, sources: Sources): ArtItem[] {
  const elements = elementsOf(stack).toReversed();
  return elements.map((element) => {
    const { attributes } = element;
    const operation = (attributes['composite-op'] ?? 'src-over').replace(/^\w+:/, '').replaceAll(/[-_]/g, ' ');
    const clipping = CLIPPINGS.get(operation) ?? 'none';
    const blend = clipping === 'none' ? (BLEND_NAMES.get(operation) ?? operation) : 'normal';
    const item = {
      ...plainItem,
      name: attributes.name ?? '',
      visible: attributes.visibility !== 'hidden',
      opacity: clamp(numberOr(attributes.opacity, 1), 0, 1),
      blend: blend === 'normal' && attributes.isolation === 'auto' ? 'pass through' : blend,
      clipping,
    };
    return element.name === 'stack'
      ? { ...item, items: itemsOf(element, sources) }
      : { ...item, read: () => readLayer(sources, attributes) };
  });
}

function namesIn(element: XmlElement): string[] {
  return element.attributes.src === undefined ? elementsOf(element).flatMap(namesIn) : [element.attributes.src];
}

export function readOpenRaster(bytes: Uint8Array): ArtFile {
  const archive = new ZipReader(bytes);
  const folder = archive.folderOf(STACK) ?? '';
  const [xml] = archive.read([folder + STACK]);
  if (!xml) throw new InputError(`this OpenRaster file has no ${STACK}`);
  if (archive.isAltered(folder + STACK, xml)) throw new InputError(`its ${STACK} is damaged, and fails its checksum`);
  const image = parseXml(xml, 'this OpenRaster file');
  const [width, height] = [image.attributes.w, image.attributes.h].map((side) => Math.round(numberOr(side, 0)));
  const stack = elementsOf(image).find(({ name }) => name === 'stack');
  if (!stack || width < 1 || height < 1) throw new InputError(`its ${STACK} gives no size or no stack of layers`);
  checkSize({ width, height });

  const names = namesIn(stack);
  const entries = archive.read(names.map((name) => folder + name));
  const sources = new Map(names.map((name, index) => [name, entries[index]]));
  const sizeOf = ({ attributes }: XmlElement): Size | undefined => {
    const entry = sources.get(attributes.src);
    return entry && pngSize(entry);
  };
  checkLayers(elementsOf(stack), elementsOf, sizeOf);
  return { width, height, items: itemsOf(stack, sources) };
}
