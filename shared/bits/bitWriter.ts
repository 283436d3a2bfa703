/** Writes fields, most significant bit first. */
export class BitWriter {
  #bytes = new Uint8Array(256);
  /** In bits. */
  position = 0;

  /** Up to 32 bits. */
  unsigned(value: number, count: number): void {
    if (!Number.isInteger(value) || value < 0 || value >= 2 ** count) {
      throw new RangeError(`${value} does not fit in ${count} unsigned bits`);
    }
    if (this.position + count > this.#bytes.length * 8) {
      const grown = new Uint8Array(this.#bytes.length * 2);
      grown.set(this.#bytes);
      this.#bytes = grown;
    }
    for (let left = count; left > 0; ) {
      const room = 8 - (this.position & 7);
      const given = Math.min(room, left);
      left -= given;
      this.#bytes[this.position >>> 3] |= ((value >>> left) & ((1 << given) - 1)) << (room - given);
      this.position += given;
    }
  }

  flag(value: boolean): void {
    this.unsigned(value ? 1 : 0, 1);
  }

  bytes(bytes: Uint8Array): void {
    for (const byte of bytes) this.unsigned(byte, 8);
  }

  append(other: BitWriter): void {
    const whole = other.position >>> 3;
    const rest = other.position & 7;
    this.bytes(other.#bytes.subarray(0, whole));
    if (rest > 0) this.unsigned(other.#bytes[whole] >> (8 - rest), rest);
  }

  /** What was written, filled up with zeros to a whole byte. */
  finish(): Uint8Array {
    return this.#bytes.slice(0, Math.ceil(this.position / 8));
  }
}
