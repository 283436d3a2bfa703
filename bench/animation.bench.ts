import { readBytes } from '../electron/backend/files.ts';
import { readPicture } from '../electron/backend/pictures/read.ts';
import { readProject } from '../electron/backend/projectFile.ts';
import { FieldLog } from '../shared/bits/fieldLog.ts';
import { decodeSts } from '../shared/codecs/sts/decode.ts';
import { encodeSts } from '../shared/codecs/sts/encode.ts';
import type { Bundle, Look, Pictures, Scene } from '../shared/document/document.ts';
import { type Bitmap, createBitmap } from '../shared/image/bitmap.ts';
import { psnr } from '../shared/image/psnr.ts';
import { renderFrame } from '../shared/render/renderFrame.ts';
import { dataMissing, dataPath } from '../tests/support/data.ts';
import type { Benchmark, Table } from './report.ts';
import { canEncode, type FilmStrip, rivalsFor, sizeAtPsnr } from './video.ts';
import { waving } from './waving.ts';

function film(scene: Scene, pictures: Pictures, look: Look): FilmStrip {
  const strip = createBitmap(scene.width, scene.height * scene.frameCount);
  for (let frame = 0; frame < scene.frameCount; frame++) {
    const { data } = renderFrame(scene, frame, pictures, { look });
    strip.data.set(data, frame * data.length);
  }
  return { ...strip, frameHeight: scene.height, frameRate: scene.frameRate };
}

function frameOf({ width, frameHeight, data }: FilmStrip, frame: number): Bitmap {
  const length = width * frameHeight * 4;
  return { width, height: frameHeight, data: data.subarray(frame * length, (frame + 1) * length) };
}

function measure(name: string, { project, pictures }: Bundle): { stream: Table['rows'][0]; video: Table['rows'][0] } {
  const [scene] = project.scenes;
  const { bytes } = encodeSts(project);
  const log = new FieldLog();
  const reference = film(scene, pictures, 'picture');
  const decoded = film(decodeSts(bytes, log).scenes[0], {}, 'synthesized');
  const whole = psnr(reference, decoded);
  const each = Array.from({ length: scene.frameCount }, (_, frame) =>
    psnr(frameOf(reference, frame), frameOf(decoded, frame)),
  );
  const bytesOf = (block: string): number =>
    log.fields.reduce((sum, field) => sum + (field.name === block ? field.bits / 8 : 0), 0);
  const codecs = rivalsFor(reference, whole);
  const rivals = codecs.flatMap((codec) => {
    if (!canEncode(codec)) return [`needs ffmpeg with ${codec.encoder}`, ''];
    const rival = sizeAtPsnr(reference, codec, whole);
    if (rival.psnr !== whole) return [`${rival.bytes} at ${rival.psnr.toFixed(1)} dB, its limit`, ''];
    return [rival.bytes, (rival.bytes / bytes.length).toFixed(1)];
  });
  return {
    stream: [
      name,
      bytes.length,
      bytesOf('textureBlock'),
      bytesOf('objectBlock'),
      whole.toFixed(1),
      Math.min(...each).toFixed(1),
    ],
    video: [name, whole.toFixed(1), bytes.length, [...codecs[0].chroma].join(':'), ...rivals],
  };
}

export default {
  needsData: false,
  async run(): Promise<Table[]> {
    const results = [measure('Fox sample', await readProject(await readBytes('resources/samples/Fox.sinew')))];
    if (!dataMissing)
      results.push(
        measure('trex under a wave', waving('trex', await readPicture(dataPath('art/noto/trex_u1f996.png')))),
      );
    return [
      {
        title: 'Rigged 5-second animations',
        columns: ['Animation', '.sts bytes', 'Texture', 'Skeleton and keys', 'Mean dB', 'Worst frame dB'],
        rows: results.map(({ stream }) => stream),
        note: `RGB PSNR of the decoded stream against the animation drawn from its source pictures, 512×512, 125 frames. Target for the sample: 30 dB in under 10 kB.${dataMissing ? ` No trex: ${dataMissing}.` : ''}`,
      },
      {
        title: 'The same animations as video, at equal PSNR',
        columns: ['Animation', 'dB', '.sts bytes', 'Chroma', 'x264 bytes', 'Times', 'AV1 bytes', 'Times'],
        rows: results.map(({ video }) => video),
        note: 'x264 (slow, tuned for PSNR) and SVT-AV1 (preset 6) in 4:2:0, or x264 and libaom (cpu-used 6) in 4:4:4 where 4:2:0 alone comes within 3 dB of the target. One key frame, no container; sizes are interpolated between CRFs at most 8 apart. Targets: 10 times and 5 times.',
      },
    ];
  },
} satisfies Benchmark;
