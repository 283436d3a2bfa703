import { Eye, EyeOff } from 'lucide-react';
import { flushSync } from 'react-dom';
import type { SaveFormat } from '../../shared/inspect/save/save.ts';
import type { Command } from '../core/command.ts';
import { fileName, withoutExtension } from '../core/controls/format.ts';
import { backend } from '../core/state/bridge.ts';
import { streamClock } from '../core/state/clocks.ts';
import { useDocument } from '../core/state/document.ts';
import { useEditor } from '../core/state/editor.ts';
import { currentInspection, inspectedScene, inspectedSceneIndex, useInspector } from '../core/state/inspector.ts';
import { runJob } from '../core/state/jobs.ts';
import { tell } from '../core/state/messages.ts';
import { chooseFileToSave } from '../files/choose.tsx';
import { startAnalyzer } from './analysis.ts';

export const SEARCH_BOX = 'field-search';
export const OFFSET_BOX = 'offset-box';

function isInspecting(): boolean {
  return useEditor.getState().tab === 'inspect' && currentInspection() !== null;
}

function isPlaying(): boolean {
  return isInspecting() && inspectedScene() !== null;
}

async function save(format: SaveFormat, title: string): Promise<void> {
  const inspection = currentInspection();
  const [scene, frame] = [inspectedSceneIndex(), streamClock.frame];
  const name = withoutExtension(useInspector.getState().file?.name ?? useDocument.getState().name);
  const path = await chooseFileToSave(title, name, { name: format.toUpperCase(), extensions: [format] });
  if (!path || !inspection) return;
  const done = await runJob(`Saving ${fileName(path)}`, async (_, signal) => {
    await backend.writeFile(path, await startAnalyzer(signal).save(inspection, format, scene, frame));
    return true;
  });
  if (done) tell('note', `Saved ${fileName(path)}`);
}

function saving(format: SaveFormat, title: string, enabled: () => boolean): Command {
  return { id: `inspect.${format}`, label: `${title}…`, enabled, run: () => save(format, title) };
}

export const inspectCommands = {
  search: {
    id: 'inspect.search',
    label: 'Search fields',
    shortcuts: ['CmdOrCtrl+F'],
    whileTyping: true,
    enabled: isInspecting,
    run(): void {
      flushSync(() => useInspector.setState({ leftPage: 'Syntax' }));
      document.getElementById(SEARCH_BOX)?.focus();
    },
  },
  goTo: {
    id: 'inspect.goTo',
    label: 'Go to offset',
    shortcuts: ['CmdOrCtrl+G'],
    whileTyping: true,
    enabled: isInspecting,
    run: () => document.getElementById(OFFSET_BOX)?.focus(),
  },
  overlays: {
    id: 'inspect.overlays',
    label: () => (useInspector.getState().overlaysHidden ? 'Show overlays' : 'Hide overlays'),
    title: 'Hide or show the overlays',
    icon: EyeOff,
    activeIcon: Eye,
    shortcuts: ['H'],
    enabled: isPlaying,
    active: () => !useInspector.getState().overlaysHidden,
    run: () => useInspector.setState(({ overlaysHidden }) => ({ overlaysHidden: !overlaysHidden })),
  },
  json: saving('json', 'Save fields as JSON', isInspecting),
  csv: saving('csv', 'Save fields as CSV', isInspecting),
  svg: saving('svg', 'Save primitives as SVG', isPlaying),
} satisfies Record<string, Command>;
