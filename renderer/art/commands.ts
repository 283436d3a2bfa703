import { Brush, Eraser, FolderPlus, Lasso, Pentagon, RefreshCw } from 'lucide-react';
import type { Layer } from '../../shared/document/document.ts';
import { dissolveGroup, groupLayer } from '../../shared/editing/art/layerTree.ts';
import { hasPending } from '../../shared/editing/art/pending.ts';
import { patch } from '../../shared/editing/change.ts';
import type { Command } from '../core/command.ts';
import { chooseTool, editActor, editedSubject, editLayer, useEditor } from '../core/state/editor.ts';
import { chooseFileToOpen } from '../files/choose.tsx';
import { artFilter } from '../files/filters.ts';
import { type CutMode, useCutSettings } from './cut/settings.ts';
import { reimportCurrentActor, removeCurrentBackground } from './layerJobs.ts';
import { resumeVectorizing, useVectorizing } from './vectorizing.ts';

function onLayer(
  run: (layer: Layer) => unknown,
  applies: (layer: Layer) => boolean = () => true,
): Pick<Command, 'enabled' | 'run'> {
  return {
    enabled(): boolean {
      const layer = editedSubject()?.layer;
      return layer !== undefined && applies(layer);
    },
    run: () => run(editedSubject()?.layer as Layer),
  };
}

async function reimportFrom(known: string | null | undefined): Promise<void> {
  const path = known ?? (await chooseFileToOpen('Re-import art', artFilter));
  if (path) await reimportCurrentActor(path);
}

const isRigging = (): boolean => editedSubject() !== null && useEditor.getState().tab === 'rig';
const hasArt = (): boolean => Boolean(editedSubject()?.actor?.art);

function chooseCutMode(mode: CutMode): void {
  useCutSettings.setState({ mode });
  chooseTool('rig', 'cut');
}

const CUT_MODES = { polygon: Pentagon, lasso: Lasso, brush: Brush };
const cutModes = Object.keys(CUT_MODES) as CutMode[];

export const cutModeCommands: Command[] = cutModes.map((mode) => ({
  id: `art.cut.${mode}`,
  label: `Cut with a ${mode}`,
  icon: CUT_MODES[mode],
  enabled: isRigging,
  active: () => useCutSettings.getState().mode === mode,
  run: () => chooseCutMode(mode),
}));

export const artCommands = {
  reimport: {
    id: 'art.reimport',
    label: 'Re-import art',
    icon: RefreshCw,
    shortcuts: ['Shift+I'],
    enabled: hasArt,
    run: () => reimportFrom(editedSubject()?.actor?.art?.path),
  },
  reimportFrom: {
    id: 'art.reimportFrom',
    label: 'Re-import art from…',
    enabled: hasArt,
    run: () => reimportFrom(null),
  },
  removeBackground: {
    id: 'art.removeBackground',
    label: 'Remove background',
    icon: Eraser,
    ...onLayer(removeCurrentBackground, ({ source, locked }) => source !== null && !locked),
  },
  nextCutMode: {
    id: 'art.nextCutMode',
    label: 'Next way to cut',
    shortcuts: ['Shift+C'],
    enabled: isRigging,
    run: () => chooseCutMode(cutModes[(cutModes.indexOf(useCutSettings.getState().mode) + 1) % cutModes.length]),
  },
  resume: {
    id: 'art.resume',
    label: 'Vectorize the remaining layers',
    enabled(): boolean {
      const project = editedSubject()?.project;
      return useVectorizing.getState().status === 'paused' && project !== undefined && hasPending(project);
    },
    run: resumeVectorizing,
  },
  hide: {
    id: 'art.hide',
    title: 'Hide or show layer',
    label: () => (editedSubject()?.layer?.visible === false ? 'Show layer' : 'Hide layer'),
    ...onLayer(({ id, visible }) =>
      editLayer(visible ? 'Hide layer' : 'Show layer', id, (now) => patch(now, { visible: !visible })),
    ),
  },
  lock: {
    id: 'art.lock',
    title: 'Lock or unlock layer',
    label: () => (editedSubject()?.layer?.locked ? 'Unlock layer' : 'Lock layer'),
    ...onLayer(({ id, locked }) =>
      editLayer(locked ? 'Unlock layer' : 'Lock layer', id, (now) => patch(now, { locked: !locked })),
    ),
  },
  group: {
    id: 'art.group',
    label: 'Put layer in a new group',
    icon: FolderPlus,
    shortcuts: ['CmdOrCtrl+G'],
    ...onLayer(({ id }) => editActor('Group layer', (now) => groupLayer(now, id))),
  },
  ungroup: {
    id: 'art.ungroup',
    label: 'Dissolve the layer’s group',
    shortcuts: ['CmdOrCtrl+Shift+G'],
    ...onLayer(
      ({ groups }) => editActor('Dissolve group', (now) => dissolveGroup(now, groups[groups.length - 1].id)),
      ({ groups }) => groups.length > 0,
    ),
  },
} satisfies Record<string, Command>;
