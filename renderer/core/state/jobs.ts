import { create } from 'zustand';
import type { JobId } from '../../../shared/bridge/bridge.ts';
import { newId } from '../../../shared/document/create.ts';
import { byId } from '../../../shared/editing/change.ts';
import { lerp } from '../../../shared/geometry/vector.ts';
import { backend } from './bridge.ts';
import { tell, tellError } from './messages.ts';

interface Job {
  id: JobId;
  label: string;
  /** From 0 to 1, or null before the first report. */
  done: number | null;
  /** The part of the whole that the backend's reports now stand for. */
  stretch: [from: number, to: number];
  /** For work outside the backend. It aborts when the job is cancelled or over. */
  life: AbortController;
}

export const useJobs = create<{ jobs: Job[] }>(() => ({ jobs: [] }));

const followers = new Map<JobId, (done: number) => void>();

/** Shows the work with its progress. Gives null if it was cancelled or failed; the user has then been told why. */
export async function runJob<Result>(
  label: string,
  work: (job: JobId, signal: AbortSignal) => Promise<Result>,
): Promise<Result | null> {
  const id = newId();
  const life = new AbortController();
  useJobs.setState(({ jobs }) => ({ jobs: [...jobs, { id, label, done: null, stretch: [0, 1], life }] }));
  try {
    const result = await work(id, life.signal);
    return life.signal.aborted ? null : result;
  } catch (error) {
    if (life.signal.aborted) return null;
    // By name, since it may have crossed the bridge.
    if (error instanceof Error && error.name === 'Interruption')
      tell('error', `${label} was cut off. ${error.message}`);
    else tellError(error);
    return null;
  } finally {
    forget(id);
  }
}

export function cancelJob(id: JobId): void {
  forget(id);
  backend.cancel(id).catch(tellError);
}

/** For work that shows its own progress, and is cancelled when `signal` aborts. */
export function runQuietJob<Result>(
  signal: AbortSignal,
  work: (job: JobId) => Promise<Result>,
  onProgress?: (done: number) => void,
): Promise<Result> {
  const id = newId();
  const cancel = (): void => void backend.cancel(id).catch(tellError);
  signal.addEventListener('abort', cancel);
  if (onProgress) followers.set(id, onProgress);
  return work(id).finally(() => {
    followers.delete(id);
    signal.removeEventListener('abort', cancel);
  });
}

export function reportProgress(id: JobId, done: number): void {
  followers.get(id)?.(done);
  useJobs.setState(({ jobs }) => ({
    jobs: jobs.map((job) => (job.id === id ? { ...job, done: lerp(...job.stretch, done) } : job)),
  }));
}

/** For a job that calls the backend several times. */
export function enterStretch(id: JobId, from: number, to: number): void {
  useJobs.setState(({ jobs }) => ({
    jobs: jobs.map((job) => (job.id === id ? { ...job, done: from, stretch: [from, to] } : job)),
  }));
}

function forget(id: JobId): void {
  byId(useJobs.getState().jobs, id)?.life.abort();
  useJobs.setState(({ jobs }) => ({ jobs: jobs.filter((job) => job.id !== id) }));
}
