import type Vips from 'wasm-vips';
import type { Bitmap } from '../../../shared/raster/bitmap.ts';

/** wasm-vips documents `setAutoDeleteLater` but does not declare it. */
export type Library = typeof Vips & { setAutoDeleteLater(enabled: boolean): void };
export type Image = Vips.Image;

let loading: Promise<Library> | undefined;

async function load(): Promise<Library> {
  const { default: start } = await import('wasm-vips');
  // The optional codecs would slow every start, and libvips' warnings are not for our users.
  const preRun = (module: { ENV: Record<string, string> }): void => {
    module.ENV.VIPS_WARNING = '0';
  };
  const vips = (await start({ dynamicLibraries: [], preRun })) as Library;
  vips.Cache.max(0);
  vips.setAutoDeleteLater(true);
  return vips;
}

/** Runs `work` with libvips, loaded on first use. Its images are out of the collector's reach, so all are freed after. */
export async function withVips<Result>(work: (vips: Library) => Result): Promise<Result> {
  loading ??= load();
  const vips = await loading;
  try {
    return work(vips);
  } finally {
    for (const handle of vips.deletionQueue.splice(0)) {
      if (!handle.isDeleted()) handle.preventAutoDelete().delete();
    }
  }
}

export function toImage(vips: Library, { data, width, height }: Bitmap): Image {
  return vips.Image.newFromMemory(data, width, height, 4, vips.BandFormat.uchar).copy({ interpretation: 'srgb' });
}
