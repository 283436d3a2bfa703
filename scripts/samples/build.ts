import { fileURLToPath } from 'node:url';
import { writeBytes } from '../../electron/backend/files.ts';
import { toImage, withVips } from '../../electron/backend/pictures/vips.ts';
import { saveProject } from '../../electron/backend/projectFile.ts';
import { encodeSts } from '../../shared/codecs/sts/encode.ts';
import type { Bundle } from '../../shared/document/document.ts';
import { renderFrame } from '../../shared/render/renderFrame.ts';
import { drawFlag } from './flag.ts';
import { drawFox } from './fox.ts';
import { sequenceSamples } from './sequences.ts';
import { drawWhales } from './whales.ts';

/* `npm run samples [NAME…]` rebuilds sample projects from their drawings. */

/** Twice the height of a card, for dense screens. */
const THUMBNAIL_HEIGHT = 336;

function inProject(path: string): string {
  return fileURLToPath(new URL(`../../${path}`, import.meta.url));
}

/** For the start screen, which then has no project to open and draw. */
function thumbnail({ project, pictures }: Bundle): Promise<Uint8Array> {
  const [scene] = project.scenes;
  const picture = renderFrame(scene, scene.previewFrame ?? 0, pictures, { scale: THUMBNAIL_HEIGHT / scene.height });
  return withVips((vips) => toImage(vips, picture).webpsaveBuffer({ Q: 85, smart_subsample: true, keep: 'none' }));
}

const samples: Record<string, { file: string; draw(): Promise<Bundle> }> = {
  fox: { file: 'Fox', draw: drawFox },
  flag: { file: 'Waving flag', draw: drawFlag },
  whales: { file: 'Whales', draw: drawWhales },
};

const names = [...Object.keys(samples), ...Object.keys(sequenceSamples)];

const asked = process.argv.slice(2).map((name) => name.toLowerCase());
const unknown = asked.find((name) => !names.includes(name));
if (unknown) {
  console.error(`There is no sample "${unknown}". Choose from: ${names.join(', ')}.`);
  process.exit(2);
}

for (const name of asked.length > 0 ? asked : names) {
  if (Object.hasOwn(sequenceSamples, name)) {
    await sequenceSamples[name](inProject('resources/samples'), THUMBNAIL_HEIGHT);
    console.log(`Wrote the ${name}.`);
    continue;
  }
  const { file, draw } = samples[name];
  const bundle = await draw();
  await saveProject(inProject(`resources/samples/${file}.sinew`), bundle);
  await writeBytes(inProject(`resources/samples/${file}.webp`), await thumbnail(bundle));
  console.log(`Wrote ${file}.sinew.`);
  // The flag moves by its nodes, which .sts does not hold.
  if (name === 'flag') continue;
  const { bytes, warnings } = encodeSts(bundle.project);
  for (const warning of warnings) console.warn(warning);
  console.log(`It exports to ${bytes.length} bytes.`);
}
