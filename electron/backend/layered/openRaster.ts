import { XMLParser } from 'fast-xml-parser';
import { unzipSync } from 'fflate';
import { type ArtFile, type ArtItem, plainItem } from '../../../shared/art/layered/artFile.ts';
import type { Sheet } from '../../../shared/art/sheet.ts';
import { InputError } from '../../../shared/errors.ts';
import { clamp } from '../../../shared/geometry/vector.ts';
import { decodePicture } from '../pictures/read.ts';

/** An element as the parser gives it: its children under its tag, and its attributes under `:@`. */
type Element = { ':@'?: Record<string, string | undefined> } & { image?: Element[]; stack?: Element[] };

const MAX_ENTRY_BYTES = 2 ** 30;

const CLIPPINGS = new Map<string, ArtItem['clipping']>([
  ['src atop', 'onAll'],
  ['dst in', 'keep'],
  ['dst out', 'erase'],
]);
const BLEND_NAMES = new Map([
  ['src over', 'normal'],
  ['plus', 'linear dodge'],
]);

function entryOf(archive: Uint8Array, path: string): Uint8Array | undefined {
  const files = unzipSync(archive, { filter: (file) => file.name === path && file.originalSize <= MAX_ENTRY_BYTES });
  return Object.values(files)[0];
}

/** Some programs write the decimal comma of their locale. */
function numberOr(text: string | undefined, otherwise: number): number {
  const value = Number.parseFloat(text?.replace(',', '.') ?? '');
  return Number.isFinite(value) ? value : otherwise;
}

async function readLayer(archive: Uint8Array, { src, x, y }: NonNullable<Element[':@']>): Promise<Sheet | string> {
  if (src === undefined) return 'text or filters, which have no pixels';
  try {
    const bytes = entryOf(archive, src);
    if (!bytes) return 'missing from the archive';
    const { bitmap } = await decodePicture(bytes, Infinity);
    return { x: Math.round(numberOr(x, 0)), y: Math.round(numberOr(y, 0)), ...bitmap };
  } catch {
    return 'damaged or not a picture';
  }
}

/** The file lists them front to back. */
function itemsOf(stack: Element[], archive: Uint8Array): ArtItem[] {
  const elements = stack.filter((element) => !('#text' in element));
  return elements.toReversed().map((element) => {
    const attributes = element[':@'] ?? {};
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
    return element.stack
      ? { ...item, items: itemsOf(element.stack, archive) }
      : { ...item, read: () => readLayer(archive, attributes) };
  });
}

/** It should be UTF-8, but XML may say otherwise by a byte-order mark or its declaration. */
function decodeXml(bytes: Uint8Array): string {
  const head = String.fromCharCode(...bytes.subarray(0, 100));
  const marked = head.startsWith('\xff\xfe') ? 'utf-16le' : head.startsWith('\xfe\xff') ? 'utf-16be' : undefined;
  const declared = /^<\?xml[^>]*encoding=["'](?!utf)([\w-]+)/i.exec(head)?.[1];
  return new TextDecoder(marked ?? declared).decode(bytes);
}

function parseStack(archive: Uint8Array): Element | undefined {
  const parser = new XMLParser({
    preserveOrder: true,
    ignoreAttributes: false,
    attributeNamePrefix: '',
    trimValues: false,
    // This also turns on numeric references, such as &#233;.
    htmlEntities: true,
  });
  try {
    const xml = decodeXml(entryOf(archive, 'stack.xml') ?? new Uint8Array()).trimStart();
    return (parser.parse(xml, true) as Element[]).find(({ image }) => image);
  } catch (cause) {
    throw new InputError('this OpenRaster file is damaged or cut short', { cause });
  }
}

export function readOpenRaster(archive: Uint8Array): ArtFile {
  const image = parseStack(archive);
  const [width, height] = [image?.[':@']?.w, image?.[':@']?.h].map((side) => Math.round(numberOr(side, 0)));
  const stack = image?.image?.find((element) => element.stack)?.stack;
  if (!stack || width < 1 || height < 1) throw new InputError('its stack.xml gives no size or no stack of layers');
  return { width, height, items: itemsOf(stack, archive) };
}
