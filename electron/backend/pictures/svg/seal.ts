import { unescape as unescapeUri } from 'node:querystring';
import { gunzipSync } from 'node:zlib';
import { fitArt } from '../../../../shared/editing/art/scale.ts';
import { InputError } from '../../../../shared/errors.ts';
import { naming, readingNow, readWhole } from '../../files.ts';
import { locateLink } from '../../links.ts';
import { elementsOf, formatXml, parseXml, type XmlElement } from '../../xml.ts';
import { foreignFormat, isGzip, pictureFormat } from '../formats.ts';
import { encodePng } from '../png.ts';
import { decodeRaster, type Fitter } from '../raster.ts';
import { checkExtent, localName, svgLimits } from './limits.ts';

/* resvg would open any file that a drawing names. So it is handed a copy in which every reference leads inward. */

const SHOWS_PICTURE = /^(image|feImage)$/;
const ANIMATION = /^(animate\w*|set)$/;
const QUOTED_CHARACTERS = 40;
const QUOTED_TEXTS = 3;
const TOO_LARGE = 'the pictures in this SVG are too large together';

/** It refuses the whole drawing, where any other fault of a picture only leaves that one out. */
class LimitError extends InputError {}

function quoted(text: string): string {
  return JSON.stringify(text.length > QUOTED_CHARACTERS ? `${text.slice(0, QUOTED_CHARACTERS)}…` : text);
}

function describe(reference: string): string {
  return /^data:/i.test(reference) ? 'an embedded picture' : quoted(reference);
}

function unpack(bytes: Uint8Array): Uint8Array {
  const tooLarge = new LimitError(`this SVG picture has more than ${svgLimits.bytes / 2 ** 20} MiB`);
  if (bytes.length > svgLimits.bytes) throw tooLarge;
  try {
    return isGzip(bytes) ? gunzipSync(bytes, { maxOutputLength: svgLimits.bytes }) : bytes;
  } catch (cause) {
    throw cause instanceof RangeError
      ? tooLarge
      : new InputError('this SVG picture is damaged or cut short', { cause });
  }
}

function descendants(root: XmlElement): XmlElement[] {
  const all = [root];
  for (const element of all) for (const child of elementsOf(element)) all.push(child);
  return all;
}

function textOf({ children }: XmlElement): string {
  return children.map((child) => (typeof child === 'string' ? child : textOf(child))).join('');
}

/** What resvg passes over without a word. It has no fonts here. */
function lossesOf(elements: XmlElement[]): string[] {
  const named = (pattern: RegExp): XmlElement[] => elements.filter(({ name }) => pattern.test(localName(name)));
  const texts = named(/^(text|flowRoot|foreignObject)$/).flatMap(
    (element) => textOf(element).replace(/\s+/g, ' ').trim() || [],
  );
  const listed = [...new Set(texts)].map(quoted);
  if (listed.length > QUOTED_TEXTS) listed.splice(QUOTED_TEXTS, Infinity, 'and more');
  return [
    ...(texts.length > 0 ? [`its text is not drawn (${listed.join(', ')}); convert the text to paths to keep it`] : []),
    ...(named(ANIMATION).length > 0 ? ['its animation is left out'] : []),
  ];
}

function dataUri(type: string, bytes: Uint8Array | string): string {
  return `data:image/${type};base64,${Buffer.from(bytes).toString('base64')}`;
}

class Sealer {
  readonly warnings = new Set<string>();
  /** By reference, as the drawing spells it. */
  readonly #embedded = new Map<string, string | undefined>();
  readonly #path: string | undefined;
  #pixels = 0;
  #bytes = 0;

  constructor(path: string | undefined) {
    this.#path = path;
  }

