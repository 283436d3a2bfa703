#!/usr/bin/env node
import { CommanderError } from 'commander';
import { InputError } from '../shared/errors.ts';
import { UsageError } from './options.ts';
import { loadProgram } from './program.ts';
import { say } from './terminal.ts';

const BAD_INPUT = 1;
const BAD_USAGE = 2;

function exitCodeAfter(error: unknown): number {
  // Commander has spoken for itself.
  if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : BAD_USAGE;
  const expected = error instanceof InputError || error instanceof UsageError;
  say(expected ? error.message : `internal error: ${String(error)}`);
  return error instanceof UsageError ? BAD_USAGE : BAD_INPUT;
}

// A reader such as `head` may leave before we are done.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  process.exit(error.code === 'EPIPE' ? process.exitCode : exitCodeAfter(error));
});

// Unheard, the signal for a file past `ulimit -f` would end the process without a word. Now the write fails instead.
process.on('SIGXFSZ', () => {});

try {
  const program = await loadProgram(process.argv[2]);
  await program.parseAsync();
} catch (error) {
  process.exitCode = exitCodeAfter(error);
}
