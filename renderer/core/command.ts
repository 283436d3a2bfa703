import type { LucideIcon } from 'lucide-react';
import { useMemo, useSyncExternalStore } from 'react';
import { useAnimate } from '../animate/state.ts';
import { useCutSettings } from '../art/cut/settings.ts';
import { useVectorizing } from '../art/vectorizing.ts';
import { useTracking } from '../footage/tracking.ts';
import { useLook } from '../sequences/look.ts';
import { useSequences } from '../sequences/state.ts';
import { useAids } from '../tools/aids/aids.ts';
import { projectClock, sequenceClock, streamClock } from './state/clocks.ts';
import { useDocument } from './state/document.ts';
import { useEditor } from './state/editor.ts';
import { useExported } from './state/exported.ts';
import { useInspector } from './state/inspector.ts';
import { useLayout } from './state/layout.ts';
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

/** Calls back whenever the state of a command may have changed, but not for each step of a drag or of playing. */
export function watchCommands(listener: () => void): () => void {
  const stores = [
    useAids,
    useAnimate,
    useCutSettings,
    useVectorizing,
    useEditor,
    useLayout,
    useInspector,
    useExported,
    useTracking,
    useSequences,
    useLook,
  ];
  const stops = [
    ...stores.map((store) => store.subscribe(listener)),
    useDocument.subscribe((now, before) => (now.gesture && before.gesture) || listener()),
    ...[projectClock, streamClock, sequenceClock].map(({ use }) =>
      use.subscribe((now, before) => (now.playing && before.playing && now.frame !== before.frame) || listener()),
    ),
  ];
  return () => {
    for (const stop of stops) stop();
  };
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
