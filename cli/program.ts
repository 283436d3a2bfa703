import { Command } from 'commander';
import manifest from '../package.json' with { type: 'json' };

const commands: Record<string, () => Promise<Command>> = {
  studio: async () => (await import('./commands/studio.ts')).studioCommand,
  import: async () => (await import('./commands/import.ts')).importCommand,
  render: async () => (await import('./commands/render.ts')).renderCommand,
  encode: async () => (await import('./commands/encode.ts')).encodeCommand,
  decode: async () => (await import('./commands/decode.ts')).decodeCommand,
  inspect: async () => (await import('./commands/inspect.ts')).inspectCommand,
  track: async () => (await import('./commands/track.ts')).trackCommand,
  upconvert: async () => (await import('./commands/upconvert.ts')).upconvertCommand,
  send: async () => (await import('./commands/send.ts')).sendCommand,
  receive: async () => (await import('./commands/receive.ts')).receiveCommand,
  simulate: async () => (await import('./commands/simulate.ts')).simulateCommand,
};

/** With every command or, if `name` is that of one, with that alone, which starts sooner. */
export async function loadProgram(name = ''): Promise<Command> {
  const program = new Command('sinew').description(manifest.description).version(manifest.version).exitOverride();
  const loaders = Object.hasOwn(commands, name) ? [commands[name]] : Object.values(commands);
  for (const command of await Promise.all(loaders.map((load) => load()))) {
    program.addCommand(command.copyInheritedSettings(program));
  }
  return program;
}
