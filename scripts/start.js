import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { installAndBuild, root } from './bootstrap.js';

installAndBuild();

// npm moves to the project's root, but a file name means what it meant where it was typed.
process.chdir(process.env.INIT_CWD ?? '.');
process.argv.splice(2, 0, 'studio');
await import(pathToFileURL(join(root, process.env.SINEW_DIST ?? 'dist', 'cli.js')).href);
