/** Weighted least squares for one shift in x and y. */
export class NormalEquations {
  #xx = 0.5;
  #xy = 0.5;
  #yy = 0.5;
  #x = 0.5;
  #y = 0.5;

  /** Starts afresh with a spring that asks for the shift (x, y). */
  start(stiffness: number, x: number, y: number): void {
    this.#xx = stiffness;
    this.#xy = 0;
    this.#yy = stiffness;
    this.#x = stiffness * x;
    this.#y = stiffness * y;
  }

  /** Asks for the shift that cancels `residual`, which grows with it by these slopes. */
  add(weight: number, slopeX: number, slopeY: number, residual: number): void {
    const x = weight * slopeX;
    const y = weight * slopeY;
    this.#xx += x * slopeX;
    this.#xy += x * slopeY;
    this.#yy += y * slopeY;
    this.#x -= x * residual;
    this.#y -= y * residual;
  }

  /** At most `reach` pixels each way, beyond which slopes say nothing. */
  solve(reach: number): { x: number; y: number } {
    const determinant = this.#xx * this.#yy - this.#xy * this.#xy;
    const x = (this.#yy * this.#x - this.#xy * this.#y) / determinant;
    const y = (this.#xx * this.#y - this.#xy * this.#x) / determinant;
    const shrink = reach / Math.max(reach, Math.abs(x), Math.abs(y));
    return { x: x * shrink, y: y * shrink };
  }
}
