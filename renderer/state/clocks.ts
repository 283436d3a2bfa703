import { animationLength } from '../../shared/project/edits/keys.ts';
import { useDocument } from './document.ts';
import { currentSubject, useEditor } from './editor.ts';
import { useExported } from './exported.ts';
import { inspectedScene, useInspector } from './inspector.ts';
import { Clock } from './playback.ts';

export const projectClock = new Clock(() => {
  const scene = currentSubject()?.scene;
  return scene ? { frameRate: scene.frameRate, frameCount: animationLength(scene) } : null;
});

/** A stream under inspection plays apart from the project. */
export const streamClock = new Clock(inspectedScene);

export function currentClock(): Clock {
  return useEditor.getState().tab === 'inspect' ? streamClock : projectClock;
}

/** Playing stops when its tab is left, a loop range goes with its scene, and no playhead stays beyond the end. */
export function keepClocksInStep(): void {
  const clocks = [projectClock, streamClock];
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
}
