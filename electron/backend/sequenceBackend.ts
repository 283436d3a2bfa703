import { access, copyFile, readdir, writeFile } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
import { z } from 'zod';
import type { JobId } from '../../shared/bridge/bridge.ts';
import type { SequenceBackend } from '../../shared/bridge/sequenceBridge.ts';
import { validate } from '../../shared/document/schema.ts';
import { InputError } from '../../shared/errors.ts';
import { meshFrameExtension } from '../../shared/sequence3d/files/fileNames.ts';
import { accessing, readBytes } from './files.ts';
import type { JobRunner } from './jobs/jobRunner.ts';
import { bytesSchema, pathSchema } from './parameters.ts';
import type { Scratch } from './sequence3d/takes/scratch.ts';
import { readForPage, streamIn } from './sequence3d/takes/take.ts';
import { writeFolder } from './staging.ts';

/** What the rest of the backend lends. */
interface Surroundings {
  jobs: JobRunner;
  scratch: Scratch;
  checkJob(job: JobId): JobId;
  checkPath(path: string): string;
  /** Hears of each file or folder of the user's that was opened. */
  onOpen(path: string): Promise<void>;
}

const nameSchema = z.string().regex(/^(?!\.\.?$)[^\0/\\:]+$/, 'not the name of a file');
const windowSchema = z.tuple([z.int().nonnegative(), z.int().positive()]);
const targetSchema = z.object({ path: pathSchema, format: z.enum(['mesh3', 'glb', 'obj']), frameRate: z.number() });

/** New frames would replace some that are there, or be taken for one sequence with them. */
async function refuseOtherFrames(folder: string): Promise<void> {
  const names = await readdir(folder).catch(() => []);
  if (names.some((name) => meshFrameExtension.test(name))) {
    throw new InputError(`${folder}: it already holds frames; choose an empty folder, or name a new one`);
  }
}

/** In what `work` says against the files in a temporary folder, they are given the place that the user knows. */
async function speakingOf<Result>(folder: string, known: string, work: Promise<Result>): Promise<Result> {
  try {
    return await work;
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw new InputError(error.message.replaceAll(folder, () => known).replace(/^(: |[\\/](?=[^\\/]*: ))/, ''));
  }
}

export function sequenceBackend({ jobs, scratch, checkJob, checkPath, onOpen }: Surroundings): SequenceBackend {
  const checkId = (id: string): string => validate(z.string(), id, 'the take');
  const using = <Result>(id: string, work: (folder: string) => Promise<Result>): Promise<Result> =>
    scratch.using(checkId(id), work);
  const derive = <Result>(id: string, work: (from: string, folder: string) => Promise<Result>): Promise<Result> =>
    using(id, (from) => scratch.create((folder) => work(from, folder)));

  return {
    openSequence: async (job, given, animation) => {
      const path = checkPath(given);
      const opening = scratch.create((folder) => jobs.run(checkJob(job), 'openTake', { folder, path, animation }));
      const upload = scratch.folderAround(path);
      if (upload) return speakingOf(upload, '', opening);
      const opened = await opening;
      await onOpen(path);
      return opened;
    },
    beginUpload: () => scratch.create(async (folder) => ({ id: basename(folder), folder })),
    upload: async (id, name, bytes) =>
      using(id, async (folder) => {
        const path = join(folder, validate(nameSchema, name, 'the name'));
        const content = validate(bytesSchema, bytes, 'the content');
        await accessing(path, 'written', () => writeFile(path, content));
        return path;
      }),
    readTake: async (take, ...window) =>
      using(take, (folder) =>
        accessing(folder, 'read', () => readForPage(folder, ...validate(windowSchema, window, 'the range of frames'))),
      ),
    discardTake: async (take) => scratch.discard(checkId(take)),
    encodeSequence: async (job, take, coding) =>
      derive(take, (from, folder) => jobs.run(checkJob(job), 'encodeTake', { from, folder, coding })),
    readEncoding: async (take) => using(take, (folder) => readBytes(streamIn(folder))),
    simulateLoss: async (job, take, channel) =>
      derive(take, (from, folder) => jobs.run(checkJob(job), 'receiveTake', { from, folder, channel })),
    proposeRig: async (job, take) => using(take, (from) => jobs.run(checkJob(job), 'proposeRig', from)),
    readRig: async (job, path) => jobs.run(checkJob(job), 'readRig', checkPath(path)),
    upconvert: async (job, take, rig, smoothing) =>
      derive(take, (from, folder) => jobs.run(checkJob(job), 'upconvertTake', { from, folder, rig, smoothing })),
    exportTake: async (givenJob, givenTake, target) => {
      const [job, take] = [checkJob(givenJob), checkId(givenTake)];
      const { format, frameRate, path: given } = validate(targetSchema, target, 'the target');
      const path = checkPath(given);
      const home = format === 'obj' ? path : dirname(path);
      let warnings: string[] = [];
      const write = async (from: string, staging: string): Promise<void> => {
        const file = join(staging, basename(path));
        if (format === 'mesh3') await accessing(path, 'written', () => copyFile(streamIn(from), file));
        else if (format === 'glb') warnings = await jobs.run(job, 'writeGlb', { from, path: file, frameRate });
        else await jobs.run(job, 'writeFrames', { from, path: staging });
      };
      if (format === 'obj') await refuseOtherFrames(path);
      else await accessing(path, 'written', () => access(home));
      // Staged from this thread, which clears up after a worker that is cancelled.
      await using(take, (from) => writeFolder(home, (staging) => speakingOf(staging, home, write(from, staging))));
      return warnings;
    },
  };
}
