import { bitLength } from '../../../bits/expGolomb.ts';
import type { DepthPlane } from '../../../document/document.ts';
import type { Size, Vector3 } from '../../../geometry/vector.ts';
import { type Level, levels } from '../../../texture/quantizers.ts';
import { bits, flag, type NumberGuess } from '../subStreams/guess.ts';
import type { SubStreamReader } from '../subStreams/subStreamReader.ts';
import type { SubStreamWriter } from '../subStreams/subStreamWriter.ts';
import { textFrom } from '../text.ts';
import type { DraftLayer, Header } from './draft.ts';
import { DEPTH_STEP, depthSteps, NORMAL_BITS, normalSteps } from './sinew/depthQuantizer.ts';

/* 4.6.3, Texture Header. */

export const MAX_NAME_BYTES = 63;
const DEFAULT_WORLD_UNIT = 512;
const FACING: Vector3 = { x: 0, y: 0, z: 1 };

const EVEN = flag(1);
const SELDOM = flag(0.1);
const SIDE: NumberGuess = { low: 1, high: 0xffff, predicted: 384, spread: 300 };
const LEVEL: NumberGuess = { low: 0, high: levels.length - 1, predicted: 2 };
const LAYER_COUNT: NumberGuess = { low: 0, high: 255, predicted: 4, spread: 4 };
const SUB_LAYER_COUNT: NumberGuess = { ...bits(4, 1), low: 1 };
const DISTANCE_BITS: NumberGuess = { low: 0, high: 30, spread: 6 };
/** Mostly lower-case letters. */
const CHARACTER: NumberGuess = { low: 0, high: 255, predicted: 108, spread: 12 };
export const CELL_SIZE: NumberGuess = { low: 1, high: 255, predicted: 8, spread: 4 };
/** The `flags` byte that opens most stages. */
export const RESERVED: NumberGuess = bits(8, 0);

export function writeHeader(gbsTxr: SubStreamWriter, header: Header): void {
  const { lineOfSight, layers } = header;
  const hasLineOfSight = lineOfSight.x !== 0 || lineOfSight.y !== 0;
  const hasDepth = hasLineOfSight || header.worldUnit !== DEFAULT_WORLD_UNIT || !isPlain(layers);
  const hasDepthDeltas = layers.some((layer) => layer.hasDepthDeltas);
  gbsTxr.put('bHasDepth', hasDepth, EVEN);
  gbsTxr.put('bHasContour', header.hasContour, EVEN);
  gbsTxr.put('bHasRidges', header.hasRidges, EVEN);
  gbsTxr.put('bHasPatches', header.hasPatches, EVEN);
  gbsTxr.put('bHasDepthDeltas', hasDepthDeltas, SELDOM);
  gbsTxr.put('spare5_6', 0, bits(2, 0));
  gbsTxr.put('bMore', 0, bits(1, 0));
  gbsTxr.put('width', header.width, SIDE);
  gbsTxr.put('height', header.height, SIDE);
  gbsTxr.put('cellSize', header.cellSize, CELL_SIZE);
  gbsTxr.put('qLvl', header.level, LEVEL);
  if (!hasDepth) return;

  gbsTxr.put('worldUnit', header.worldUnit, { ...bits(16, DEFAULT_WORLD_UNIT), low: 1 });
  gbsTxr.put('bHasLosOffset', hasLineOfSight, SELDOM);
  if (hasLineOfSight) {
    writeSigned(gbsTxr, 'LosOffsetX', lineOfSight.x, 16);
    writeSigned(gbsTxr, 'LosOffsetY', lineOfSight.y, 16);
  }
  writeLayers(gbsTxr, header);
  writeSubLayersDepth(gbsTxr, layers);
}

export function readHeader(gbsTxr: SubStreamReader): Header {
  const hasDepth = gbsTxr.next('bHasDepth', EVEN) === 1;
  const hasContour = gbsTxr.next('bHasContour', EVEN) === 1;
  const hasRidges = gbsTxr.next('bHasRidges', EVEN) === 1;
  const hasPatches = gbsTxr.next('bHasPatches', EVEN) === 1;
  const hasDepthDeltas = gbsTxr.next('bHasDepthDeltas', SELDOM) === 1;
  gbsTxr.next('spare5_6', bits(2, 0));
  if (gbsTxr.next('bMore', bits(1, 0)) === 1) gbsTxr.fail('this version has no further flags');
  const header: Header = {
    hasContour,
    hasRidges,
    hasPatches,
    width: gbsTxr.next('width', SIDE),
    height: gbsTxr.next('height', SIDE),
    cellSize: gbsTxr.next('cellSize', CELL_SIZE),
    level: gbsTxr.next('qLvl', LEVEL) as Level,
    worldUnit: DEFAULT_WORLD_UNIT,
    lineOfSight: { x: 0, y: 0 },
    layers: [],
  };
  if (!hasDepth) return { ...header, layers: [blankLayer('', 1, 0, wholeBounds(header), hasDepthDeltas)] };

  header.worldUnit = gbsTxr.next('worldUnit', { ...bits(16, DEFAULT_WORLD_UNIT), low: 1 });
  if (gbsTxr.next('bHasLosOffset', SELDOM) === 1) {
    header.lineOfSight = { x: readSigned(gbsTxr, 'LosOffsetX', 16), y: readSigned(gbsTxr, 'LosOffsetY', 16) };
  }
  header.layers = readLayers(gbsTxr, header, hasDepthDeltas);
  readSubLayersDepth(gbsTxr, header.layers);
  gbsTxr.log?.about(undefined);
  return header;
}

