import type { ReactNode } from 'react';
import { animationLength, keysOf } from '../../../shared/project/edits/keys.ts';
import { editCommands } from '../../commands/editCommands.ts';
import { playbackCommands } from '../../commands/playbackCommands.ts';
import { CommandButton } from '../../controls/CommandButton.tsx';
import { Hint } from '../../controls/panels.tsx';
import { projectClock } from '../../state/clocks.ts';
import { type Subject, useEditor } from '../../state/editor.ts';
import { keyedFrames, selectedTracks } from '../keying.ts';
import { ActivityStrip } from './ActivityStrip.tsx';
import { EasingField } from './EasingField.tsx';
import { KeyRow } from './KeyRow.tsx';
import { atFrame, Ruler } from './Ruler.tsx';
import { rowsOf } from './rows.ts';
import { Transport } from './Transport.tsx';

export function Timeline({ subject }: { subject: Subject }): ReactNode {
  const { scene, actor } = subject;
  const frameCount = animationLength(scene);
  const current = selectedTracks(
    subject,
    useEditor((state) => state.selection),
  );
  const rows = actor ? rowsOf(actor) : [];
  return (
    <section className="pane timeline" aria-label="Timeline">
      <header className="bar">
        <Transport clock={projectClock} frameCount={frameCount} frameRate={scene.frameRate} />
        <span className="grow" />
        <CommandButton command={playbackCommands.setKey} text="Set key" />
        <CommandButton command={playbackCommands.closeLoop} text="Close loop" />
        {actor && <EasingField actor={actor} />}
        <CommandButton command={editCommands.remove} />
      </header>
      <div className="pane-body">
        <div className="tracks">
          <div className="track heading">
            <span />
            <Ruler clock={projectClock} frameCount={frameCount} />
          </div>
          <ActivityStrip scene={scene.id} />
          {actor &&
            rows.map((row) => (
              <KeyRow
                key={`${row.track.kind} ${row.track.id}`}
                row={row}
                keys={keysOf(actor, row.track)}
                frameCount={frameCount}
                current={current.some(({ id }) => id === row.track.id)}
              />
            ))}
          {actor && !scene.footage && keyedFrames(actor).length === 0 && (
            <Hint>
              Click the ruler to choose a frame, then drag {rows.length > 1 ? 'a bone or a node' : 'the actor'} on the
              canvas to set a key.
              {rows.length === 1 && ' To bend it, give it bones or a mesh in Rig.'}
            </Hint>
          )}
          <Playhead frameCount={frameCount} />
        </div>
      </div>
    </section>
  );
}

function Playhead({ frameCount }: { frameCount: number }): ReactNode {
  const frame = projectClock.use((state) => state.frame);
  return (
    <div className="playhead-lane">
      <span className="playhead" style={atFrame(Math.min(frame, frameCount - 1), frameCount)} />
    </div>
  );
}
