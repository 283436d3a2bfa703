import { Eye, EyeOff, Scan } from 'lucide-react';
import type { Command } from '../../core/command.ts';
import { hasProject } from '../../core/state/document.ts';
import { type CanvasMode, showsProject, type Tab, useEditor } from '../../core/state/editor.ts';
import { inspectedScene } from '../../core/state/inspector.ts';
import { orInSequences } from '../../sequences/commands.ts';
import { fitView, viewOf, zoomBy } from '../../viewport/view.ts';

const ZOOM_STEP = Math.SQRT2;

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

function hasCanvas(): boolean {
  return useEditor.getState().tab === 'inspect' ? inspectedScene() !== null : isEditing();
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
  fit: orInSequences.fit({
    id: 'view.fit',
    label: 'Fit to window',
    icon: Scan,
    shortcuts: ['F'],
    enabled: hasCanvas,
    run: fitView,
  }),
  actualSize: {
    id: 'view.actualSize',
    label: 'Actual size',
    shortcuts: ['Shift+F'],
    enabled: hasCanvas,
    run: () => zoomBy(1 / viewOf().zoom),
  },
  zoomIn: orInSequences.zoom(ZOOM_STEP, {
    id: 'view.zoomIn',
    label: 'Zoom in',
    shortcuts: ['='],
    enabled: hasCanvas,
    run: () => zoomBy(ZOOM_STEP),
  }),
  zoomOut: orInSequences.zoom(1 / ZOOM_STEP, {
    id: 'view.zoomOut',
    label: 'Zoom out',
    shortcuts: ['-'],
    enabled: hasCanvas,
    run: () => zoomBy(1 / ZOOM_STEP),
  }),
} satisfies Record<string, Command>;
