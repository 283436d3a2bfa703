import { dirname, resolve } from 'node:path';
import { build, type Plugin } from 'rolldown';
import { Notices } from './notices.ts';

const SOURCE = '?source';

/** A player keeps no field log, so every `log?.call(…)` becomes one on `undefined`, which the minifier removes. */
const withoutLog: Plugin = {
  name: 'without-log',
  transform: {
    filter: { id: '**/shared/**', code: 'log?.' },
    handler: (code) => code.replace(/\b(?:\w+\.#?)?log\?\./g, '(void 0)?.'),
  },
};

const withoutMeshes: Plugin = {
  name: 'without-meshes',
  load: { filter: { id: '**/shared/features.ts' }, handler: () => 'export const WITH_MESHES = false;' },
};

async function bundleWorker(input: string, plugins: Plugin[]): Promise<string> {
  const { output } = await build({
    input,
    plugins: [...plugins, withoutLog, input.endsWith('sts.ts') && withoutMeshes],
    treeshake: { moduleSideEffects: false },
    optimization: { inlineConst: { mode: 'all', pass: 2 } },
    output: { format: 'iife', minify: true, strict: true, comments: false },
    write: false,
  });
  return output[0].code;
}

/** Makes `import text from './worker.ts?source'` give that worker as one script. */
function workersAsText(plugins: Plugin[]): Plugin {
  const filter = { id: /\?source$/ };
  return {
    name: 'workers-as-text',
    resolveId: { filter, handler: (id, importer = '') => resolve(dirname(importer), id) },
    load: {
      filter,
      handler: async (id) =>
        `export default ${JSON.stringify(await bundleWorker(id.slice(0, -SOURCE.length), plugins))}`,
    },
  };
}

/** Two scripts: all that plays an .sts, and what a .meshpack needs beyond that; and their notices. */
export async function buildPlayer(entry: string, folder: string, plugins: Plugin[]): Promise<void> {
  const notices = new Notices();
  await build({
    input: entry,
    plugins: [workersAsText([...plugins, notices.plugin])],
    output: {
      dir: folder,
      entryFileNames: 'sinew-player.js',
      chunkFileNames: 'sinew-player-[name].js',
      minify: true,
    },
  });
  notices.write(resolve(folder, 'NOTICES.md'));
}
