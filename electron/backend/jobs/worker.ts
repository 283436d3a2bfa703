import { serveTasks } from '../workerPool.ts';
import { type Tasks, tasks } from './tasks.ts';

serveTasks((name: keyof Tasks, input, onProgress) => tasks[name](input, onProgress));
