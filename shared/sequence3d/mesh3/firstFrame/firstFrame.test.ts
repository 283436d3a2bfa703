import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { awkwardMesh, largestDifference, paintedRing, wavingSheet } from '../../../../tests/support/sequences.ts';
import { FieldLog } from '../../../bits/fieldLog.ts';
import { type MeshSequence, sequenceOf } from '../../sequence.ts';
import { decodeMesh3 } from '../decode.ts';
import { encodeMesh3Bytes } from '../encode.ts';

/** Each part's triangles as text, from whichever corner sorts first. `rename` gives the source's vertex. */
function trianglesOf({ topology }: MeshSequence, rename = (vertex: number) => vertex) {
  const { triangles, parts, uvs } = topology;
  const uvAt = (corner: number) =>
    uvs ? [0, 1].map((axis) => Math.round(2 ** 16 * uvs.values[2 * uvs.corners[corner] + axis])) : '';
  let corner = 0;
  return parts.map(({ name, triangleCount }) => ({
    name,
    triangles: Array.from({ length: triangleCount }, () => {
      const [a, b, c] = [corner++, corner++, corner++].map((at) => `${rename(triangles[at])}/${uvAt(at)}`);
      return [`${a} ${b} ${c}`, `${b} ${c} ${a}`, `${c} ${a} ${b}`].sort()[0];
    }).sort(),
  }));
}

function expectToSurvive(source: MeshSequence, keepOrder: boolean) {
  const { bytes, order, header } = encodeMesh3Bytes(source, { keepOrder, coder: 'vertexwise' });
  const decoded = decodeMesh3(bytes);
  const gathered = (rows: ArrayLike<number>) =>
    [...order].flatMap((from) => [0, 1, 2].map((at) => rows[3 * from + at]));
  expect([...(keepOrder ? order : order.toSorted())]).toEqual([...Array(source.topology.vertexCount).keys()]);
  expect(trianglesOf(decoded, (vertex) => order[vertex])).toEqual(trianglesOf(source));
  if (keepOrder) expect(decoded.topology.triangles).toEqual(source.topology.triangles);
  const { colors } = source.topology;
  expect(decoded.topology.colors).toEqual(colors && Uint8Array.from(gathered(colors)));
  const frames = [...decoded.frames()];
  [...source.frames()].forEach((positions, frame) => {
    expect(largestDifference(frames[frame], gathered(positions))).toBeLessThan(0.6 * header.step);
  });
}

/** Random triangles over a few vertices, or a ring with holes, flips and strays; on a lattice, so that vertices coincide. */
const nastyMeshes = fc
  .record({
    size: fc.integer({ min: 1, max: 9 }),
    ring: fc.boolean(),
    harm: fc.nat(30),
    seed: fc.integer({ min: 1, max: 2 ** 30 }),
  })
  .map(({ size, ring, harm, seed }) => {
    let state = seed;
    const below = (count: number) => {
      state = (state * 48271) % 2147483647;
      return state % count;
    };
    const base = paintedRing(1, 2 + size, 3 + below(5)).topology;
    const vertexCount = ring ? base.vertexCount + below(3) : size;
    const faces = ring
      ? Array.from({ length: base.triangles.length / 3 }, (_, at) => [...base.triangles.subarray(3 * at, 3 * at + 3)])
      : [];
    for (let count = 0; count < harm; count++) {
      const kind = ring && faces.length > 0 ? below(5) : 0;
      if (kind === 0) faces.push([0, 1, 2].map(() => below(vertexCount)));
      else if (kind === 1) faces[below(faces.length)].reverse();
      else if (kind === 2) faces.push([...faces[below(faces.length)]]);
      else faces.splice(below(faces.length), 1);
    }
    const triangles = Uint32Array.from(faces.flat());
    const cut = below(2) * below(faces.length + 1);
    const topology = {
      vertexCount,
      triangles,
      parts: [cut, faces.length - cut].map((triangleCount, part) => ({ name: `part ${part}`, triangleCount })),
      uvs: below(2)
        ? null
        : {
            values: Float32Array.from({ length: 8 }, () => below(500) / 100 - 2),
            corners: triangles.map(() => below(4)),
          },
      colors: below(2) ? null : Uint8Array.from({ length: 3 * vertexCount }, () => below(256)),
    };
    const reach = 2 + below(8);
    const first = Float64Array.from({ length: 3 * vertexCount }, () => below(reach));
    return sequenceOf(topology, [first, first.map((value) => value + (below(12) === 0 ? 1 : 0))], 30);
  });

function asSoup({ topology, frames }: MeshSequence) {
  const corners = [...topology.triangles];
  const loose = { ...topology, vertexCount: corners.length, triangles: Uint32Array.from(corners.keys()) };
  const cut = (at: Float64Array) =>
    Float64Array.from(corners.flatMap((vertex) => [...at.subarray(3 * vertex, 3 * vertex + 3)]));
  return sequenceOf(loose, [...frames()].map(cut), 30);
}

function bitsOf(source: MeshSequence, name: string) {
  const log = new FieldLog();
  decodeMesh3(encodeMesh3Bytes(source).bytes, log);
  return log.columns.bits[log.columns.term.indexOf(log.terms.findIndex((term) => term.name === name))];
}

describe('the first frame', () => {
  it.each([false, true])('survives whatever the mesh, with keepOrder %s', (keepOrder) => {
    for (const source of [awkwardMesh(2), paintedRing(2), wavingSheet(2), asSoup(wavingSheet(2))])
      expectToSurvive(source, keepOrder);
    fc.assert(
      fc.property(nastyMeshes, (source) => expectToSurvive(source, keepOrder)),
      { seed: 7, numRuns: 80 },
    );
  });

  it('spends under a bit a vertex on a regular mesh, and little more on its UVs', () => {
    const ring = paintedRing(1, 64, 32);
    ring.topology.parts = [{ name: '', triangleCount: 2 * 64 * 32 }];
    expect(bitsOf(ring, 'connectivity')).toBeLessThan(0.5 * 64 * 32);
    expect(bitsOf(ring, 'uvSeams') + bitsOf(ring, 'uvs')).toBeLessThan(4 * 64 * 32);
  });

  it('codes a triangle soup nearly as small as the surface that it was cut from', () => {
    const sheet = wavingSheet(8, 20);
    expect(encodeMesh3Bytes(asSoup(sheet)).bytes.length).toBeLessThan(1.1 * encodeMesh3Bytes(sheet).bytes.length);
  });
});
