import { expect, test } from 'vitest';
import { BitReader } from '../../bits/bitReader.ts';
import { createActor, createProject, createScene } from '../../document/create.ts';
import { readCamera } from './animation/camera.ts';
import { writerBudget } from './budget.ts';
import { decodeSts, isSts } from './decode.ts';
import { encodeSts } from './encode.ts';
import { readObjectBlock } from './objectBlock.ts';

/* Streams worked out from the syntax of 4.2 to 4.5 and from docs/formats/sts.md. */

const hex = (...parts: string[]) =>
  Uint8Array.from(parts.join('').replaceAll(' ', '').match(/../g) ?? [], (pair) => Number.parseInt(pair, 16));

function bits(...parts: string[]) {
  const all = parts.join('').replaceAll(' ', '');
  return Uint8Array.from(all.match(/.{1,8}/g) ?? [], (byte) => Number.parseInt(byte.padEnd(8, '0'), 2));
}

test('the smallest stream: an empty scene', () => {
  const bytes = hex('56 8001', '48 000001 00000018 00', '53 000008 04 00 0001 0f0 140 19');
  expect(encodeSts(createProject([createScene('', { width: 320, height: 240 })])).bytes).toEqual(bytes);
  expect(decodeSts(bytes).scenes).toMatchObject([
    { width: 320, height: 240, frameCount: 1, frameRate: 25, actors: [] },
  ]);
  expect([bytes, hex('56 0001'), hex('56 65 72'), hex('89 50')].map(isSts)).toEqual([true, true, false, false]);
});

test('header and scene fields stand in the printed order', () => {
  const first = createScene(
    'S',
    { width: 2, height: 1 },
    {
      frameCount: 300,
      frameRate: 12,
      background: [1, 2, 3],
      scaledSize: { width: 4, height: 3 },
      previewFrame: 7,
    },
  );
  const metadata = { title: 'T', artist: 'A', copyright: 'C', description: 'é', date: 0x01020304, protected: true };
  const bytes = hex(
    '56 8001',
    '48 00000f 0000003c fe 02 01020304 5400 4300 4100 c3a900',
    '53 000012 ec 00 010203 5300 012c 001 002 003 004 0c 0007',
    '53 000008 04 00 0001 001 001 19',
  );
  expect(encodeSts({ metadata, scenes: [first, createScene('', { width: 1, height: 1 })] }).bytes).toEqual(bytes);
  expect(decodeSts(bytes)).toMatchObject({ metadata, scenes: [{ ...first, id: expect.any(String) }, { width: 1 }] });
});

test('object flags stand in the printed order', () => {
  const flags = { flipped: true, locked: true, movable: false, flippable: true, text: true, scaledHeight: 513 };
  const size = { width: 8, height: 8 };
  const { bytes } = encodeSts(
    createProject([createScene('', size, { actors: [createActor('O', size, 2, { flags })] })]),
  );
  const body = bits('111 00 111', '101 0 000 0', '01001111 00000000', '0010', '1000000001');
  expect(bytes.subarray(24, 35)).toEqual(Uint8Array.of(...hex('43 000006'), ...body, 0x41));
});

test('what Sinew never writes is read too: a second flags byte, a count of one scene, and no frame rate', () => {
  const bytes = hex('56 8001', '48 000003 00000019 81 fe 01', '53 000007 02 00 0001 001 001');
  expect(decodeSts(bytes).scenes).toMatchObject([{ frameRate: 25 }]);
});

/** A Huffman-packed sub-stream of tokens by their ranks, with a three-bit code for each size of rank and no runs. */
function subStream(...ranks: number[]) {
  const table = `001110${'100110'.repeat(7)}10011`;
  const codes = ranks
    .map((rank) => (rank + 1).toString(2))
    .map((digits) => (digits.length - 1).toString(2).padStart(3, '0') + digits.slice(1));
  const payload = table + codes.join('');
  const length = (payload.length + 64).toString(2);
  return `11${'0'.repeat(length.length - 7)}${length}${payload}`;
}

/** The rank of a number that lies `miss` from its prediction. */
const off = (miss: number) => (miss > 0 ? 2 * miss - 1 : -2 * miss);

test('a camera track: a run, static frames, and a last key', () => {
  const timing = [off(4), off(0), off(2), 0, off(6 - 4), 0, off(3 - 6), 1, off(9 - 3)];
  // In halves: 1 against rest, 3 against the key before, and both run ends against rest.
  const positionX = [1, off(1 - 7), off(1 - 2), off(1), off(3 - 1), off(-5), off(0)];
  const keys = readCamera(new BitReader(bits(subStream(...timing, ...positionX, 0, 0, 0, 0, 0))));
  expect(keys.map(({ frame, value, easing }) => [frame, value.position.x, easing])).toEqual([
    [2, 0.5, 'linear'],
    [8, 1.5, 'linear'],
    [11, -2.5, 'hold'],
    [20, 0, 'linear'],
  ]);
});

test('a skeleton with a copied polybone and a bond, and the keys of its bone', () => {
  const points = [off(0), off(2), off(10), off(20), off(30 - 10), off(20 - 20)];
  // Layer 0, from point 0 to point 1, a range of 5, one bone with its tip on point 1 and a height of −2.
  const polybone = [off(2), off(0), off(0), off(1 + 1), off(5), off(1 - 2), off(0), off(0), off(-2)];
  const copyAndBonds = [1, off(2 - 1), off(0), off(0 + 1)];
  // No keys for the place and the two points. The bone has three: 0, then 2/128 against that, then a run end of 1/128.
  const timing = [off(0), off(0), off(0), off(3), off(0), off(0), 0, off(0), 0, off(0)];
  const angle = [1, off(0), off(0), off(0), off(2), off(1)];
  const body = bits(
    '000 11 000',
    '00000000 1',
    subStream(...points, ...polybone, ...copyAndBonds),
    '01010000 00000000',
    subStream(...timing, ...angle, 0, 0),
  );
  const { skeleton, tracks } = readObjectBlock(new BitReader(body), 'a', writerBudget());
  expect(skeleton).toEqual({
    name: '',
    orientation: 1,
    joiningPoints: [
      { id: 'a-point0', x: 10, y: 20, bond: null },
      { id: 'a-point1', x: 30, y: 20, bond: 'a-polybone0' },
    ],
    polybones: [
      {
        id: 'a-polybone0',
        name: 'P',
        start: 'a-point0',
        end: 'a-point1',
        influence: 5,
        layers: ['a-layer0', 'a-layer2'],
        bones: [{ id: 'a-bone0', x: 30, y: 20, height: -2 }],
      },
    ],
  });
  expect(tracks.bones['a-bone0'].map(({ frame, value }) => [frame, value.rotation * 128])).toEqual([
    [0, 0],
    [4, 2],
    [8, 1],
  ]);
});
