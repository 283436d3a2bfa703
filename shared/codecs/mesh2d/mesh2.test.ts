import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { dataMissing, dataPath } from '../../../tests/support/data.ts';
import { seeded } from '../../../tests/support/meshes.ts';
import { BitReader } from '../../bits/bitReader.ts';
import { BitWriter } from '../../bits/bitWriter.ts';
import { FieldLog } from '../../bits/fieldLog.ts';
import { meshOutline } from '../../document/mesh/triangulate.ts';
import { gridNodes } from '../../document/mesh/uniform.ts';
import { StreamError } from '../../errors.ts';
import { toCoordinates } from '../../geometry/coordinates.ts';
import { decodeMesh2 } from './decode.ts';
import { encodeMesh2 } from './encode.ts';
import { codingOrder } from './nodeOrder.ts';
import { firstMesh } from './sequence.ts';
import { readMotionDifference, readNodeDelta, writeMotionDifference, writeNodeDelta } from './vlc.ts';

const bitsOf = (bytes) => Array.from(bytes, (byte) => byte.toString(2).padStart(8, '0')).join('');
const word = (value) => value.toString(2).padStart(32, '0');

function written(write) {
  const writer = new BitWriter();
  write(writer);
  return bitsOf(writer.finish()).slice(0, writer.position);
}

/** A stream from the bits of its planes, as they stand after the start code. */
function stream(...planes) {
  const stuffed = planes
    .map((plane) => `${plane.replace(/\s/g, '')}0`)
    .map((bits) => bits.padEnd(8 * Math.ceil(bits.length / 8), '1'));
  const bits = word(0x1bc) + stuffed.map((plane) => word(0x1bd) + plane).join('') + word(0x1b1);
  return Uint8Array.from(bits.match(/.{8}/g), (byte) => Number.parseInt(byte, 2));
}

/** From half pixels: the first frame, then each frame's vectors. */
function sequenceOf(shape, nodes, ...moves) {
  const frames = [Float64Array.from(nodes, (value) => value / 2)];
  for (const vectors of moves) frames.push(frames.at(-1).map((value, at) => value + vectors[at] / 2));
  return { boundary: null, grid: null, ...shape, frames };
}

function randomSequence(random) {
  const below = (limit) => Math.floor(random() * limit);
  const grid = random() < 0.4 ? { columns: 2 + below(5), rows: 2 + below(5), split: below(4) } : null;
  const pitch = 1 + below(90);
  const places = new Set([0, 11, 132, ...Array.from({ length: below(40) }, () => below(144))]);
  const nodes = grid
    ? gridNodes(grid.columns, grid.rows, { width: 1 + below(255), height: 1 + below(255) })
    : [...places].flatMap((at) => [(at % 12) * pitch, Math.floor(at / 12) * pitch]);
  const moves = Array.from({ length: below(5) }, () => {
    const range = [1, 32, 64, 128][below(4)];
    return Array.from(nodes, () => (random() < 0.4 ? 0 : below(2 * range) - range));
  });
  return sequenceOf({ grid }, nodes, ...moves);
}

const paths = ({ frames }) =>
  Array.from({ length: frames[0].length / 2 }, (_, node) =>
    frames.map((frame) => frame.subarray(2 * node, 2 * node + 2)).join(),
  ).sort();
const leaves = (fields) => fields.flatMap((field) => (field.children ? leaves(field.children) : field));

describe('code words', () => {
  test('every delta and difference comes back', () => {
    const writer = new BitWriter();
    const deltas = Array.from({ length: 4095 }, (_, at) => at - 2047);
    const differences = [0, 1, 2].flatMap((bits) =>
      Array.from({ length: 64 << bits }, (_, at) => [at - (32 << bits), bits]),
    );
    for (const delta of deltas) writeNodeDelta(writer, delta);
    for (const [value, bits] of differences) writeMotionDifference(writer, value, bits);
    const reader = new BitReader(writer.finish());
    expect(deltas.map(() => readNodeDelta(reader, '', ''))).toEqual(deltas);
    expect(differences.map(([, bits]) => [readMotionDifference(reader, bits, '', ''), bits])).toEqual(differences);
  });

  test('they are those of MPEG-4 video', ({ skip }) => {
    if (dataMissing) skip(dataMissing);
    const tables = JSON.parse(readFileSync(dataPath('../specs/mesh2d-vlc-tables.json'), 'utf8'));
    for (let length = 0; length <= 11; length++) {
      expect(written((to) => writeNodeDelta(to, 2 ** length - 1))).toBe(
        tables.dmvLengthCodeByLength[length] + '1'.repeat(length),
      );
    }
    for (let size = 1; size <= 32; size++) {
      expect(written((to) => writeMotionDifference(to, -size, 0))).toBe(
        `${tables.mvdCodeByMagnitudeWithoutSign[size]}1`,
      );
    }
  });
});

