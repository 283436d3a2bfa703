import { MOST_RAW_BITS, type SymbolCoder } from './symbolCoder.ts';
import { OCCURRENCE, SymbolTable } from './symbolTable.ts';

/** An expected magnitude of 1. */
export const EXPECTED_ONE = 64;
export const MOST_EXPECTED = 2 ** 30 - 1;

/** Symbols below this are the magnitude itself. The next `OCTAVES` give its length, and the last is an escape. */
const DIRECT = 12;
const OCTAVES = 9;
const ESCAPE = DIRECT + OCTAVES;
const LONGEST = 44;
/** From an expectation of 2^SHIFT_FROM on, low bits are raw and the tables of the octave below serve again. */
const SHIFT_FROM = 8;
const PRIOR_WEIGHT = 12 * OCCURRENCE;

/** Four to an octave. */
const contexts = Uint8Array.from({ length: 2 ** SHIFT_FROM }, (_, expected) => {
  const octave = Math.max(0, 29 - Math.clz32(expected));
  return 4 * octave + (expected >> octave);
});

/** Geometric, with about the mean that the context stands for. */
function priorOf(context: number): number[] {
  const mean = contexts.indexOf(context) + 1;
  let count = Math.floor((PRIOR_WEIGHT * EXPECTED_ONE) / (mean + EXPECTED_ONE));
  return Array.from({ length: ESCAPE + 1 }, () => {
    const own = count + 1;
    count = Math.floor((count * mean) / (mean + EXPECTED_ONE));
    return own;
  });
}

const priors = Array.from({ length: contexts[contexts.length - 1] + 1 }, (_, context) => priorOf(context));

/** Any number of bits at even odds, the highest first. */
export function codeBits(coder: SymbolCoder, count: number, value: number): number {
  if (count <= MOST_RAW_BITS) return coder.raw(count, value);
  const high = codeBits(coder, count - MOST_RAW_BITS, Math.floor(value / 2 ** MOST_RAW_BITS));
  return high * 2 ** MOST_RAW_BITS + coder.raw(MOST_RAW_BITS, value % 2 ** MOST_RAW_BITS);
}

/** Of the highest bit that is set. */
function exponentOf(value: number): number {
  return value < 2 ** 32 ? 31 - Math.clz32(value) : 63 - Math.clz32(value / 2 ** 32);
}

function codeMagnitude(coder: SymbolCoder, table: SymbolTable, value: number): number {
  const symbol = coder.symbol(
    table,
    value < DIRECT ? value : Math.min(ESCAPE, DIRECT + exponentOf(value - DIRECT + 1)),
  );
  return symbol < DIRECT ? symbol : codeTail(coder, symbol, Math.max(1, value - DIRECT + 1)) + DIRECT - 1;
}

function codeTail(coder: SymbolCoder, symbol: number, value: number): number {
  const exponent = symbol < ESCAPE ? symbol - DIRECT : coder.raw(6, exponentOf(value));
  if (exponent > LONGEST) throw coder.fault('the number is too large', 'escape');
  return 2 ** exponent + codeBits(coder, exponent, value % 2 ** exponent);
}

/** Whole numbers, each coded with the table for the magnitude that its surroundings lead one to expect. */
export class NumberModel {
  readonly #tables: (SymbolTable | undefined)[] = priors.map(() => undefined);
  #recent = EXPECTED_ONE;

  /** `expected` is a whole number up to `MOST_EXPECTED`. */
  unsigned(coder: SymbolCoder, value: number, expected = EXPECTED_ONE): number {
    if (expected < 1 << SHIFT_FROM) return codeMagnitude(coder, this.#table(expected), value);
    const shift = 32 - SHIFT_FROM - Math.clz32(expected);
    const high = Math.floor(value / (1 << shift));
    const coded = codeMagnitude(coder, this.#table(expected >> shift), high);
    return coded * (1 << shift) + codeBits(coder, shift, value - high * (1 << shift));
  }

  signed(coder: SymbolCoder, value: number, expected = EXPECTED_ONE): number {
    const magnitude = this.unsigned(coder, Math.abs(value), expected);
    return magnitude === 0 ? 0 : magnitude * (1 - 2 * coder.raw(1, value < 0 ? 1 : 0));
  }

  /** A signed number that is expected to be as large as those before it. */
  following(coder: SymbolCoder, value: number): number {
    const coded = this.signed(coder, value, this.#recent);
    // One outlier must not raise the cost of many numbers after it.
    const seen = Math.min(MOST_EXPECTED, EXPECTED_ONE * Math.abs(coded), 8 * this.#recent + 4 * EXPECTED_ONE);
    this.#recent += (seen - this.#recent) >> 3;
    return coded;
  }

  /** Made when first needed, as most models meet few contexts. */
  #table(expected: number): SymbolTable {
    const context = contexts[expected];
    this.#tables[context] ??= new SymbolTable(priors[context]);
    return this.#tables[context];
  }
}

/** Symbols 0, 1, 2, 3… stand for 0, −1, 1, −2… The next after these is an escape. */
const FOLDED = 31;
const foldedPriors = priors.map((prior) =>
  Array.from({ length: FOLDED + 1 }, (_, symbol) => (symbol === 0 ? 2 * prior[0] : prior[(symbol + 1) >> 1])),
);

/** For signed numbers in bulk: one that is small, as expected, takes a single symbol. */
export class SmallNumberModel {
  readonly #tables = foldedPriors.map((prior) => new SymbolTable(prior));
  readonly #large = new NumberModel();

  code(coder: SymbolCoder, value: number, expected: number): number {
    if (expected >= 1 << SHIFT_FROM) return this.#large.signed(coder, value, expected);
    const folded = Math.abs(value) < FOLDED / 2 ? (value << 1) ^ (value >> 31) : FOLDED;
    const symbol = coder.symbol(this.#tables[contexts[expected]], folded);
    return symbol < FOLDED ? (symbol >> 1) ^ -(symbol & 1) : this.#large.signed(coder, value, 16 * EXPECTED_ONE);
  }
}
