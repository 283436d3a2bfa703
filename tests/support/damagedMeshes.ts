import fc from 'fast-check';
import type { Mesh3 } from '../../shared/sequence3d/sequence.ts';

/** Bytes that mean something in OBJ, PLY and JSON do more harm than others. */
const byte = fc.oneof(fc.nat(255), fc.constantFrom(...Buffer.from('0123456789 -.,/\\#\n\r\0\xff', 'latin1')));

export function damagedCopies(file: Uint8Array, count: number, seed = 1) {
  const changes = fc.array(fc.tuple(fc.noBias(fc.nat(file.length - 1)), byte), { minLength: 1, maxLength: 3 });
  return fc.sample(changes, { numRuns: count, seed }).map((list) => {
    const copy = Uint8Array.from(file);
    for (const [at, value] of list) copy[at] = value;
    return copy;
  });
}

export function isSound({ topology, positions }: Mesh3) {
  const { vertexCount, triangles, parts, uvs, colors } = topology;
  return (
    positions.length === 3 * vertexCount &&
    positions.every(Number.isFinite) &&
    triangles.every((vertex) => vertex < vertexCount) &&
    parts.reduce((corners, part) => corners + 3 * part.triangleCount, 0) === triangles.length &&
    (!colors || colors.length === positions.length) &&
    (!uvs || (uvs.corners.length === triangles.length && uvs.corners.every((pair) => 2 * pair < uvs.values.length)))
  );
}
