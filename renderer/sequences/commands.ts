import { Binary, Box, Download, Flame, FolderOpen, Grid3x3, LocateFixed, WandSparkles, X } from 'lucide-react';
import type { Inspection } from '../../shared/bridge/bridge.ts';
import { redo, undo } from '../../shared/editing/history.ts';
import type { Command } from '../core/command.ts';
import { withoutExtension } from '../core/controls/format.ts';
import { backend } from '../core/state/bridge.ts';
import { useEditor } from '../core/state/editor.ts';
import { useInspector } from '../core/state/inspector.ts';
import { chooseFileToOpen } from '../files/choose.tsx';
import { meshFilter } from '../files/filters.ts';
import { inspectBytes } from '../files/streams.ts';
import { zoomCommands } from '../viewport/commands.ts';
import { measureCurves, unmeasured } from './curves.ts';
import { exportSequence } from './exporting.tsx';
import { useLook } from './look.ts';
import { chooseAndOpenFolder, openSequence } from './open.ts';
import { loadRig, proposeJoints, saveRig, travelRig, upconvert } from './rigging.ts';
import { currentEncoding, type Mode, nothingOpen, type SequencesState, type Source, useSequences } from './state.ts';

const modeNames: Record<Mode, string> = { compress: 'Compress', stream: 'Stream', upconvert: 'Up-convert' };

function isInSequences(): boolean {
  return useEditor.getState().tab === 'sequences';
}

function hasSource(): boolean {
  return isInSequences() && useSequences.getState().source !== null;
}

function hasView(): boolean {
  return useLook.getState().camera !== null;
}

/** A command of one mode, which acts on the open sequence. */
function inMode(
  mode: Mode,
  run: (source: Source) => unknown,
  can: (state: SequencesState) => boolean,
): Pick<Command, 'enabled' | 'run'> {
  return {
    enabled: () => hasSource() && useSequences.getState().mode === mode && can(useSequences.getState()),
    run: () => run(useSequences.getState().source as Source),
  };
}

async function chooseAndOpenFile(): Promise<void> {
  const path = await chooseFileToOpen('Open 3D sequence', meshFilter);
  if (path) await openSequence({ path });
}

/** The source that each stream in Inspect was encoded from. */
const sources = new WeakMap<Inspection, Source | null>();

async function inspectEncoding(): Promise<void> {
  const { source } = useSequences.getState();
  const name = `${withoutExtension(source?.name ?? '')}.mesh3`;
  const encoding = currentEncoding();
  if (!encoding) return;
  const before = useInspector.getState().file;
  await inspectBytes(name, await backend.readEncoding(encoding.take.id));
  const { file } = useInspector.getState();
  if (file && file !== before) sources.set(file.inspection, source);
}

async function openInspected(): Promise<void> {
  const { file } = useInspector.getState();
  if (!file) return;
  // Its own original is not replaced by what the stream has left of it.
  if (sources.get(file.inspection) === useSequences.getState().source) useEditor.setState({ tab: 'sequences' });
  else await openSequence({ name: `${withoutExtension(file.name)}.mesh3`, bytes: file.inspection.bytes });
}

export const modeCommands = (Object.keys(modeNames) as Mode[]).map((mode, index): Command & { label: string } => ({
  id: `sequence.mode.${mode}`,
  label: modeNames[mode],
  shortcuts: [`${index + 7}`],
  enabled: () => hasSource() && (mode === 'upconvert' || !useSequences.getState().source?.isCapture),
  active: () => hasSource() && useSequences.getState().mode === mode,
  run: () => useSequences.setState({ mode, halted: null }),
}));

