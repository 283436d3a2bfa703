import { Activity as ActivityIcon } from 'lucide-react';
import { memo, type ReactNode } from 'react';
import type { Id } from '../../../shared/document/document.ts';
import { CommandButton } from '../../core/controls/CommandButton.tsx';
import { projectClock } from '../../core/state/clocks.ts';
import { useDocument } from '../../core/state/document.ts';
import { activityOf } from '../../footage/activity.ts';
import { motionCommands } from '../../footage/commands.ts';
import { atFrame, scrub } from '../../timeline/Ruler.tsx';

/** How much node keys move the meshes in each frame, with a mark to jump to at each burst. Nothing, while they stand still. */
export const ActivityStrip = memo(function ActivityStrip({ scene }: { scene: Id }): ReactNode {
  const found = useDocument((state) => activityOf(scene, state));
  if (!found) return null;
  const { levels, peaks } = found;
  const highest = Math.max(...peaks.map((frame) => levels[frame]));
  const skyline = levels.map((level) => `V${(1 - level / highest).toFixed(3)}h1`).join('');
  return (
    <div className="track activity">
      <div className="row tight">
        <ActivityIcon />
        <span className="grow">Activity</span>
        <CommandButton command={motionCommands.previousAction} />
        <CommandButton command={motionCommands.nextAction} />
        <CommandButton command={motionCommands.trails} />
      </div>
      <div className="lane" onPointerDown={(event) => scrub(event, projectClock, levels.length)}>
        <svg viewBox={`0 0 ${levels.length} 1`} preserveAspectRatio="none" role="img" aria-label="Motion by frame">
          <path d={`M0 1${skyline}V1z`} />
        </svg>
        {peaks.map((frame) => (
          <button
            key={frame}
            type="button"
            className="action"
            style={atFrame(frame, levels.length)}
            aria-label={`Action at frame ${frame}`}
            title={`Frame ${frame}: nodes move ${levels[frame].toFixed(1)} px`}
            onPointerDown={(event) => event.stopPropagation()}
            onClick={() => projectClock.seek(frame)}
          />
        ))}
      </div>
    </div>
  );
});
