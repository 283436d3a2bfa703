import { fileURLToPath } from 'node:url';
import { writeBytes } from '../../electron/backend/files.ts';
import { toImage, withVips } from '../../electron/backend/pictures/vips.ts';
import { saveProject } from '../../electron/backend/projectFile.ts';
import { decodeSts } from '../../shared/codecs/sts/decode.ts';
import { encodeSts } from '../../shared/codecs/sts/encode.ts';
import type { Scene } from '../../shared/project/document.ts';
import { renderFrame } from '../../shared/rig/renderFrame.ts';
import { drawFlag } from './flag.ts';
import { drawFox } from './fox.ts';

/* `npm run samples`: rebuilds the sample projects from their drawings, and the manual's animation from the fox's stream. */

function inProject(path: string): string {
  return fileURLToPath(new URL(`../../${path}`, import.meta.url));
}

/** Coarser than an export, since it is kept in the repository. */
function smallAnimation(scene: Scene): Promise<Uint8Array> {
  const frames = Array.from({ length: scene.frameCount }, (_, frame) => renderFrame(scene, frame, {}, { scale: 0.5 }));
  return withVips((vips) => {
    const strip = vips.Image.arrayjoin(
      frames.map((frame) => toImage(vips, frame)),
      { across: 1 },
    ).copy();
    strip.setArrayInt('delay', Array(frames.length).fill(1000 / scene.frameRate));
    return strip.webpsaveBuffer({ Q: 60, page_height: frames[0].height, smart_subsample: true, keep: 'none' });
  });
}

await saveProject(inProject('resources/samples/Waving flag.sinew'), await drawFlag());

const fox = await drawFox();
await saveProject(inProject('resources/samples/Fox.sinew'), fox);
const { bytes, warnings } = encodeSts(fox.project);
for (const warning of warnings) console.warn(warning);
await writeBytes(inProject('docs/images/fox.webp'), await smallAnimation(decodeSts(bytes).scenes[0]));
console.log(`Fox.sinew exports to ${bytes.length} bytes.`);
