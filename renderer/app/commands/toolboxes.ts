import { bendTool } from '../../animate/tools/bendTool.ts';
import { cameraTool } from '../../animate/tools/cameraTool.tsx';
import { layTool } from '../../animate/tools/layTool.tsx';
import { moveTool } from '../../animate/tools/moveTool.ts';
import { nodesTool } from '../../animate/tools/nodesTool.tsx';
import { pinTool } from '../../animate/tools/pinTool.ts';
import { rotateTool } from '../../animate/tools/rotateTool.ts';
import { stretchTool } from '../../animate/tools/stretchTool.ts';
import { trackTool } from '../../animate/tools/trackTool.tsx';
import { cutTool } from '../../art/cut/cutTool.tsx';
import { drawTool } from '../../art/primitives/drawTool.tsx';
import { retouchTool } from '../../art/primitives/retouchTool.tsx';
import { currentSubject, type Tab, useEditor } from '../../core/state/editor.ts';
import type { Tool } from '../../core/tool.ts';
import { boneTool } from '../../rig/tools/boneTool.tsx';
import { flexTool } from '../../rig/tools/flexTool.tsx';
import { meshTool } from '../../rig/tools/meshTool.tsx';
import { outlineTool } from '../../rig/tools/outlineTool.tsx';
import { selectTool } from '../../rig/tools/selectTool.tsx';
import { weightsTool } from '../../rig/tools/weightsTool.tsx';

/** A tool listed here has its button, its menu entry and its key. */
export const toolboxes: Record<Tab, Tool[]> = {
  rig: [selectTool, cutTool, retouchTool, drawTool, meshTool, outlineTool, boneTool, flexTool, weightsTool],
  animate: [moveTool, rotateTool, stretchTool, bendTool, nodesTool, pinTool, cameraTool, layTool, trackTool],
  inspect: [],
  sequences: [],
};

export function isOffered(tool: Tool): boolean {
  return !tool.onFootage || Boolean(currentSubject()?.scene.footage);
}

export function currentTool(): Tool | undefined {
  const { tab, tools } = useEditor.getState();
  return toolboxes[tab].find((tool) => tool.id === tools[tab] && isOffered(tool)) ?? toolboxes[tab].at(0);
}
