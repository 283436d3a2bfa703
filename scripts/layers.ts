import { readdirSync, readFileSync } from 'node:fs';
import { posix } from 'node:path';
import { parseSync } from 'rolldown/utils';

/** The folders of a part, each of which may import only from those before it. '.' stands for the part's own files. */
export const layers: Record<string, string[]> = {
  shared: [
    '.',
    'bits',
    'geometry',
    'image',
    'texture',
    'document',
    'runtime',
    'render',
    'codecs',
    'editing',
    'tracking',
    'export',
    'sequence3d',
    'inspect',
    'bridge',
  ],
  renderer: [
    'styles',
    'core',
    'files',
    'help',
    'viewport',
    'timeline',
    'tools',
    'art',
    'meshes',
    'footage',
    'rig',
    'animate',
    'export',
    'sequences',
    'inspect',
    'app',
    '.',
  ],
};

/** By file, the files that it imports. Paths are from the project's root. */
export type Imports = Map<string, string[]>;

/** Type imports, re-exports and dynamic imports count. Tests do not: they may use whatever makes their input. */
export function readImports(root: string, parts: string[]): Imports {
  const files = parts
    .flatMap((part) => readdirSync(`${root}/${part}`, { recursive: true }).map((path) => `${part}/${path}`))
    .map((path) => path.replaceAll('\\', '/'))
    .filter((path) => /(?<!\.test|\.d)\.tsx?$/.test(path));
  return new Map(
    files.map((file) => {
      const code = readFileSync(`${root}/${file}`, 'utf8');
      const { staticImports, staticExports, dynamicImports } = parseSync(file, code).module;
      const requests = [
        ...[...staticImports, ...staticExports.flatMap(({ entries }) => entries)].map(
          (each) => each.moduleRequest?.value,
        ),
        ...dynamicImports.map(({ moduleRequest: { start, end } }) => code.slice(start + 1, end - 1)),
      ];
      return [file, requests.flatMap((path) => (path?.startsWith('.') ? posix.join(posix.dirname(file), path) : []))];
    }),
  );
}

/** Imports that go against `order`, and files whose folder it lacks. */
export function upwardImports(imports: Imports, order: Record<string, string[]>): string[] {
  const partOf = (file: string): string => file.split('/')[0];
  const rankOf = (file: string): number => {
    const [part, folder, ...rest] = file.split('/');
    return order[part].indexOf(rest.length > 0 ? folder : '.');
  };
  return [...imports]
    .filter(([file]) => partOf(file) in order)
    .flatMap(([file, targets]) =>
      rankOf(file) < 0
        ? `${file} lies in a folder that is not among the layers`
        : targets
            .filter((target) => partOf(target) === partOf(file) && rankOf(target) > rankOf(file))
            .map((target) => `${file} imports ${target}, of a later layer`),
    );
}

/** Folders that lie side by side, at any depth, and import each other in a circle. */
export function folderCircles(imports: Imports): string[] {
  const edges = new Map<string, Map<string, string>>();
  for (const [file, targets] of imports) {
    for (const target of targets) {
      const [from, to] = [file, target].map((path) => path.split('/').slice(0, -1));
      const depth = from.findIndex((name, at) => name !== to[at]);
      if (depth < 0 || depth >= to.length) continue;
      const [source, sink] = [from, to].map((names) => names.slice(0, depth + 1).join('/'));
      edges.set(source, (edges.get(source) ?? new Map()).set(sink, `${file} imports ${target}`));
    }
  }
  const circles: string[] = [];
  const done = new Set<string>();
  const visit = (folder: string, folders: string[], steps: string[]): void => {
    if (folders.includes(folder)) circles.push(`A circle: ${steps.slice(folders.indexOf(folder)).join('; ')}`);
    if (done.has(folder)) return;
    done.add(folder);
    for (const [next, step] of edges.get(folder) ?? []) visit(next, [...folders, folder], [...steps, step]);
  };
  for (const folder of edges.keys()) visit(folder, [], []);
  return circles;
}
