import {
  EncodedPacketSink,
  Input,
  type InputVideoTrack,
  MATROSKA,
  MP4,
  QTFF,
  type Source,
  type VideoSample,
  VideoSampleSink,
  WEBM,
} from 'mediabunny';
import { InputError } from '../../shared/errors.ts';
import type { Bitmap } from '../../shared/image/bitmap.ts';
import type { FootageFacts, FrameSource } from './frameSource.ts';

const CACHE_BYTES = 192 * 2 ** 20;
/** Decoding on through this many frames is taken to be quicker than starting again from a key frame. */
const LONGEST_SKIP = 60;

/** Decoders only run forwards, so a step back decodes the stretch before it too, and keeps it for the next steps. */
class VideoSource implements FrameSource {
  readonly facts: FootageFacts;
  readonly #name: string;
  readonly #sink: VideoSampleSink;
  /** In seconds, by frame. */
  readonly #times: number[];
  readonly #canvas: OffscreenCanvasRenderingContext2D;
  /** The oldest first. */
  readonly #cache = new Map<number, Bitmap>();
  readonly #capacity: number;
  #samples: AsyncGenerator<VideoSample | null> | null = null;
  /** The frame that `#samples` gives next, and the one that was last asked for. */
  #next = 0;
  #asked = 0;

  constructor(name: string, track: InputVideoTrack, times: number[], facts: FootageFacts) {
    const canvas = new OffscreenCanvas(facts.width, facts.height);
    this.facts = facts;
    this.#name = name;
    this.#sink = new VideoSampleSink(track);
    this.#times = times;
    this.#canvas = canvas.getContext('2d', { willReadFrequently: true }) as OffscreenCanvasRenderingContext2D;
    this.#capacity = Math.max(2, Math.floor(CACHE_BYTES / (4 * facts.width * facts.height)));
  }

  async frame(index: number): Promise<Bitmap> {
    const steppingBack = index < this.#asked && index >= this.#asked - 2;
    this.#asked = index;
    try {
      return (
        this.#cache.get(index) ?? (await this.#decode(index, steppingBack ? Math.min(this.#capacity, LONGEST_SKIP) : 1))
      );
    } catch (cause) {
      this.#samples = null;
      throw new InputError(`${this.#name}: frame ${index} cannot be decoded: the video is damaged or cut short`, {
        cause,
      });
    }
  }

  /** Keeps `count` frames, of which `index` is the last. */
  async #decode(index: number, count: number): Promise<Bitmap> {
    const first = Math.max(0, index - count + 1);
    if (!this.#samples || first < this.#next || first > this.#next + LONGEST_SKIP) {
      await this.#samples?.return(undefined);
      this.#samples = this.#sink.samplesAtTimestamps(this.#times.slice(first));
      this.#next = first;
    }
    for (; this.#next <= index; this.#next++) {
      const { value: sample } = await this.#samples.next();
      if (!sample) throw new Error('the decoder gave no picture');
      if (this.#next >= first) this.#keep(this.#next, sample);
      sample.close();
    }
    return this.#cache.get(index) as Bitmap;
  }

  #keep(index: number, sample: VideoSample): void {
    const { width, height } = this.facts;
    sample.draw(this.#canvas, 0, 0, width, height);
    const data = new Uint8Array(this.#canvas.getImageData(0, 0, width, height).data.buffer);
    this.#cache.delete(index);
    this.#cache.set(index, { width, height, data });
    if (this.#cache.size > this.#capacity) this.#cache.delete(this.#cache.keys().next().value as number);
  }
}

/** In the order of showing. What an edit list cuts from the start has a time before 0. */
async function frameTimes(track: InputVideoTrack): Promise<{ times: number[]; frameRate: number }> {
  const times: number[] = [];
  let duration = 0;
  for await (const packet of new EncodedPacketSink(track).packets(undefined, undefined, { metadataOnly: true })) {
    if (packet.timestamp >= 0) times.push(packet.timestamp);
    duration = packet.duration;
  }
  times.sort((a, b) => a - b);
  const interval = times.length > 1 ? (times[times.length - 1] - times[0]) / (times.length - 1) : duration || 1;
  return { times, frameRate: Number((1 / interval).toPrecision(4)) };
}

export async function openVideoSource(name: string, source: Source): Promise<FrameSource> {
  const undecodable = (cause: string): InputError => new InputError(`${name}: it cannot be decoded: ${cause}`);
  const damaged = (error: unknown): never => {
    throw error instanceof InputError ? error : undecodable('it is damaged, or is not an MP4, MOV, WebM or MKV video');
  };
  const input = new Input({ source, formats: [MP4, QTFF, WEBM, MATROSKA] });
  const track = await input.getPrimaryVideoTrack().catch(damaged);
  if (!track) throw undecodable('it holds no video, or is cut short');
  if (!(await track.canDecode())) {
    const codec = (await track.getCodec()) ?? 'its codec';
    throw undecodable(`there is no decoder here for ${codec}; convert it to H.264, VP9, AV1 or a folder of frames`);
  }
  const { times, frameRate } = await frameTimes(track).catch(damaged);
  if (times.length === 0) throw undecodable('it has no frames');
  const size = { width: await track.getDisplayWidth(), height: await track.getDisplayHeight() };
  const footage = new VideoSource(name, track, times, { ...size, frameCount: times.length, frameRate, warnings: [] });
  await footage.frame(0);
  return footage;
}