  /** As in a browser, a drawing that is shown within another shows no pictures of its own. */
  async seal(bytes: Uint8Array, isInner: boolean): Promise<XmlElement> {
    const root = parseXml(unpack(bytes), 'this SVG picture');
    const elements = descendants(root);
    const byId = new Map(elements.toReversed().map((element) => [element.attributes.id, element]));
    checkExtent(root, byId);
    for (const loss of lossesOf(elements)) this.warnings.add(loss);
    // A drawing that was copied out of a web page lacks its namespaces.
    root.attributes = { 'xmlns:xlink': 'http://www.w3.org/1999/xlink', ...root.attributes };

    for (const { name, attributes } of elements) {
      const kind = localName(name);
      for (const key of Object.keys(attributes).filter((each) => localName(each) === 'href')) {
        const reference = attributes[key].trim();
        delete attributes[key];
        // Where a picture may stand, resvg tries as a path whatever is not the id of an element.
        const isInward = SHOWS_PICTURE.test(kind)
          ? kind === 'feImage' && /^#[\w-]+$/.test(reference) && byId.has(reference.slice(1))
          : reference.startsWith('#');
        const kept = isInward ? reference : await this.#replace(kind, reference, isInner);
        if (kept) attributes[key] = kept;
      }
    }
    return root;
  }

  /** What is to stand for a reference that leads outward, if anything. */
  async #replace(kind: string, reference: string, isInner: boolean): Promise<string | undefined> {
    if (!SHOWS_PICTURE.test(kind) || isInner) {
      if (kind !== 'a' && kind !== 'script') this.warnings.add(`left out ${describe(reference)}: it is another file`);
      return undefined;
    }
    if (!this.#embedded.has(reference)) this.#embedded.set(reference, await this.#embed(reference));
    const uri = this.#embedded.get(reference);
    this.#bytes += uri?.length ?? 0;
    if (this.#bytes > svgLimits.pictureBytes) throw new LimitError(TOO_LARGE);
    return uri;
  }

  async #embed(reference: string): Promise<string | undefined> {
    if (this.#embedded.size >= svgLimits.pictures) {
      throw new LimitError(`it shows more than ${svgLimits.pictures} pictures`);
    }
    try {
      const bytes = this.#fetch(reference);
      return await naming(describe(reference), () => this.#recode(bytes));
    } catch (error) {
      if (!(error instanceof InputError) || error.cause instanceof LimitError) throw error;
      this.warnings.add(`left out ${error.message}`);
      return undefined;
    }
  }

  #fetch(reference: string): Uint8Array {
    const [head] = /^data:[^,]*,/i.exec(reference) ?? [];
    if (head) {
      const data = reference.slice(head.length);
      return /;base64,$/i.test(head) ? Buffer.from(data, 'base64') : Buffer.from(unescapeUri(data));
    }
    return readingNow(describe(reference), () => {
      if (!this.#path) throw new InputError('only an SVG that is opened from its folder can show files from there');
      return readWhole(locateLink(reference, this.#path, 'SVG'));
    });
  }

  /** Through our own readers, with their limits, formats and colour management. */
  async #recode(bytes: Uint8Array): Promise<string> {
    const format = pictureFormat(bytes);
    if (!format) throw new InputError(foreignFormat(bytes) ?? 'it is not a picture');
    if (format === 'SVG') return dataUri('svg+xml', formatXml(await this.seal(bytes, true)));
    const fitter: Fitter = (original) => {
      const fitted = fitArt(original, 0, {});
      this.#pixels += fitted.size.width * fitted.size.height;
      if (this.#pixels > svgLimits.picturePixels) throw new LimitError(TOO_LARGE);
      return fitted;
    };
    return dataUri('png', await encodePng((await decodeRaster(bytes, format, fitter)).bitmap));
  }
}

/** The drawing with its pictures inside it, and with no other reference to a file or an address. */
export async function sealSvg(bytes: Uint8Array, path?: string): Promise<{ root: XmlElement; warnings: string[] }> {
  const sealer = new Sealer(path);
  return { root: await sealer.seal(bytes, false), warnings: [...sealer.warnings] };
}
