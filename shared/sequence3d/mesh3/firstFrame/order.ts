import type { Topology } from '../../sequence.ts';
import { NumberModel } from '../entropy/numberModel.ts';
import type { SymbolCoder } from '../entropy/symbolCoder.ts';
import { SymbolTable } from '../entropy/symbolTable.ts';

/** The source's number for each coded vertex and each coded corner. */
export interface Order {
  vertices: Uint32Array;
  corners: Uint32Array;
}

/** An encoder reads `numbers`, and a decoder fills them. */
function codePermutation(coder: SymbolCoder, name: string, numbers: Uint32Array): void {
  const model = new NumberModel();
  const isTaken = new Uint8Array(numbers.length);
  for (let at = 0, number = 0; at < numbers.length; at++) {
    number += model.signed(coder, numbers[at] - number);
    if (isTaken[number] !== 0) throw coder.fault('the order is no permutation', name);
    isTaken[number] = 1;
    numbers[at] = number;
  }
  coder.field(name);
}

export function codeOrder(coder: SymbolCoder, { vertexCount, triangles }: Topology, source?: Order): Order {
  const vertices = source?.vertices ?? new Uint32Array(vertexCount);
  const corners = source?.corners ?? new Uint32Array(triangles.length);
  codePermutation(coder, 'vertexOrder', vertices);
  const places = new Uint32Array(triangles.length / 3).map((_, triangle) => corners[3 * triangle] / 3);
  codePermutation(coder, 'triangleOrder', places);
  const turns = new SymbolTable(3);
  for (let at = 0; at < corners.length; at += 3) {
    // Turns count from the lowest vertex, with which many programs begin a triangle.
    const [a, b, c] = [vertices[triangles[at]], vertices[triangles[at + 1]], vertices[triangles[at + 2]]];
    const lowest = a <= b && a <= c ? 0 : b <= c ? 1 : 2;
    const turn = coder.symbol(turns, corners[at + lowest] % 3);
    for (let corner = 0; corner < 3; corner++)
      corners[at + corner] = 3 * places[at / 3] + ((3 + turn + corner - lowest) % 3);
  }
  coder.field('triangleTurns');
  return { vertices, corners };
}

/** Moves row i of `rows`, each `width` long, to row `places[i]`. */
export function scatter<Rows extends Uint8Array | Uint32Array>(rows: Rows, places: Uint32Array, width = 1): Rows {
  const moved = rows.slice() as Rows;
  for (let at = 0; at < rows.length; at++) moved[width * places[Math.floor(at / width)] + (at % width)] = rows[at];
  return moved;
}

export function restoreOrder(topology: Topology, { vertices, corners }: Order): Topology {
  const { triangles, uvs, colors } = topology;
  return {
    ...topology,
    triangles: scatter(
      triangles.map((vertex) => vertices[vertex]),
      corners,
    ),
    uvs: uvs && { values: uvs.values, corners: scatter(uvs.corners, corners) },
    colors: colors && scatter(colors, vertices, 3),
  };
}
