import { Download, FolderOpen, Save } from 'lucide-react';
import { withoutExtension } from '../controls/format.ts';
import { adoptProject } from '../files/adopt.ts';
import { exportProject } from '../files/ExportDialog.tsx';
import { anyFilter, streamFilter, videoFilter } from '../files/filters.ts';
import { chooseAndOpen, chooseAndOpenFrames, chooseAndOpenWithMask } from '../files/open.ts';
import { saveProject } from '../files/save.tsx';
import { hasProject, useDocument } from '../state/document.ts';
import { currentInspection, useInspector } from '../state/inspector.ts';
import type { Command } from './command.ts';

function openStreamAsProject(): unknown {
  const name = useInspector.getState().file?.name ?? '';
  return adoptProject(currentInspection()?.decoded ?? null, withoutExtension(name), null);
}

export const fileCommands = {
  open: {
    id: 'file.open',
    label: 'Open…',
    icon: FolderOpen,
    shortcuts: ['CmdOrCtrl+O'],
    run: () => chooseAndOpen('Open', anyFilter),
  },
  openWithMask: { id: 'file.openWithMask', label: 'Open picture with mask…', run: chooseAndOpenWithMask },
  openVideo: { id: 'file.openVideo', label: 'Open video…', run: () => chooseAndOpen('Open video', videoFilter) },
  openFrames: { id: 'file.openFrames', label: 'Open folder of frames…', run: chooseAndOpenFrames },
  openStream: {
    id: 'file.openStream',
    label: 'Inspect stream…',
    icon: FolderOpen,
    run: () => chooseAndOpen('Inspect stream', streamFilter),
  },
  openAsProject: {
    id: 'file.openAsProject',
    label: 'Open as project',
    enabled: () => Boolean(useInspector.getState().file?.inspection.decoded),
    run: openStreamAsProject,
  },
  save: {
    id: 'file.save',
    label: 'Save',
    icon: Save,
    shortcuts: ['CmdOrCtrl+S'],
    enabled: hasProject,
    run: () => saveProject(useDocument.getState().path),
  },
  saveAs: {
    id: 'file.saveAs',
    label: 'Save as…',
    shortcuts: ['CmdOrCtrl+Shift+S'],
    enabled: hasProject,
    run: () => saveProject(null),
  },
  export: {
    id: 'file.export',
    label: 'Export…',
    icon: Download,
    shortcuts: ['CmdOrCtrl+E'],
    enabled: hasProject,
    run: exportProject,
  },
  close: { id: 'file.close', label: 'Close project', enabled: hasProject, run: () => adoptProject(null, '', null) },
} satisfies Record<string, Command>;
