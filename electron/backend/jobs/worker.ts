import workerpool from 'workerpool';
import { type Outcome, settle } from '../../../shared/bridge/wire.ts';
import type { ProgressListener } from '../../../shared/progress.ts';
import { type Tasks, tasks } from './tasks.ts';

/** Finer steps would only flood the bridge. */
const PROGRESS_STEP = 0.01;

function perform(name: keyof Tasks, input: never): Promise<Outcome> {
  let reported = 0;
  const onProgress: ProgressListener = (done) => {
    if (done < reported + PROGRESS_STEP) return;
    reported = done;
    workerpool.workerEmit(done);
  };
  return settle(() => tasks[name](input, onProgress));
}

workerpool.worker({ perform });
