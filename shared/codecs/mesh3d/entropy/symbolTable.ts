export const CHANCE_BITS = 15;
/** What one occurrence adds to a count. A prior is given in the same unit. */
export const OCCURRENCE = 32;

const LONGEST_PAUSE = 128;
const MEMORY = 2 ** 16;

/** Adaptive chances for a small alphabet. They are brought up to date ever more rarely, which keeps coding cheap. */
export class SymbolTable {
  /** Symbol s owns `starts[s]` up to `starts[s + 1]`, of 2^CHANCE_BITS. The last one owns all the rest. */
  readonly starts: Int32Array;
  readonly last: number;
  readonly #counts: Int32Array;
  #pause = 0;
  #wait = 0;

  /** From a count for each symbol, or from the number of symbols if all are alike. */
  constructor(prior: number | number[]) {
    this.#counts = typeof prior === 'number' ? new Int32Array(prior).fill(OCCURRENCE / 4) : Int32Array.from(prior);
    this.starts = new Int32Array(this.#counts.length);
    this.last = this.#counts.length - 1;
    this.#refresh();
  }

  count(symbol: number): void {
    this.#counts[symbol] += OCCURRENCE;
    if (--this.#wait === 0) this.#refresh();
  }

  #refresh(): void {
    const { starts, last } = this;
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
    this.#pause = Math.min(LONGEST_PAUSE, this.#pause + 1 + (this.#pause >> 2));
    this.#wait = this.#pause;
  }
}

export function symbolTables(count: number, size: number): SymbolTable[] {
  return Array.from({ length: count }, () => new SymbolTable(size));
}