describe('bits worked out from the syntax', () => {
  const grid = sequenceOf(
    { grid: { columns: 2, rows: 2, split: 1 } },
    [0, 0, 8, 0, 0, 6, 8, 6],
    [1, 0, 2, -1, 0, 0, 2, 0],
  );
  const gridIntra = '1 00 0000000010 0000000010 00001000 00000110 01';
  // A square with a centre, listed in the order of the stream.
  const square = sequenceOf(
    { boundary: [0, 1, 2, 3] },
    [1, 2, 1, 6, 5, 6, 5, 2, 3, 4],
    [-3, 0, 0, 0, 1, 0, 0, 0, -1, 0],
  );
  const squareIntra =
    '1 01 0000000000000101 0000000100 0000000001 0000000010  00 100100  100100 00  00 100011  01101 01110';
  const wide = sequenceOf({ grid: grid.grid }, [0, 0, 8, 0, 0, 6, 8, 6], [63, 0, -64, 0, 0, 0, 0, 0]);

  test.each([
    ['a grid by Method I: nodes 0, 1, 3, 2', grid, 1, [gridIntra, '0 01  1 010 1  1 010 011  1 1 010  0']],
    ['a grid by Method II: nodes 0, 1, 2, 3', grid, 2, [gridIntra, '0 01  1 010 1  1 010 011  0  1 010 1']],
    ['a still node predicts zero in Method I', square, 1, [squareIntra, '0 01  1 00011 1  0  1 010 1  0  1 011 1']],
    ['Method II: nodes 0, 3, 4, 1, 2', square, 2, [squareIntra, '0 01  1 00011 1  0  1 1 1  0  1 010 1']],
    ['a difference wraps', wide, 1, [gridIntra, '0 10  1 000000000010 0 0 1  1 01 0 0 1  0 0']],
  ])('%s', (_, sequence, method, planes) => {
    expect(bitsOf(encodeMesh2([sequence], method))).toBe(bitsOf(stream(...planes)));
    expect(decodeMesh2(stream(...planes), method)).toEqual([sequence]);
  });

  test.each([
    [['0 01 0000'], 'motion comes before any mesh'],
    [['1 10'], 'mesh type 2 is reserved'],
    [[gridIntra, '0 00 0000'], 'range code 0'],
    [[gridIntra, '0 01 1 000000000000 0000'], 'no code word'],
    [[gridIntra, '0 01 0000 1'], 'does not end with'],
    [['1 01 0000000000000011 0000000011 0000000000 0000000000 00 00 0101 00'], 'duplicates'],
    [Array(3).fill('1 00 1111111111 1111111111 00000001 00000001 00'), 'more mesh nodes'],
  ])(
    'a damaged stream is refused: %#',
    (planes, cause) => {
      expect(() => decodeMesh2(stream(...planes), 2)).toThrow(cause);
    },
    60_000,
  );

  test('the wrong method is suspected when a moving node stands still', () => {
    const log = new FieldLog();
    decodeMesh2(stream(squareIntra, '0 01  1 00011 1  0  1 1 1  0  1 010 1'), 1, log);
    expect(log.problems[0].message).toContain('Method II');
  });
});

test.each([1, 2])('Method %i is lossless over several intra planes, and the log covers every bit', (method) => {
  const random = seeded(method);
  for (let trial = 0; trial < 60; trial++) {
    const sequences = [randomSequence(random), randomSequence(random)];
    const bytes = encodeMesh2(sequences, method);
    const log = new FieldLog();
    const decoded = decodeMesh2(bytes, method, log);
    expect(decodeMesh2(bytes, method)).toEqual(decoded);
    expect(decoded.map(paths)).toEqual(sequences.map(paths));
    expect(encodeMesh2(decoded, method)).toEqual(bytes);
    const fields = leaves(log.fields);
    expect([0, ...fields.map(({ bit, bits }) => bit + bits)]).toEqual([
      ...fields.map(({ bit }) => bit),
      8 * bytes.length,
    ]);
    expect(log.problems).toEqual([]);
  }
});

test('inner nodes follow by nearness', () => {
  const random = seeded(5);
  const places = new Set(Array.from({ length: 300 }, () => Math.floor(random() ** 3 * 5000)));
  const nodes = [...places].map((at) => ({ x: at % 100, y: Math.floor(at / 100) }));
  const order = [...meshOutline({ nodes, boundary: null, grid: null })];
  const found = codingOrder(toCoordinates(nodes), order);
  const far = (node) =>
    Math.abs(nodes[node].x - nodes[order.at(-1)].x) + Math.abs(nodes[node].y - nodes[order.at(-1)].y);
  for (const left = [...nodes.keys()].filter((node) => !order.includes(node)); left.length > 0; ) {
    order.push(left.sort((a, b) => far(a) - far(b) || a - b).shift());
  }
  expect(found).toEqual(order);
});

test('every truncation is a StreamError that keeps the frames before it', () => {
  const moves = [
    [1, 0, 40, -1, 0, 0, 2, 0],
    [0, 0, 0, 0, 100, 3, 0, 0],
  ];
  const bytes = encodeMesh2(
    [sequenceOf({}, [0, 0, 90, 0, 0, 60, 20, 20], ...moves), sequenceOf({}, [0, 0, 5, 1, 1, 5])],
    2,
  );
  for (let length = 0; length < bytes.length; length++) {
    expect(() => decodeMesh2(bytes.subarray(0, length), 2)).toThrow(/cut short/);
  }
  const kept = [];
  expect(() => decodeMesh2(bytes.subarray(0, -6), 2, undefined, kept)).toThrow(StreamError);
  expect([kept[0].frames.length, firstMesh(kept[0]).nodes.length]).toEqual([3, 4]);
});
