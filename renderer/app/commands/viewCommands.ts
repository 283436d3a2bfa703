import { Eye, EyeOff } from 'lucide-react';
import type { Command } from '../../core/command.ts';
import { hasProject } from '../../core/state/document.ts';
import { type CanvasMode, showsProject, type Tab, useEditor } from '../../core/state/editor.ts';
import { fitCommand, orInSequences } from '../../sequences/commands.ts';
import { ZOOM_STEP, zoomCommands } from '../../viewport/commands.ts';

export const tabNames: Record<Tab, string> = {
  rig: 'Rig',
  animate: 'Animate',
  inspect: 'Inspect',
  sequences: 'Sequences',
};
const modeNames: Record<CanvasMode, string> = { source: 'Source', synthesized: 'Synthesized', decoded: 'Decoded' };

function isEditing(): boolean {
  return hasProject() && showsProject();
}

export const tabCommands: Command[] = (Object.keys(tabNames) as Tab[]).map((tab, index) => ({
  id: `tab.${tab}`,
  label: tabNames[tab],
  shortcuts: [`${index + 1}`],
  active: () => useEditor.getState().tab === tab,
  run: () => useEditor.setState({ tab }),
}));

export const canvasModeCommands = (Object.keys(modeNames) as CanvasMode[]).map(
  (canvasMode, index): Command & { name: string } => ({
    id: `canvas.${canvasMode}`,
    name: modeNames[canvasMode],
    label: `Show ${canvasMode}`,
    shortcuts: [`${index + 7}`],
    enabled: isEditing,
    active: () => useEditor.getState().canvasMode === canvasMode,
    run: () => useEditor.setState({ canvasMode }),
  }),
);

export const viewCommands = {
  swap: {
    id: 'tab.swap',
    label: 'Swap Rig and Animate',
    shortcuts: ['Tab'],
    enabled: isEditing,
    run: () => useEditor.setState(({ tab }) => ({ tab: tab === 'rig' ? 'animate' : 'rig' })),
  },
  handles: {
    id: 'view.handles',
    label: () => (useEditor.getState().showHandles ? 'Hide handles' : 'Show handles'),
    title: 'Hide or show handles',
    icon: EyeOff,
    activeIcon: Eye,
    shortcuts: ['H'],
    enabled: isEditing,
    active: () => useEditor.getState().showHandles,
    run: () => useEditor.setState(({ showHandles }) => ({ showHandles: !showHandles })),
  },
  ...zoomCommands,
  fit: fitCommand,
  zoomIn: orInSequences.zoom(ZOOM_STEP, zoomCommands.zoomIn),
  zoomOut: orInSequences.zoom(1 / ZOOM_STEP, zoomCommands.zoomOut),
} satisfies Record<string, Command>;
