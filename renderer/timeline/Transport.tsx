import type { ReactNode } from 'react';
import type { Timing } from '../../shared/runtime/playhead.ts';
import { CommandButton } from '../core/controls/CommandButton.tsx';
import type { Clock } from '../core/state/playback.ts';
import { playbackCommands } from './commands.ts';

export function Transport({ clock, frameCount, frameRate }: Timing & { clock: Clock }): ReactNode {
  const frame = clock.use((state) => state.frame);
  const { first, previous, play, next, loop } = playbackCommands;
  return (
    <div role="toolbar" aria-label="Playback" className="row tight">
      {[first, previous, play, next, loop].map((command) => (
        <CommandButton key={command.id} command={command} />
      ))}
      <span className="time">
        {(frame / frameRate).toFixed(2)} <span className="muted">/ {(frameCount / frameRate).toFixed(2)} s</span>
      </span>
    </div>
  );
}
