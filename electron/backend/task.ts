import type { z } from 'zod';
import { validate } from '../../shared/document/schema.ts';
import type { ProgressListener } from '../../shared/progress.ts';

type Task<Input, Result> = (input: Input, onProgress: ProgressListener) => Promise<Result>;

/** Each task checks its own input, since checking a large project is work too. */
export function task<Input, Result>(
  schema: z.ZodType<Input>,
  run: (input: Input, onProgress: ProgressListener) => Result | Promise<Result>,
): Task<Input, Result> {
  return async (input, onProgress) => run(validate(schema, input, 'the request'), onProgress);
}
