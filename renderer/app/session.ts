import type { Bridge, HostEvent } from '../../shared/bridge/bridge.ts';
import { keepLayersVectorized } from '../art/vectorizing.ts';
import { adoptBridge, link } from '../core/state/bridge.ts';
import { keepClocksInStep } from '../core/state/clocks.ts';
import { reconnect } from '../core/state/connection.ts';
import { isUnsaved, useDocument } from '../core/state/document.ts';
import { keepExportedFresh } from '../core/state/exported.ts';
import { reportProgress } from '../core/state/jobs.ts';
import { tellError } from '../core/state/messages.ts';
import { keepAutosaving, recoverWork } from '../files/autosave.ts';
import { keepSequenceFresh } from '../sequences/follow.ts';
import { listenToKeyboard } from './commands/keyboard.ts';
import { keepNativeMenusFresh, runNativeCommand } from './commands/nativeMenus.ts';
import { keepCommandsFresh } from './commands/stores.ts';
import { openFile } from './open.ts';
import { watchOpenFile } from './outsideChanges.tsx';
import { offerRecovery } from './start/Recovery.tsx';

/** Wires up all that lives as long as the window. */
export function startSession(bridge: Bridge): void {
  adoptBridge(bridge);
  bridge.listen(handle);
  listenToKeyboard();
  keepCommandsFresh();
  keepExportedFresh();
  keepLayersVectorized();
  keepSequenceFresh();
  keepClocksInStep();
  keepAutosaving();
  watchOpenFile();
  guardUnsavedWork(bridge);
  if (bridge.shell) keepNativeMenusFresh(bridge.shell);
  openStartupFile(bridge).catch(tellError);
}

async function openStartupFile({ backend }: Bridge): Promise<void> {
  const path = await backend.startupFile();
  if (!path) return;
  // Whoever starts with a file never sees the start screen, where recovery is offered.
  const work = await offerRecovery();
  await (work ? recoverWork(work) : openFile({ path }));
}

function handle(event: HostEvent): void {
  if (event.type === 'progress') reportProgress(event.job, event.done);
  else if (event.type === 'command') runNativeCommand(event.command);
  else if (event.type === 'openFile') openFile({ path: event.path });
  else if (link) reconnect(link);
}

function guardUnsavedWork({ shell }: Bridge): void {
  useDocument.subscribe((state, before) => {
    const unsaved = isUnsaved(state);
    document.title = state.history ? `${unsaved ? '• ' : ''}${state.name} — Sinew` : 'Sinew';
    if (unsaved !== isUnsaved(before)) shell?.setUnsaved(unsaved).catch(tellError);
  });
  if (!shell) window.addEventListener('beforeunload', (event) => isUnsaved() && event.preventDefault());
}
