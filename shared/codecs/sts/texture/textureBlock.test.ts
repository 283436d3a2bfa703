import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { arbitraryTextureBlock, withoutOrder } from '../../../../tests/support/textures.ts';
import { BitReader } from '../../../bits/bitReader.ts';
import { BitWriter } from '../../../bits/bitWriter.ts';
import { writeExpGolomb } from '../../../bits/expGolomb.ts';
import { type Field, FieldLog } from '../../../bits/fieldLog.ts';
import { InputError, StreamError } from '../../../errors.ts';
import type { Color } from '../../../texture/color.ts';
import type { Edge, Ridge, Texture } from '../../../texture/primitives.ts';
import { quantizers, widthSteps } from '../../../texture/quantizers.ts';
import { writerBudget } from '../budget.ts';
import { packRanks } from '../subStreams/huffmanPacking.ts';
import { readTextureBlock, type TextureBlock, writeTextureBlock } from './textureBlock.ts';

const level = 2;
const steps = quantizers[level];
const facing = { normal: { x: 0, y: 0, z: 1 }, depth: 0 };

function write(block: TextureBlock, warnings: string[] = []) {
  const writer = new BitWriter();
  writeTextureBlock(writer, block, (message) => warnings.push(message));
  expect(writer.position % 8).toBe(0);
  return writer.finish();
}

const read = (bytes: Uint8Array, log?: FieldLog) => readTextureBlock(new BitReader(bytes, log), writerBudget());

function logOf(bytes: Uint8Array) {
  const log = new FieldLog();
  return { block: read(bytes, log), fields: log.fields };
}

const leavesOf = (fields: Field[]): Field[] =>
  fields.flatMap((field) => (field.children ? leavesOf(field.children) : [field]));

function unordered(block: TextureBlock) {
  return { ...block, layers: block.layers.map((layer) => ({ ...layer, texture: withoutOrder(layer.texture) })) };
}

function blockOf(fields: Partial<Texture>): TextureBlock {
  const primitives = { lines: [], splittings: [], patches: [], areaPoints: [] };
  const texture: Texture = { width: 16, height: 8, level, areaCell: 8, brightnessOrder: 0, ...primitives, ...fields };
  const layers = [{ name: '', planes: [facing], texture }];
  return { width: texture.width, height: texture.height, level, worldUnit: 512, lineOfSight: { x: 0, y: 0 }, layers };
}

const colorOf = (...counts: number[]) => counts.map((count, channel) => count * steps.color[channel]) as Color;

function edge(...coordinates: [number, number][]): Edge {
  const [left, right] = [colorOf(3, 0, 0), colorOf(9, 1, -2)];
  const profile = { width: widthSteps[2], farLeft: left, midLeft: left, midRight: right, farRight: right, depth: 0 };
  const points = coordinates.map(([x, y]) => ({ x, y }));
  const shape = { points, heights: points.slice(1).map(() => 0), subLayer: 0, subLayerRight: 0 };
  return { kind: 'edge', ...shape, contour: 'none', profiles: points.map(() => profile) };
}

function ridge(...coordinates: [number, number][]): Ridge {
  const line = edge(...coordinates);
  const profiles = line.profiles.map(({ width, ...sides }) => ({
    ...sides,
    widthLeft: width,
    widthRight: width,
    center: colorOf(1, 0, 0),
  }));
  return { ...line, kind: 'ridge', profiles };
}

function expectLossless(block: TextureBlock) {
  const warnings: string[] = [];
  const bytes = write(block, warnings);
  expect(warnings).toEqual([]);
  expect(unordered(read(bytes))).toEqual(unordered(block));
  expect(write(read(bytes))).toEqual(bytes);
}

describe('round trips', () => {
  test('a texture on the grid loses nothing, and gives the same bytes again', () => {
    fc.assert(fc.property(arbitraryTextureBlock, expectLossless), { seed: 1, numRuns: 80 });
  });

  test('a texture off the grid is rounded once', () => {
    const loose = /^([xy]|\d+|depth|angle|radius.|width(Left|Right))$/;
    const property = fc.property(
      arbitraryTextureBlock,
      fc.double({ min: 0.3, max: 1.9, noNaN: true }),
      (block, scale) => {
        const edited = JSON.parse(JSON.stringify(block), (key, value) =>
          typeof value === 'number' && loose.test(key) ? value * scale : value,
        );
        const bytes = write(edited);
        expect(write(read(bytes))).toEqual(bytes);
      },
    );
    fc.assert(property, { seed: 2, numRuns: 50 });
  });
});

