import { StreamError } from '../../errors.ts';
import { displace } from '../mesh3/dpcm/frames.ts';
import { type Layout, layoutOf } from '../mesh3/dpcm/layout.ts';
import type { Samples } from '../mesh3/dpcm/sampleCoder.ts';
import { decodeSlice } from '../mesh3/dpcm/slice.ts';
import type { Reference } from '../mesh3/reference.ts';
import type { Positions } from '../sequence.ts';
import type { Payload } from './payload.ts';
import type { PlayedFrame } from './playout.ts';

export interface FrameHealth {
  /** The share of the vertices that did not come, and repeat their last motion. */
  concealed: number;
  /** False for as long as any loss still shows, which is until an I-frame has replaced it. */
  exact: boolean;
}

/** Decodes what came of each frame. Every other vertex moves again as it last did. */
export class Concealer {
  readonly layout: Layout;
  /** Of the frame last shown, from the reference model. */
  readonly displacement: Samples;
  readonly #reference: Reference;
  readonly #motion: Samples;
  readonly #samples: Samples;
  /** For each place, whether it came in this frame, and whether it has been guessed since its last I-frame. */
  readonly #came: Uint8Array;
  readonly #astray: Uint8Array;

  constructor(reference: Reference) {
    const { topology, first } = reference.model;
    this.#reference = reference;
    this.layout = layoutOf(topology);
    this.displacement = new Float64Array(first.length);
    this.#motion = new Float64Array(first.length);
    this.#samples = new Float64Array(first.length);
    this.#came = new Uint8Array(topology.vertexCount);
    this.#astray = new Uint8Array(topology.vertexCount);
  }

  /** Of the frame last shown, in a new array. */
  positions(): Positions {
    const { first } = this.#reference.model;
    return this.#reference.place(displace(this.layout, first, this.displacement, new Float64Array(first.length)));
  }

  /** Frames must come in order, with none left out. */
  show({ index, payloads }: PlayedFrame): FrameHealth {
    // Frame 0 is the reference model, which is here already.
    if (index === 0) return { concealed: 0, exact: true };
    const came = this.#came.fill(0);
    for (const payload of payloads) {
      if (payload.kind === 'empty') {
        this.#motion.fill(0);
        came.fill(1);
      } else if (this.#decode(payload)) this.#apply(payload);
    }

    let missing = 0;
    for (let place = came.indexOf(0); place >= 0; place = came.indexOf(0, place + 1)) {
      for (let at = 3 * place; at < 3 * place + 3; at++) this.displacement[at] += this.#motion[at];
      this.#astray[place] = 1;
      missing++;
    }
    return { concealed: missing / came.length, exact: !this.#astray.includes(1) };
  }

  /** A slice that does not decode, or that overlaps another, is as good as lost. */
  #decode(payload: Payload): boolean {
    if (this.#came.subarray(payload.first, payload.first + payload.count).includes(1)) return false;
    try {
      decodeSlice(this.layout, payload, this.#samples);
      return true;
    } catch (error) {
      if (error instanceof StreamError) return false;
      throw error;
    }
  }

  #apply({ kind, first, count }: Payload): void {
    const { displacement } = this;
    const samples = this.#samples;
    const intra = kind === 'intra';
    for (let place = first; place < first + count; place++) {
      // The jump that puts a stray vertex right is no motion to repeat.
      const jumps = intra && this.#astray[place] === 1;
      for (let at = 3 * place; at < 3 * place + 3; at++) {
        const step = intra ? samples[at] - displacement[at] : samples[at];
        displacement[at] += step;
        if (!jumps) this.#motion[at] = step;
      }
    }
    this.#came.fill(1, first, first + count);
    if (intra) this.#astray.fill(0, first, first + count);
  }
}
