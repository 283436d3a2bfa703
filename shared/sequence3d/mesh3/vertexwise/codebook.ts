import { EXPECTED_ONE, MOST_EXPECTED, NumberModel } from '../entropy/numberModel.ts';
import type { SymbolCoder } from '../entropy/symbolCoder.ts';
import { symbolTables } from '../entropy/symbolTable.ts';

/* Section 5: the zero vector and the 32 nearest to it are one symbol each. Others escape to three scalars. */

const cube = Array.from({ length: 125 }, (_, at) => [
  Math.floor(at / 25) - 2,
  (Math.floor(at / 5) % 5) - 2,
  (at % 5) - 2,
]);
const squared = ([x, y, z]: number[]): number => x * x + y * y + z * z;
const book = cube.filter((vector) => squared(vector) <= 4).sort((a, b) => squared(a) - squared(b));
/** The escape comes first, which spares a decoder the search in fast motion. */
const ESCAPE = 0;
const symbols = Uint8Array.from(cube, (vector) => book.indexOf(vector) + 1);
const vectors = Int8Array.from([0, 0, 0, ...book.flat()]);
const CONTEXTS = 20;

export class Codebook {
  readonly #tables = symbolTables(CONTEXTS, book.length + 1);
  readonly #scalars = [new NumberModel(), new NumberModel(), new NumberModel()];

  /** An encoder reads `vector`, and a decoder fills it. `expected` is for its magnitude along each axis. */
  code(coder: SymbolCoder, vector: Float64Array, expected: Float64Array): void {
    const total = Math.min(MOST_EXPECTED, expected[0] + expected[1] + expected[2]) >> 2;
    const octave = Math.max(0, 30 - Math.clz32(total));
    const table = this.#tables[Math.min(CONTEXTS - 1, 2 * octave + (total >> octave))];
    const isNear = Math.abs(vector[0]) <= 2 && Math.abs(vector[1]) <= 2 && Math.abs(vector[2]) <= 2;
    const symbol = coder.symbol(table, isNear ? symbols[25 * vector[0] + 5 * vector[1] + vector[2] + 62] : ESCAPE);
    for (let axis = 0; axis < 3; axis++) {
      if (symbol !== ESCAPE) vector[axis] = vectors[3 * symbol + axis];
      else
        vector[axis] = this.#scalars[axis].signed(
          coder,
          vector[axis],
          Math.min(MOST_EXPECTED, expected[axis] + EXPECTED_ONE / 2) | 0,
        );
    }
  }
}
