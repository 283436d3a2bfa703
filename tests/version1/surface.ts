import * as api from '../../api/index.ts';
import { loadProgram } from '../../cli/program.ts';
import manifest from '../../package.json' with { type: 'json' };
import * as player from '../../player/index.ts';

const program = await loadProgram();

const kindsOf = (module: object) => Object.entries(module).map(([name, value]) => `${name}: ${typeof value}`);

/** How each argument and flag of a command is written, without the words that merely stand for values. */
function usageOf({ registeredArguments, options }) {
  const valueFor = ({ required, optional }) => (required ? ' VALUE' : optional ? ' [VALUE]' : '');
  const spellings = options.flatMap((option) =>
    [option.short, option.long]
      .filter(Boolean)
      .flatMap((flag) => [
        flag + valueFor(option),
        ...(option.argChoices ?? []).map((choice) => `${flag} ${choice}`),
        ...(option.mandatory ? [] : [`${flag} may be left out`]),
      ]),
  );
  const required = registeredArguments.filter((each) => each.required).length;
  return [
    ...registeredArguments.slice(required).map((_, at) => `argument ${required + at + 1} may be left out`),
    `needs ${required} arguments`,
    ...spellings,
  ];
}

/** All that a script or a program can name, as lists that may only grow. */
export const surface = {
  package: [...Object.keys(manifest.exports), ...Object.keys(manifest.bin).map((name) => `bin ${name}`)],
  sinew: kindsOf(api),
  'sinew/player': kindsOf(player),
  '<sinew-player>': Object.getOwnPropertyNames(player.SinewPlayer.prototype).filter(
    (name) => !name.endsWith('Callback'),
  ),
  ...Object.fromEntries(program.commands.map((command) => [`sinew ${command.name()}`, usageOf(command)])),
};
