#!/usr/bin/env node
import { Command, CommanderError } from 'commander';
import manifest from '../package.json' with { type: 'json' };
import { InputError } from '../shared/errors.ts';
import { decodeCommand } from './commands/decode.ts';
import { encodeCommand } from './commands/encode.ts';
import { importCommand } from './commands/import.ts';
import { inspectCommand } from './commands/inspect.ts';
import { receiveCommand } from './commands/receive.ts';
import { renderCommand } from './commands/render.ts';
import { sendCommand } from './commands/send.ts';
import { simulateCommand } from './commands/simulate.ts';
import { studioCommand } from './commands/studio.ts';
import { trackCommand } from './commands/track.ts';
import { upconvertCommand } from './commands/upconvert.ts';
import { UsageError } from './options.ts';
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

const program = new Command('sinew').description(manifest.description).version(manifest.version).exitOverride();
for (const command of [
  studioCommand,
  importCommand,
  renderCommand,
  encodeCommand,
  decodeCommand,
  inspectCommand,
  trackCommand,
  upconvertCommand,
  sendCommand,
  receiveCommand,
  simulateCommand,
]) {
  program.addCommand(command.copyInheritedSettings(program));
}

// A reader such as `head` may leave before we are done.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  process.exit(error.code === 'EPIPE' ? process.exitCode : exitCodeAfter(error));
});

// Unheard, the signal for a file past `ulimit -f` would end the process without a word. Now the write fails instead.
process.on('SIGXFSZ', () => {});

try {
  await program.parseAsync();
} catch (error) {
  process.exitCode = exitCodeAfter(error);
}
