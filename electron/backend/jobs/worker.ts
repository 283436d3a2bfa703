import workerpool from 'workerpool';
import type { ProgressListener } from '../../../shared/progress.ts';
import { settle } from '../../../shared/wire.ts';
import { takeHandedOver } from './handOver.ts';
import { type Tasks, tasks } from './tasks.ts';

/** Finer steps would only flood the bridge. */
const PROGRESS_STEP = 0.01;

async function perform(name: keyof Tasks, input: never): Promise<InstanceType<typeof workerpool.Transfer>> {
  let reported = 0;
  const onProgress: ProgressListener = (done) => {
    if (done < reported + PROGRESS_STEP) return;
    reported = done;
    workerpool.workerEmit(done);
  };
  const outcome = await settle(() => tasks[name](input, onProgress));
  return new workerpool.Transfer(outcome, takeHandedOver());
}

workerpool.worker({ perform });
