import { mkdir, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { build, type OutputChunk, type Plugin } from 'rolldown';
import { Notices } from './notices.ts';

/*
 * The player is two scripts: all that plays an .sts, and what a .meshpack needs beyond that. Each holds modules for the
 * page, as code, and for the workers, as text. One build splits them all into chunks, so the second script repeats
 * nothing of the first. A chunk that both page and workers need stands twice, word for word and side by side, which
 * costs next to nothing once the script is compressed.
 */

const MESH_SCRIPT = 'sinew-player-meshpack.js';

/** Makes the `require` of a table of chunks. */
const LINK = '(t,c={},r=n=>c[n]??(t[n](c[n]={},r),c[n]))=>r';

async function buildChunks(source: string, plugins: Plugin[]): Promise<OutputChunk[]> {
  const { output } = await build({
    input: {
      page: join(source, 'index.ts'),
      sts: join(source, 'worker/sts.ts'),
      meshpack: join(source, 'worker/meshpack.ts'),
    },
    plugins,
    platform: 'browser',
    treeshake: { moduleSideEffects: false },
    optimization: { inlineConst: { mode: 'all', pass: 2 } },
    output: {
      format: 'cjs',
      chunkFileNames: '[hash:6].js',
      dynamicImportInCjs: false,
      externalLiveBindings: false,
      esModule: false,
      strict: false,
      generatedCode: { symbols: false },
      minifyInternalExports: true,
      minify: true,
      comments: false,
    },
    write: false,
  });
  return output.filter((file) => file.type === 'chunk');
}

export async function buildPlayer(source: string, folder: string, plugins: Plugin[]): Promise<void> {
  const notices = new Notices();
  const chunks = await buildChunks(source, [...plugins, notices.plugin]);
  const neededBy = (name: string): OutputChunk[] => {
    const needed = new Set(chunks.filter((chunk) => chunk.name === name && (chunk.isEntry || chunk.isDynamicEntry)));
    for (const { imports } of needed)
      for (const chunk of chunks) if (imports.includes(chunk.fileName)) needed.add(chunk);
    return [...needed];
  };
  const [page, sts, meshes, meshpack] = ['page', 'sts', 'meshes', 'meshpack'].map(neededBy);

  /** The members of two tables, with what they share last in the workers' and first in the page's. */
  function tables(forWorkers: OutputChunk[], forPage: OutputChunk[]): string {
    const shared = forWorkers.filter((chunk) => forPage.includes(chunk));
    const own = (all: OutputChunk[]): OutputChunk[] => all.filter((chunk) => !shared.includes(chunk));
    const members = (some: OutputChunk[]): string =>
      some.map(({ fileName, code }) => `"./${fileName}"(exports,require){${code.trim()}},`).join('');
    const text = members([...own(forWorkers), ...shared])
      .replace(/[\\']/g, '\\$&')
      .replaceAll('\n', '\\n');
    return `text='${text}',code={${members([...shared, ...own(forPage)])}}`;
  }

  const first = `const ${tables(sts, page)},link=${LINK},
workerOf=(members,entry)=>\`"use strict";(\${${JSON.stringify(LINK)}})({\${members}})("./\${entry}.js")\`,
scripts={worker:workerOf(text,"sts"),async fetchMeshes(){const more=await import("./${MESH_SCRIPT}");Object.assign(code,more.code);scripts.worker=workerOf(text+more.text,"meshpack")}};
export const{SinewPlayer}=link(code)("./page.js");
`;
  const beyond = (all: OutputChunk[], known: OutputChunk[]): OutputChunk[] =>
    all.filter((chunk) => !known.includes(chunk));
  await mkdir(folder, { recursive: true });
  await writeFile(join(folder, 'sinew-player.js'), first);
  await writeFile(join(folder, MESH_SCRIPT), `export const ${tables(beyond(meshpack, sts), beyond(meshes, page))};\n`);
  notices.write(join(folder, 'NOTICES.md'));
}
