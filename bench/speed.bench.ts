import { readBytes } from '../electron/backend/files.ts';
import { readPicture } from '../electron/backend/pictures/read.ts';
import { readProject } from '../electron/backend/projectFile.ts';
import { decodeSts } from '../shared/codecs/sts/decode.ts';
import { encodeSts } from '../shared/codecs/sts/encode.ts';
import type { Project } from '../shared/document/document.ts';
import { crop } from '../shared/image/crop.ts';
import { psnr } from '../shared/image/psnr.ts';
import { paintExact } from '../shared/render/exact.ts';
import { renderFrame } from '../shared/render/renderFrame.ts';
import { drawList } from '../shared/runtime/frames.ts';
import { restPose } from '../shared/runtime/pose.ts';
import { dataPath } from '../tests/support/data.ts';
import { synthesizePlainly } from '../tests/support/plainSynthesizer.ts';
import type { Benchmark, Table } from './report.ts';
import { decodeStill, encodeStill, stillCodecs } from './stillCodecs.ts';
import { waving } from './waving.ts';

const WARM_UP_FRAMES = 25;
const FRAMES = 100;

/** The mean, after the compiler has settled. */
function millisecondsPerFrame(draw: (frame: number) => void): number {
  for (let frame = 0; frame < WARM_UP_FRAMES; frame++) draw(frame);
  const start = performance.now();
  for (let frame = WARM_UP_FRAMES; frame < WARM_UP_FRAMES + FRAMES; frame++) draw(frame);
  return (performance.now() - start) / FRAMES;
}

function measure(name: string, project: Project): Table['rows'][0] {
  const [scene] = decodeSts(encodeSts(project).bytes).scenes;
  const ours = millisecondsPerFrame((frame) => renderFrame(scene, frame, {}));
  const webp = encodeStill(renderFrame(scene, 0, {}), stillCodecs.WebP, 75);
  const rival = millisecondsPerFrame(() => decodeStill(webp));
  const figures = [name, (1000 / ours).toFixed(1), ours.toFixed(1), (ours / rival).toFixed(1)];
  const { layers } = scene.actors[0];
  if (layers.length > 1 || !layers[0].texture) return [...figures, '-', '-'];
  const start = performance.now();
  const plain = synthesizePlainly(layers[0].texture);
  const slow = performance.now() - start;
  return [
    ...figures,
    Math.round(slow / ours),
    psnr(
      plain,
      paintExact(drawList({ scene, pose: { camera: null, actors: [restPose] }, pictures: {} }), null),
    ).toFixed(1),
  ];
}

export default {
  needsData: true,
  async run(): Promise<Table[]> {
    const photo = crop(await readPicture(dataPath('photos/kodak/kodim23.png')), {
      x: 128,
      y: 0,
      width: 512,
      height: 512,
    });
    const rows = [
      measure('trex under a wave', waving('trex', await readPicture(dataPath('art/noto/trex_u1f996.png'))).project),
      measure('Fox sample', (await readProject(await readBytes('resources/samples/Fox.sinew'))).project),
      measure('kodim23 under a wave', waving('kodim23', photo).project),
    ];
    return [
      {
        title: 'Warp and exact synthesis of 512×512 frames',
        columns: [
          'Animation',
          'Frames a second',
          'ms',
          'Times WebP decoding',
          'Times faster than plain',
          'dB against plain',
        ],
        rows,
        note: `One thread, from the decoded stream to 8-bit RGBA, the mean of ${FRAMES} frames. WebP decodes the first frame at quality 75 in libvips as WebAssembly. The plain synthesizer of the tests draws the texture once, at rest. Target: 30 frames a second.`,
      },
    ];
  },
} satisfies Benchmark;
