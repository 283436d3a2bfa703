import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { writeBytes } from '../electron/backend/files.ts';
import { encodePng } from '../electron/backend/pictures/png.ts';
import { readPicture } from '../electron/backend/pictures/read.ts';
import { type Bitmap, createBitmap } from '../shared/image/bitmap.ts';
import { dataPath } from '../tests/support/data.ts';
import type { Benchmark, Table } from './report.ts';

/** Makes the command print the most memory that it held, in KiB, as it ends. */
const REPORT_MEMORY = 'data:text/javascript,process.on("exit",()=>console.log(process.resourceUsage().maxRSS))';

/** Mirrored copies side by side, so that a larger picture has more detail, not larger detail. */
function tiled(tile: Bitmap, columns: number, rows: number): Bitmap {
  const picture = createBitmap(tile.width * columns, tile.height * rows);
  const mirrored = (at: number, side: number): number =>
    Math.floor(at / side) % 2 ? side - 1 - (at % side) : at % side;
  for (let y = 0; y < picture.height; y++) {
    for (let x = 0; x < picture.width; x++) {
      const from = (mirrored(y, tile.height) * tile.width + mirrored(x, tile.width)) * 4;
      picture.data.set(tile.data.subarray(from, from + 4), (y * picture.width + x) * 4);
    }
  }
  return picture;
}

export default {
  needsData: true,
  async run(): Promise<Table[]> {
    const folder = mkdtempSync(join(tmpdir(), 'sinew-bench-'));
    const command = join(process.env.SINEW_DIST ?? 'dist', 'cli.js');
    execFileSync('npm run build', { shell: true, stdio: 'ignore' });
    const tile = await readPicture(dataPath('photos/kodak/kodim15.png'));
    const runs: { picture: Bitmap; seconds: number; megabytes: number }[] = [];
    for (const picture of [tile, tiled(tile, 2, 5)]) {
      await writeBytes(join(folder, 'picture.png'), await encodePng(picture));
      const start = performance.now();
      const output = execFileSync(
        process.execPath,
        ['--import', REPORT_MEMORY, command, 'encode', join(folder, 'picture.png'), '-o', join(folder, 'picture.sts')],
        { encoding: 'utf8' },
      );
      runs.push({
        picture,
        seconds: (performance.now() - start) / 1000,
        megabytes: (Number(output.trim().split('\n').at(-1)) * 1024) / 1e6,
      });
    }
    rmSync(folder, { recursive: true });
    return [
      {
        title: 'Ten times the pixels',
        columns: ['Picture', 'Seconds', 'Times', 'Peak MB'],
        rows: runs.map(({ picture, seconds, megabytes }) => [
          `${picture.width}×${picture.height}`,
          seconds.toFixed(1),
          (seconds / runs[0].seconds).toFixed(1),
          Math.round(megabytes),
        ]),
        note: 'The whole of `sinew encode` at the default quality, start-up included, on kodim15 and on ten mirrored copies of it. Targets: 13 times, and 1,000 MB.',
      },
    ];
  },
} satisfies Benchmark;
