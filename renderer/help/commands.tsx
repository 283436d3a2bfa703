import { Keyboard, Search } from 'lucide-react';
import { type Command, type CommandGroup, commandState, runCommand } from '../core/command.ts';
import { ask } from '../core/state/dialogs.ts';
import { pickFromPalette } from './Palette.tsx';
import { ShortcutSheet } from './ShortcutSheet.tsx';

const MOST_RECENT = 4;
const PALETTE = 'help.palette';

/** The ids of the commands last run from the palette, the latest first. */
let recent: string[] = [];

async function runFromPalette(groups: CommandGroup[]): Promise<void> {
  const all = groups.flatMap(({ title, commands }) =>
    commands.map((command) => {
      const { label, enabled, active } = commandState(command);
      const { id, icon, shortcuts } = command;
      const keywords = id.replace(/[A-Z]/g, ' $&');
      return { id, label, place: title, keywords, icon, shortcut: shortcuts?.[0], active, disabled: !enabled, command };
    }),
  );
  const age = (id: string): number => (recent.includes(id) ? recent.indexOf(id) : MOST_RECENT);
  const entries = [...new Map(all.map((entry) => [entry.id, entry])).values()]
    .filter(({ id }) => id !== PALETTE)
    .sort((a, b) => age(a.id) - age(b.id));
  const chosen = await pickFromPalette({ title: 'Find a command', entries });
  if (!chosen) return;
  recent = [...new Set([chosen.id, ...recent])].slice(0, MOST_RECENT);
  await runCommand(chosen.command);
}

/** These list the registry that they are a part of, so they ask for it only when they run. */
export function helpCommandsFor(groups: () => CommandGroup[]): Record<'palette' | 'shortcuts', Command> {
  return {
    palette: {
      id: PALETTE,
      label: 'Find a command…',
      icon: Search,
      shortcuts: ['CmdOrCtrl+K', 'CmdOrCtrl+Shift+P'],
      whileTyping: true,
      run: () => runFromPalette(groups()),
    },
    shortcuts: {
      id: 'help.shortcuts',
      label: 'Keyboard shortcuts',
      icon: Keyboard,
      shortcuts: ['?', 'F1'],
      run: () => ask((close) => <ShortcutSheet groups={groups()} onClose={() => close(null)} />),
    },
  };
}