export const sequenceCommands = {
  export: { id: 'sequence.export', label: 'Export…', icon: Download, enabled: hasSource, run: exportSequence },
  openFile: { id: 'sequence.openFile', label: 'Open 3D sequence…', icon: Box, run: chooseAndOpenFile },
  openFolder: {
    id: 'sequence.openFolder',
    label: 'Open folder of meshes…',
    icon: FolderOpen,
    run: chooseAndOpenFolder,
  },
  openInspected: {
    id: 'sequence.openInspected',
    label: 'Open stream in Sequences',
    enabled: () => Boolean(useInspector.getState().file?.inspection.sequence),
    run: openInspected,
  },
  close: {
    id: 'sequence.close',
    label: 'Close sequence',
    icon: X,
    enabled: hasSource,
    run: () => useSequences.setState(nothingOpen),
  },
  wireframe: {
    id: 'sequence.wireframe',
    label: 'Wireframe',
    icon: Grid3x3,
    shortcuts: ['W'],
    enabled: hasView,
    active: () => useLook.getState().wireframe,
    run: () => useLook.setState(({ wireframe }) => ({ wireframe: !wireframe })),
  },
  heat: {
    id: 'sequence.heat',
    label: 'Error heat map',
    icon: Flame,
    shortcuts: ['H'],
    enabled: () => hasSource() && hasView() && useSequences.getState().mode !== 'upconvert',
    active: () => useLook.getState().heat,
    run: () => useLook.setState(({ heat }) => ({ heat: !heat })),
  },
  follow: {
    id: 'sequence.follow',
    label: 'Follow the mesh',
    icon: LocateFixed,
    enabled: hasView,
    active: () => useLook.getState().follow,
    run: () => useLook.setState(({ follow }) => ({ follow: !follow })),
  },
  up: {
    id: 'sequence.up',
    label: () => (useLook.getState().up === 'y' ? 'Turn Z up' : 'Turn Y up'),
    title: 'Turn Y or Z up',
    shortcuts: ['U'],
    enabled: hasView,
    run: () => useLook.setState(({ up }) => ({ up: up === 'y' ? 'z' : 'y' })),
  },
  measure: {
    id: 'sequence.measure',
    label: 'Measure all coders',
    ...inMode('compress', measureCurves, ({ measuring }) => !measuring && unmeasured().length > 0),
  },
  inspect: {
    id: 'sequence.inspect',
    label: 'Inspect the encoding',
    icon: Binary,
    enabled: () => currentEncoding() !== null,
    run: inspectEncoding,
  },
  propose: { id: 'sequence.propose', label: 'Propose joints', ...inMode('upconvert', proposeJoints, () => true) },
  loadRig: { id: 'sequence.loadRig', label: 'Load rig…', ...inMode('upconvert', loadRig, () => true) },
  saveRig: { id: 'sequence.saveRig', label: 'Save rig…', ...inMode('upconvert', saveRig, ({ rig }) => rig !== null) },
  upconvert: {
    id: 'sequence.upconvert',
    label: 'Make the frames between',
    icon: WandSparkles,
    ...inMode('upconvert', upconvert, ({ rig, upconverting }) => rig !== null && !upconverting),
  },
} satisfies Record<string, Command>;

type Behaviour = Pick<Command, 'enabled' | 'run'> & { label?(): string };

/** The same command, which does something else `when` that holds. */
function unless(when: () => boolean, other: Behaviour): (command: Command) => Command {
  return (command) => ({
    ...command,
    label(): string {
      const label = (when() && other.label) || command.label;
      return typeof label === 'string' ? label : label();
    },
    enabled: () => (when() ? other : command).enabled?.() ?? true,
    run: () => (when() ? other : command).run(),
  });
}

function rigHistory(name: string, side: 'past' | 'future', step: typeof undo): Behaviour {
  const edit = ({ rig, mode }: SequencesState = useSequences.getState()): string | undefined =>
    mode === 'upconvert' ? rig?.[side].at(-1)?.label : undefined;
  return {
    label: () => `${name} ${edit()?.toLowerCase() ?? ''}`.trim(),
    enabled: () => edit() !== undefined,
    run: () => travelRig(step),
  };
}

/** What the commands of the whole window mean for sequences. */
export const orInSequences = {
  undo: unless(isInSequences, rigHistory('Undo', 'past', undo)),
  redo: unless(isInSequences, rigHistory('Redo', 'future', redo)),
  export: unless(isInSequences, { enabled: hasSource, run: exportSequence }),
  zoom: (factor: number, command: Command): Command =>
    unless(hasView, { run: () => useLook.getState().camera?.zoom(factor) })(command),
};

export const fitCommand: Command = unless(hasView, { run: () => useLook.getState().camera?.fit() })(zoomCommands.fit);
