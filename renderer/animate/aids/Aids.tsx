import { memo, type ReactNode } from 'react';
import { projectClock } from '../../core/state/clocks.ts';
import { useEditor, useSubject } from '../../core/state/editor.ts';
import type { ToolSubject } from '../../core/tool.ts';
import { inks, type Pen, Sketch } from '../../viewport/Sketch.tsx';
import { useAnimate } from '../state.ts';
import { motionPath } from './motionPath.ts';
import { OnionSkins, timeInks } from './OnionSkins.tsx';

/**
 * A dot for each frame, so that the spacing shows the speed, and a large one for each key. It poses many frames, so
 * like the panels it catches up with a drag whenever the pointer pauses.
 */
const MotionPath = memo(function MotionPath({ frame: now }: { frame: number }): ReactNode {
  const subject = useSubject();
  projectClock.use((state) => state.marked);
  const selection = useEditor((state) => state.selection);
  const path = subject?.actor && motionPath({ ...subject, actor: subject.actor, frame: now }, selection);
  if (!path) return null;
  const { points } = path;
  function draw(pen: Pen): void {
    const before = points.filter(({ frame }) => frame <= now);
    const after = points.filter(({ frame }) => frame >= now);
    pen.lines([before], { color: timeInks.before });
    pen.lines([after], { color: timeInks.after });
    pen.dots(before, timeInks.before, 1.5);
    pen.dots(after, timeInks.after, 1.5);
    pen.dots(
      points.filter(({ keyed }) => keyed),
      inks.trail,
      3,
    );
  }
  return <Sketch draw={draw} />;
});

/** What shows other frames than the playhead's. It comes first among the overlays, since onion skins erase. */
export function Aids(subject: ToolSubject): ReactNode {
  const showOnion = useAnimate((state) => state.showOnion);
  const showPaths = useAnimate((state) => state.showPaths);
  const showHandles = useEditor((state) => state.showHandles);
  return (
    <>
      {showOnion && <OnionSkins {...subject} />}
      {showPaths && showHandles && <MotionPath frame={subject.frame} />}
    </>
  );
}
