import { expect, test } from 'vitest';
import { meshesOf, paintedRing } from '../../../tests/support/sequences.ts';
import { InputError } from '../../errors.ts';
import { parsePly } from './ply.ts';
import { triangulate } from './polygons.ts';
import { writePly } from './writePly.ts';

const read = (file: string | Uint8Array) => triangulate(parsePly(Buffer.from(file)));

const HEADER = `ply
format FORMAT 1.0
comment TextureFile skin.png
element note 1
property list uchar short words
element vertex 4
property uchar red
property uchar green
property uchar blue
property double z
property float32 x
property short y
property float nx
property float s
property float t
element face 1
property int flags
property list ushort uint vertex_index
end_header
`;
const VERTEX_TYPES = 'Uint8 Uint8 Uint8 Float64 Float32 Int16 Float32 Float32 Float32';
const ROWS: [types: string, values: number[]][] = [
  [`Uint8${' Int16'.repeat(10)}`, [10, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10]],
  [VERTEX_TYPES, [1, 0, 0, 0.5, 0, -2, Number.NaN, 0, 0]],
  [VERTEX_TYPES, [0, 1, 0, 0.5, 1.25, -2, 0, 1, 0]],
  [VERTEX_TYPES, [0, 0, 1, 0.5, 1.25, 3, 0, 1, 1]],
  [VERTEX_TYPES, [1, 1, 1, 0.5, 0, 3, 0, 0, 1]],
  ['Int32 Uint16 Uint32 Uint32 Uint32 Uint32', [-1, 4, 0, 1, 2, 3]],
];
const TEXT = HEADER.replace('FORMAT', 'ascii') + ROWS.map(([, values]) => `${values.join(' ')}\n`).join('');

function binary(order: 'little' | 'big', lineBreak = '\n') {
  const view = new DataView(new ArrayBuffer(1000));
  let at = 0;
  for (const [types, values] of ROWS) {
    types.split(' ').forEach((type, column) => {
      view[`set${type}`](at, values[column], order === 'little');
      at += Number(type.replace(/\D/g, '')) / 8;
    });
  }
  const header = HEADER.replace('FORMAT', `binary_${order}_endian`).replaceAll('\n', lineBreak);
  return Buffer.concat([Buffer.from(header), new Uint8Array(view.buffer, 0, at)]);
}

test.each([
  ['text', TEXT],
  ['text with CRLF, tabs and decimal commas', TEXT.replaceAll('\n', '\r\n').replaceAll(' ', '\t').replaceAll('.', ',')],
  ['text with CR and comments', TEXT.replace('end_header\n', '$&comment a\n\n# b\n').replaceAll('\n', '\r')],
  ['UTF-16', Buffer.from(`\ufeff${TEXT}`, 'utf16le')],
  ['little-endian', binary('little')],
  ['big-endian', binary('big')],
  ['binary after CRLF', binary('little', '\r\n')],
  ['binary that starts with a line feed, after CR', binary('little', '\r')],
])('%s gives the same mesh', (_, file) => {
  const triangles = Uint32Array.of(0, 1, 2, 0, 2, 3);
  expect(read(file)).toEqual({
    positions: Float64Array.of(0, -2, 0.5, 1.25, -2, 0.5, 1.25, 3, 0.5, 0, 3, 0.5),
    topology: {
      vertexCount: 4,
      triangles,
      parts: [{ name: '', triangleCount: 2 }],
      uvs: { values: Float32Array.of(0, 0, 1, 0, 1, 1, 0, 1), corners: triangles },
      colors: Uint8Array.of(1, 0, 0, 0, 1, 0, 0, 0, 1, 1, 1, 1),
    },
  });
  expect(parsePly(Buffer.from(file)).warnings).toEqual([
    'materials and textures are not kept',
    'these properties are not kept: "note words", "face flags"',
  ]);
});

test('strips are unwound, and float colours run to 1', () => {
  const properties = ['x', 'y', 'z', 'r', 'g', 'b'].map((name) => `property float ${name}\n`).join('');
  const strips = 'element tristrips 1\nproperty list int int vertex_indices';
  const body = `${'0 0 0 1 0.2 0\n'.repeat(5)}8 0 1 2 3 -1 2 3 4`;
  const { topology } = read(`ply\nformat ascii 1.0\nelement vertex 5\n${properties}${strips}\nend_header\n${body}`);
  expect(topology.triangles.join('')).toBe('012213234');
  expect(topology.colors?.slice(0, 3)).toEqual(Uint8Array.of(255, 51, 0));
});

test('what is written reads back, with the UVs of each corner', () => {
  const [mesh] = meshesOf(paintedRing(1));
  const back = read(writePly(mesh));
  const cornerUvs = ({ topology: { uvs } }) => [...uvs.corners].map((pair) => uvs.values.slice(2 * pair, 2 * pair + 2));
  expect(back).toMatchObject({
    ...mesh,
    topology: { triangles: mesh.topology.triangles, colors: mesh.topology.colors },
  });
  expect(cornerUvs(back)).toEqual(cornerUvs(mesh));
  expect(back.topology.uvs?.values.length).toBe(mesh.topology.uvs?.values.length);
});

test.each([
  [TEXT.replace('vertex 4', 'vertex 2147483648'), 'it has more vertices than the limit of 2,097,152'],
  [TEXT.replace('face 1', 'face 4000000'), 'it ends after 1 of the 4000000 "face" rows that its header declares'],
  [binary('big').subarray(0, -1), 'it ends after 0 of the 1 "face" rows that its header declares'],
  [TEXT.replace('1.25 3', 'nan 3'), 'line 23: "nan" is not a number'],
  [TEXT.replace('1.25 3', '1.25 3 3'), 'line 23: there are more numbers than the header declares'],
  [TEXT.replace('4 0 1 2 3', '4 0 1 2 4'), 'line 25: there is no vertex 4: the file has 4, counted from 0'],
  [TEXT.replace('short y', 'half y'), 'line 12: "half" is not a type of PLY'],
  [TEXT.replace('short y', 'short w'), 'its vertices have no x, y and z'],
  [TEXT.slice(0, TEXT.indexOf('element face')), 'the header has no "end_header": the file may be cut short'],
  [TEXT.replace('element face', 'element\u00a0face'), 'line 16: "element\u00a0face" does not belong in a header'],
  ['solid cube', 'it does not start with "ply"'],
])('a bad file is refused: %#', (file, message) => {
  expect(() => read(file)).toThrow(new InputError(message));
});
