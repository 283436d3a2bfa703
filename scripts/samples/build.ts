import { mkdir } from 'node:fs/promises';
import { dirname } from 'node:path';
import { fileURLToPath } from 'node:url';
import { webpWriter } from '../../electron/backend/clips/animations.ts';
import { createClip } from '../../electron/backend/clips/clip.ts';
import { saveProject } from '../../electron/backend/projectFile.ts';
import { decodeSts } from '../../shared/codecs/sts/decode.ts';
import { encodeSts } from '../../shared/codecs/sts/encode.ts';
import { drawFox } from './fox.ts';

/* `npm run samples`: rebuilds the sample project from its drawing, and the manual's animation from its stream. */

const inProject = (path: string): string => fileURLToPath(new URL(`../../${path}`, import.meta.url));

const fox = await drawFox();
await saveProject(inProject('resources/samples/Fox.sinew'), fox);

const { bytes, warnings } = encodeSts(fox.project);
for (const warning of warnings) console.warn(warning);
const [scene] = decodeSts(bytes).scenes;
const animation = inProject('docs/images/fox.webp');
await mkdir(dirname(animation), { recursive: true });
await webpWriter.write(
  animation,
  createClip(scene, {}, { first: 0, last: scene.frameCount - 1, scale: 0.5 }),
  () => {},
);
console.log(`Fox.sinew exports to ${bytes.length} bytes.`);
