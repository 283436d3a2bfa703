import type { Command } from '../../core/command.ts';
import { hasProject } from '../../core/state/document.ts';
import { chooseTool, type Tab, useEditor } from '../../core/state/editor.ts';
import type { Tool } from '../../core/tool.ts';
import { currentTool, isOffered, toolboxes } from './toolboxes.ts';

type ToolCommand = Command & { tool: Tool };

function commandsFor(tab: Tab): ToolCommand[] {
  return toolboxes[tab].map((tool) => ({
    id: `tool.${tool.id}`,
    label: `${tool.label} tool`,
    icon: tool.icon,
    shortcuts: [tool.shortcut],
    tool,
    enabled: () => hasProject() && useEditor.getState().tab === tab && isOffered(tool),
    active: () => currentTool() === tool,
    run: () => chooseTool(tab, tool.id),
  }));
}

export const toolCommands: Record<Tab, ToolCommand[]> = {
  rig: commandsFor('rig'),
  animate: commandsFor('animate'),
  inspect: [],
  sequences: [],
};

function draftCommand(action: 'finish' | 'abandon' | 'stepBack', label: string, shortcuts: string[]): Command {
  const draft = (): Tool['draft'] => currentTool()?.draft;
  return {
    id: `draft.${action}`,
    label,
    shortcuts,
    enabled: () => draft()?.[action] !== undefined && draft()?.exists() === true,
    run: () => draft()?.[action]?.(),
  };
}

/** For an outline or a polybone that is being clicked out. */
export const draftCommands: Command[] = [
  draftCommand('finish', 'Finish', ['Enter']),
  draftCommand('abandon', 'Cancel', ['Escape']),
  draftCommand('stepBack', 'Take back the last click', ['Backspace', 'Delete', 'CmdOrCtrl+Z']),
];
