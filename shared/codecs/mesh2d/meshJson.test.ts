import { expect, test } from 'vitest';
import { formatMeshJson, parseMeshJson } from './meshJson.ts';

const parse = (text) => parseMeshJson(Buffer.from(text));
const triangle = '[[0,0],[8.125,0],[0,8]]';
const plain = `{"frameRate":30,"frames":[${triangle}]}`;

test('sub-pixel positions, grids and new meshes survive the way out and in', () => {
  const grid = { columns: 2, rows: 2, split: 3 };
  const meshes = parse(`{"frames":[${triangle},${triangle},[[0,0],[4,0],[0,4],[4,4]]],"boundary":[0,1,2,0],
    "newMeshes":[{"frame":2,"grid":${JSON.stringify(grid)}}]}`);
  expect(meshes.sequences.map(({ frames }) => frames.length)).toEqual([2, 1]);
  const text = formatMeshJson(meshes);
  expect(JSON.parse(text)).toMatchObject({
    frameRate: 25,
    boundary: [0, 1, 2],
    triangles: [[0, 1, 2]],
    newMeshes: [{ grid }],
  });
  expect(parse(text)).toEqual(meshes);
});

test.each([
  ['UTF-8 with a mark', Buffer.from(`\ufeff${plain}`)],
  ['UTF-16', Buffer.from(`\ufeff${plain}`, 'utf16le')],
  ['UTF-16 without a mark', Buffer.from(plain, 'utf16le')],
  ['big-endian UTF-16', Buffer.from(`\ufeff${plain}`, 'utf16le').swap16()],
  ['comments and commas', Buffer.from(`// flag\r\n{\t"frameRate":3e1,"frames":[${triangle},],}`)],
])('%s reads the same', (_, bytes) => {
  expect(parseMeshJson(bytes)).toEqual(parse(plain));
});

test.each([
  ['', 'the file is empty'],
  ['{"frames":\n[[[0,0]', 'line 2, column 8'],
  ['[]', 'Mesh JSON must be an object'],
  ['{"frames":[]}', '"frames" must hold at least one frame'],
  ['{"frames":[[[0,0],[8,5,0],[0,8]]]}', 'frame 0: node 1 must be two numbers'],
  [`{"frames":[${triangle},[[0,0],[1,0]]]}`, 'frame 1 has 2 nodes, but frame 0 has 3'],
  ['{"frames":[[[0,0],[8,0],[0,8],[8,0]]]}', 'nodes 1 and 3 are duplicates'],
  ['{"frames":[[[0,0],[8,0],[0,8],[8,8]]],"boundary":[0,1,2,3]}', 'crosses itself'],
  [`{"frames":[${triangle}],"grid":{"columns":2,"rows":2}}`, 'needs 4 nodes, but there are 3'],
  [`{"frames":[${triangle}],"grid":{"columns":2,"rows":2,"split":4}}`, '"grid.split" must be 0, 1, 2 or 3'],
  [`{"frames":[${triangle}],"newMeshes":[{"frame":1}]}`, '"newMeshes"'],
])('%s is refused', (text, message) => {
  expect(() => parse(text)).toThrow(message);
});
