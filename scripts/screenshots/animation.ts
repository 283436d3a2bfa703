import { toImage, withVips } from '../../electron/backend/pictures/vips.ts';
import type { Scene } from '../../shared/document/document.ts';
import { renderFrame } from '../../shared/render/renderFrame.ts';

const FRAME_MILLISECONDS = 60;

/** A looping WebP on white. It is coarser than an export, since it is kept in the repository. */
export function smallAnimation(scene: Scene, height: number): Promise<Uint8Array> {
  const scale = height / scene.height;
  const length = Math.round((1000 * scene.frameCount) / scene.frameRate / FRAME_MILLISECONDS);
  const frames = Array.from({ length }, (_, at) => renderFrame(scene, (at * scene.frameCount) / length, {}, { scale }));
  return withVips((vips) => {
    const pages = frames.map((frame) => toImage(vips, frame).flatten({ background: 255 }));
    const strip = vips.Image.arrayjoin(pages, { across: 1 }).copy();
    strip.setArrayInt('delay', Array(length).fill(FRAME_MILLISECONDS));
    return strip.webpsaveBuffer({ Q: 45, keep: 'none', page_height: frames[0].height });
  });
}