/** What a block without `bHasDepth` stands for. */
export function isPlain(layers: readonly DraftLayer[]): boolean {
  if (layers.length !== 1) return false;
  const [{ name, planes }] = layers;
  return name === '' && planes.length === 1 && isFacing(planes[0]) && depthSteps(planes[0].depth) === 0;
}

export function wholeBounds({ width, height, cellSize }: Size & { cellSize: number }): number[] {
  return [0, Math.ceil(width / cellSize), 0, Math.ceil(height / cellSize)];
}

function isFacing(plane: DepthPlane): boolean {
  const [x, y, z] = normalSteps(plane.normal);
  return x === 0 && y === 0 && z > 0;
}

function blankLayer(
  name: string,
  planeCount: number,
  firstSubLayer: number,
  bounds: number[],
  hasDepthDeltas: boolean,
): DraftLayer {
  const planes = Array.from({ length: planeCount }, () => ({ normal: FACING, depth: 0 }));
  const primitives = { lines: [], patches: [], areaPoints: [] };
  return { name, planes, firstSubLayer, bounds, hasDepthDeltas, brightnessOrder: 0, ...primitives };
}

const BOUNDS = ['X0', 'X1', 'Y0', 'Y1'];

/** A rectangle lies within the texture, and its far sides are not before its near ones. */
function boundGuess(header: Header, earlier: readonly number[], side: number): NumberGuess {
  const low = side % 2 === 1 ? earlier[side - 1] : 0;
  return { low, high: wholeBounds(header)[side | 1], predicted: low, spread: Number.POSITIVE_INFINITY };
}

function writeLayers(gbsTxr: SubStreamWriter, header: Header): void {
  gbsTxr.put('nLY', header.layers.length, LAYER_COUNT);
  for (const { planes, bounds, hasDepthDeltas, name } of header.layers) {
    gbsTxr.put('nSL', planes.length, SUB_LAYER_COUNT);
    for (const [side, field] of BOUNDS.entries()) gbsTxr.put(field, bounds[side], boundGuess(header, bounds, side));
    gbsTxr.put('bHasDepthDeltas', hasDepthDeltas, SELDOM);
    for (const byte of new TextEncoder().encode(`${name}\0`)) gbsTxr.put('name', byte, CHARACTER);
  }
}

function readLayers(gbsTxr: SubStreamReader, header: Header, mayHaveDeltas: boolean): DraftLayer[] {
  let subLayerCount = 0;
  gbsTxr.log?.begin('layers');
  return Array.from({ length: gbsTxr.next('nLY', LAYER_COUNT) }, (_, layer) => {
    gbsTxr.log?.about({ kind: 'layer', layer, index: 0 });
    const planeCount = gbsTxr.next('nSL', SUB_LAYER_COUNT);
    const bounds: number[] = [];
    for (const [side, field] of BOUNDS.entries()) bounds.push(gbsTxr.next(field, boundGuess(header, bounds, side)));
    const hasDepthDeltas = gbsTxr.next('bHasDepthDeltas', SELDOM) === 1 && mayHaveDeltas;
    const name = textFrom(() => gbsTxr.next('name', CHARACTER), MAX_NAME_BYTES) ?? gbsTxr.fail('the name is too long');
    subLayerCount += planeCount;
    return blankLayer(name, planeCount, subLayerCount - planeCount, bounds, hasDepthDeltas);
  });
}

const ORIENT = ['orient.x', 'orient.y', 'orient.z'];

function writeSubLayersDepth(gbsTxr: SubStreamWriter, layers: readonly DraftLayer[]): void {
  const planes = layers.flatMap((layer) => layer.planes);
  const farthest = Math.max(0, ...planes.map((plane) => Math.abs(depthSteps(plane.depth))));
  const distanceBits = farthest && bitLength(farthest) + 1;
  gbsTxr.put('nBitsForDistance', distanceBits, DISTANCE_BITS);
  for (const plane of planes) {
    gbsTxr.put('surfaceType', 0, bits(4, 0));
    gbsTxr.put('bOrthogonal', isFacing(plane), flag(10));
    if (!isFacing(plane)) {
      for (const [axis, steps] of normalSteps(plane.normal).entries())
        writeSigned(gbsTxr, ORIENT[axis], steps, NORMAL_BITS);
    }
    writeSigned(gbsTxr, 'dist', depthSteps(plane.depth), distanceBits);
  }
}

function readSubLayersDepth(gbsTxr: SubStreamReader, layers: readonly DraftLayer[]): void {
  gbsTxr.log?.about(undefined);
  const distanceBits = gbsTxr.next('nBitsForDistance', DISTANCE_BITS);
  for (const { plane, layer } of layers.flatMap(({ planes }, layer) => planes.map((plane) => ({ plane, layer })))) {
    gbsTxr.log?.about({ kind: 'layer', layer, index: 0 });
    if (gbsTxr.next('surfaceType', bits(4, 0)) !== 0) gbsTxr.fail('a sub-layer can only be a plane');
    if (gbsTxr.next('bOrthogonal', flag(10)) === 0) {
      const [x, y, z] = ORIENT.map((field) => readSigned(gbsTxr, field, NORMAL_BITS));
      const length = Math.sqrt(x * x + y * y + z * z) || gbsTxr.fail('a plane has no direction');
      plane.normal = { x: x / length, y: y / length, z: z / length };
    }
    plane.depth = readSigned(gbsTxr, 'dist', distanceBits) * DEPTH_STEP;
  }
}

/** Two's complement. */
function writeSigned(gbsTxr: SubStreamWriter, name: string, value: number, count: number): void {
  gbsTxr.put(name, value < 0 ? value + 2 ** count : value, bits(count));
}

function readSigned(gbsTxr: SubStreamReader, name: string, count: number): number {
  const value = gbsTxr.next(name, bits(count));
  return 2 * value >= 2 ** count ? value - 2 ** count : value;
}
