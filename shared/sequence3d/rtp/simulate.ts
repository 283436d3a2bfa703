import type { ByteSource } from '../mesh3/container.ts';
import type { FrameKind } from '../mesh3/dpcm/frames.ts';
import type { Samples } from '../mesh3/dpcm/sampleCoder.ts';
import { type Reference, readReference } from '../mesh3/reference.ts';
import type { Positions } from '../sequence.ts';
import { Concealer, type FrameHealth } from './concealer.ts';
import { gilbertChannel, seededRandom } from './gilbert.ts';
import { drawSession, type PacketOptions, packetize, type SentFrame, sendingTime } from './packetizer.ts';
import type { PlayedFrame } from './playout.ts';
import { meanSquareError, peakOf, psnrOf } from './psnr.ts';
import { Receiver } from './receiver.ts';

export interface Network {
  /** The share of packets lost, from 0 to 1. */
  loss: number;
  /** The mean length of a run of lost packets, 1 or more. */
  burst: number;
  seed: number;
  /** The mean of each packet's delay, which is exponential, in milliseconds. */
  jitter?: number;
}

interface SimulatedFrame extends FrameHealth {
  kind: FrameKind;
  psnr: number;
}

export interface Simulation {
  /** The mean over the frames, in dB. Always finite. */
  psnr: number;
  /** The share of packets that the channel did lose. */
  lossRate: number;
  packets: number;
  lostPackets: number;
  /** Came after their frame was played. */
  latePackets: number;
  /** Of the RTP packets with their headers, in bits a second. */
  bitRate: number;
  /** At the end, in milliseconds. */
  playoutDelay: number;
  frames: SimulatedFrame[];
}

/** Given what the receiver shows, in a new array each time. */
type FrameListener = (positions: Positions, index: number) => void;

/** Sends a `.mesh3` of any coder through a lossy network to the real receiver, on a clock of its own. */
export function simulate(
  source: Uint8Array | ByteSource,
  options: Network & PacketOptions,
  onFrame?: FrameListener,
): Simulation {
  const reference = readReference(source);
  const session = drawSession(seededRandom(~options.seed));
  return transmit(reference, packetize(source, reference, session, options), options, onFrame);
}

/** As `simulate`, for frames that are packets already, and so can go through many networks. */
export function transmit(
  reference: Reference,
  sent: Iterable<SentFrame>,
  { loss, burst, seed, jitter = 0 }: Network,
  onFrame?: FrameListener,
): Simulation {
  const { frameRate, frameCount } = reference.model.header;
  const random = seededRandom(seed);
  const isLost = gilbertChannel(loss, burst, random);
  const receiver = new Receiver(reference);
  const audience = new Audience(reference, onFrame);
  const inFlight: { packet: Uint8Array; arrival: number }[] = [];
  const deliver = (until: number): void => {
    inFlight.sort((a, b) => a.arrival - b.arrival);
    const landed = inFlight.splice(0, inFlight.findLastIndex(({ arrival }) => arrival <= until) + 1);
    for (const { packet, arrival } of landed) audience.watch(receiver.receive(packet, arrival));
  };

  let packets = 0;
  let lostPackets = 0;
  let bytes = 0;
  for (const frame of sent) {
    audience.expect(frame);
    frame.packets.forEach((packet, number) => {
      packets++;
      bytes += packet.length;
      // Drawn for lost packets too, so that jitter leaves the pattern of losses as it is.
      const arrival = sendingTime(frame, number, frameRate) - jitter * Math.log(1 - random());
      if (isLost()) lostPackets++;
      else inFlight.push({ packet, arrival });
    });
    deliver((1000 * (frame.index + 1)) / frameRate);
  }
  deliver(Infinity);
  const playoutDelay = receiver.delay;
  audience.watch(receiver.finish(true));

  const frames = audience.verdict();
  return {
    psnr: frames.reduce((sum, { psnr }) => sum + psnr, 0) / frames.length,
    lossRate: lostPackets / Math.max(1, packets),
    packets,
    lostPackets,
    latePackets: receiver.reception.late,
    bitRate: (8 * bytes * frameRate) / frameCount,
    playoutDelay,
    frames,
  };
}

/** Compares what the receiver shows with what was sent. */
class Audience {
  readonly #concealer: Concealer;
  readonly #onFrame: FrameListener | undefined;
  readonly #awaited: SentFrame[] = [];
  readonly #seen: (FrameHealth & { kind: FrameKind; meanSquare: number })[] = [];
  #before: Samples | undefined;
  #peak = 0;

  constructor(reference: Reference, onFrame: FrameListener | undefined) {
    this.#concealer = new Concealer(reference);
    this.#onFrame = onFrame;
  }

  expect(frame: SentFrame): void {
    this.#awaited.push(frame);
    this.#peak = Math.max(this.#peak, peakOf(frame.displacement));
  }

  watch(frames: Iterable<PlayedFrame>): void {
    const concealer = this.#concealer;
    for (const frame of frames) {
      const [{ kind, displacement }] = this.#awaited.splice(0, 1);
      const health = concealer.show(frame);
      const meanSquare = meanSquareError(concealer.layout, displacement, this.#before, concealer.displacement);
      this.#seen.push({ ...health, kind, meanSquare });
      this.#before = displacement;
      this.#onFrame?.(concealer.positions(), frame.index);
    }
  }

  /** Only at the end is the peak known. */
  verdict(): SimulatedFrame[] {
    return this.#seen.map(({ meanSquare, ...frame }) => ({ ...frame, psnr: psnrOf(meanSquare, this.#peak) }));
  }
}
