import { joinBytes } from '../mesh3/container.ts';
import type { Mesh3 } from '../sequence.ts';

/** Binary, with doubles so that no scale or offset loses digits. PLY has no parts. */
export function writePly({ topology, positions }: Mesh3): Uint8Array {
  const { vertexCount, triangles, colors, uvs } = topology;
  const faceCount = triangles.length / 3;
  const header = [
    'ply',
    'format binary_little_endian 1.0',
    `element vertex ${vertexCount}`,
    ...['x', 'y', 'z'].map((axis) => `property double ${axis}`),
    ...(colors ? ['red', 'green', 'blue'] : []).map((channel) => `property uchar ${channel}`),
    `element face ${faceCount}`,
    'property list uchar int vertex_indices',
    ...(uvs ? ['property list uchar float texcoord'] : []),
    'end_header\n',
  ];
  const body = new Uint8Array(vertexCount * (colors ? 27 : 24) + faceCount * (uvs ? 38 : 13));
  const view = new DataView(body.buffer);
  let at = 0;
  for (let first = 0; first < positions.length; first += 3) {
    for (let axis = 0; axis < 3; axis++, at += 8) view.setFloat64(at, positions[first + axis], true);
    if (colors) for (let channel = 0; channel < 3; channel++) body[at++] = colors[first + channel];
  }
  for (let first = 0; first < triangles.length; first += 3) {
    body[at++] = 3;
    for (let corner = 0; corner < 3; corner++, at += 4) view.setInt32(at, triangles[first + corner], true);
    if (!uvs) continue;
    body[at++] = 6;
    for (let value = 0; value < 6; value++, at += 4) {
      view.setFloat32(at, uvs.values[2 * uvs.corners[first + (value >> 1)] + (value & 1)], true);
    }
  }
  return joinBytes([new TextEncoder().encode(header.join('\n')), body]);
}
