import { Ghost, ListCollapse, Route, ZoomIn, ZoomOut } from 'lucide-react';
import type { Command } from '../../core/command.ts';
import { projectClock } from '../../core/state/clocks.ts';
import { animatedSubject, keyedFrames, keyedTracks } from '../keying.ts';
import { useAnimate } from '../state.ts';
import { mostZoom, zoomTimeline } from '../timelineZoom.ts';

const ZOOM_STEP = 1.6;

function isAnimating(): boolean {
  return animatedSubject() !== null;
}

export function switchCommand(
  name: 'autoKey' | 'showOnion' | 'showPaths' | 'showAllRows' | 'showCurves',
): Pick<Command, 'enabled' | 'active' | 'run'> {
  return {
    enabled: isAnimating,
    active: () => useAnimate.getState()[name],
    run: () => useAnimate.setState((state) => ({ [name]: !state[name] })),
  };
}

function framesWithKeys(): number[] {
  const subject = animatedSubject();
  return subject ? keyedFrames(subject.scene, keyedTracks(subject)) : [];
}

export const timelineCommands = {
  previousKey: {
    id: 'playback.previousKey',
    label: 'Previous key',
    shortcuts: ['CmdOrCtrl+,'],
    enabled: () => animatedSubject() !== null,
    run: () =>
      projectClock.seek(framesWithKeys().findLast((frame) => frame < projectClock.frame) ?? projectClock.frame),
  },
  nextKey: {
    id: 'playback.nextKey',
    label: 'Next key',
    shortcuts: ['CmdOrCtrl+.'],
    enabled: () => animatedSubject() !== null,
    run: () => projectClock.seek(framesWithKeys().find((frame) => frame > projectClock.frame) ?? projectClock.frame),
  },
  dopeSheet: {
    id: 'timeline.dopeSheet',
    label: 'Dope sheet',
    enabled: isAnimating,
    active: () => !useAnimate.getState().showCurves,
    run: () => useAnimate.setState({ showCurves: false }),
  },
  curves: { id: 'timeline.curves', label: 'Curve editor', shortcuts: ['G'], ...switchCommand('showCurves') },
  allRows: {
    id: 'timeline.allRows',
    label: 'Show tracks without keys',
    icon: ListCollapse,
    ...switchCommand('showAllRows'),
  },
  zoomIn: {
    id: 'timeline.zoomIn',
    label: 'Zoom the timeline in',
    icon: ZoomIn,
    shortcuts: ['Alt+='],
    enabled: () => isAnimating() && useAnimate.getState().zoom < mostZoom(),
    run: () => zoomTimeline(ZOOM_STEP),
  },
  zoomOut: {
    id: 'timeline.zoomOut',
    label: 'Zoom the timeline out',
    icon: ZoomOut,
    shortcuts: ['Alt+-'],
    enabled: () => isAnimating() && useAnimate.getState().zoom > 1,
    run: () => zoomTimeline(1 / ZOOM_STEP),
  },
  loopStart: {
    id: 'timeline.loopStart',
    label: 'Start the loop here',
    shortcuts: ['I'],
    enabled: () => isAnimating() && projectClock.frame < projectClock.lastFrame,
    run(): void {
      const { frame, range, lastFrame } = projectClock;
      projectClock.mark(frame, frame < range.last ? range.last : lastFrame);
    },
  },
  loopEnd: {
    id: 'timeline.loopEnd',
    label: 'End the loop here',
    shortcuts: ['O'],
    enabled: () => isAnimating() && projectClock.frame > 0,
    run(): void {
      const { frame, range } = projectClock;
      projectClock.mark(frame > range.first ? range.first : 0, frame);
    },
  },
  loopAll: {
    id: 'timeline.loopAll',
    label: 'Loop the whole scene',
    shortcuts: ['Alt+L'],
    enabled: () => isAnimating() && projectClock.use.getState().marked !== null,
    run: () => projectClock.use.setState({ marked: null }),
  },
  onion: { id: 'view.onion', label: 'Onion skins', icon: Ghost, shortcuts: ['Shift+O'], ...switchCommand('showOnion') },
  paths: { id: 'view.paths', label: 'Motion path', icon: Route, shortcuts: ['Shift+P'], ...switchCommand('showPaths') },
} satisfies Record<string, Command>;
