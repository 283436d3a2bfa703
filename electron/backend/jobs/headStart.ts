import type { FileSource, JobId, Opened } from '../../../shared/bridge/bridge.ts';
import { newId } from '../../../shared/document/create.ts';
import { fingerprintAt } from '../fingerprint.ts';
import type { JobRunner } from './jobRunner.ts';

/** Gets ready for the first thing that anyone does, which is to open a file, while the page is still loading. */
export class HeadStart {
  readonly #jobs: JobRunner;
  readonly #job = newId();
  #reading: { path: string; opened: Promise<Opened> } | null = null;
  /** The page's job that has taken the reading over. */
  #heir: JobId | null = null;

  /** Should the work fail, so will the opening, with a message. */
  constructor(jobs: JobRunner, startupFile: string | null) {
    this.#jobs = jobs;
    if (startupFile?.endsWith('.sinew')) {
      const opened = jobs.run(this.#job, 'open', { source: { path: startupFile }, mask: null });
      opened.catch(() => {});
      this.#reading = { path: startupFile, opened };
    } else {
      jobs.run(this.#job, 'warmUp', null).catch(() => {});
    }
  }

  /** Only the first file to be opened can have been read ahead. It is read again if it has changed since. */
  async open(job: JobId, source: FileSource, mask: FileSource | null): Promise<Opened> {
    const reading = this.#reading;
    this.#reading = null;
    if (reading && !mask && 'path' in source && source.path === reading.path) {
      this.#heir = job;
      const opened = await reading.opened.catch((error: Error) => {
        if (error.name === 'AbortError') throw error;
      });
      if (opened?.kind === 'project' && opened.fingerprint === (await fingerprintAt(source.path))) return opened;
    }
    return this.#jobs.run(job, 'open', { source, mask });
  }

  cancel(job: JobId): void {
    if (job === this.#heir) this.#jobs.cancel(this.#job);
  }
}
