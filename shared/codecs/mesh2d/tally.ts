import { checkCount } from '../../document/limits.ts';

/**
 * Ten bytes can declare a grid of a million nodes, and a bit repeats each. Encoders and decoders count with this what
 * all the meshes of a file ask for, and it throws an `InputError` past the limits.
 */
export class NodeTally {
  #nodes = 0;
  #positions = 0;

  addMesh(nodes: number): void {
    this.#nodes += nodes;
    checkCount('mesh nodes', this.#nodes);
  }

  addPositions(count: number): void {
    this.foresee(count);
    this.#positions += count;
  }

  /** Refuses before the work is done. */
  foresee(positions: number): void {
    checkCount('node positions (nodes × frames)', this.#positions + positions);
  }
}
