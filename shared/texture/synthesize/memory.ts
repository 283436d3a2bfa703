/** Hands out zeroed arrays that live until `reset`. Allocating them anew for each frame costs a fifth of its time. */
export class Memory {
  readonly #buffers: ArrayBuffer[] = [];
  #taken = 0;

  get bytesHeld(): number {
    return this.#buffers.reduce((sum, buffer) => sum + buffer.byteLength, 0);
  }

  reset(): void {
    this.#taken = 0;
  }

  floats(length: number): Float32Array {
    return new Float32Array(this.#take(length * 4), 0, length).fill(0);
  }

  integers(length: number): Int32Array {
    return new Int32Array(this.#take(length * 4), 0, length).fill(0);
  }

  bytes(length: number): Uint8Array {
    return new Uint8Array(this.#take(length), 0, length).fill(0);
  }

  /** Callers ask for much the same arrays in the same order each time, so the nth request reuses the nth buffer. */
  #take(size: number): ArrayBuffer {
    if (!(this.#buffers[this.#taken]?.byteLength >= size))
      this.#buffers[this.#taken] = new ArrayBuffer(Math.ceil(size * 1.1));
    return this.#buffers[this.#taken++];
  }
}
