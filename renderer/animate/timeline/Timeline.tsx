import { type CSSProperties, memo, type ReactNode } from 'react';
import { animationLength } from '../../../shared/editing/animating/keys.ts';
import { editCommands } from '../../app/commands/editCommands.ts';
import { CommandButton } from '../../core/controls/CommandButton.tsx';
import { projectClock } from '../../core/state/clocks.ts';
import type { Subject } from '../../core/state/editor.ts';
import { atFrame, Ruler } from '../../timeline/Ruler.tsx';
import { Transport } from '../../timeline/Transport.tsx';
import { keyCommands } from '../commands/keyCommands.ts';
import { timelineCommands } from '../commands/timelineCommands.ts';
import { useAnimate } from '../state.ts';
import { ActivityStrip } from './ActivityStrip.tsx';
import { CurveEditor } from './CurveEditor.tsx';
import { CutOffNotice } from './CutOffNotice.tsx';
import { DopeSheet } from './DopeSheet.tsx';
import { EasingField } from './EasingField.tsx';
import { LoopRange, LoopShade } from './LoopRange.tsx';
import { useTimelineZoom } from './zoom.ts';

const KeyButtons = memo(function KeyButtons(): ReactNode {
  return (
    <>
      <CommandButton className="quiet-button auto-key" command={keyCommands.autoKey} text="Auto-key" />
      <CommandButton command={keyCommands.set} text="Set key" />
      <CommandButton command={keyCommands.closeLoop} text="Close loop" />
      {[keyCommands.copy, keyCommands.paste, editCommands.remove].map((command) => (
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

export function Timeline({ subject }: { subject: Subject }): ReactNode {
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
        <KeyButtons />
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
