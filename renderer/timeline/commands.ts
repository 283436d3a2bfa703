import { Pause, Play, Repeat, SkipBack, StepBack, StepForward } from 'lucide-react';
import type { Command } from '../core/command.ts';
import { currentClock } from '../core/state/clocks.ts';
import { useEditor } from '../core/state/editor.ts';

function canPlay(): boolean {
  return useEditor.getState().tab !== 'rig' && currentClock().lastFrame > 0;
}

function isPlaying(): boolean {
  return currentClock().use.getState().playing;
}

function seekCommand(frame: () => number): Pick<Command, 'enabled' | 'run'> {
  return { enabled: canPlay, run: () => currentClock().seek(frame()) };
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
  first: {
    id: 'playback.first',
    label: 'First frame',
    icon: SkipBack,
    shortcuts: ['Home'],
    ...seekCommand(() => currentClock().range.first),
  },
  last: {
    id: 'playback.last',
    label: 'Last frame',
    shortcuts: ['End'],
    ...seekCommand(() => currentClock().range.last),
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
} satisfies Record<string, Command>;