describe('the limits of the syntax cost nothing of the picture', () => {
  const size = { width: 3000, height: 2000 };

  test('seven lines start at one point', () => {
    expectLossless(blockOf({ lines: [0, 1, 2, 3, 4, 5, 6].map((y) => edge([2, 2], [12, y])) }));
  });

  test('a last segment is longer than any vicinity, or has no length', () => {
    expectLossless(
      blockOf({ ...size, lines: [edge([0, 0], [3000, 2000]), edge([5, 5], [9, 9], [9, 9]), edge([7, 7], [7, 7])] }),
    );
  });

  test('points lie on the far rim and outside', () => {
    expectLossless(blockOf({ lines: [edge([16, 8], [-30, 90], [0, 0])] }));
    expectLossless(blockOf({ lines: [edge([-70, 8], [200, -3])] }));
  });

  test('a ridge ends at a splitting whose parallel ridge is far away', () => {
    const lines = [ridge([0, 0], [10, 0]), edge([20, 5], [10, 0]), ridge([500, 0], [500, 40])];
    const branches: Texture['splittings'][number]['branches'] = [
      { kind: 'parallel', line: 2 },
      { kind: 'edge', line: 1, end: 'end' },
    ];
    expectLossless(blockOf({ ...size, lines, splittings: [{ ridge: { line: 0, end: 'end' }, branches }] }));
  });

  test('the outer colours of an outline take no bits and come back as the inner ones', () => {
    const line: Edge = { ...edge([1, 1], [14, 1], [8, 7], [1, 1]), contour: 'outsideRight' };
    const { block, fields } = logOf(write(blockOf({ lines: [line] })));
    const inner = line.profiles[0].farLeft;
    expect(block.layers[0].texture.lines[0].profiles[0]).toMatchObject({ farRight: inner, midRight: inner });
    expect(
      new Set(
        leavesOf(fields)
          .filter(({ name }) => name.includes('Rgt.'))
          .map(({ bits }) => bits),
      ),
    ).toEqual(new Set([0]));
  });
});

describe('what cannot be kept is reported', () => {
  test('layers on other grids are moved to a common one', () => {
    const point = { x: 2, y: 2, color: colorOf(5, 0, 0), subLayer: 0, depth: 0 };
    const block = blockOf({ areaPoints: [{ ...point, x: 12, y: 4 }] });
    block.layers.push({ ...blockOf({ level: 4, areaCell: 4, areaPoints: [point] }).layers[0], name: 'hat' });
    const warnings: string[] = [];
    expect(read(write(block, warnings)).layers[1].texture).toMatchObject({
      level,
      areaCell: 8,
      areaPoints: [{ x: 4, y: 4 }],
    });
    expect(warnings).toEqual([
      expect.stringMatching(/“hat”.*quality 4/),
      expect.stringMatching(/“hat”.*grid of 8 pixels/),
    ]);
  });

  test('an edge that was dragged off its splitting is detached', () => {
    const splittings: Texture['splittings'] = [
      { ridge: { line: 0, end: 'end' }, branches: [{ kind: 'edge', line: 1, end: 'start' }, { kind: 'absent' }] },
    ];
    const warnings: string[] = [];
    const { texture } = read(
      write(blockOf({ lines: [ridge([0, 0], [5, 5]), edge([8, 5], [12, 5])], splittings }), warnings),
    ).layers[0];
    expect(texture.splittings[0].branches).toEqual([{ kind: 'absent' }, { kind: 'absent' }]);
    expect(texture.lines).toHaveLength(2);
    expect(warnings).toEqual([expect.stringContaining('detached')]);
  });

  test('too many layers are refused', () => {
    const block = blockOf({});
    expect(() => write({ ...block, layers: new Array(256).fill(block.layers[0]) })).toThrow(InputError);
  });
});

