import { Command } from 'commander';
import manifest from '../package.json' with { type: 'json' };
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

export const program: Command = new Command('sinew')
  .description(manifest.description)
  .version(manifest.version)
  .exitOverride();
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
