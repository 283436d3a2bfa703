import { describe, expect, it } from 'vitest';
import { awkwardMesh, paintedRing, wavingSheet } from '../../../tests/support/sequences.ts';
import { type Field, FieldLog } from '../../bits/fieldLog.ts';
import { InputError, StreamError } from '../../errors.ts';
import { type MeshSequence, sequenceOf } from '../sequence.ts';
import { joinBytes, packChunk, packOpening, readChunks, readOpening, sourceOf } from './container.ts';
import { decodeMesh3 } from './decode.ts';
import { encodeMesh3, encodeMesh3Bytes, type Mesh3Options } from './encode.ts';
import { coderNames } from './format.ts';
import { readReference } from './reference.ts';

function noise(seed: number) {
  let state = seed;
  return () => {
    state = (state * 48271) % 2147483647;
    return state / 2147483647;
  };
}

/** The ring's first frame, with each coordinate moved. */
function moved(frameCount: number, move: (value: number, at: number, frame: number, rest: Float64Array) => number) {
  const { topology, frames } = paintedRing(1, 8, 5);
  const [rest] = frames();
  const all = Array.from({ length: frameCount }, (_, frame) => rest.map((value, at) => move(value, at, frame, rest)));
  return sequenceOf(topology, all, 24);
}

/** The size in bytes, and errors in steps. */
function measure(source: MeshSequence, options?: Mesh3Options) {
  const { bytes, order, header } = encodeMesh3Bytes(source, options);
  const decoded = [...decodeMesh3(bytes).frames()];
  expect(decoded).toHaveLength(source.frameCount);
  let [squares, largest] = [0, 0];
  [...source.frames()].forEach((positions, frame) => {
    for (let at = 0; at < positions.length; at++) {
      const error = Math.abs(decoded[frame][at] - positions[3 * order[Math.floor(at / 3)] + (at % 3)]) / header.step;
      squares += error ** 2;
      largest = Math.max(largest, error);
    }
  });
  return { size: bytes.length, rms: Math.sqrt(squares / (3 * order.length * source.frameCount)), largest };
}

function leaves(fields: Field[]): Field[] {
  return fields.flatMap((field) => (field.children ? leaves(field.children) : [field]));
}

function logOf(bytes: Uint8Array) {
  const log = new FieldLog();
  decodeMesh3(bytes, log);
  return leaves(log.fields);
}

const decodeAll = (bytes: Uint8Array) => [...decodeMesh3(bytes).frames()];
const random = noise(1);
const kinds = {
  'one frame': paintedRing(1),
  'two frames': awkwardMesh(2),
  waves: wavingSheet(70, 5),
  stillness: moved(9, (value) => value),
  spinning: moved(20, (value, at, frame, rest) =>
    at % 3 === 2 ? value : value * Math.cos(frame) + (at % 3 ? rest[at - 1] : -rest[at + 1]) * Math.sin(frame),
  ),
  noise: moved(24, (value) => value + random()),
  'a far flight': moved(9, (value, _, frame) => value + 2e4 * frame ** 2),
  'an explosion': moved(9, (value, _, frame) => value * (1 + 1e5 * frame * random())),
  'a flat start': moved(9, (value, at, frame) => (at % 3 === 2 ? value * frame : value)),
  'growth from a point': moved(9, (value, _, frame) => 5 + value * frame),
  'a point throughout': moved(3, () => 7),
  'one twitch': moved(9, (value, at, frame) => value + (at === 50 && frame === 4 ? 0.005 : 0)),
  'vertices between steps': moved(2, (_, at) => (at < 3 ? 0 : at < 6 ? 4095 : at + 0.5)),
};

describe.each(Object.entries(kinds))('%s', (_, source) => {
  it('stays within 0.31 step in `best`', () => {
    const { rms, largest } = measure(source);
    expect(rms).toBeLessThanOrEqual(0.31);
    expect(largest).toBeLessThan(3);
  });

  it('stays within the dead zone in `vertexwise`', () => {
    expect(measure(source, { coder: 'vertexwise' }).largest).toBeLessThan(0.601);
  });
});

describe('sizes', () => {
  it('ranks `best` before `vertexwise`, and that before its first stage alone', () => {
    const sheet = wavingSheet(17, 24);
    const [best, vertexwise, firstStage] = (
      [{}, { coder: 'vertexwise' }, { coder: 'vertexwise', errorPrediction: false }] as const
    ).map((options) => measure(sheet, options).size);
    expect(best).toBeLessThan(0.5 * vertexwise);
    expect(vertexwise).toBeLessThan(0.9 * firstStage);
  });

  it('spends next to nothing on a mesh that only drifts', () => {
    const drifting = (frames: number) => measure(moved(frames, (value, _, frame) => value + 0.1 * frame)).size;
    expect(drifting(65) - drifting(1)).toBeLessThan(2 * 64);
  });

  it('uses all three modes of error prediction', () => {
    const { bytes } = encodeMesh3Bytes(wavingSheet(4, 16), { coder: 'vertexwise' });
    const noisy = encodeMesh3Bytes(kinds.noise, { coder: 'vertexwise' }).bytes;
    const modes = [...logOf(bytes), ...logOf(noisy)].filter(({ name }) => name === 'errorPrediction');
    expect(new Set(modes.map(({ value }) => value))).toEqual(new Set(['none', 'previous frame', 'neighbours']));
  });
});

