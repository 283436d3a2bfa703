import Vips from 'wasm-vips';
import { createLayer, pictureId } from '../../shared/project/create.ts';
import type { Layer, Pictures } from '../../shared/project/document.ts';

/** Clear pixels left round each picture, so that its outline closes inside it. */
const MARGIN = 2;

/** "leftEar" becomes "Left ear". */
export function nameOf(id: string): string {
  const words = id.replace(/[A-Z]/g, (capital) => ` ${capital.toLowerCase()}`);
  return words[0].toUpperCase() + words.slice(1);
}

/** A layer for each top-level group of one of our own drawings, cropped to what it shows and with the group's id. */
export async function svgLayers(svg: string): Promise<{ layers: Layer[]; pictures: Pictures }> {
  const vips = await Vips({ dynamicLibraries: ['vips-resvg.wasm'] });
  const pictures: Pictures = {};
  const layers = Array.from(svg.matchAll(/^ {2}<g id="(\w+)"/gm), ([, id]) => {
    const alone = svg.replace('<defs>', `<style>svg > g { display: none } #${id} { display: inline }</style><defs>`);
    const whole = vips.Image.svgloadBuffer(new TextEncoder().encode(alone));
    const shown = whole.extractBand(3).findTrim({ background: [0], threshold: 0, line_art: true });
    const [x, y] = [shown.left - MARGIN, shown.top - MARGIN];
    const [width, height] = [shown.width + 2 * MARGIN, shown.height + 2 * MARGIN];
    const bitmap = { width, height, data: new Uint8Array(whole.crop(x, y, width, height).writeToMemory()) };
    const picture = pictureId(bitmap);
    pictures[picture] = bitmap;
    return createLayer(nameOf(id), { id, source: { picture, x, y, width, height } });
  });
  return { layers, pictures };
}
