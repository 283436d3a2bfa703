import { workerData } from 'node:worker_threads';
import workerpool from 'workerpool';
import { type Outcome, settle } from '../../../shared/bridge/wire.ts';
import { type Chores, chores } from './chores.ts';

/* A thread of one export. It is started with the clip. */

function perform(name: keyof Chores, input: never): Promise<Outcome> {
  return settle(() => chores[name](workerData, input, workerpool.workerEmit));
}

workerpool.worker({ perform });
