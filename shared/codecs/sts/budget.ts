import { InputError } from '../../errors.ts';
import { limits } from './limits.ts';

/**
 * A token can cost almost no bits, so a few bytes could ask for millions of primitives or keys, block after block.
 * This ties what a whole stream holds to its length. Encoders keep the same account as decoders.
 */
export class Budget {
  readonly #refuse: (cause: string) => never;
  #left: number = limits.freeUnits;

  constructor(refuse: (cause: string) => never) {
    this.#refuse = refuse;
  }

  /** For the body of each block, before anything is spent on it. */
  earn(bytes: number): void {
    this.#left += limits.unitsPerByte * bytes;
  }

  /** A unit is a key, a joint, or a unit of a texture's `Allowance`. */
  spend(units: number): void {
    this.#left -= units;
    if (this.#left >= 0) return;
    const limit = `${limits.freeUnits.toLocaleString('en')}, and ${limits.unitsPerByte} for each byte`;
    this.#refuse(`the stream holds more primitives and keys than the limit of ${limit}`);
  }
}

export function writerBudget(): Budget {
  return new Budget((cause) => {
    throw new InputError(cause);
  });
}
