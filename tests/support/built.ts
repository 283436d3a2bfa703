import { resolve } from 'node:path';

/** The output of `npm run build`, which `npm test` runs first. */
export const builtFolder = resolve(import.meta.dirname, '../..', process.env.SINEW_DIST ?? 'dist');

export const builtCommand = resolve(builtFolder, 'cli.js');
