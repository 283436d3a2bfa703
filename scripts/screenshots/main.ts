import { drawFox } from './fox.ts';
import { shootMeshes } from './meshes.ts';
import { shootInspector, shootSequences, shootStudio } from './tabs.ts';
import { shootTutorial } from './tutorial.ts';

/* `npm run screenshot [NAME…]` makes the manual's pictures with the built studio. The benchmarks draw their own plots. */

const makers: Record<string, () => Promise<void>> = {
  fox: drawFox,
  studio: shootStudio,
  inspector: shootInspector,
  sequences: shootSequences,
  meshes: shootMeshes,
  tutorial: shootTutorial,
};

const names = Object.keys(makers);
const asked = process.argv.slice(2);
const stranger = asked.find((name) => !names.includes(name));
if (stranger) {
  console.error(`There is no picture "${stranger}". Choose from: ${names.join(', ')}.`);
  process.exitCode = 2;
} else {
  for (const name of asked.length > 0 ? asked : names) await makers[name]();
}
