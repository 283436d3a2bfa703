import { InputError } from '../../../errors.ts';
import type { Point } from '../../../geometry/vector.ts';

const UNITS = 2 ** 21;

/**
 * A token can cost almost no bits, so the length of a block does not bound the memory and time that it asks for.
 * This does. The writer keeps the same account, and so never writes what a reader would refuse.
 */
export class Allowance {
  readonly #refuse: (cause: string) => never;
  #left = UNITS;

  constructor(refuse: (cause: string) => never) {
    this.#refuse = refuse;
  }

  /** One unit is a location, a segment or an area point. */
  spend(units: number): void {
    this.#left -= units;
    if (this.#left < 0) this.#refuse('the texture holds more than one block may');
  }

  spendOnCells(columns: number, rows: number): void {
    this.spend((columns * rows) / 16);
  }

  /** Finding what an arc separates takes time by the area that it spans. */
  spendOnArc(from: Point, to: Point, height: number): void {
    const bulge = Math.abs(height);
    this.spend(((Math.abs(to.x - from.x) + bulge) * (Math.abs(to.y - from.y) + bulge)) / 4096);
  }
}

export function writerAllowance(): Allowance {
  return new Allowance((cause) => {
    throw new InputError(`${cause}: lower its quality, or divide the actor`);
  });
}
