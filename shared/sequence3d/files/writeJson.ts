import type { MeshSequence } from '../sequence.ts';
import { decimalRounder, shortFloat } from './digits.ts';

function rows(values: ArrayLike<number>, width: number, round: (value: number) => number = Number): number[][] {
  return Array.from({ length: values.length / width }, (_, row) =>
    Array.from({ length: width }, (_, column) => round(values[width * row + column])),
  );
}

/** In pieces, with one frame to a line. `step` is that of the grid on which the positions were coded. */
export function* writeJson(sequence: MeshSequence, step: number): Iterable<Uint8Array> {
  const { triangles, parts, uvs, colors } = sequence.topology;
  const encoder = new TextEncoder();
  const constant = {
    frameRate: sequence.frameRate,
    parts,
    triangles: rows(triangles, 3),
    ...(uvs && { uvs: rows(uvs.values, 2, shortFloat), uvTriangles: rows(uvs.corners, 3) }),
    ...(colors && { colors: rows(colors, 3) }),
  };
  const fields = Object.entries(constant).map(([name, value]) => `  "${name}": ${JSON.stringify(value)},\n`);
  yield encoder.encode(`{\n${fields.join('')}  "frames": [`);
  let separator = '';
  for (const positions of sequence.frames()) {
    yield encoder.encode(`${separator}\n    ${JSON.stringify(rows(positions, 3, decimalRounder(step)))}`);
    separator = ',';
  }
  yield encoder.encode('\n  ]\n}\n');
}
