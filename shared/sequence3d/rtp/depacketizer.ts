import { StreamError } from '../../errors.ts';
import { limits } from '../mesh3/format.ts';
import type { Reference } from '../mesh3/reference.ts';
import { isControl, readControl } from './control.ts';
import { readRtp } from './packet.ts';
import { MAX_EMPTY_FRAMES, PAYLOAD_TYPE, type Payload, readPayload, timestampOf } from './payload.ts';

const SEQUENCE_NUMBERS = 2 ** 16;

/** Why a datagram is passed over. */
export type Refusal = 'damaged' | 'foreign' | 'otherModel' | 'duplicate';

/** Picks one sender's payloads out of whatever reaches the port. That sender is the first to name our model. */
export class Depacketizer {
  readonly #reference: Reference;
  #sender: { source: number; origin: number } | undefined;
  /** For each sequence number, which slice last bore it. */
  readonly #seen = new Float64Array(SEQUENCE_NUMBERS).fill(-1);
  /** Sequence numbers, counted on past their wrap. */
  #lowest = 0;
  #highest = -1;
  #reported = 0;
  received = 0;
  reordered = 0;

  constructor(reference: Reference) {
    this.#reference = reference;
  }

  /** The packets that were sent, as far as the sequence numbers and the sender's reports tell. */
  get expected(): number {
    return Math.max(this.received, this.#reported, this.#highest - this.#lowest + 1);
  }

  accept(datagram: Uint8Array): Payload | 'report' | 'goodbye' | Refusal {
    try {
      return isControl(datagram) ? this.#acceptControl(datagram) : this.#acceptData(datagram);
    } catch (error) {
      if (error instanceof StreamError) return 'damaged';
      throw error;
    }
  }

  #acceptControl(datagram: Uint8Array): 'report' | 'goodbye' | Refusal {
    const { source, packetCount, leaving } = readControl(datagram);
    if (source !== this.#sender?.source) return 'foreign';
    this.#reported = Math.max(this.#reported, packetCount);
    return leaving ? 'goodbye' : 'report';
  }

  #acceptData(datagram: Uint8Array): Payload | Refusal {
    const { payloadType, source, sequenceNumber, timestamp, payload: bytes } = readRtp(datagram);
    if (payloadType !== PAYLOAD_TYPE || (this.#sender && source !== this.#sender.source)) return 'foreign';
    const payload = readPayload(bytes);
    if (payload.model !== this.#reference.checksum) return 'otherModel';
    if (!this.#fits(payload)) return 'damaged';

    // The frame number and the timestamp say the same, so each checks the other, modulo 2³².
    const origin = (timestamp - timestampOf(payload.frame, this.#reference.model.header.frameRate, 0)) >>> 0;
    if (!this.#sender) {
      this.#sender = { source, origin };
      this.#lowest = this.#highest = sequenceNumber;
    }
    if (origin !== this.#sender.origin) return 'damaged';

    const slice = payload.frame * limits.vertices + payload.first;
    if (this.#seen[sequenceNumber] === slice) return 'duplicate';
    this.#seen[sequenceNumber] = slice;
    this.#count(sequenceNumber);
    return payload;
  }

  #fits({ kind, frame, first, count }: Payload): boolean {
    const { header, topology } = this.#reference.model;
    if (count === 0) return false;
    if (kind === 'empty') return first === 0 && count <= MAX_EMPTY_FRAMES && frame + count <= header.frameCount;
    return frame < header.frameCount && first + count <= topology.vertexCount;
  }

  #count(sequenceNumber: number): void {
    // The nearer way round, as a signed 16-bit number.
    const ahead = ((sequenceNumber - this.#highest) << 16) >> 16;
    this.#lowest = Math.min(this.#lowest, this.#highest + ahead);
    if (ahead < 0) this.reordered++;
    else this.#highest += ahead;
    this.received++;
  }
}
