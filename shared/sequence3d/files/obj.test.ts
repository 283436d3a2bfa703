import { describe, expect, test } from 'vitest';
import { largestDifference, meshesOf, paintedRing, readObj } from '../../../tests/support/sequences.ts';
import { InputError } from '../../errors.ts';
import { parseObj } from './obj.ts';
import { writeObj } from './writeObj.ts';

const read = (text: string) => readObj(Buffer.from(text));
const TRIANGLE = 'v 0 0 0\nv 1 0 0\nv 0 1 0\n';
const CLEAN = 'o Flügel\nv 0 0 0\nv 1.5 0 0\nv 1.5 0.25 0\nv 0 0.25 -0.001\nf 1 2 3 4\n';

describe('as people and programs save it', () => {
  const utf16 = (text: string) => Buffer.from(text, 'utf16le');
  test.each([
    ['with a byte-order mark', Buffer.from(`\ufeff${CLEAN}`)],
    ['in UTF-16', utf16(`\ufeff${CLEAN}`)],
    ['in UTF-16 without a mark', utf16(CLEAN)],
    ['in big-endian UTF-16', utf16(`\ufeff${CLEAN}`).swap16()],
    ['in Windows-1252', Buffer.from(CLEAN, 'latin1')],
    ['with CRLF', CLEAN.replaceAll('\n', '\r\n')],
    ['with CR', CLEAN.replaceAll('\n', '\r')],
    ['with tabs and indents', CLEAN.replaceAll(' ', ' \t').replaceAll('\n', ' \n\n  ')],
    ['without a last line break', CLEAN.trim()],
    ['with comments', `# from C:\\models\\\n${CLEAN.replaceAll('\n', ' # v 9 9 9\n')}`],
    ['with comments that touch numbers', CLEAN.replace(/\d$/gm, '$&#note')],
    ['with exponents', CLEAN.replaceAll('1.5', '+15E-1').replaceAll('0.25', '.25').replace('0.001', '1e-003')],
    ['with decimal commas', CLEAN.replaceAll('.', ',')],
    ['with continued lines', CLEAN.replace('f 1 2 3', 'vn 0 \\\n 0 1\nf 1 \\\r\n2\\\n \\\n3')],
    ['with negative indices', CLEAN.replace('1 2 3 4', '-4 -3 3 -1')],
    ['with normals', CLEAN.replace('f 1 2 3 4', 'vn nan nan nan\ns off\nf 1//1 2//1 3//-1 4//')],
    ['with weights', CLEAN.replace('v 0 0 0', 'v 0 0 0 1.0')],
    ['with faces first', `o Flügel\nf 1 2 3 4\n${CLEAN.replace('f 1 2 3 4\n', '')}`],
  ])('%s', (_, file) => {
    const { topology, positions } = readObj(Buffer.from(file));
    expect([...positions]).toEqual([0, 0, 0, 1.5, 0, 0, 1.5, 0.25, 0, 0, 0.25, -0.001]);
    expect(topology).toEqual({
      vertexCount: 4,
      triangles: Uint32Array.of(0, 1, 2, 0, 2, 3),
      parts: [{ name: 'Flügel', triangleCount: 2 }],
      uvs: null,
      colors: null,
    });
  });
});

test.each([
  ['v 0 0 0\r\n\r\nv 1 nan 0', 'line 3: "nan" is not a number'],
  ['v 0 0 0\rv 1.#IND 0 0', 'line 2: "1.#IND" is not a number'],
  ['v 0 0 0.5#QNAN', 'line 1: "0.5#QNAN" is not a number'],
  ['v 1,2,3', 'line 1: "1,2,3" is not a number'],
  ['v 1e999 0 0', 'line 1: "1e999" is too large'],
  ['v 1 2', 'line 1: a number is missing'],
  [`${TRIANGLE}f 1 2 4\nf 1 2 3`, 'line 4: there is no vertex 4: the file has 3'],
  [`${TRIANGLE}f 0 1 2`, 'line 4: there is no vertex 0: OBJ counts from 1'],
  [`${TRIANGLE}f 1 2 -4`, 'line 4: there is no vertex -4: only 3 come before'],
  [`${TRIANGLE}f 1 2 2.5`, 'line 4: "2.5" is not an index'],
  [`${TRIANGLE}vt 0 0\nf 1/1 2/1 3/2`, 'line 5: there is no texture coordinate 2: the file has 1'],
  [`${TRIANGLE}f 1 2`, 'line 4: a face needs three corners or more'],
  [TRIANGLE, 'it has no faces'],
  ['<html>', 'it has no vertices'],
  ['', 'the file is empty'],
])('%j is refused', (text, message) => {
  expect(() => read(text)).toThrow(new InputError(message));
});

