import type { Pictures, Scene } from '../document/document.ts';
import type { Bitmap } from '../image/bitmap.ts';
import type { ShotOptions } from '../runtime/drawList.ts';
import { drawListAt } from '../runtime/frames.ts';
import { paintExact } from './exact.ts';
import { paintMesh } from './paintMesh.ts';

/** The exact picture of a scene as its keys pose it. */
export function renderFrame(scene: Scene, frame: number, pictures: Pictures, options?: ShotOptions): Bitmap {
  return paintExact(drawListAt(scene, frame, pictures, options), paintMesh);
}
