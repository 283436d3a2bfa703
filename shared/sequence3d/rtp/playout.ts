import type { Payload } from './payload.ts';

/* Times are in milliseconds on the receiver's clock, which the caller reads. */

/** The weight of each new packet in the estimates, as in the jitter of RFC 3550, section 6.4.1. */
const GAIN = 1 / 16;
const FIRST_DEVIATION = 25;
const DEVIATIONS = 4;
const LEAST_MARGIN = 20;
/** While the mesh moves, playout catches up by this share of a frame's time at most, which does not show. */
const CATCH_UP = 0.02;
/** Beyond this, frames are played early. Each payload counts for a little more than its data. */
const MAX_HELD_BYTES = 2 ** 26;
const PAYLOAD_OVERHEAD = 256;

/** What came of a frame in time: its slices, the packet that calls it empty, or nothing. */
export interface PlayedFrame {
  index: number;
  payloads: Payload[];
}

interface HeldFrame {
  payloads: Payload[];
  vertices: number;
}

/** Puts frames in order, and holds each for as long as the network's delay has lately varied. */
export class PlayoutBuffer {
  readonly #vertexCount: number;
  readonly #period: number;
  readonly #held = new Map<number, HeldFrame>();
  #heldBytes = 0;
  #next = 0;
  #newest = -1;
  /** Transit is a packet's arrival less its frame's time in the stream, and so includes the offset of the clocks. */
  #transit = 0;
  #deviation = FIRST_DEVIATION;
  /** A frame is played this long after its time in the stream. */
  #offset = Number.NEGATIVE_INFINITY;

  constructor(vertexCount: number, frameRate: number) {
    this.#vertexCount = vertexCount;
    this.#period = 1000 / frameRate;
  }

  /** How long a packet that takes the mean time waits to be played. */
  get delay(): number {
    return Math.max(0, this.#offset - this.#transit);
  }

  /** The last frame of which anything has come. */
  get newest(): number {
    return this.#newest;
  }

  /** Returns whether the payload came in time. */
  add(payload: Payload, now: number): boolean {
    this.#measure(now - payload.frame * this.#period);
    const last = payload.frame + (payload.kind === 'empty' ? payload.count - 1 : 0);
    this.#newest = Math.max(this.#newest, last);
    for (let index = Math.max(payload.frame, this.#next); index <= last; index++) {
      const frame = this.#held.get(index) ?? { payloads: [], vertices: 0 };
      frame.payloads.push(payload);
      frame.vertices += payload.kind === 'empty' ? this.#vertexCount : payload.count;
      this.#held.set(index, frame);
      this.#heldBytes += weight(payload);
    }
    return last >= this.#next;
  }

  /**
   * The frames whose time has come. One with gaps also waits for a packet of a later frame: until then the sender may
   * only be slow, and to stall is better than to conceal what is still on its way.
   */
  *due(now: number): Generator<PlayedFrame> {
    while (this.#next <= this.#newest) {
      const whole = (this.#held.get(this.#next)?.vertices ?? -1) >= this.#vertexCount;
      const ready = now >= this.#offset + this.#next * this.#period && (whole || this.#next < this.#newest);
      if (!ready && this.#heldBytes <= MAX_HELD_BYTES) return;
      yield this.#play();
    }
  }

  /** All frames before `end`, as they are. */
  *drain(end: number): Generator<PlayedFrame> {
    while (this.#next < end) yield this.#play();
  }

  get #target(): number {
    return this.#transit + Math.max(LEAST_MARGIN, DEVIATIONS * this.#deviation);
  }

  #measure(transit: number): void {
    if (this.#newest < 0) this.#transit = transit;
    this.#deviation += GAIN * (Math.abs(transit - this.#transit) - this.#deviation);
    this.#transit += GAIN * (transit - this.#transit);
    this.#offset = Math.max(this.#offset, this.#target);
  }

  #play(): PlayedFrame {
    const index = this.#next++;
    const payloads = this.#held.get(index)?.payloads ?? [];
    this.#held.delete(index);
    for (const payload of payloads) this.#heldBytes -= weight(payload);
    // Like a silence in speech, an empty frame can be cut short unseen.
    const slack = payloads[0]?.kind === 'empty' ? this.#period : CATCH_UP * this.#period;
    if (this.#newest >= 0) this.#offset = Math.max(this.#target, this.#offset - slack);
    return { index, payloads };
  }
}

function weight({ data }: Payload): number {
  return data.length + PAYLOAD_OVERHEAD;
}
