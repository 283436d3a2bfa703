import { create } from 'zustand';
import { animationLength } from '../../../shared/editing/animating/keys.ts';
import type { Timing } from '../../../shared/runtime/playhead.ts';
import { useDocument } from './document.ts';
import { currentSubject, useEditor } from './editor.ts';
import { useExported } from './exported.ts';
import { currentInspection, inspectedScene, useInspector } from './inspector.ts';
import { Clock } from './playback.ts';

export const projectClock = new Clock(() => {
  const scene = currentSubject()?.scene;
  return scene ? { frameRate: scene.frameRate, frameCount: animationLength(scene) } : null;
});

/** A stream under inspection plays apart from the project. */
export const streamClock = new Clock(() => inspectedScene() ?? currentInspection()?.sequence ?? null);

/** Of what the Sequences tab shows. */
export const useSequenceTiming = create<{ timing: Timing | null }>(() => ({ timing: null }));

export const sequenceClock = new Clock(() => useSequenceTiming.getState().timing);

export function currentClock(): Clock {
  const { tab } = useEditor.getState();
  return tab === 'inspect' ? streamClock : tab === 'sequences' ? sequenceClock : projectClock;
}

/** Playing stops when its tab is left, a loop range goes with its scene, and no playhead stays beyond the end. */
export function keepClocksInStep(): void {
  const clocks = [projectClock, streamClock, sequenceClock];
  let scene = '';
  const pullBack = (): void => {
    const now = `${useDocument.getState().serial} ${currentSubject()?.scene.id}`;
    if (now !== scene) projectClock.use.setState({ marked: null });
    scene = now;
    for (const clock of clocks) if (clock.frame > clock.lastFrame) clock.seek(clock.lastFrame);
  };
  useEditor.subscribe(({ tab }, before) => {
    if (tab !== before.tab) for (const clock of clocks) clock.pause();
    pullBack();
  });
  useDocument.subscribe(({ gesture }) => gesture ?? pullBack());
  useInspector.subscribe(pullBack);
  useExported.subscribe(pullBack);
  useSequenceTiming.subscribe(pullBack);
}
