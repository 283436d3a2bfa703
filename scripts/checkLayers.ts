import { resolve } from 'node:path';
import { folderCircles, layers, readImports, upwardImports } from './layers.ts';

const imports = readImports(resolve(import.meta.dirname, '..'), [
  'shared',
  'player',
  'electron',
  'renderer',
  'cli',
  'api',
]);
const faults = [...upwardImports(imports, layers), ...folderCircles(imports)];
for (const fault of faults) console.error(fault);
console.log(`Checked the layers of ${imports.size} files.`);
process.exitCode = faults.length > 0 ? 1 : 0;
