/** A fault in what the user gave us. Its message is one line, fit to show as it is. */
export class InputError extends Error {
  override name = 'InputError';
}

/** A bitstream that is cut short, damaged or not ours. */
export class StreamError extends InputError {
  override name = 'StreamError';
  readonly field: string;
  /** Counted from the start of the file. */
  readonly bit: number;

  constructor(cause: string, field: string, bit: number) {
    super(`${cause} (${field}, bit ${Math.floor(bit)})`);
    this.field = field;
    this.bit = Math.floor(bit);
  }
}

/** Gives a complaint about the input a place in the file, unless it has one. */
export function placed(error: unknown, field: string, bit: number): unknown {
  const lacksPlace = error instanceof InputError && !(error instanceof StreamError);
  return lacksPlace ? new StreamError(error.message, field, bit) : error;
}

/** Work was cut off by a crash or a lost connection. Whoever asked for it can say what it was. */
export class Interruption extends Error {
  override name = 'Interruption';
}
