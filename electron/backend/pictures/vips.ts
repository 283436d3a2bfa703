import type Vips from 'wasm-vips';
import type { Bitmap } from '../../../shared/image/bitmap.ts';

/** wasm-vips documents `setAutoDeleteLater` but does not declare it. */
export type Library = typeof Vips & { setAutoDeleteLater(enabled: boolean): void };
export type Image = Vips.Image;

/** The parts of libvips that are loaded apart. */
export type Codec = 'resvg' | 'heif' | 'jxl';

/** A part can be given only at the start, and would slow every start. So each has a libvips of its own. */
const libraries = new Map<Codec | undefined, Promise<Library>>();

async function load(codec: Codec | undefined): Promise<Library> {
  const { default: start } = await import('wasm-vips');
  // libvips' warnings are not for our users.
  const preRun = (module: { ENV: Record<string, string> }): void => {
    module.ENV.VIPS_WARNING = '0';
  };
  const vips = (await start({ dynamicLibraries: codec ? [`vips-${codec}.wasm`] : [], preRun })) as Library;
  vips.Cache.max(0);
  vips.setAutoDeleteLater(true);
  return vips;
}

/** Runs `work` with libvips, loaded on first use. Its images are out of the collector's reach, so all are freed after. */
export async function withVips<Result>(work: (vips: Library) => Result, codec?: Codec): Promise<Result> {
  const loading = libraries.get(codec) ?? load(codec);
  libraries.set(codec, loading);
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

/** `image` is in sRGB, with or without alpha. */
export function toBitmap(image: Image): Bitmap {
  const rgba = image.bands > 3 ? image.extractBand(0, { n: 4 }) : image.bandjoin(255);
  return { width: image.width, height: image.height, data: rgba.cast('uchar').writeToMemory() as Uint8Array };
}
