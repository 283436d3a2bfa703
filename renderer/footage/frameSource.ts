import type { Backend } from '../../shared/bridge/bridge.ts';
import { defaultFrameRate, newId } from '../../shared/document/create.ts';
import { InputError } from '../../shared/errors.ts';
import type { Size } from '../../shared/geometry/vector.ts';
import type { Bitmap } from '../../shared/image/bitmap.ts';
import { fileName } from '../core/controls/format.ts';

/** A path on the backend's disk, or a file that was dropped. */
export type FootageFile = string | File;

/** The part of the backend that reading footage needs. */
export type Disk = Pick<Backend, 'fileSize' | 'readPart' | 'listFrames' | 'readPicture'>;

export interface FootageFacts extends Size {
  frameCount: number;
  frameRate: number;
  warnings: string[];
}

/** Footage whose frames can be read in any order, one at a time. A frame may be shared, so it must stay as it is. */
export interface FrameSource {
  facts: FootageFacts;
  frame(index: number): Promise<Bitmap>;
}

export async function openFolderSource(folder: string, disk: Disk): Promise<FrameSource> {
  const { paths, warnings } = await disk.listFrames(folder);
  const first = await disk.readPicture(newId(), paths[0]);
  const { width, height } = first;
  return {
    facts: { width, height, frameCount: paths.length, frameRate: defaultFrameRate, warnings },
    async frame(index: number): Promise<Bitmap> {
      const frame = index === 0 ? first : await disk.readPicture(newId(), paths[index]);
      if (frame.width === width && frame.height === height) return frame;
      const sizes = `it is ${frame.width}×${frame.height}, but ${fileName(paths[0])} is ${width}×${height}`;
      throw new InputError(`${fileName(paths[index])}: ${sizes}: frames must be of one size`);
    },
  };
}
