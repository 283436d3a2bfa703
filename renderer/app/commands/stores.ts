import { useAnimate } from '../../animate/state.ts';
import { useCutSettings } from '../../art/cut/settings.ts';
import { useVectorizing } from '../../art/vectorizing.ts';
import { refreshCommands } from '../../core/command.ts';
import { projectClock, sequenceClock, streamClock } from '../../core/state/clocks.ts';
import { useDocument } from '../../core/state/document.ts';
import { useEditor } from '../../core/state/editor.ts';
import { useExported } from '../../core/state/exported.ts';
import { useInspector } from '../../core/state/inspector.ts';
import { useLayout } from '../../core/state/layout.ts';
import { useTracking } from '../../footage/tracking.ts';
import { useLook } from '../../sequences/look.ts';
import { useSequences } from '../../sequences/state.ts';
import { useAids } from '../../tools/aids/aids.ts';

/** Refreshes the commands on each change of a store that they read, but not for each step of a drag or of playing. */
export function keepCommandsFresh(): void {
  const stores = [
    useAids,
    useAnimate,
    useCutSettings,
    useVectorizing,
    useEditor,
    useLayout,
    useInspector,
    useExported,
    useTracking,
    useSequences,
    useLook,
  ];
  for (const store of stores) store.subscribe(refreshCommands);
  useDocument.subscribe((now, before) => (now.gesture && before.gesture) || refreshCommands());
  for (const { use } of [projectClock, streamClock, sequenceClock]) {
    use.subscribe((now, before) => (now.playing && before.playing && now.frame !== before.frame) || refreshCommands());
  }
}
