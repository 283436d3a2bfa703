import {
  canEncodeVideo,
  Mp4OutputFormat,
  Output,
  Quality,
  StreamTarget,
  type StreamTargetChunk,
  VideoSample,
  VideoSampleSource,
  WebMOutputFormat,
} from 'mediabunny';
import type { Remote } from '../../player/workers.ts';
import { callWorker, serve } from '../../player/workers.ts';
import { inOrder } from '../../shared/export/inOrder.ts';
import { type Rendering, threadsFor, writtenSize } from '../../shared/export/rendering.ts';
import { hasAlpha } from '../../shared/export/videoFrame.ts';
import type { PainterFunctions } from './painter.worker.ts';

/* Encodes one video. The page ends this worker to cancel, and with it those that it has started. */

export interface VideoPage {
  writePart(position: number, bytes: Uint8Array): Promise<void>;
  progress(done: number): void;
}

const PART_BYTES = 2 ** 20;
/** For the frames being drawn. A page cannot ask how much there is. */
const MEMORY_BYTES = 2 ** 32;
/** Bits a pixel, for an encoder that takes no quantizer. Line art needs more than filmed video does. */
const BITS_PER_PIXEL = 0.4;
const LEAST_BITRATE = 500_000;
const COLORS: VideoColorSpaceInit = { matrix: 'bt709', primaries: 'bt709', transfer: 'iec61966-2-1', fullRange: false };

// mediabunny would start its own worker, which splits off alpha, from a blob: the content security policy forbids that.
Reflect.set(
  globalThis,
  Symbol.for('mediabunny:workerUrl'),
  new URL('../../node_modules/mediabunny/dist/bundles/mediabunny.worker.js', import.meta.url),
);

function startPainter(rendering: Rendering): Remote<PainterFunctions> {
  const thread = new Worker(new URL('./painter.worker.ts', import.meta.url), { type: 'module' });
  const painter = callWorker<PainterFunctions>(thread, 'drawing stopped unexpectedly');
  painter.begin.asEvent(rendering);
  return painter;
}

function drawOnAllCores(rendering: Rendering): AsyncGenerator<Uint8Array> {
  const length = threadsFor(rendering, navigator.hardwareConcurrency, MEMORY_BYTES);
  const painters = Array.from({ length }, () => startPainter(rendering));
  return inOrder(rendering.frames, 2 * length, (frame) => painters[frame % length].draw(frame));
}

async function encode(rendering: Rendering): Promise<void> {
  const { frames, scene } = rendering;
  const { frameRate } = scene;
  const { width, height } = writtenSize(rendering);
  const isMp4 = rendering.format === 'mp4';
  const codec = isMp4 ? 'avc' : 'vp9';
  const bitrate = Math.max(LEAST_BITRATE, Math.round(BITS_PER_PIXEL * width * height * frameRate));
  const quality = new Quality({ quantizer: isMp4 ? 18 : 16, bitrate });
  if (!(await canEncodeVideo(codec, { width, height, quality }))) {
    const name = isMp4 ? 'H.264' : 'VP9';
    throw new Error(`there is no encoder here for ${name} at ${width}×${height}: choose another scale or format`);
  }

  const parts = new WritableStream<StreamTargetChunk>({
    write: ({ position, data }) => page.writePart(position, data),
  });
  const output = new Output({
    // With its index at the front, an MP4 plays while it loads.
    format: isMp4 ? new Mp4OutputFormat({ fastStart: 'reserve' }) : new WebMOutputFormat(),
    target: new StreamTarget(parts, { chunked: true, chunkSize: PART_BYTES }),
  });
  const source = new VideoSampleSource({ codec, quality, alpha: hasAlpha(rendering) ? 'keep' : 'discard' });
  output.addVideoTrack(source, { frameRate, maximumPacketCount: frames.length });
  await output.start();
  let index = 0;
  for await (const planes of drawOnAllCores(rendering)) {
    const sample = new VideoSample(planes, {
      format: hasAlpha(rendering) ? 'I420A' : 'I420',
      codedWidth: width,
      codedHeight: height,
      colorSpace: COLORS,
      timestamp: index / frameRate,
      duration: 1 / frameRate,
    });
    await source.add(sample);
    sample.close();
    page.progress.asEvent(++index / frames.length);
  }
  await output.finalize();
}

const functions = { encode };

export type VideoFunctions = typeof functions;

const page: Remote<VideoPage> = serve(functions);
