import { Clock, Download, FolderOpen, Save } from 'lucide-react';
import type { Command } from '../../core/command.ts';
import { fileName, folderOf, withoutExtension } from '../../core/controls/format.ts';
import { backend } from '../../core/state/bridge.ts';
import { hasProject, useDocument } from '../../core/state/document.ts';
import { currentInspection, useInspector } from '../../core/state/inspector.ts';
import { canExport, exportWork } from '../../export/exportWork.tsx';
import { adoptProject } from '../../files/adopt.ts';
import { anyFilter, videoFilter } from '../../files/filters.ts';
import { saveProject } from '../../files/save.tsx';
import { pickFromPalette } from '../../help/Palette.tsx';
import { orInSequences } from '../../sequences/commands.ts';
import { chooseAndInspect, chooseAndOpen, chooseAndOpenFrames, chooseAndOpenWithMask, openFile } from '../open.ts';

function openStreamAsProject(): unknown {
  const name = useInspector.getState().file?.name ?? '';
  return adoptProject(currentInspection()?.decoded ?? null, withoutExtension(name), null);
}

async function openRecent(): Promise<void> {
  const paths = await backend.recentFiles();
  const chosen = await pickFromPalette({
    title: 'Open a recent file',
    entries: paths.map((path) => ({ id: path, label: fileName(path), place: folderOf(path) })),
    empty: 'What you open and save will be listed here.',
  });
  if (chosen) await openFile({ path: chosen.id });
}

export const fileCommands = {
  open: {
    id: 'file.open',
    label: 'Open…',
    icon: FolderOpen,
    shortcuts: ['CmdOrCtrl+O'],
    whileTyping: true,
    run: () => chooseAndOpen('Open', anyFilter),
  },
  openRecent: {
    id: 'file.openRecent',
    label: 'Open recent…',
    icon: Clock,
    shortcuts: ['CmdOrCtrl+Shift+O'],
    whileTyping: true,
    run: openRecent,
  },
  openWithMask: { id: 'file.openWithMask', label: 'Open picture with mask…', run: chooseAndOpenWithMask },
  openVideo: { id: 'file.openVideo', label: 'Open video…', run: () => chooseAndOpen('Open video', videoFilter) },
  openFrames: { id: 'file.openFrames', label: 'Open folder of frames…', run: chooseAndOpenFrames },
  openStream: {
    id: 'file.openStream',
    label: 'Inspect stream…',
    icon: FolderOpen,
    run: chooseAndInspect,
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
    whileTyping: true,
    enabled: hasProject,
    run: () => saveProject(useDocument.getState().path),
  },
  saveAs: {
    id: 'file.saveAs',
    label: 'Save as…',
    shortcuts: ['CmdOrCtrl+Shift+S'],
    whileTyping: true,
    enabled: hasProject,
    run: () => saveProject(null),
  },
  export: orInSequences.export({
    id: 'file.export',
    label: 'Export…',
    icon: Download,
    shortcuts: ['CmdOrCtrl+E'],
    whileTyping: true,
    enabled: canExport,
    run: exportWork,
  }),
  close: { id: 'file.close', label: 'Close project', enabled: hasProject, run: () => adoptProject(null, '', null) },
} satisfies Record<string, Command>;
