import { Scan } from 'lucide-react';
import type { Command } from '../core/command.ts';
import { hasProject } from '../core/state/document.ts';
import { showsProject, useEditor } from '../core/state/editor.ts';
import { inspectedScene } from '../core/state/inspector.ts';
import { fitView, viewOf, zoomBy } from './view.ts';

export const ZOOM_STEP = Math.SQRT2;

function hasCanvas(): boolean {
  return useEditor.getState().tab === 'inspect' ? inspectedScene() !== null : hasProject() && showsProject();
}

export const zoomCommands = {
  fit: { id: 'view.fit', label: 'Fit to window', icon: Scan, shortcuts: ['F'], enabled: hasCanvas, run: fitView },
  actualSize: {
    id: 'view.actualSize',
    label: 'Actual size',
    shortcuts: ['Shift+F'],
    enabled: hasCanvas,
    run: () => zoomBy(1 / viewOf().zoom),
  },
  zoomIn: { id: 'view.zoomIn', label: 'Zoom in', shortcuts: ['='], enabled: hasCanvas, run: () => zoomBy(ZOOM_STEP) },
  zoomOut: {
    id: 'view.zoomOut',
    label: 'Zoom out',
    shortcuts: ['-'],
    enabled: hasCanvas,
    run: () => zoomBy(1 / ZOOM_STEP),
  },
} satisfies Record<string, Command>;
