import { InputError } from '../../../errors.ts';
import type { Point } from '../../../geometry/vector.ts';
import type { Budget } from '../budget.ts';
import { limits } from '../limits.ts';

/**
 * A token can cost almost no bits, so the length of a block does not bound the memory and time that it asks for.
 * This does. The writer keeps the same account, and so never writes what a reader would refuse.
 */
export class Allowance {
  readonly #refuse: (cause: string) => never;
  readonly #budget: Budget | undefined;
  spent = 0;

  /** A writer has no `budget`, as the block's length is not known yet. */
  constructor(refuse: (cause: string) => never, budget?: Budget) {
    this.#refuse = refuse;
    this.#budget = budget;
  }

  /** One unit is a location, a segment or an area point. */
  spend(units: number): void {
    this.spent += units;
    if (this.spent > limits.blockUnits) {
      this.#refuse(`the texture holds more primitives than the limit of ${limits.blockUnits.toLocaleString('en')}`);
    }
    this.#budget?.spend(units);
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
