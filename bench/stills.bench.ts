import { basename } from 'node:path';
import { readPicture } from '../electron/backend/pictures/read.ts';
import { decodeSts } from '../shared/codecs/sts/decode.ts';
import { encodeSts } from '../shared/codecs/sts/encode.ts';
import { bundleFromPicture } from '../shared/document/create.ts';
import type { Project } from '../shared/document/document.ts';
import { fitToBytes } from '../shared/editing/art/byteBudget.ts';
import { vectorizeActor } from '../shared/editing/art/vectorizeActor.ts';
import type { Bitmap } from '../shared/image/bitmap.ts';
import { psnr } from '../shared/image/psnr.ts';
import { renderFrame } from '../shared/render/renderFrame.ts';
import type { Level } from '../shared/texture/quantizers.ts';
import { defaultLevel } from '../shared/texture/vectorize/settings.ts';
import { dataPath } from '../tests/support/data.ts';
import type { Benchmark, Table } from './report.ts';
import { psnrAtSize, stillCodecs } from './stillCodecs.ts';

const PHOTOS = ['03', '04', '07', '15', '20', '23'].map((number) => `photos/kodak/kodim${number}.png`);
const FLAT_ART = ['dancer_u1f483', 'mage_u1f9d9', 'trex_u1f996'].map((name) => `art/noto/${name}.png`);

type Figures = (number | null)[];

/** Bits per pixel and PSNR of the whole file, decoded from its bytes alone, and the seconds that making it took. */
function throughFile(picture: Bitmap, vectorize: () => Project): Figures {
  const start = performance.now();
  const { bytes } = encodeSts(vectorize());
  const seconds = (performance.now() - start) / 1000;
  const decoded = renderFrame(decodeSts(bytes).scenes[0], 0, {});
  return [(8 * bytes.length) / (picture.width * picture.height), psnr(picture, decoded), seconds];
}

function atRate(picture: Bitmap, name: string, rate: number): Figures {
  const size = Math.floor((rate * picture.width * picture.height) / 8);
  const ours = throughFile(picture, () => fitToBytes(bundleFromPicture(name, picture, defaultLevel), size));
  return [...ours, ...Object.values(stillCodecs).map((codec) => psnrAtSize(picture, codec, size))];
}

function atQuality(picture: Bitmap, name: string, quality: Level): Figures {
  const { project, pictures } = bundleFromPicture(name, picture, quality);
  const [scene] = project.scenes;
  return throughFile(picture, () => ({
    ...project,
    scenes: [{ ...scene, actors: [vectorizeActor(scene.actors[0], pictures)] }],
  }));
}

async function rowsOf(files: string[], measure: (picture: Bitmap, name: string) => Figures): Promise<Table['rows']> {
  const names = files.map((file) => basename(file, '.png').split('_')[0]);
  const figures: Figures[] = [];
  for (const [index, file] of files.entries()) figures.push(measure(await readPicture(dataPath(file)), names[index]));
  const means = figures[0].map((_, column) =>
    figures.reduce<number | null>(
      (sum, row) => (sum === null || row[column] === null ? null : sum + row[column] / files.length),
      0,
    ),
  );
  return [...figures, means].map((row, index) => [
    names[index] ?? 'mean',
    ...row.map((value, column) => value?.toFixed(column === 0 ? 3 : 1) ?? '-'),
  ]);
}

export default {
  needsData: true,
  async run(): Promise<Table[]> {
    const ours = ['Picture', 'Bits a pixel', 'Sinew dB', 'Seconds'];
    const columns = [...ours, ...Object.keys(stillCodecs).map((codec) => `${codec} dB`)];
    return [
      {
        title: 'Photographs at 0.2 bits a pixel',
        columns,
        rows: await rowsOf(PHOTOS, (picture, name) => atRate(picture, name, 0.2)),
        note: 'RGB PSNR over white, of whole files, as by `--bytes`. JPEG has optimized tables, WebP the default effort and AVIF effort 2; theirs is interpolated at the rate, and a dash means that the codec cannot go so low. Targets: 29.4 dB, in 10 s.',
      },
      {
        title: 'Flat art at 0.1 bits a pixel',
        columns,
        rows: await rowsOf(FLAT_ART, (picture, name) => atRate(picture, name, 0.1)),
        note: 'Target: 34.0 dB.',
      },
      {
        title: 'Photographs at the default quality',
        columns: ours,
        rows: await rowsOf(PHOTOS, (picture, name) => atQuality(picture, name, defaultLevel)),
        note: 'The seconds include encoding. Target: 3 s.',
      },
      {
        title: 'Photographs at quality 4',
        columns: ours,
        rows: await rowsOf(PHOTOS, (picture, name) => atQuality(picture, name, 4)),
        note: 'Target: 33 dB.',
      },
    ];
  },
} satisfies Benchmark;
