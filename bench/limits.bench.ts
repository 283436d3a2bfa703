import { execFileSync, spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { extname, join } from 'node:path';
import { encodeBundle } from '../electron/backend/encode.ts';
import { packProject, readProject } from '../electron/backend/projectFile.ts';
import { inspectStream, readerFor } from '../electron/backend/streams.ts';
import type { ExportTarget } from '../shared/bridge/bridge.ts';
import { renderFrame } from '../shared/render/renderFrame.ts';
import { excessiveFiles } from '../tests/fuzz/excessive.ts';
import { builtCommand } from '../tests/support/built.ts';
import type { Benchmark, Table } from './report.ts';
import { projectOf, type Sizes, usualSizes } from './usualProject.ts';

/** Makes the command print what it has used as it ends. On Linux `maxRSS` starts from ours, and `VmHWM` does not. */
const REPORT_USE = `data:text/javascript,${encodeURIComponent(`
  import { existsSync, readFileSync } from 'node:fs';
  process.on('exit', () => {
    const use = process.resourceUsage();
    const status = '/proc/self/status';
    if (existsSync(status)) use.maxRSS = parseInt(readFileSync(status, 'utf8').split('VmHWM:')[1]);
    console.log('\\n' + JSON.stringify(use));
  });`)}`;

const WARM_UPS = 4;

interface Run {
  seconds: number;
  processorSeconds: number;
  megabytes: number;
  status: number | null;
  stderr: string;
}

function sinew(folder: string, ...line: string[]): Run {
  const start = performance.now();
  const options = { cwd: folder, encoding: 'utf8' } as const;
  const { status, stdout, stderr } = spawnSync(
    process.execPath,
    ['--import', REPORT_USE, builtCommand, ...line],
    options,
  );
  const { userCPUTime, systemCPUTime, maxRSS } = JSON.parse(stdout.trim().split('\n').at(-1) ?? '');
  return {
    seconds: (performance.now() - start) / 1000,
    processorSeconds: (userCPUTime + systemCPUTime) / 1e6,
    megabytes: Math.round((maxRSS * 1024) / 1e6),
    status,
    stderr,
  };
}

async function refusals(folder: string): Promise<Table> {
  const cells = ({ seconds, processorSeconds, megabytes }: Run): (string | number)[] => [
    seconds.toFixed(2),
    processorSeconds.toFixed(2),
    megabytes,
  ];
  const rows = [['Start-up alone', '', ...cells(sinew(folder, '--version'))]];
  for (const { name, limit, make } of excessiveFiles) {
    const bytes = await make();
    const isFrame = /obj|ply/.test(extname(name));
    const own = join(folder, String(rows.length));
    mkdirSync(own);
    writeFileSync(join(own, name), bytes);
    const run = isFrame
      ? sinew(own, 'encode', '.', '-o', '../out.mesh3')
      : extname(name) === '.mesh3'
        ? sinew(own, 'decode', name, '-o', 'out.glb')
        : sinew(own, 'render', name, '-o', 'out.png');
    if (!run.stderr.includes(limit)) throw new Error(`${name} was not refused for its limit: ${run.stderr}`);
    rows.push([name, bytes.length.toLocaleString('en'), ...cells(run)]);
  }
  return {
    title: 'Refusing input past a limit',
    columns: ['File', 'Bytes', 'Seconds', 'CPU seconds', 'Peak MB'],
    rows,
    note: 'The whole command, start-up included. Each message names its limit. Targets: 1 second and 300 MB.',
  };
}

interface Steps {
  /** Milliseconds of the processor. */
  times: Map<string, number>;
  files: Map<string, Uint8Array>;
}

async function timeSteps(sizes: Sizes): Promise<Steps> {
  const [times, files] = [new Map<string, number>(), new Map<string, Uint8Array>()];
  async function timed<Result>(step: string, work: () => Result | Promise<Result>): Promise<Result> {
    const start = process.cpuUsage();
    const result = await work();
    const { user, system } = process.cpuUsage(start);
    times.set(step, (user + system) / 1000);
    return result;
  }
  const bundle = projectOf(sizes);
  const saved = await timed('Save', () => packProject(bundle));
  files.set('a.sinew', saved);
  const opened = await timed('Open', () => readProject(saved));
  await timed('First frame', () => renderFrame(opened.project.scenes[0], sizes.frames / 3, opened.pictures));
  const targets: ExportTarget[] = [{ format: 'sts' }, { format: 'meshpack', texture: 'mixed' }];
  for (const target of targets) {
    const { bytes } = await timed(`Encode .${target.format}`, () => encodeBundle(bundle, target, () => {}));
    const file = { name: `a.${target.format}`, bytes };
    files.set(file.name, bytes);
    await timed(`Decode .${target.format}`, () => readerFor(file).toBundle(file, {}));
    await timed(`Inspect .${target.format}`, () => inspectStream(file));
  }
  return { times, files };
}

const measuredCommands = {
  'Open, draw a frame': 'render a.sinew -o out.png',
  'Encode .sts': 'encode a.sinew -o out.sts',
  'Encode .meshpack': 'encode a.sinew -o out.meshpack',
  'Decode .meshpack, save': 'decode a.meshpack -o out.sinew',
  'Inspect .meshpack': 'inspect a.meshpack',
};

function peakMegabytes(folder: string, files: Steps['files']): number[] {
  for (const [file, bytes] of files) writeFileSync(join(folder, file), bytes);
  return Object.values(measuredCommands).map((line) => {
    const { status, stderr, megabytes } = sinew(folder, ...line.split(' '));
    if (status !== 0) throw new Error(`sinew ${line}: ${stderr}`);
    return megabytes;
  });
}

async function growth(folder: string): Promise<Table[]> {
  const tenfold = Object.entries(usualSizes).map(([what, usual]): [string, Sizes] => [
    `${(10 * usual).toLocaleString('en')} ${what}`,
    { ...usualSizes, [what]: 10 * usual },
  ]);
  // The first runs pay for compiling, which would flatter the others.
  for (let run = 0; run < WARM_UPS; run++) await timeSteps(usualSizes);
  const runs: ({ name: string } & Steps)[] = [];
  for (const [name, sizes] of [['Usual', usualSizes] as const, ...tenfold])
    runs.push({ name, ...(await timeSteps(sizes)) });
  const peaks = runs.map(({ files }) => peakMegabytes(folder, files));
  const [usual] = runs;
  const sizes = Object.entries(usualSizes).map(([what, count]) => `${what} ${count}`);
  return [
    {
      title: 'Ten times the usual project: CPU milliseconds, and times the usual',
      columns: ['Step', ...runs.map(({ name }) => name)],
      rows: [...usual.times].map(([step, base]) => [
        step,
        ...runs.map(({ times }) => {
          const time = times.get(step) ?? 0;
          return times === usual.times ? Math.round(time) : `${Math.round(time)} (${(time / base).toFixed(1)})`;
        }),
      ]),
      note: `Usual: ${sizes.join(', ')}. Keys are of each bone, and nodes of each mesh. Target: about 10 times at most.`,
    },
    {
      title: 'Ten times the usual project: peak MB of the command',
      columns: ['Command', ...runs.map(({ name }) => name)],
      rows: Object.keys(measuredCommands).map((step, at) => [step, ...peaks.map((megabytes) => megabytes[at])]),
    },
  ];
}

export default {
  needsData: false,
  async run(): Promise<Table[]> {
    execFileSync('npm run build', { shell: true, stdio: 'ignore' });
    const folder = mkdtempSync(join(tmpdir(), 'sinew-bench-'));
    try {
      return [await refusals(folder), ...(await growth(folder))];
    } finally {
      rmSync(folder, { recursive: true });
    }
  },
} satisfies Benchmark;
