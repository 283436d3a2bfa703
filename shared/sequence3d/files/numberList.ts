/** A list that grows outside the JavaScript heap, whose limit a large scan would pass. */
export class NumberList {
  length = 0;
  private store = new Float64Array(1024);

  push(value: number): void {
    if (this.length === this.store.length) {
      const larger = new Float64Array(2 * this.length);
      larger.set(this.store);
      this.store = larger;
    }
    this.store[this.length++] = value;
  }

  padTo(length: number, value: number): void {
    while (this.length < length) this.push(value);
  }

  /** Not a copy. */
  get values(): Float64Array {
    return this.store.subarray(0, this.length);
  }
}
