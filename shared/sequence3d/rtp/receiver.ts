import type { Reference } from '../mesh3/reference.ts';
import { Depacketizer, type Refusal } from './depacketizer.ts';
import { type PlayedFrame, PlayoutBuffer } from './playout.ts';

/** In milliseconds. */
export const DEFAULT_TIMEOUT = 10_000;
const MAX_LINGER = 1000;
/** A stream that falls silent this near to its end has lost its tail and its BYE, not its sender. In seconds. */
const TAIL = 1;

/** In packets. */
export interface Reception extends Record<Refusal, number> {
  expected: number;
  lost: number;
  /** Came after their frame was played. */
  late: number;
  reordered: number;
}

/** From datagrams to frames in order. It keeps no clock: each call is told the time, in milliseconds. */
export class Receiver {
  readonly #reference: Reference;
  readonly #depacketizer: Depacketizer;
  readonly #buffer: PlayoutBuffer;
  readonly #timeout: number;
  readonly #dropped = { damaged: 0, foreign: 0, otherModel: 0, duplicate: 0, late: 0 };
  #saidGoodbye = false;
  /** When to `finish` if nothing more comes. Never, until the stream has begun. */
  endsAt = Infinity;

  constructor(reference: Reference, timeout = DEFAULT_TIMEOUT) {
    const { header, topology } = reference.model;
    this.#reference = reference;
    this.#depacketizer = new Depacketizer(reference);
    this.#buffer = new PlayoutBuffer(topology.vertexCount, header.frameRate);
    this.#timeout = timeout;
  }

  get reception(): Reception {
    const { expected, received, reordered } = this.#depacketizer;
    return { ...this.#dropped, expected, lost: expected - received, reordered };
  }

  /** The playout delay, in milliseconds. */
  get delay(): number {
    return this.#buffer.delay;
  }

  /** Returns the frames that were played before the datagram came. */
  receive(datagram: Uint8Array, now: number): PlayedFrame[] {
    const played = [...this.#buffer.due(now)];
    const outcome = this.#depacketizer.accept(datagram);
    if (typeof outcome === 'object' || outcome === 'report') {
      if (outcome !== 'report' && !this.#buffer.add(outcome, now)) this.#dropped.late++;
      if (!this.#saidGoodbye) this.endsAt = now + this.#timeout;
    } else if (outcome === 'goodbye') {
      // It may have overtaken the last packets.
      this.endsAt = Math.min(this.endsAt, now + Math.min(this.delay, MAX_LINGER));
      this.#saidGoodbye = true;
    } else this.#dropped[outcome]++;
    return played;
  }

  /** The frames that are left. If the sender vanished on the way, they end with the last that it was heard to send. */
  finish(senderFinished = this.#saidGoodbye): Iterable<PlayedFrame> {
    const { frameCount, frameRate } = this.#reference.model.header;
    const heard = this.#buffer.newest + 1;
    const whole = senderFinished || (heard > 0 && frameCount - heard <= TAIL * frameRate);
    return this.#buffer.drain(whole ? frameCount : heard);
  }
}
