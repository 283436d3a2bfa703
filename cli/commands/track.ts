import { stat } from 'node:fs/promises';
import { basename, extname, parse, resolve } from 'node:path';
import { Command, Option } from 'commander';
import { encodeBundle } from '../../electron/backend/encode.ts';
import { accessing, naming, readBytes } from '../../electron/backend/files.ts';
import { openFrameFolder } from '../../electron/backend/footage/frameFolder.ts';
import { openVideo, type TimedFootage } from '../../electron/backend/footage/video.ts';
import { packProject } from '../../electron/backend/projectFile.ts';
import { formatMeshJson, parseMeshJson } from '../../shared/codecs/mesh2d/meshJson.ts';
import { firstMesh } from '../../shared/codecs/mesh2d/sequence.ts';
import type { Bundle, Mesh } from '../../shared/document/document.ts';
import { innerGrid } from '../../shared/document/mesh/uniform.ts';
import { snapToHalfPixel } from '../../shared/editing/meshes/mesh.ts';
import { InputError } from '../../shared/errors.ts';
import type { Coordinates } from '../../shared/geometry/coordinates.ts';
import type { Bitmap } from '../../shared/image/bitmap.ts';
import type { ProgressListener } from '../../shared/progress.ts';
import { codeFootage } from '../../shared/tracking/footageCoding.ts';
import { trackedBundle } from '../../shared/tracking/trackedKeys.ts';
import { MeshTracker } from '../../shared/tracking/tracker.ts';
import { type FormatTable, formatFor, outputOption, positiveNumber, UsageError, wholeNumber } from '../options.ts';
import { writeOutput } from '../output.ts';
import { warnAbout, withProgress } from '../terminal.ts';

interface Options {
  output: string;
  grid: number;
  mesh?: string;
  keyPictures?: number;
  rate?: number;
}

interface Tracked {
  /** The first frame, on which the mesh lies. */
  picture: Bitmap;
  mesh: Mesh;
  frames: Coordinates[];
}

/** Mesh JSON holds no pictures, so it is not written from a project. */
const formats: FormatTable<((bundle: Bundle) => Promise<Uint8Array>) | null> = {
  '.json': null,
  '.sinew': packProject,
  '.meshpack': async (bundle) => (await encodeBundle(bundle, { format: 'meshpack', texture: 'webp' }, () => {})).bytes,
};

async function openFootage(path: string): Promise<TimedFootage> {
  const found = await accessing(path, 'read', () => stat(path));
  return (found.isDirectory() ? openFrameFolder : openVideo)(path, warnAbout(path));
}

async function readMesh(path: string): Promise<Mesh> {
  const bytes = await readBytes(path);
  return naming(path, () => firstMesh(parseMeshJson(bytes).sequences[0]));
}

async function chooseMesh({ width, height }: Bitmap, { grid, mesh: path }: Options): Promise<Mesh> {
  if (path === undefined) return innerGrid({ x: 0, y: 0, width, height }, grid);
  const mesh = await readMesh(path);
  if (mesh.nodes.some(({ x, y }) => x >= 0 && y >= 0 && x <= width && y <= height)) return mesh;
  throw new InputError(`${path}: none of its nodes lies in the frame of ${width}×${height}`);
}

async function follow(
  input: string,
  footage: TimedFootage,
  options: Options,
  onProgress: ProgressListener,
): Promise<Tracked> {
  let run: (Tracked & { tracker: MeshTracker }) | undefined;
  for await (const picture of footage.frames) {
    if (run) {
      run.frames.push(run.tracker.follow(picture));
    } else {
      const mesh = await chooseMesh(picture, options);
      const tracker = new MeshTracker(mesh, picture);
      run = { picture, mesh, tracker, frames: [tracker.nodes] };
    }
    onProgress(Math.min(1, run.frames.length / footage.frameCount));
  }
  if (!run || run.frames.length < 2) throw new InputError(`${input}: it has only one frame, and tracking needs two`);
  return run;
}

/** The project remembers its footage, so that the studio can show it and track on. */
function toProject(input: string, { picture, mesh, frames }: Tracked, frameRate: number): Bundle {
  const path = resolve(input);
  const atRest = { ...mesh, nodes: mesh.nodes.map(snapToHalfPixel) };
  const { project, pictures } = trackedBundle(parse(path).name, picture, atRest, frames, frameRate);
  const scenes = project.scenes.map((scene) => ({ ...scene, footage: { name: basename(path), path, step: 1 } }));
  return { project: { ...project, scenes }, pictures };
}

async function track(input: string, options: Options): Promise<void> {
  const { output, grid, keyPictures } = options;
  const pack = formatFor(output, formats);
  if (keyPictures !== undefined && !pack) throw new UsageError(`--key-pictures does not apply to ${extname(output)}`);
  const footage = await openFootage(input);
  const frameRate = options.rate ?? footage.frameRate;
  const bytes = await withProgress('Tracking', async (onProgress) => {
    if (keyPictures !== undefined && pack) {
      const settings = { frameRate, spacing: grid, leastPsnr: keyPictures };
      return pack(await codeFootage(parse(resolve(input)).name, footage, settings, onProgress));
    }
    const tracked = await follow(input, footage, options, onProgress);
    if (pack) return pack(toProject(input, tracked, frameRate));
    const { mesh, frames } = tracked;
    return Buffer.from(
      formatMeshJson({ frameRate, sequences: [{ boundary: mesh.boundary, grid: mesh.grid, frames }] }),
    );
  });
  await writeOutput(output, bytes);
}

export const trackCommand = new Command('track')
  .description('follow a mesh through a video or a folder of frames')
  .argument('<footage>')
  .addOption(outputOption(formats))
  .option('--grid <pixels>', 'the spacing of a uniform mesh over the first frame', wholeNumber(2), 16)
  .addOption(new Option('--mesh <json>', 'track the first frame of this Mesh JSON').conflicts(['grid', 'keyPictures']))
  .option('--key-pictures <dB>', 'code the footage, with a new key picture where PSNR falls below this', positiveNumber)
  .option('--rate <fps>', "frames a second (default: the video's, or 25 for a folder)", positiveNumber)
  .action(track);
