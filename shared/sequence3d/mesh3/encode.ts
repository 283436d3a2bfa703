import { BitWriter } from '../../bits/bitWriter.ts';
import { InputError } from '../../errors.ts';
import type { ProgressListener } from '../../progress.ts';
import { boundsOf, longestSide } from '../bounds.ts';
import type { MeshSequence, Positions } from '../sequence.ts';
import { checkedFrames, checkSequence, requireCount } from './checkInput.ts';
import { motionCoders } from './coders.ts';
import { joinBytes, packChunk, packOpening } from './container.ts';
import { SymbolEncoder } from './entropy/symbolCoder.ts';
import { codeFirstFrame } from './firstFrame/firstFrame.ts';
import { weld } from './firstFrame/weld.ts';
import {
  type CoderName,
  type Coordinates,
  limits,
  type Mesh3Header,
  MOST_ERROR,
  type MotionOptions,
} from './format.ts';
import { type Contents, writeHeader } from './header.ts';
import { modelOf } from './reference.ts';

export interface Mesh3Options extends MotionOptions {
  /** The step is the first frame's longest side over 2^bits − 1. 12 by default. */
  bits?: number;
  coder?: CoderName;
  /** Whether vertices and triangles decode in the order that they have here. */
  keepOrder?: boolean;
}

interface Encoding {
  header: Mesh3Header;
  /** The source's vertex for each decoded one. */
  order: Uint32Array;
}

type Grid = Pick<Mesh3Header, 'step' | 'origin'>;

function sideOfAll(sequence: MeshSequence): number {
  let corners: number[] = [];
  for (const positions of checkedFrames(sequence)) {
    const own = boundsOf(positions);
    const { min, max } = boundsOf([...corners, ...own.min, ...own.max]);
    corners = [...min, ...max];
  }
  return longestSide(corners);
}

/** A first frame that is a single point has no size to go by, so then the whole sequence's serves. */
function gridOf(sequence: MeshSequence, first: Positions, bits: number): Grid {
  const [x, y, z] = boundsOf(first).min;
  const steps = 2 ** bits - 1;
  return { origin: [x, y, z], step: longestSide(first) / steps || sideOfAll(sequence) / steps || 1 / steps };
}

function inSteps({ step, origin }: Grid, positions: Positions, vertices: Uint32Array, frame: number): Coordinates {
  const coordinates = new Float64Array(3 * vertices.length);
  for (let point = 0; point < vertices.length; point++) {
    for (let axis = 0; axis < 3; axis++) {
      const value = (positions[3 * vertices[point] + axis] - origin[axis]) / step;
      if (Math.abs(value) > limits.reach) {
        throw new InputError(`frame ${frame} lies more than ${limits.reach} steps from the first: use fewer bits`);
      }
      coordinates[3 * point + axis] = value;
    }
  }
  return coordinates;
}

/** Rounding leaves 0.289 step on average, but more where vertices happen to lie between steps. */
function roundsBadly(coordinates: Coordinates): boolean {
  const squares = coordinates.reduce((sum, value) => sum + (value - Math.round(value)) ** 2, 0);
  return squares > coordinates.length * MOST_ERROR ** 2;
}

/**
 * Codes the reference model now, and motion as the pieces of the file are asked for. The first piece is the reference
 * model. The sequence is read once, or twice if vertices of its first frame coincide.
 */
export function encodeMesh3(
  sequence: MeshSequence,
  { bits = 12, coder = 'best', keepOrder = false, ...options }: Mesh3Options = {},
  onProgress?: ProgressListener,
): Iterable<Uint8Array> & Encoding {
  checkSequence(sequence);
  requireCount('the number of bits', bits, limits.leastBits, limits.bits);
  if (options.intra !== undefined) requireCount('the interval of key frames', options.intra, 0, limits.frames);
  const { topology, frameCount, frameRate } = sequence;
  const { vertexCount, triangles, parts } = topology;
  const [first] = checkedFrames(sequence);
  const header: Mesh3Header = { coder, bits, keepOrder, frameCount, frameRate, ...gridOf(sequence, first, bits) };
  const leaders = weld(vertexCount, triangles, checkedFrames(sequence));
  const coordinates = inSteps(header, first, leaders, 0);
  const contents: Contents = {
    vertexCount,
    pointCount: leaders.filter((leader, vertex) => leader === vertex).length,
    triangleCount: triangles.length / 3,
    parts,
    hasUvs: topology.uvs !== null,
    hasColors: topology.colors !== null,
    halves: coder === 'best' && roundsBadly(coordinates),
  };
  const writer = new BitWriter();
  writeHeader(writer, header, contents);
  const encoder = new SymbolEncoder();
  const firstFrame = codeFirstFrame(encoder, contents, keepOrder, { topology, leaders, coordinates });
  const opening = packOpening(joinBytes([writer.finish(), encoder.finish()]));

  function* laterFrames(): Generator<Coordinates> {
    let frame = 1;
    for (const positions of checkedFrames(sequence, frame)) {
      onProgress?.(frame / frameCount);
      yield inSteps(header, positions, firstFrame.sourceOfPoint, frame++);
    }
  }

  function* pieces(): Generator<Uint8Array> {
    yield opening;
    const copies = new Uint32Array(contents.pointCount);
    for (const point of firstFrame.pointOfVertex) copies[point]++;
    let frame = 1;
    for (const chunk of motionCoders[coder].encode(modelOf(header, firstFrame), laterFrames(), options, copies)) {
      yield packChunk(chunk, frame);
      frame += chunk.frameCount;
    }
    onProgress?.(1);
  }

  return { header, order: firstFrame.sourceOfVertex, [Symbol.iterator]: pieces };
}

/** For a file that may as well be in memory. */
export function encodeMesh3Bytes(
  sequence: MeshSequence,
  options?: Mesh3Options,
  onProgress?: ProgressListener,
): Encoding & { bytes: Uint8Array<ArrayBuffer> } {
  const encoding = encodeMesh3(sequence, options, onProgress);
  return { header: encoding.header, order: encoding.order, bytes: joinBytes([...encoding]) };
}
