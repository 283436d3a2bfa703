import { gzipSync } from 'node:zlib';
import { strToU8, zipSync } from 'fflate';
import { createActor, createLayer, createProject, createScene } from '../../shared/document/create.ts';
import { block, onePixelPsd, psdOf } from '../support/layeredFiles.ts';
import { pngOf, svgOf } from './support.ts';

const times = <Item>(length: number, make: (index: number) => Item) =>
  Array.from({ length }, (_, index) => make(index));
/** It declares the size, and is all that is looked at. */
const header = (width: number, height: number) => pngOf([width, height, 8, 6], [0]);
const project = (json: string, more = {}) => zipSync({ 'project.json': strToU8(json), ...more }, { level: 1 });
const envelope = (json: string) => `{"format":"sinew","version":1,"project":${json}}`;
const openRaster = (size: number, stack: string, more = {}) =>
  zipSync({ 'stack.xml': strToU8(`<image w="${size}" h="${size}"><stack>${stack}</stack></image>`), ...more });

function withWords(bytes: Uint8Array, words: Record<number, number>, littleEndian = false) {
  const view = new DataView(bytes.buffer, bytes.byteOffset);
  for (const [at, value] of Object.entries(words)) view.setUint32(Number(at), value, littleEndian);
  return bytes;
}

/** Its one entry says that it unpacks to `size`. */
function declaring(size: number, zip: Uint8Array) {
  return withWords(zip, { [Buffer.from(zip).lastIndexOf('PK\x01\x02') + 24]: size }, true);
}

function noise(length: number) {
  return Buffer.concat(times(length / 2 ** 16, () => crypto.getRandomValues(new Uint8Array(2 ** 16))));
}

function manyPictures() {
  const size = { width: 16_000, height: 16_000 };
  const layers = times(5, (index) => createLayer('', { source: { picture: `p${index}`, x: 0, y: 0, ...size } }));
  const scene = createScene('', size, { actors: [createActor('', size, 2, { layers })] });
  const pictures = Object.fromEntries(times(5, (index) => [`pictures/p${index}.png`, header(16_000, 16_000)]));
  return project(envelope(JSON.stringify(createProject([scene]))), pictures);
}

const nestedGroups = (depth: number) =>
  depth === 0 ? block('', [0, 0, 1, 1], [0, 0, 0]) : { name: '', children: [nestedGroups(depth - 1)] };
const laughs = times(9, (level) => `<!ENTITY e${level + 1} "${`&e${level};`.repeat(10)}">`).join('');
const doubling = times(9, (level) => `<g id="g${level + 1}">${`<use href="#g${level}"/>`.repeat(10)}</g>`).join('');

/** Small files that ask for more than a limit allows: the name, the message, and how to make one. */
export const oversized: [string, string, () => Uint8Array | string][] = [
  ['huge.png', 'at 60000×60000 pixels it is too large', () => header(60_000, 60_000)],
  ['long.png', 'at 2000000000×1 pixels it is too large', () => header(2e9, 1)],
  ['hollow.png', 'far too short for the size', () => header(16_000, 16_000)],
  [
    'huge.gif',
    'damaged|too large',
    () => Buffer.from('GIF89a\xff\xff\xff\xff\0\0\0,\0\0\0\0\xff\xff\xff\xff\0\x02\x02D\x01\0;', 'latin1'),
  ],
  [
    'huge.psd',
    'at 30000×30000 pixels it is too large',
    () => withWords(onePixelPsd(1, [[9]]), { 14: 30_000, 18: 30_000 }),
  ],
  ['hollow.psd', 'damaged or cut short', () => withWords(onePixelPsd(1, [[9]]), { 14: 16_000, 18: 16_000 })],
  [
    'hollow layer.psd',
    'skipped as damaged',
    () => withWords(onePixelPsd(1, [[9]], { layered: true }), { 52: 16_000, 56: 16_000 }),
  ],
  ['deep.psd', 'nested more than 64 deep', () => psdOf(1, 1, [nestedGroups(70)])],
  ['huge.ora', 'at 99999×99999 pixels it is too large', () => openRaster(99_999, '')],
  ['huge layer.ora', 'skipped as too large', () => openRaster(9, '<layer src="a"/>', { a: header(60_000, 60_000) })],
  [
    'repeated.ora',
    'megapixels together',
    () => openRaster(9, '<layer src="a"/>'.repeat(9), { a: header(16_000, 16_000) }),
  ],
  ['many.ora', 'more than 8000 layers', () => openRaster(9, '<layer/>'.repeat(8001))],
  ['deep.ora', 'nested more than 256 deep', () => openRaster(9, '<stack>'.repeat(10_000))],
  [
    'outside.ora',
    'missing from the archive',
    () => openRaster(9, `<layer src="${import.meta.filename}"/><layer src="../a.png"/>`),
  ],
  [
    'dense.sinew',
    'more than 100 times its size',
    () => declaring(2 ** 26, zipSync({ 'project.json': noise(2 ** 17) })),
  ],
  [
    'huge.sinew',
    'more than 1 GiB',
    () => declaring(2 ** 31, zipSync({ 'project.json': noise(2 ** 21) }, { level: 1 })),
  ],
  ['deep.sinew', 'nested more than 64 deep', () => project('['.repeat(1e5))],
  [
    'wrecked.sinew',
    'more than 10000 places',
    () => project(envelope(`{"scenes":[{"camera":[${'0,'.repeat(1e5)}0]}]}`)),
  ],
  ['pictures.sinew', 'more pixels in its pictures than the limit', manyPictures],
  [
    'laughs.svg',
    'entities expand to more than',
    () => `<!DOCTYPE svg [<!ENTITY e0 "ha">${laughs}]>${svgOf('', '&e9;')}`,
  ],
  ['ring.svg', 'nested without end', () => `<!DOCTYPE svg [<!ENTITY e "&e;">]>${svgOf('', '&e;')}`],
  ['uses.svg', 'draws more than 500000 elements', () => svgOf('', `<path id="g0"/>${doubling}`)],
  [
    'chain.svg',
    'references are nested',
    () => svgOf('', times(300, (at) => `<use id="u${at + 1}" href="#u${at}"/>`).join('')),
  ],
  ['deep.svg', 'nested more than 256 deep', () => svgOf('', '<g>'.repeat(10_000))],
  [
    'dense.svgz',
    'more than 64 MiB',
    () => Buffer.concat([gzipSync('<svg>'), ...Array(70).fill(gzipSync(' '.repeat(2 ** 20)))]),
  ],
];