test.each([
  ['fractions', 'v 0 0 0 1 0.2 0\nv 1 0 0\nv 0 1 0 0 0 1.0001 1'],
  ['bytes', 'v 0 0 0 255 51 0\nv 1 0 0\nv 0 1 0 0 0 255 255'],
])('colours may be %s, and a vertex without is white', (_, vertices) => {
  expect(read(`${vertices}\nf 1 2 3`).topology.colors).toEqual(Uint8Array.of(255, 51, 0, 255, 255, 255, 0, 0, 255));
});

test('faces of one name are gathered, with their UVs', () => {
  const faces = 'f 1 2 3\ng Box #1\nf 1/1 2/2 3/-1\ng empty\no car\ng lid\nf 2 3 1\no\ng Box #1\nf 3/2 1/1 2/1';
  const { parts, triangles, uvs } = read(`${TRIANGLE}vt 0.5 1 0\nvt 0.25\n${faces}`).topology;
  expect(parts.map(Object.values)).toEqual([
    ['', 1],
    ['Box #1', 2],
    ['car/lid', 1],
  ]);
  expect(triangles.join('')).toBe('012012201120');
  expect(uvs?.corners.join('')).toBe('222011100222');
  expect(uvs?.values).toEqual(Float32Array.of(0.5, 1, 0.25, 0, 0, 0));
});

test('whatever is dropped is named, but for normals', () => {
  const file = Buffer.from(
    `mtllib ../a.mtl\n${TRIANGLE}vn 0 0 1\ns 1\ng \xe9\nusemtl a\nl 1 2\nf 1 2 3\nzz 1`,
    'latin1',
  );
  expect(parseObj(file).warnings).toEqual([
    'materials and textures are not kept',
    'names that are not UTF-8 were read as Windows-1252',
    'lines and points are not kept',
    'lines that are not understood were passed over, such as "zz"',
  ]);
});

test.each([
  ['a dart', '0 0,2 1,4 0,2 4', 6],
  ['a comb', '0 0,5 0,5 3,4 3,4 1,3 1,3 3,2 3,2 1,1 1,1 3,0 3', 11],
  ['a square with corners along its sides', '0 0,1 0,2 0,2 1,2 2,0 2', 4],
  ['a frame with a bridge to its hole', '0 0,3 0,3 3,0 3,0 0,1 1,1 2,2 2,2 1,1 1', 8],
])('%s is covered once, from whichever corner and side', (_, outline, area) => {
  const points = outline.split(',');
  for (const start of points.keys()) {
    const side = start % 2 === 0 ? 1 : -1;
    const face = points.map((_, at) => ((start + side * at + points.length) % points.length) + 1);
    const { topology, positions } = read(`${points.map((point) => `v 7 ${point}\n`).join('')}f ${face.join(' ')}`);
    const areas = Array.from({ length: points.length - 2 }, (_, triangle) => {
      const [a, b, c] = [0, 1, 2].map((at) => positions.subarray(3 * topology.triangles[3 * triangle + at] + 1));
      return (side * ((b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0]))) / 2;
    });
    expect(Math.min(...areas)).toBeGreaterThan(0);
    expect(areas.reduce((sum, part) => sum + part)).toBe(area);
  }
});

test.each([1e-12, 1, 1e12])('a mesh of size %d is written to 20 bits, far from the origin too', (size) => {
  const [{ topology, positions: unit }] = meshesOf(paintedRing(1));
  const positions = unit.map((value) => (value + 1e5) * size);
  const back = readObj(writeObj({ topology, positions }));
  expect(back.topology).toEqual(topology);
  expect(largestDifference(back.positions, positions)).toBeLessThan((0.02 * size) / 2 ** 20);
});

test('a name cannot write lines of its own', () => {
  const mesh = read(`${TRIANGLE}f 1 2 3`);
  mesh.topology.parts[0].name = 'a\nv 1 1 1 # b\\';
  const { vertexCount, parts } = readObj(writeObj(mesh)).topology;
  expect([vertexCount, parts[0].name]).toEqual([3, 'a\\x0av 1 1 1 \\x23 b\\x5c']);
});
