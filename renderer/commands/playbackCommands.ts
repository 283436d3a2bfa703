import { DiamondPlus, IterationCcw, Pause, Play, Repeat, SkipBack, StepBack, StepForward } from 'lucide-react';
import type { Actor } from '../../shared/project/document.ts';
import { animationLength, keysOf, setKey, type Track } from '../../shared/project/edits/keys.ts';
import { keyedFrames, keyTracks, selectedTracks, valueAt } from '../animate/keying.ts';
import { rowsOf } from '../animate/timeline/rows.ts';
import { currentClock, projectClock } from '../state/clocks.ts';
import { currentSubject, editActor, type Subject, useEditor } from '../state/editor.ts';
import type { Command } from './command.ts';

function canPlay(): boolean {
  return useEditor.getState().tab !== 'rig' && currentClock().lastFrame > 0;
}

function animating(): Subject | null {
  return useEditor.getState().tab === 'animate' ? currentSubject() : null;
}

function isPlaying(): boolean {
  return currentClock().use.getState().playing;
}

function seekCommand(frame: () => number): Pick<Command, 'enabled' | 'run'> {
  return { enabled: canPlay, run: () => currentClock().seek(frame()) };
}

function framesWithKeys(): number[] {
  const actor = animating()?.actor;
  return actor ? keyedFrames(actor) : [];
}

function tracksToKey(): Track[] {
  const subject = animating();
  return subject ? selectedTracks(subject, useEditor.getState().selection) : [];
}

/** Every track that moves ends on the pose with which it began. */
function closeLoop({ scene }: Subject): void {
  const last = animationLength(scene) - 1;
  const close = (actor: Actor, { track }: { track: Track }): Actor =>
    keysOf(actor, track).length > 1 ? setKey(actor, track, last, valueAt(actor, track, 0)) : actor;
  editActor('Close loop', (actor) => rowsOf(actor).reduce(close, actor));
}

export const playbackCommands = {
  play: {
    id: 'playback.play',
    label: () => (isPlaying() ? 'Pause' : 'Play'),
    title: 'Play or pause',
    icon: Play,
    activeIcon: Pause,
    shortcuts: ['Space'],
    enabled: canPlay,
    active: isPlaying,
    run: () => (isPlaying() ? currentClock().pause() : currentClock().play()),
  },
  loop: {
    id: 'playback.loop',
    label: 'Loop',
    icon: Repeat,
    shortcuts: ['L'],
    enabled: canPlay,
    active: () => currentClock().use.getState().looping,
    run: () => currentClock().use.setState(({ looping }) => ({ looping: !looping })),
  },
  first: { id: 'playback.first', label: 'First frame', icon: SkipBack, shortcuts: ['Home'], ...seekCommand(() => 0) },
  last: {
    id: 'playback.last',
    label: 'Last frame',
    shortcuts: ['End'],
    ...seekCommand(() => currentClock().lastFrame),
  },
  previous: {
    id: 'playback.previous',
    label: 'Previous frame',
    icon: StepBack,
    shortcuts: [','],
    ...seekCommand(() => currentClock().frame - 1),
  },
  next: {
    id: 'playback.next',
    label: 'Next frame',
    icon: StepForward,
    shortcuts: ['.'],
    ...seekCommand(() => currentClock().frame + 1),
  },
  previousKey: {
    id: 'playback.previousKey',
    label: 'Previous key',
    shortcuts: ['CmdOrCtrl+,'],
    enabled: () => animating() !== null,
    run: () =>
      projectClock.seek(framesWithKeys().findLast((frame) => frame < projectClock.frame) ?? projectClock.frame),
  },
  nextKey: {
    id: 'playback.nextKey',
    label: 'Next key',
    shortcuts: ['CmdOrCtrl+.'],
    enabled: () => animating() !== null,
    run: () => projectClock.seek(framesWithKeys().find((frame) => frame > projectClock.frame) ?? projectClock.frame),
  },
  setKey: {
    id: 'keys.set',
    label: 'Key the selection',
    icon: DiamondPlus,
    shortcuts: ['K'],
    enabled: () => tracksToKey().length > 0,
    run: () => keyTracks('Set key', tracksToKey(), (value) => value),
  },
  closeLoop: {
    id: 'keys.closeLoop',
    label: 'End on the first pose',
    icon: IterationCcw,
    enabled: () => framesWithKeys().length > 1,
    run: () => closeLoop(animating() as Subject),
  },
} satisfies Record<string, Command>;
