import { InputError } from '../../../../shared/errors.ts';
import { elementsOf, type XmlElement, xmlLimits } from '../../xml.ts';

export const svgLimits = {
  /** Unpacked, with the pictures that are embedded in it. */
  bytes: 2 ** 26,
  /** Each counts again for every reference that draws it. */
  drawnElements: 500_000,
  /** Pictures that it embeds or links to. */
  pictures: 1000,
  /** Of those together, after each has been scaled down to the longest side that a stream holds. */
  picturePixels: 2 ** 27,
  /** Of those as they are handed to the renderer, once for each place that shows one. */
  pictureBytes: 2 ** 28,
} as const;

interface Extent {
  elements: number;
  depth: number;
}

export function localName(name: string): string {
  return name.slice(name.indexOf(':') + 1);
}

function referencesOf({ name, attributes }: XmlElement): string[] {
  return Object.entries(attributes).flatMap(([key, value]) => {
    if (localName(key) === 'href') return localName(name) === 'a' ? [] : (/^\s*#(\S+)/.exec(value)?.[1] ?? []);
    return [...value.matchAll(/url\(\s*["']?#([^"')\s]+)/g)].map(([, id]) => id);
  });
}

/** References multiply: ten groups that each use the one before ten times draw ten billion shapes. */
export function checkExtent(root: XmlElement, byId: ReadonlyMap<string, XmlElement>): void {
  const known = new Map<XmlElement, Extent>();
  const tooDeep = (): InputError => new InputError(`its references are nested more than ${xmlLimits.nesting} deep`);
  const measure = (element: XmlElement, above: number): Extent => {
    if (above > xmlLimits.nesting) throw tooDeep();
    const extent = known.get(element) ?? { elements: 1, depth: 1 };
    if (known.has(element)) return extent;
    // The renderer breaks a ring of references, so an element that is met within itself counts as one.
    known.set(element, { ...extent });
    for (const part of [...elementsOf(element), ...referencesOf(element).flatMap((id) => byId.get(id) ?? [])]) {
      const { elements, depth } = measure(part, above + 1);
      extent.elements += elements;
      extent.depth = Math.max(extent.depth, depth + 1);
    }
    if (extent.depth > xmlLimits.nesting) throw tooDeep();
    if (extent.elements > svgLimits.drawnElements) {
      throw new InputError(`with all its references it draws more than ${svgLimits.drawnElements} elements`);
    }
    known.set(element, extent);
    return extent;
  };
  measure(root, 1);
}
