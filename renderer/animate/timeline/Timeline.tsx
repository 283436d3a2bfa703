import { type CSSProperties, memo, type ReactNode } from 'react';
import { animationLength } from '../../../shared/editing/animating/keys.ts';
import type { Command } from '../../core/command.ts';
import { CommandButton } from '../../core/controls/CommandButton.tsx';
import { projectClock } from '../../core/state/clocks.ts';
import type { Subject } from '../../core/state/editor.ts';
import { atFrame, Ruler } from '../../timeline/Ruler.tsx';
import { Transport } from '../../timeline/Transport.tsx';
import { keyCommands } from '../commands/keyCommands.ts';
import { timelineCommands } from '../commands/timelineCommands.ts';
import { useAnimate } from '../state.ts';
import { useTimelineZoom } from '../timelineZoom.ts';
import { ActivityStrip } from './ActivityStrip.tsx';
import { CurveEditor } from './CurveEditor.tsx';
import { CutOffNotice } from './CutOffNotice.tsx';
import { DopeSheet } from './DopeSheet.tsx';
import { EasingField } from './EasingField.tsx';
import { LoopRange, LoopShade } from './LoopRange.tsx';

const KeyButtons = memo(function KeyButtons({ remove }: { remove: Command }): ReactNode {
  return (
    <>
      <CommandButton className="quiet-button auto-key" command={keyCommands.autoKey} text="Auto-key" />
      <CommandButton command={keyCommands.set} text="Set key" />
      <CommandButton command={keyCommands.closeLoop} text="Close loop" />
      {[keyCommands.copy, keyCommands.paste, remove].map((command) => (
        <CommandButton key={command.id} command={command} />
      ))}
    </>
  );
});

const Heading = memo(function Heading({ frameCount }: { frameCount: number }): ReactNode {
  const { dopeSheet, curves, allRows, zoomOut, zoomIn } = timelineCommands;
  return (
    <div className="track heading">
      <div className="row tight">
        <CommandButton command={dopeSheet} text="Keys" />
        <CommandButton command={curves} text="Curves" />
        <span className="grow" />
        {[allRows, zoomOut, zoomIn].map((command) => (
          <CommandButton key={command.id} command={command} />
        ))}
      </div>
      <Ruler clock={projectClock} frameCount={frameCount} />
      <LoopRange frameCount={frameCount} />
    </div>
  );
});

/** `remove` is the window's Delete, which here deletes keys. */
export function Timeline({ subject, remove }: { subject: Subject; remove: Command }): ReactNode {
  const { scene } = subject;
  const frameCount = animationLength(scene);
  const Body = useAnimate((state) => state.showCurves) ? CurveEditor : DopeSheet;
  const { scroller, zoom } = useTimelineZoom();
  return (
    <section className="pane timeline" aria-label="Timeline">
      <header className="bar">
        <Transport clock={projectClock} frameCount={frameCount} frameRate={scene.frameRate} />
        <span className="grow" />
        <CutOffNotice scene={scene.id} />
        <KeyButtons remove={remove} />
        <EasingField scene={scene} />
      </header>
      <div ref={scroller} className="pane-body">
        <div className="tracks" style={{ '--zoom': zoom } as CSSProperties}>
          <Heading frameCount={frameCount} />
          <ActivityStrip scene={scene.id} />
          <Body subject={subject} frameCount={frameCount} />
          <div className="over-lanes">
            <LoopShade frameCount={frameCount} />
            <Playhead frameCount={frameCount} />
          </div>
        </div>
      </div>
    </section>
  );
}

function Playhead({ frameCount }: { frameCount: number }): ReactNode {
  const frame = projectClock.use((state) => state.frame);
  return <span className="playhead" style={atFrame(Math.min(frame, frameCount - 1), frameCount)} />;
}
