import type { LucideIcon } from 'lucide-react';
import { useMemo, useSyncExternalStore } from 'react';
import { tellError } from './state/messages.ts';

/** One record feeds the menus of both hosts, the palette, the keyboard and its sheet, buttons and their tooltips. */
export interface Command {
  id: string;
  label: string | (() => string);
  /** For the shortcut sheet, where the label of the moment would mislead. */
  title?: string;
  icon?: LucideIcon;
  /** Takes the icon's place, and the pressed state's, while the command is active. */
  activeIcon?: LucideIcon;
  /** In Electron's spelling. The first is the one shown. */
  shortcuts?: string[];
  /** Its shortcuts work in a text field too. */
  whileTyping?: boolean;
  enabled?(): boolean;
  /** For toggles and choices. */
  active?(): boolean;
  run(): unknown;
}

export interface CommandGroup {
  title: string;
  commands: Command[];
}

interface CommandState {
  label: string;
  enabled: boolean;
  active: boolean | undefined;
}

export function commandState({ label, enabled, active }: Command): CommandState {
  return { label: typeof label === 'string' ? label : label(), enabled: enabled?.() ?? true, active: active?.() };
}

export async function runCommand(command: Command): Promise<void> {
  try {
    if (commandState(command).enabled) await command.run();
  } catch (error) {
    tellError(error);
  }
}

const listeners = new Set<() => void>();

/** Calls back whenever the state of a command may have changed. */
export function watchCommands(listener: () => void): () => void {
  listeners.add(listener);
  return () => listeners.delete(listener);
}

export function refreshCommands(): void {
  for (const listener of listeners) listener();
}

export function useCommand(command: Command): CommandState & Pick<Command, 'icon'> {
  // As text, an unchanged state compares equal and draws nothing.
  const text = useSyncExternalStore(watchCommands, () => JSON.stringify(commandState(command)));
  return useMemo(() => {
    const state: CommandState = JSON.parse(text);
    if (!command.activeIcon) return { ...state, icon: command.icon };
    return { ...state, active: undefined, icon: state.active ? command.activeIcon : command.icon };
  }, [text, command]);
}
