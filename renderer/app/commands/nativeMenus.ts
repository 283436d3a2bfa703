import type { Menu, MenuEntry, NativeShell } from '../../../shared/bridge/bridge.ts';
import { type Command, commandState, runCommand, watchCommands } from '../../core/command.ts';
import { useDialogs } from '../../core/state/dialogs.ts';
import { useDocument } from '../../core/state/document.ts';
import { tellError } from '../../core/state/messages.ts';
import { commands, menus } from './registry.ts';

function entryOf(command: Command): MenuEntry {
  const { label, enabled } = commandState(command);
  return { command: command.id, label, enabled, shortcut: command.shortcuts?.[0] ?? null };
}

export function keepNativeMenusFresh(shell: NativeShell): void {
  let sent = '';
  function send(): void {
    const described = menus.map(
      ({ label, groups }): Menu => ({
        label,
        entries: groups.flatMap((group) => ['separator' as const, ...group.map(entryOf)]).slice(1),
      }),
    );
    const text = JSON.stringify(described);
    if (text !== sent) shell.setMenus(described).catch(tellError);
    sent = text;
  }
  watchCommands(send);
  send();
}

/** A native menu stays within reach during a drag and behind a dialog, when no command may run. */
export function runNativeCommand(id: string): void {
  const command = commands.find((candidate) => candidate.id === id);
  if (command && !useDocument.getState().gesture && useDialogs.getState().dialogs.length === 0) runCommand(command);
}
