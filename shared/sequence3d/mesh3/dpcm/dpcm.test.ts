import fc from 'fast-check';
import { expect, test } from 'vitest';
import { seeded } from '../../../../tests/support/meshes.ts';
import { FieldLog } from '../../../bits/fieldLog.ts';
import { StreamError } from '../../../errors.ts';
import type { Topology } from '../../sequence.ts';
import type { Chunk, Model } from '../format.ts';
import { dpcm } from './coder.ts';
import { layoutOf } from './layout.ts';
import { decodeSlice, encodeSlices } from './slice.ts';

function topologyOf(vertexCount: number, parts: Record<string, number[]>): Topology {
  return {
    vertexCount,
    triangles: Uint32Array.from(Object.values(parts).flat()),
    parts: Object.entries(parts).map(([name, corners]) => ({ name, triangleCount: corners.length / 3 })),
    uvs: null,
    colors: null,
  };
}

const strip = (from: number, count: number) =>
  Array.from({ length: count - 2 }, (_, at) => (at % 2 ? [1, 0, 2] : [0, 1, 2]).map((step) => from + at + step)).flat();
const topology = topologyOf(60, { skin: strip(0, 40), teeth: strip(40, 20) });
const layout = layoutOf(topology);
const first = Float64Array.from({ length: 180 }, (_, at) => (at * 37) % 101);
const model = { topology, first } as Model;

function roundTrip(frames: Float64Array[], intra: number) {
  const chunks = [...dpcm.encode(model, frames, { intra })];
  return { chunks, decoded: decodeChunks(chunks) };
}

function decodeChunks(chunks: Chunk[], log?: FieldLog): Float64Array[] {
  const decode = dpcm.decoder(model);
  return chunks.flatMap((chunk) => Array.from(decode({ ...chunk, firstFrame: 0, bit: 80 }, log), (at) => at.slice()));
}

test('a vertex belongs to the first part that uses it, and is predicted across an edge', () => {
  const { nodes, vertices, predictors } = layoutOf(topologyOf(6, { a: [1, 2, 3, 3, 2, 5], b: [0, 1, 3] }));
  expect(nodes).toEqual([
    { name: 'a', end: 4 },
    { name: 'b', end: 6 },
  ]);
  expect([...vertices]).toEqual([1, 2, 3, 5, 0, 4]);
  expect([...predictors]).toEqual([-1, -1, -1, 0, -1, -1, 1, -1, -1, 1, 2, 0, 2, 0, 1, -1, -1, -1]);
});

test('any samples on any triangles come back from slices that fit, decoded in any order', () => {
  const corners = fc.array(fc.nat(29), { maxLength: 60 }).map((all) => all.slice(all.length % 3));
  const sample = fc.oneof(
    fc.constant(0),
    fc.integer({ min: -4, max: 4 }),
    fc.integer({ min: -(2 ** 34), max: 2 ** 34 }),
  );
  const property = fc.property(corners, corners, fc.array(sample, { minLength: 90, maxLength: 90 }), (a, b, values) => {
    const layout = layoutOf(topologyOf(30, { a, b }));
    const decoded = new Float64Array(90).fill(7);
    for (const slice of [...encodeSlices(layout, Float64Array.from(values), 128)].reverse()) {
      expect(slice.data.length).toBeLessThanOrEqual(128);
      decodeSlice(layout, slice, decoded);
    }
    expect([...decoded]).toEqual(values);
  });
  fc.assert(property, { seed: 1, numRuns: 60 });
});

test('motion of less than a step a frame neither vanishes nor drifts', () => {
  const frames = Array.from({ length: 60 }, (_, time) => first.map((value, at) => value + time * 0.01 * (at % 30)));
  const { decoded } = roundTrip(frames, 0);
  expect(decoded).toEqual(frames.map((frame) => frame.map(Math.round)));
});

test('I-frames come at the interval and decode alone, and still frames share an empty chunk', () => {
  const frames = [1, 2, 2, 2, 3, 3, 3, 3].map((time) => first.map((value, at) => value + time * (at % 5)));
  const { chunks, decoded } = roundTrip(frames, 6);
  const kinds = chunks.map(({ key, payload, frameCount }) => (key ? 'I' : payload.length > 0 ? 'P' : frameCount));
  expect(kinds).toEqual(['I', 'P', 2, 'P', 'I', 2]);
  expect(decoded).toEqual(frames);
  expect(decodeChunks(chunks.slice(4))).toEqual(frames.slice(5));
});

test('a still part costs its mask, and a sliding one its ranges; the log covers the payload', () => {
  const { chunks } = roundTrip([first.map((value, at) => value + (at >= 120 && at % 3 === 1 ? -5 : 0))], 0);
  const log = new FieldLog();
  decodeChunks(chunks, log);
  expect(log.fields.map(({ name, value }) => `${name} ${value ?? ''}`).join()).toBe(
    'nodeMask skin: still,nodeMask teeth: moves,leastX 0,greatestX 0,leastY -5,greatestY -5,leastZ 0,greatestZ 0,' +
      'codeEnd ',
  );
  expect(chunks[0].payload.length).toBeLessThanOrEqual(8);
  const last = log.fields[log.fields.length - 1];
  expect([log.fields[0].bit, last.bit + last.bits]).toEqual([80, 80 + 8 * chunks[0].payload.length]);
});

test('every truncation and random damage gives finite samples or a StreamError', () => {
  const random = seeded(5);
  const [{ data }] = encodeSlices(
    layout,
    first.map(() => Math.floor(random() * 40) - 20),
  );
  const cut = Array.from(data, (_, length) => data.slice(0, length));
  const damaged = Array.from(data, (byte, at) => data.with(at, byte ^ (1 << Math.floor(random() * 8))));
  let refused = 0;
  for (const bytes of [...cut, ...damaged, new Uint8Array(500).fill(255)]) {
    const samples = new Float64Array(180);
    try {
      decodeSlice(layout, { first: 0, count: 60, data: bytes }, samples);
    } catch (error) {
      expect(error).toBeInstanceOf(StreamError);
      refused++;
    }
    expect(samples.every(Number.isFinite)).toBe(true);
  }
  expect(refused).toBeGreaterThan(data.length);
});
