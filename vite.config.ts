import { chmod } from 'node:fs/promises';
import { resolve } from 'node:path';
import react from '@vitejs/plugin-react';
import { defineConfig, type EnvironmentOptions } from 'vite';
import { Notices } from './scripts/build/notices.ts';
import { buildPlayer } from './scripts/build/player.ts';
import { buildTypes } from './scripts/build/types.ts';

const fromRoot = (path: string): string => resolve(import.meta.dirname, path);

/** `SINEW_DIST` names another folder beside `dist`, so that two builds need not share one. */
const outDir = fromRoot(process.env.SINEW_DIST ?? 'dist');

/** Every script lands in `outDir` itself, where `electron/backend/locations.ts` looks for it. */
function nodeBuild(entries: Record<string, string>, format: 'es' | 'cjs'): EnvironmentOptions {
  const extension = format === 'es' ? 'js' : 'cjs';
  return {
    consumer: 'server',
    resolve: { external: true },
    build: {
      outDir,
      emptyOutDir: format === 'es',
      target: 'node20',
      rolldownOptions: {
        input: Object.fromEntries(Object.entries(entries).map(([name, path]) => [name, fromRoot(path)])),
        output: { format, entryFileNames: `[name].${extension}`, chunkFileNames: `[name]-[hash].${extension}` },
      },
    },
  };
}

const notices = new Notices();

export default defineConfig({
  root: fromRoot('renderer'),
  publicDir: false,
  logLevel: 'warn',
  plugins: [react(), notices.plugin],
  worker: { format: 'es', plugins: () => [notices.plugin] },
  environments: {
    node: nodeBuild(
      {
        index: 'api/index.ts',
        cli: 'cli/main.ts',
        main: 'electron/main.ts',
        worker: 'electron/backend/jobs/worker.ts',
        painter: 'electron/backend/export/worker.ts',
      },
      'es',
    ),
    // A sandboxed preload script cannot be a module.
    preload: nodeBuild({ preload: 'electron/preload.ts' }, 'cjs'),
    client: {
      build: {
        outDir: resolve(outDir, 'renderer'),
        emptyOutDir: false,
        // The content security policy allows no fonts or scripts as data URLs.
        assetsInlineLimit: 0,
        // It is read from the local disk.
        chunkSizeWarningLimit: 4000,
        reportCompressedSize: false,
      },
    },
  },
  builder: {
    // Or each environment would load this file again, and gather notices of its own.
    sharedConfigBuild: true,
    // The first build empties the folder.
    async buildApp(builder): Promise<void> {
      for (const name of ['node', 'preload', 'client']) await builder.build(builder.environments[name]);
      await buildPlayer(fromRoot('player'), resolve(outDir, 'player'), [notices.plugin]);
      await buildTypes(fromRoot('.'), ['api/index.ts', 'player/index.ts'], resolve(outDir, 'types'));
      notices.write(resolve(outDir, 'THIRD-PARTY-NOTICES.md'));
      await chmod(resolve(outDir, 'cli.js'), 0o755);
    },
  },
});