describe('a block worked out from the syntax', () => {
  const block = blockOf({
    lines: [{ ...edge([1, 2], [3, 3], [3, 1]), heights: [2 * steps.height, -steps.height] }],
    areaPoints: [
      { x: 4, y: 4, color: colorOf(10, 0, 1), subLayer: 0, depth: 0 },
      { x: 12, y: 4, color: colorOf(9, 0, 1), subLayer: 0, depth: 0 },
    ],
    height: 4,
  });

  test('has these tokens in these sub-streams', () => {
    const tokens = logOf(write(block)).fields.flatMap(({ name, children }) => {
      const values = children?.filter(
        (field) => !/^(bPresent|bHuffman|length|termination|huffmanTable)$/.test(field.name),
      );
      return values ? [[name, values.map(({ value }) => value)]] : [];
    });
    const pixel = 1 / steps.position;
    expect(tokens).toEqual([
      // The header; location flags, cellSize and bMultiple; geometry flags, two nBR and iTP; area flags and cellSize;
      // profile flags; LBF.
      ['gbsTxr', [0, 0, 0, 0, 0, 0, 0, 16, 4, 8, level, 0, 4, 1, 0, 1, 0, 1, 0, 8, 0, 0]],
      // Down the tree to the first cell; its two points; the second 2×2 group is empty.
      ['bsCntr', [1, 1, 1, pixel, 2 * pixel, 1, 3 * pixel, pixel, 0, 0]],
      ['ts4x1cell', [0b1000]],
      ['tsLocType', [3, 3]],
      ['tsLsCnt', [1]],
      ['tsLsHgt', [2, -1]],
      ['tsLsVec', [2 * pixel, pixel]],
      ['tsEndTp', [60]],
      ['tsSepW', [2, 2]],
      ['tsSbLyId', []],
      ['tsSepFlg', []],
      ['bsAc', [1, 1, 1, 1]],
      ['tsAcAbsY', [10, 9, 3]],
      ['tsAcAbsCrCb', [0, 1, 1, -2, 0, 0]],
      ['tsAcRelY', [-1, 0, 0]],
      ['tsAcRelCrCb', [0, 0, 0, 0, 0, 0]],
      ['tsSepY', [0, 0, 0, 0]],
      ['tsSepCrCb', [0, 0, 0, 0, 0, 0, 0, 0]],
      ['tsNsepDifY', []],
      ['tsNsepDifCrCb', []],
      ['tsNsepCrv', []],
      ['tsDepth', []],
    ]);
  });

  /** A block without primitives, in Huffman packing. A side's rank is twice its shortfall from 384, or twice its excess less 1. */
  function assemble(sideRanks: number[], locationCell: number, bsCntr: number[]) {
    const writer = new BitWriter();
    const gbsTxr = [0, 0, 0, 0, 0, 0, 0, ...sideRanks, 0, 0, 0, locationCell, 0, 0, 0, 0, 1];
    const streams = [gbsTxr, bsCntr, ...new Array(9).fill([]), [0], ...new Array(10).fill([])];
    for (const ranks of streams) {
      writer.flag(ranks.length > 0);
      const packed = ranks.length > 0 && packRanks(ranks, Number.POSITIVE_INFINITY);
      if (!packed) continue;
      writer.flag(true);
      writeExpGolomb(writer, packed.position, 6);
      writer.append(packed);
    }
    return writer.finish();
  }

  test('is read from bytes that the writer did not make', () => {
    expect(read(assemble([2 * (384 - 16), 2 * (384 - 8)], 0, [0]))).toEqual(blockOf({ brightnessOrder: 1 }));
  });

  test('is refused if it asks for billions of cells', () => {
    const side = 2 * (65535 - 384) - 1;
    expect(() => read(assemble([side, side], 2 * (8 - 1), [0]))).toThrow(
      /more primitives than the limit of 2,097,152 \(cellSize, bit \d+\)/,
    );
  });
});

const samples = fc.sample(arbitraryTextureBlock, { seed: 5, numRuns: 12 }).map((block) => write(block));

describe('the field log', () => {
  test('accounts for every bit', () => {
    for (const bytes of samples) {
      let bit = 0;
      for (const leaf of leavesOf(logOf(bytes).fields)) {
        if (Math.abs(leaf.bit - bit) > 1e-6 || leaf.bits < 0) expect.fail(`${leaf.name} is at ${leaf.bit}, not ${bit}`);
        bit += leaf.bits;
      }
      expect(bit).toBeCloseTo(bytes.length * 8, 6);
    }
  });

  test('ties tokens to the decoded primitives', () => {
    for (const { block, fields } of samples.map(logOf)) {
      const tokens = (name: string) => leavesOf(fields).filter((field) => field.name === name);
      for (const { value, primitive = expect.fail('no primitive') } of tokens('r1')) {
        expect(block.layers[primitive.layer].texture.patches[primitive.index].radius1).toBe(widthSteps[Number(value)]);
      }
      for (const { value, primitive = expect.fail('no primitive') } of tokens('hgt').filter(
        ({ value }) => value !== 0,
      )) {
        const { heights } = block.layers[primitive.layer].texture.lines[primitive.index];
        expect(heights).toContain(Number(value) * quantizers[block.level].height);
      }
      expect(tokens('Ac.y').map(({ primitive }) => primitive)).toHaveLength(
        block.layers.flatMap(({ texture }) => texture.areaPoints).length,
      );
    }
  });
});

describe('a broken block', () => {
  const small = samples
    .filter((bytes) => bytes.length > 150)
    .sort((a, b) => a.length - b.length)
    .slice(0, 3);

  test('is refused at every length short of the whole', () => {
    for (let length = 0; length < small[0].length; length++) {
      expect(() => read(small[0].subarray(0, length))).toThrow(StreamError);
    }
  });

  test('is refused with a field and a bit, or else is a texture that can be written', () => {
    const property = fc.property(fc.constantFrom(...small), fc.noBias(fc.nat(1e6)), (bytes, place) => {
      const damaged = bytes.slice();
      damaged[(place >> 3) % bytes.length] ^= 1 << (place & 7);
      try {
        write(read(damaged));
      } catch (error) {
        expect(error).toBeInstanceOf(StreamError);
        expect((error as StreamError).field).not.toBe('');
        expect((error as StreamError).bit).toBeLessThanOrEqual(bytes.length * 8);
      }
    });
    fc.assert(property, { seed: 6, numRuns: 300 });
  });
});
