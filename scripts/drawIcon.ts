import { readFile, writeFile } from 'node:fs/promises';
import Vips from 'wasm-vips';

/* Draws icon.png, from which installers make their icons, after a change to icon.svg: `npx tsx scripts/drawIcon.ts`. */

const folder = new URL('../resources/icons/', import.meta.url);
const vips = await Vips({ dynamicLibraries: ['vips-resvg.wasm'] });
const icon = vips.Image.svgloadBuffer(await readFile(new URL('icon.svg', folder)), { scale: 2 });
await writeFile(new URL('icon.png', folder), icon.pngsaveBuffer({ compression: 9, filter: 'all', keep: 'none' }));