describe.each(coderNames)('a stream of %s', (coder) => {
  const { bytes } = encodeMesh3Bytes(paintedRing(10, 4, 3), { coder, intra: 4, keepOrder: true });
  const reference = readReference(bytes);

  it('seeks to any frame, without reading the motion before its key chunk', () => {
    const all = decodeAll(bytes);
    for (let from = 0; from <= all.length; from++)
      expect([...decodeMesh3(bytes).frames(from)]).toEqual(all.slice(from));
    const spoiled = bytes.slice();
    const [{ bit, payload }] = readChunks(bytes, reference);
    spoiled[bit / 8 + payload.length - 1] ^= 1;
    expect([...decodeMesh3(spoiled).frames(9)]).toEqual(all.slice(9));
  });

  it('has a reference model that stands alone', () => {
    expect(readReference(bytes.slice(0, reference.size)).model).toEqual(reference.model);
  });

  it('logs every bit once', () => {
    let end = 0;
    for (const { bit, bits } of logOf(bytes)) {
      expect(bit).toBeCloseTo(end, 6);
      end = bit + bits;
    }
    expect(end).toBeCloseTo(8 * bytes.length, 6);
  });

  it('is refused when it is cut, lengthened or changed', () => {
    expect(() => decodeAll(joinBytes([bytes, Uint8Array.of(0)]))).toThrow(/more data follows/);
    for (let at = 0; at < bytes.length; at += at < 16 ? 1 : 11) {
      expect(() => decodeAll(bytes.subarray(0, at))).toThrow(StreamError);
      expect(() => decodeAll(bytes.with(at, bytes[at] ^ (1 << (at % 8))))).toThrow(StreamError);
    }
  });

  it('gives frames or a StreamError when damage comes with a right checksum', () => {
    const model = bytes.subarray(readOpening(sourceOf(bytes)).reader.position / 8, reference.size);
    const chunks = [...readChunks(bytes, reference)];
    const next = noise(5);
    const spoil = (payload: Uint8Array) => payload.with(Math.floor(next() * payload.length), Math.floor(next() * 256));
    let refusals = 0;
    for (let trial = 0; trial < 45; trial++) {
      const motion = chunks.map((chunk) =>
        packChunk(trial % 3 ? chunk : { ...chunk, payload: spoil(chunk.payload) }, chunk.firstFrame),
      );
      try {
        decodeAll(joinBytes([packOpening(trial % 3 ? spoil(model) : model), ...motion]));
      } catch (error) {
        expect(error).toBeInstanceOf(StreamError);
        refusals++;
      }
    }
    expect(refusals).toBeGreaterThan(15);
  });
});

describe('the container', () => {
  const { bytes } = encodeMesh3Bytes(awkwardMesh(1));

  it('refuses a newer version by name', () => {
    expect(() => decodeMesh3(bytes.with(4, 2))).toThrow(/version 2 is newer than this Sinew/);
  });

  it('refuses a count beyond the limits', () => {
    const start = readOpening(sourceOf(bytes)).reader.position / 8;
    const count = logOf(bytes).find(({ name }) => name === 'vertexCount') as Field;
    const swollen = packOpening(bytes.with(count.bit / 8, 255).subarray(start));
    expect(() => decodeMesh3(swollen)).toThrow(/outside the limits of 1 to 2097152 \(vertexCount/);
  });

  it('reads no further ahead than a group', () => {
    const source = wavingSheet(200, 2);
    let read = 0;
    function* frames(from?: number) {
      for (const positions of source.frames(from)) {
        read++;
        yield positions;
      }
    }
    const [, firstChunk] = encodeMesh3({ ...source, frames });
    expect(firstChunk.length).toBeGreaterThan(0);
    expect(read).toBeLessThan(70);
  });

  it.each([
    [
      moved(3, (value, at, frame) => (frame === 2 && at === 7 ? Number.NaN : value)),
      {},
      'vertex 2 of frame 2 has the coordinate NaN',
    ],
    [moved(2, (value, _, frame) => value + 1e9 * frame), {}, 'use fewer bits'],
    [{ ...awkwardMesh(2), frameCount: 3 }, {}, 'ends after 2 of its 3 frames'],
    [awkwardMesh(1), { bits: 21 }, 'the number of bits is 21'],
  ])('names what it cannot hold (%#)', (source, options, message) => {
    expect(() => encodeMesh3Bytes(source, options)).toThrow(InputError);
    expect(() => encodeMesh3Bytes(source, options)).toThrow(message);
  });
});
