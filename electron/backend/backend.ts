import { dirname, join, resolve } from 'node:path';
import { z } from 'zod';
import type { Backend, FileSource, Fingerprint, HostEvent, JobId } from '../../shared/bridge/bridge.ts';
import { newId } from '../../shared/document/create.ts';
import type { Bundle } from '../../shared/document/document.ts';
import { validate } from '../../shared/document/schema.ts';
import { Autosaves } from './autosaves.ts';
import { Exports } from './export/exports.ts';
import { fileSize, readPart, writeBytes } from './files.ts';
import { fingerprintAt, fingerprintOf } from './fingerprint.ts';
import { listFolder } from './folders.ts';
import { listFrames } from './footage/frameFolder.ts';
import { HeadStart } from './jobs/headStart.ts';
import { JobRunner } from './jobs/jobRunner.ts';
import type { Locations } from './locations.ts';
import { bytesSchema, pathSchema, picturesSchema, sourceSchema } from './parameters.ts';
import { RecentFiles } from './recentFiles.ts';
import { listSamples } from './samples.ts';
import { Scratch } from './sequence3d/takes/scratch.ts';
import { sequenceBackend } from './sequenceBackend.ts';

export interface BackendOptions {
  locations: Locations;
  /** Where the file dialog starts, and what relative paths mean. */
  folder: string;
  startupFile: string | null;
}

export interface RunningBackend {
  backend: Backend;
  /** Stops its threads. */
  close(): Promise<void>;
}

/** One for each window or page. Paths and job ids are checked here, and documents by the task that gets them. */
export function startBackend(options: BackendOptions, emit: (event: HostEvent) => void): RunningBackend {
  const { locations, folder, startupFile } = options;
  const onProgress = (job: JobId, done: number): void => emit({ type: 'progress', job, done });
  const jobs = new JobRunner(locations.worker, onProgress);
  const exports = new Exports(locations.painter, onProgress);
  const headStart = new HeadStart(jobs, startupFile);
  const recent = new RecentFiles(locations.settings);
  const autosaves = new Autosaves(locations.settings);
  const scratch = new Scratch();
  const samplesFolder = join(locations.resources, 'samples');

  const checkJob = (job: JobId): JobId => validate(z.string(), job, 'the job id');
  const checkPath = (path: string): string => resolve(folder, validate(pathSchema, path, 'the path'));
  const checkOffset = (offset: number): number => validate(z.int().nonnegative(), offset, 'the offset');
  const checkSource = (given: FileSource): FileSource => {
    const source = validate(sourceSchema, given, 'the file');
    return 'path' in source ? { path: checkPath(source.path) } : source;
  };
  const onOpen = async (path: string): Promise<void> => {
    if (dirname(path) !== samplesFolder) await recent.add(path);
  };
  const save = async (
    job: JobId,
    path: string,
    bundle: Bundle,
    expected?: Fingerprint | null,
  ): Promise<Fingerprint | null> => {
    const bytes = await jobs.run(job, 'pack', bundle);
    // Only now, since packing takes time. A file that has gone has nothing to lose.
    if (expected && ![expected, null].includes(await fingerprintAt(path))) return null;
    // Written from this thread, where a cancel cannot strike halfway through.
    await writeBytes(path, bytes);
    await recent.add(path);
    return fingerprintOf(bytes);
  };

  /** Saves and autosaves, which are finished even if their page goes. */
  const keeping = new Set<Promise<unknown>>();
  const seeThrough = <Result>(work: Promise<Result>): Promise<Result> => {
    keeping.add(work);
    return work.finally(() => keeping.delete(work));
  };

  const backend: Backend = {
    ...sequenceBackend({ jobs, scratch, checkJob, checkPath, onOpen }),
    open: async (job, given, mask) => {
      const source = checkSource(given);
      const opened = await headStart.open(checkJob(job), source, mask === null ? null : checkSource(mask));
      if ('path' in source) await onOpen(source.path);
      return opened;
    },
    save: async (job, path, bundle, expected) =>
      seeThrough(
        save(checkJob(job), checkPath(path), bundle, validate(z.string().nullish(), expected, 'the fingerprint')),
      ),
    fingerprint: async (path) => fingerprintAt(checkPath(path)),
    vectorize: async (job, actor, pictures) => jobs.run(checkJob(job), 'vectorize', { actor, pictures }),
    cutLayer: async (job, layer, region, filling, pictures) =>
      jobs.run(checkJob(job), 'cutLayer', { layer, region, filling, pictures }),
    removeBackground: async (job, layer, pictures) => jobs.run(checkJob(job), 'removeBackground', { layer, pictures }),
    reimport: async (job, source, actor, pictures) =>
      jobs.run(checkJob(job), 'reimport', { source: checkSource(source), actor, pictures }),
    encode: async (job, bundle, target) => jobs.run(checkJob(job), 'encode', { bundle, target }),
    inspect: async (job, name, bytes, method) => jobs.run(checkJob(job), 'inspect', { name, bytes, method }),
    readPicture: async (job, path) => jobs.run(checkJob(job), 'readPicture', checkPath(path)),
    listFrames: async (path) => listFrames(checkPath(path)),
    fileSize: async (path) => fileSize(checkPath(path)),
    readPart: async (path, start, end) => readPart(checkPath(path), checkOffset(start), checkOffset(end)),
    writeFile: async (path, bytes) => writeBytes(checkPath(path), validate(bytesSchema, bytes, 'the content')),
    beginFile: async (job, path) => exports.beginFile(checkJob(job), checkPath(path)),
    writePart: async (job, position, bytes) =>
      exports.writePart(checkJob(job), checkOffset(position), validate(bytesSchema, bytes, 'the content')),
    finishFile: async (job) => exports.finishFile(checkJob(job)),
    vectorizeShown: async (job, bundle, look) => jobs.run(checkJob(job), 'vectorizeShown', { bundle, look }),
    render: async (job, path, bundle, settings) =>
      exports.render(checkJob(job), checkPath(path), settings, async (look) => ({
        project: await backend.vectorizeShown(job, bundle, look ?? null),
        pictures: bundle.pictures,
      })),
    cancel: async (job) => {
      jobs.cancel(checkJob(job));
      headStart.cancel(job);
      await exports.cancel(job);
    },
    listFolder: async (path) => listFolder(path === null ? folder : checkPath(path)),
    samples: async () => listSamples(samplesFolder),
    decode: async (job, name, bytes, method) => jobs.run(checkJob(job), 'decode', { name, bytes, method }),
    autosave: async (work) =>
      seeThrough(jobs.run(newId(), 'packAutosave', work).then((packed) => autosaves.keep(packed))),
    autosavePictures: async (pictures) => autosaves.keepPictures(validate(picturesSchema, pictures, 'the pictures')),
    autosaveId: async () => autosaves.id,
    discardAutosave: async (id) => autosaves.discard(id),
    abandonedWork: async () => autosaves.abandoned(),
    readAutosave: async (job, id) => jobs.run(checkJob(job), 'readAutosave', autosaves.folderOf(id)),
    recentFiles: async () => recent.list(),
    startupFile: async () => startupFile,
  };
  const close = async (): Promise<void> => {
    await Promise.allSettled(keeping);
    autosaves.close();
    await Promise.all([jobs.close(), exports.close()]);
    scratch.close();
  };
  return { backend, close };
}
