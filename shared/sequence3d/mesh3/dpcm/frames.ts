import type { Coordinates } from '../format.ts';
import type { Layout } from './layout.ts';
import type { Samples } from './sampleCoder.ts';

export const DEFAULT_INTRA = 15;

/** An I-frame is relative to the reference model, and a P-frame to the frame before. An empty one repeats that. */
export type FrameKind = 'predicted' | 'intra' | 'empty';

export interface DpcmFrame {
  kind: FrameKind;
  samples: Samples;
  /** From the reference model, as the decoder will have it. */
  displacement: Samples;
}

/** Whether `--intra interval` makes this an I-frame. An interval of 0 makes none after the reference. */
export function isIntra(index: number, interval: number): boolean {
  return index === 0 || (interval > 0 && index % interval === 0);
}

/** The closed loop: each frame is rounded first, and the difference taken after, so errors never add up. */
export class FrameQuantizer {
  readonly #layout: Layout;
  readonly #reference: Coordinates;
  #previous: Samples;

  constructor(layout: Layout, reference: Coordinates) {
    this.#layout = layout;
    this.#reference = reference;
    this.#previous = new Float64Array(reference.length);
  }

  next(frame: Coordinates, intra: boolean): DpcmFrame {
    const { vertices } = this.#layout;
    const reference = this.#reference;
    const previous = this.#previous;
    const displacement = new Float64Array(frame.length);
    const samples = intra ? displacement : new Float64Array(frame.length);
    let moved = false;
    for (let place = 0; place < vertices.length; place++) {
      for (let axis = 0; axis < 3; axis++) {
        const from = 3 * vertices[place] + axis;
        const at = 3 * place + axis;
        // Adding 0 turns −0 into 0.
        displacement[at] = Math.round(frame[from] - reference[from]) + 0;
        moved ||= displacement[at] !== previous[at];
        if (!intra) samples[at] = displacement[at] - previous[at];
      }
    }
    this.#previous = displacement;
    return { kind: intra ? 'intra' : moved ? 'predicted' : 'empty', samples, displacement };
  }
}

/** Writes the displaced reference model into `frame`, and returns that. */
export function displace(
  { vertices }: Layout,
  reference: Coordinates,
  displacement: Samples,
  frame: Coordinates,
): Coordinates {
  for (let place = 0; place < vertices.length; place++) {
    const at = 3 * vertices[place];
    for (let axis = 0; axis < 3; axis++) frame[at + axis] = reference[at + axis] + displacement[3 * place + axis];
  }
  return frame;
}
