import Vips from 'wasm-vips';
import { createLayer, pictureId } from '../../shared/document/create.ts';
import type { Layer, Pictures } from '../../shared/document/document.ts';
import { crop, visibleBounds } from '../../shared/image/crop.ts';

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
    const image = vips.Image.svgloadBuffer(new TextEncoder().encode(alone));
    const whole = { width: image.width, height: image.height, data: new Uint8Array(image.writeToMemory()) };
    const bounds = visibleBounds(whole, 1);
    if (!bounds) throw new Error(`the group ${id} shows nothing`);
    const bitmap = crop(whole, bounds);
    const picture = pictureId(bitmap);
    pictures[picture] = bitmap;
    return createLayer(nameOf(id), { id, source: { picture, ...bounds } });
  });
  return { layers, pictures };
}
