export const CHANCE_BITS = 15;
/** What one occurrence adds to a count. A prior is given in the same unit. */
export const OCCURRENCE = 32;
export const GUESS_SHIFT = 8;

const LONGEST_PAUSE = 512;
const MEMORY = 2 ** 16;

/** Adaptive chances for a small alphabet. They are brought up to date ever more rarely, which keeps coding cheap. */
export class SymbolTable {
  /** Symbol s owns `starts[s]` up to `starts[s + 1]`, of 2^CHANCE_BITS. */
  readonly starts: Int32Array;
  /** The symbol that owns each multiple of 2^GUESS_SHIFT, which spares a decoder most of the search. */
  readonly guesses = new Uint8Array(1 << (CHANCE_BITS - GUESS_SHIFT));
  readonly last: number;
  readonly #counts: Int32Array;
  #pause = 0;
  #wait = 0;

  /** From a count for each symbol, or from the number of symbols if all are alike. */
  constructor(prior: number | number[]) {
    this.#counts = typeof prior === 'number' ? new Int32Array(prior).fill(OCCURRENCE / 4) : Int32Array.from(prior);
    this.starts = new Int32Array(this.#counts.length + 1).fill(1 << CHANCE_BITS);
    this.last = this.#counts.length - 1;
    this.#refresh();
  }

  count(symbol: number): void {
    this.#counts[symbol] += OCCURRENCE;
    if (--this.#wait === 0) this.#refresh();
  }

  #refresh(): void {
    const { starts, guesses, last } = this;
    const counts = this.#counts;
    let total = 0;
    for (let symbol = 0; symbol <= last; symbol++) total += counts[symbol];
    const share = Math.floor((((1 << CHANCE_BITS) - last - 1) * 2 ** 15) / total);
    const fading = total > MEMORY ? 1 : 0;
    for (let symbol = 0, below = 0; symbol <= last; symbol++) {
      starts[symbol] = symbol + (Math.imul(below, share) >> 15);
      below += counts[symbol];
      counts[symbol] -= (counts[symbol] >> 1) * fading;
    }
    for (let at = 0, symbol = 0; at < guesses.length; at++) {
      while (at << GUESS_SHIFT >= starts[symbol + 1]) symbol++;
      guesses[at] = symbol;
    }
    this.#pause = Math.min(LONGEST_PAUSE, this.#pause + 1 + (this.#pause >> 2));
    this.#wait = this.#pause;
  }
}

export function symbolTables(count: number, size: number): SymbolTable[] {
  return Array.from({ length: count }, () => new SymbolTable(size));
}
