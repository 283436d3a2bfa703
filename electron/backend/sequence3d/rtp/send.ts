import { randomBytes } from 'node:crypto';
import { createSocket, type Socket } from 'node:dgram';
import { once } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import type { ProgressListener } from '../../../../shared/progress.ts';
import { type ByteSource, readChunks } from '../../../../shared/sequence3d/mesh3/container.ts';
import type { Reference } from '../../../../shared/sequence3d/mesh3/reference.ts';
import { writeControl } from '../../../../shared/sequence3d/rtp/control.ts';
import { RTP_HEADER_BYTES } from '../../../../shared/sequence3d/rtp/packet.ts';
import {
  drawSession,
  type PacketOptions,
  packetize,
  type SentFrame,
  type Session,
  sendingTime,
} from '../../../../shared/sequence3d/rtp/packetizer.ts';
import { timestampOf } from '../../../../shared/sequence3d/rtp/payload.ts';
import { addressOf, type Endpoint, networking, spell } from './endpoint.ts';
import { offerModel } from './modelTransfer.ts';

/* Times are in milliseconds. */

/** On average. RFC 3550, section 6.2, lets a unicast session report more often than every 5 s. */
const REPORT_INTERVAL = 1000;
const GOODBYES = 3;
const GOODBYE_INTERVAL = 10;

export interface SendOptions extends PacketOptions {
  to: Endpoint;
  /** Whether to offer the reference model. Otherwise only UDP is used, and the receiver needs it as a file. */
  download: boolean;
  /** For the receiver to start. */
  wait: number;
}

export interface Sent {
  packets: number;
  bytes: number;
}

/** Streams a `.mesh3` at its frame rate. */
export async function send(
  source: ByteSource,
  reference: Reference,
  options: SendOptions,
  onProgress: ProgressListener,
): Promise<Sent> {
  const { to, download, wait } = options;
  const { frameRate, frameCount } = reference.model.header;
  // Checksums first, so that a damaged file does not use up a receiver.
  for (const _ of readChunks(source, reference));
  const failure = `cannot be sent to ${spell(to)}`;
  const { address, type } = await networking(failure, async () => {
    const found = await addressOf(to.host);
    if (download)
      await offerModel({ ...to, host: found.address }, source.read(0, reference.size), reference.checksum, wait);
    return found;
  });

  const session = drawSession(() => randomBytes(4).readUInt32BE() / 2 ** 32);
  const socket = createSocket(type);
  return networking(failure, async () => {
    try {
      socket.connect(to.port, address);
      await once(socket, 'connect');
      const transmitter = new Transmitter(socket, session, frameRate);
      for (const frame of packetize(source, reference, session, options)) {
        await transmitter.transmit(frame);
        onProgress((frame.index + 1) / frameCount);
      }
      await transmitter.leave();
      return transmitter.sent;
    } finally {
      socket.close();
    }
  });
}

/** Puts packets on the wire at their time, with the sender's reports between them. */
class Transmitter {
  readonly sent: Sent = { packets: 0, bytes: 0 };
  readonly #socket: Socket;
  readonly #session: Session;
  readonly #frameRate: number;
  /** Random, so that it tells nothing of the user or the machine. */
  readonly #name = randomBytes(12).toString('base64');
  #start = Number.NaN;
  #nextReport = REPORT_INTERVAL / 2;
  /** A closed port answers a datagram some time after it has been sent. */
  #error: Error | undefined;

  constructor(socket: Socket, session: Session, frameRate: number) {
    this.#socket = socket;
    this.#session = session;
    this.#frameRate = frameRate;
    socket.on('error', (error) => {
      this.#error = error;
    });
  }

  async transmit(frame: SentFrame): Promise<void> {
    if (frame.index === 0) this.#start = performance.now();
    for (const [number, packet] of frame.packets.entries()) {
      await this.#waitUntil(sendingTime(frame, number, this.#frameRate));
      await this.#put(packet);
      this.sent.packets++;
      this.sent.bytes += packet.length;
    }
  }

  async leave(): Promise<void> {
    await this.#report(true);
    for (let count = 1; count < GOODBYES; count++) {
      await sleep(GOODBYE_INTERVAL);
      // These are in case of loss. A receiver that heard the first may have closed its port.
      await this.#report(true).catch(() => {});
    }
  }

  get #elapsed(): number {
    return performance.now() - this.#start;
  }

  async #waitUntil(time: number): Promise<void> {
    do {
      const left = Math.min(time, this.#nextReport) - this.#elapsed;
      if (left > 0) await sleep(left);
      if (this.#elapsed >= this.#nextReport) await this.#report(false);
    } while (this.#elapsed < time);
  }

  #report(leaving: boolean): Promise<void> {
    const { source, timestamp: origin } = this.#session;
    const { packets: packetCount, bytes } = this.sent;
    // 6.3.1
    this.#nextReport = this.#elapsed + REPORT_INTERVAL * (0.5 + Math.random());
    const timestamp = timestampOf((this.#elapsed * this.#frameRate) / 1000, this.#frameRate, origin);
    const payloadBytes = bytes - RTP_HEADER_BYTES * packetCount;
    const name = this.#name;
    return this.#put(writeControl({ source, name, date: Date.now(), timestamp, packetCount, payloadBytes, leaving }));
  }

  #put(datagram: Uint8Array): Promise<void> {
    return new Promise((resolve, reject) => {
      if (this.#error) reject(this.#error);
      else this.#socket.send(datagram, (error) => (error ? reject(error) : resolve()));
    });
  }
}
