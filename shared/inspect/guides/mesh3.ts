import { amount, type Clause, flag, type Guide, oneOf, read, section, unread } from './entry.ts';

/** A section of docs/formats/mesh3.md. */
function part(title: string): Clause {
  return { source: 'the .mesh3 format', number: title, status: 'defined by Sinew' };
}

const vertexwise: Clause = { source: 'Yang and Lee', number: 'Inter-frame coding', status: 'defined by Sinew' };
const dpcm: Clause = { source: 'Varakliotis, Ostermann and Hardman', number: 'The coder', status: 'defined by Sinew' };

function readChunkKind(value: number): string {
  return `${value >> 1} ${value >> 1 === 1 ? 'frame' : 'frames'}, ${value & 1 ? 'a key chunk' : 'predicted'}`;
}

export const mesh3Guide: Guide = {
  title: '3D mesh sequence',
  blocks: ['Header', 'FirstFrame', 'Chunk'],
  innerDates: true,
  entries: new Map([
    ...unread,
    ...section(part('Container'), '', {
      signature: 'Marks the file as a .mesh3.',
      version: 'The version of the format.',
      ReferenceModel: 'The header and the first frame, to which all motion refers. It can travel without the rest.',
      Chunk: 'The motion of some frames. Its number is that of the first.',
      framesAndKey: read(
        'Twice the number of frames, plus 1 if the chunk decodes from the model alone.',
        readChunkKind,
      ),
      payloadBytes: amount('The length of what follows the checksum.', 'bytes'),
      checksum: read('A CRC-32 of the chunk, mixed with its first frame.', (value) => `0x${value.toString(16)}`),
      codeEnd: 'The last bits of the range coder, which settle the symbols before them.',
    }),
    ...section(part('Header'), '', {
      Header: 'The sizes, the grid and the parts.',
      coder: oneOf('How motion is coded.', ['vertexwise', 'dpcm', 'best']),
      keepOrder: flag('Whether the order of vertices and triangles is stored.'),
      hasUvs: flag('Whether corners have texture coordinates.'),
      hasColors: flag('Whether vertices have colours.'),
      halves: flag('Whether the first frame is in half steps.'),
      bits: read('Sets the step of the grid.', (bits) => `${2 ** bits - 1} steps along the first frame’s longest side`),
      frameCount: 'The frames, with the first.',
      frameRate: amount('How fast it plays.', 'frames a second'),
      step: 'The step of the grid, in the unit of the mesh.',
      'originX originY originZ': 'The origin of the grid.',
      vertexCount: 'The vertices of the mesh.',
      pointCount: 'The points that are coded. Vertices that coincide in every frame are one point.',
      triangleCount: 'The triangles of the mesh.',
      partCount: 'The named parts.',
      Part: 'A named run of triangles.',
      nameBytes: amount('The length of the name.', 'bytes'),
      name: 'The name of the part, in UTF-8.',
      partTriangles: 'The triangles of the part.',
    }),
    ...section(part('First frame'), '', {
      FirstFrame: 'The mesh itself, in one run of the range coder.',
      connectivity: 'The triangles, as the valences that a Touma-Gotsman traversal meets.',
      geometry: 'Each point less its prediction from the parallelograms beside it.',
      vertexSeams: 'Where a point stands for several vertices.',
      uvSeams: 'Where the texture is cut.',
      uvs: 'Each texture coordinate less its prediction from parallelograms.',
      colors: 'Each vertex’s colour less its prediction.',
      vertexOrder: 'The order that the vertices had in the source.',
      triangleOrder: 'The order that the triangles had in the source.',
      triangleTurns: 'The corner with which each triangle began.',
    }),
    ...section(part('The best coder'), 'Chunk', {
      separateAxes: flag('Whether x, y and z share curves of one axis each, in place of curves in space.'),
      curveCount: 'How many curves the chunk brings.',
      quantizer: 'The step for the multiples of the curves, in one tier of vertices.',
      drift: 'The motion that all vertices share.',
      basis: 'The curves, of which each vertex’s trajectory takes multiples.',
      residuals: 'What interpolation from coarser vertices leaves of the trajectories of one tier.',
    }),
    ...section(vertexwise, '', {
      'beta gamma': 'How alike two neighbours move when one or two edges apart. The weights follow from these.',
      Frame: 'The motion of one frame.',
      errorPrediction: 'From what the error of the first prediction is predicted again.',
      residuals: 'What the predictions leave of the motion, quantized.',
    }),
    ...section(dpcm, '', {
      nodeMask: 'Whether anything in a part moves.',
      'leastX leastY leastZ greatestX greatestY greatestZ': amount(
        'An end of the range of a part’s quantizer.',
        'steps',
      ),
      samples: amount('The vertex masks of a part, and the motion of those that move.', 'vertices'),
    }),
  ]),
};
