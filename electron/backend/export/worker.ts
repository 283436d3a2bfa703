import { workerData } from 'node:worker_threads';
import { serveTasks } from '../workerPool.ts';
import { type ExportTasks, exportTasks } from './tasks.ts';

/* A thread of one export. It is started with the rendering. */

serveTasks((name: keyof ExportTasks, input, onProgress) => exportTasks[name](workerData, input, onProgress));
