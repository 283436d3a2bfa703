import { bendTool } from '../animate/tools/bendTool.ts';
import { moveTool } from '../animate/tools/moveTool.ts';
import { rotateTool } from '../animate/tools/rotateTool.ts';
import { stretchTool } from '../animate/tools/stretchTool.ts';
import { boneTool } from '../rig/tools/boneTool.tsx';
import { cutTool } from '../rig/tools/cutTool.tsx';
import { meshTool } from '../rig/tools/meshTool.tsx';
import { selectTool } from '../rig/tools/selectTool.tsx';
import { type EditorState, type Tab, useEditor } from '../state/editor.ts';
import type { Tool } from './tool.ts';

/** A tool listed here has its button, its menu entry and its key. */
export const toolboxes: Record<Tab, Tool[]> = {
  rig: [selectTool, cutTool, meshTool, boneTool],
  animate: [moveTool, rotateTool, stretchTool, bendTool],
  inspect: [],
};

export function currentTool({ tab, tools }: EditorState = useEditor.getState()): Tool | undefined {
  return toolboxes[tab].find((tool) => tool.id === tools[tab]) ?? toolboxes[tab].at(0);
}
