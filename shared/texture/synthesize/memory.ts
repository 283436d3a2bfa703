/** Hands out zeroed arrays. */
export interface Memory {
  floats(length: number): Float32Array;
  integers(length: number): Int32Array;
  bytes(length: number): Uint8Array;
}

export const freshMemory: Memory = {
  floats: (length: number): Float32Array => new Float32Array(length),
  integers: (length: number): Int32Array => new Int32Array(length),
  bytes: (length: number): Uint8Array => new Uint8Array(length),
};

/** More than this is not held on to between frames. */
const MOST_BYTES = 96 << 20;

/** Arrays that live until the next `reset`. Allocating them anew for each frame costs a fifth of its time. */
export class FrameMemory implements Memory {
  #buffer = new ArrayBuffer(0);
  #wanted = 0;

  reset(): void {
    if (this.#wanted > this.#buffer.byteLength && this.#wanted < MOST_BYTES) {
      this.#buffer = new ArrayBuffer(Math.ceil(this.#wanted * 1.25));
    }
    this.#wanted = 0;
  }

  floats(length: number): Float32Array {
    return new Float32Array(...this.#take(length * 4), length).fill(0);
  }

  integers(length: number): Int32Array {
    return new Int32Array(...this.#take(length * 4), length).fill(0);
  }

  bytes(length: number): Uint8Array {
    return new Uint8Array(...this.#take(length), length).fill(0);
  }

  #take(size: number): [buffer: ArrayBuffer, offset: number] {
    const offset = this.#wanted;
    this.#wanted += Math.ceil(size / 4) * 4;
    return this.#wanted <= this.#buffer.byteLength ? [this.#buffer, offset] : [new ArrayBuffer(size), 0];
  }
}
