import type { ReactNode } from 'react';
import { type SheetTrack, valueAt } from '../../../shared/editing/animating/sheet.ts';
import { hasDepth } from '../../../shared/editing/animating/staging.ts';
import { boneName, findBone } from '../../../shared/editing/rigging/skeleton.ts';
import { CommandButton } from '../../core/controls/CommandButton.tsx';
import { NumberField } from '../../core/controls/fields.tsx';
import { Hint, Section } from '../../core/controls/panels.tsx';
import { projectClock } from '../../core/state/clocks.ts';
import { type Subject, useEditor } from '../../core/state/editor.ts';
import { channelsOf } from '../channels.ts';
import { stageCommands } from '../commands/stageCommands.ts';
import { poseTracks, selectedTracks } from '../keying.ts';

const NOUNS = { camera: 'camera', place: 'actor', bones: 'bone', joiningPoints: 'joint', nodes: 'mesh' };

function titleOf({ actor }: Subject, { kind, id }: SheetTrack): string {
  const polybone = actor && kind === 'bones' ? findBone(actor.skeleton, id)?.polybone : undefined;
  return polybone ? boneName(polybone, id) : kind === 'camera' ? 'Camera' : kind === 'place' ? 'Place' : 'Joint';
}

/** The selection's values at the playhead. Changing one is like a drag. */
export function PoseProperties({ subject }: { subject: Subject }): ReactNode {
  const { scene } = subject;
  const frame = projectClock.use((state) => state.frame);
  const selection = useEditor((state) => state.selection);
  const [track, ...others] = selectedTracks(subject, selection);
  if (!track || others.length > 0 || track.kind === 'nodes') return null;
  const value = valueAt(scene, track, frame);
  const channels = channelsOf(scene, track);
  return (
    <Section title={`${titleOf(subject, track)} at frame ${frame}`}>
      <div className={channels.length > 3 ? 'fields in-columns axes' : 'fields'}>
        {channels.map(({ label, unit, step, min, max, get, set }) => (
          <NumberField
            key={label}
            {...{ label, unit, step, min, max }}
            value={get(value)}
            onChange={(number) => poseTracks(`Pose ${NOUNS[track.kind]}`, [track], (now) => set(now, number))}
          />
        ))}
      </div>
      {track.kind === 'camera' && subject.actor && !hasDepth(scene) && (
        <>
          <Hint>All lies at one depth, so a move of the camera shows no parallax.</Hint>
          <CommandButton className="button" command={stageCommands.spread} text="Spread in depth" />
        </>
      )}
    </Section>
  );
}
