/** Told how far a long job is, from 0 to 1. */
export type ProgressListener = (done: number) => void;

/** The listener for the stretch of a job between `from` and `to`. */
export function progressPart(listener: ProgressListener | undefined, from: number, to: number): ProgressListener {
  return (done) => listener?.(from + (to - from) * done);
}
